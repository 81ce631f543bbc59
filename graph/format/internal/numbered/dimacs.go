// Package numbered reads the formats that declare a number of vertices and then count
// them from 1: METIS, DIMACS, Matrix Market, Pajek and UCINET DL.
package numbered

import (
	"strings"

	"github.com/kclub-go/kclub/graph/format/internal/message"
	"github.com/kclub-go/kclub/graph/format/internal/scan"
	"github.com/kclub-go/kclub/graph/format/internal/ties"
)

func isDIMACSComment(line string) bool {
	return (line[0] == 'c' || line[0] == 'C') && (len(line) == 1 || !scan.IsLetter(line[1]))
}

// problemLine parses "p edge VERTICES EDGES".
func problemLine(line string) (kind string, counts []int) {
	p, rest := scan.Word(line)
	kind, rest = scan.Word(rest)
	if !strings.EqualFold(p, "p") || kind == "" || !scan.IsLetter(kind[0]) {
		return "", nil
	}
	return strings.ToLower(kind), scan.Naturals(rest, 2)
}

// IsDIMACS recognises the line "p edge VERTICES EDGES", below any comments and titles.
func IsDIMACS(text string) bool {
	const mostComments = 20_000
	in := scan.Lines{Rest: text}
	for others := 0; others < scan.MaxTitles; {
		line, ok := in.Content("#%")
		if _, counts := problemLine(line); !ok || len(counts) == 2 {
			return ok
		}
		if !isDIMACSComment(line) || in.Number > mostComments {
			others++
		}
	}
	return false
}

// ReadDIMACS reads the format of the DIMACS challenges: "c" comments, one "p" line,
// then "e" edges or "a" arcs. PACE leaves out the "e".
func ReadDIMACS(b *ties.Builder) error {
	in := scan.Lines{Rest: b.Text}
	declared, err := readProblemLine(b, &in)
	if err != nil {
		return err
	}
	header, count := in.Number, 0
	b.Expect(declared)
	for line, ok := in.Content("#%"); ok; line, ok = in.Content("#%") {
		kind, rest := scan.Word(line)
		switch {
		case scan.IsDigit(kind[0]):
			rest = line
		case isDIMACSComment(line), len(kind) == 1 && strings.ContainsAny(kind, "ndvxNDVX"):
			continue
		case kind == "a" || kind == "A":
			b.Directed = true
		case kind != "e" && kind != "E":
			return message.ErrorAt(in.Number, "expected an edge such as \"e 1 2\", found %s", message.Quote(line))
		}
		if err := numberedTie(b, in.Number, rest); err != nil {
			return err
		}
		count++
	}
	// Some files list each edge from both ends and count it once.
	switch {
	case count == declared:
	case count == 2*declared && len(b.Edges) > 0:
		if !b.FoldMirrors() {
			return message.ErrorAt(header, "%d edges are declared, but the file has %d", declared, count)
		}
	case count < declared:
		return message.ErrorAt(in.Number, "the file ends after %d of the %d edges that line %d declares: is it cut off?", count, declared, header)
	default:
		return message.ErrorAt(header, "%d edges are declared, but the file has %d", declared, count)
	}
	return nil
}

func readProblemLine(b *ties.Builder, in *scan.Lines) (edges int, err error) {
	for titles := 0; ; {
		line, ok := in.Content("#%")
		if ok && isDIMACSComment(line) {
			continue
		}
		kind, counts := problemLine(line)
		first, _ := scan.Word(line)
		switch {
		case kind == "cnf" || kind == "wcnf":
			return 0, message.ErrorAt(in.Number, "this is a formula in DIMACS CNF, not a graph")
		case len(counts) == 2:
			return counts[1], b.Declare(in.Number, counts[0])
		case len(first) <= 1 || titles == scan.MaxTitles:
			return 0, message.ErrorAt(in.Number, "expected the line \"p edge VERTICES EDGES\", found %s", message.Quote(line))
		}
		titles++
		b.NoteTitle(in.Number, line)
	}
}

// ends splits the numbers of two vertices off a line.
func ends(b *ties.Builder, line int, text string) (u, v int32, rest string, err error) {
	source, rest := scan.Word(text)
	target, rest := scan.Word(rest)
	if target == "" {
		return 0, 0, "", message.ErrorAt(line, "expected two vertices, found %s: is the file cut off?", message.Quote(scan.Trim(text)))
	}
	if u, err = b.Vertex(line, source); err == nil {
		v, err = b.Vertex(line, target)
	}
	return u, v, rest, err
}

// numberedTie adds the tie "SOURCE TARGET [WEIGHT]".
func numberedTie(b *ties.Builder, line int, text string) error {
	u, v, rest, err := ends(b, line, text)
	if err != nil {
		return err
	}
	if field, _ := scan.Word(rest); field != "" {
		return b.TieAt(line, u, v, field)
	}
	b.Link(u, v)
	return nil
}
