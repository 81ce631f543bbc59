package numbered

import (
	"cmp"
	"slices"
	"strings"

	"github.com/kclub-go/kclub/graph/format/internal/message"
	"github.com/kclub-go/kclub/graph/format/internal/scan"
	"github.com/kclub-go/kclub/graph/format/internal/ties"
)

// pajekKeyword returns the lower-case word after the star that starts a section.
func pajekKeyword(line string) string {
	rest, found := strings.CutPrefix(line, "*")
	if !found {
		return ""
	}
	rest = strings.TrimLeft(rest, " \t")
	end := 0
	for end < len(rest) && scan.IsLetter(rest[end]) {
		end++
	}
	return strings.ToLower(rest[:end])
}

// IsPajek recognises *Vertices or *Network, below any titles.
func IsPajek(text string) bool {
	in := scan.Lines{Rest: text}
	for range scan.MaxTitles {
		line, _ := in.Content("#%")
		if keyword := pajekKeyword(line); strings.HasPrefix(keyword, "vertices") || strings.HasPrefix(keyword, "network") {
			return true
		}
	}
	return false
}

// A pajekReader reads one network of a Pajek file. A layer is a network of a
// project file, a numbered relation, or one of several matrices.
type pajekReader struct {
	*ties.Builder
	in     scan.Lines
	layers ties.Layers

	network   string
	header    int      // the line of *Vertices
	titles    []string // nil if no vertex has a line
	firstMode int      // the number of vertices in the first of two modes, or 0
	relations map[string]bool
	matrices  int
	kept      *ties.Builder // the network that holds the wanted layer
}

// ReadPajek reads the .net and .paj files of Batagelj and Mrvar's Pajek.
func ReadPajek(b *ties.Builder) error {
	p := &pajekReader{in: scan.Lines{Rest: b.Text}, layers: ties.Layers{Wanted: b.Options.Layer}}
	for line, ok := p.in.Content("%#"); ok; line, ok = p.in.Content("%#") {
		keyword := pajekKeyword(line)
		_, argument, _ := strings.Cut(strings.ToLower(line), keyword)
		var err error
		switch {
		case keyword == "" && p.Builder == nil && len(b.Remarks) < scan.MaxTitles:
			b.NoteTitle(p.in.Number, line)
		case keyword == "network":
			_, p.network = scan.Word(line)
		case keyword == "vertices":
			p.endNetwork()
			p.Builder = &ties.Builder{Text: b.Text, Options: b.Options, Format: b.Format, Remarks: slices.Clone(b.Remarks)}
			err = p.readVertices(argument)
		case scan.Among("partition vector permutation cluster hierarchy", keyword):
			p.skipSection(keyword != "cluster" && keyword != "hierarchy")
		case keyword == "description":
			p.skipSection(false)
		case scan.Among("edges arcs edgeslist arcslist edgelist arclist matrix", keyword) && p.Builder != nil:
			err = p.readTies(keyword, line)
		case p.Builder == nil:
			err = message.ErrorAt(p.in.Number, "expected \"*Vertices N\", found %s", message.Quote(line))
		default:
			err = message.ErrorAt(p.in.Number, "unknown section %s", message.Quote(line))
		}
		if err != nil {
			return err
		}
	}
	if p.Builder == nil {
		return message.ErrorAt(1, "the file has no line \"*Vertices N\"")
	}
	if p.endNetwork(); p.kept != nil {
		*b = *p.kept
	}
	return b.CloseLayers(&p.layers, "layer")
}

// nextInSection returns the next line, unless that starts another section.
func (p *pajekReader) nextInSection() (string, bool) {
	before := p.in
	line, ok := p.in.Content("%#")
	if !ok || line[0] == '*' {
		p.in = before
		return "", false
	}
	return line, true
}

func (p *pajekReader) skipSection(hasVertices bool) {
	if after := p.in; hasVertices {
		if line, _ := after.Content("%#"); pajekKeyword(line) == "vertices" {
			p.in = after
		}
	}
	for more := true; more; {
		_, more = p.nextInSection()
	}
}

func (p *pajekReader) endNetwork() {
	if p.Builder == nil {
		return
	}
	if len(p.relations) == 0 {
		p.enter("", "")
		p.Note("no section of edges follows the vertices on line %d", p.header)
	}
	if p.kept == p.Builder && p.titles != nil {
		p.Display(append(p.titles, make([]string, p.Vertices-len(p.titles))...), scan.Ordinal)
		p.NumberIDs()
	}
	if p.kept == p.Builder && p.firstMode > 0 {
		p.SplitModes(p.firstMode)
	}
}

// enter reports whether a relation of the current network is the wanted layer.
func (p *pajekReader) enter(relation, name string) bool {
	wanted, seen := p.relations[relation]
	if !seen {
		wanted = p.layers.Enter(cmp.Or(name, scan.Trim(p.network)))
		p.relations[relation] = wanted
	}
	if wanted {
		p.kept = p.Builder
	}
	return wanted
}

func (p *pajekReader) readVertices(argument string) error {
	argument, _, _ = strings.Cut(argument, "%")
	counts := scan.Naturals(strings.Trim(argument, ": \t"), 2)
	if len(counts) == 0 || len(counts) == 2 && counts[1] > counts[0] {
		return message.ErrorAt(p.in.Number, "expected the number of vertices, found %s", message.Quote(scan.Trim(argument)))
	}
	if err := p.Declare(p.in.Number, counts[0]); err != nil {
		return err
	}
	p.header, p.titles, p.firstMode, p.relations, p.matrices = p.in.Number, nil, append(counts, 0)[1], map[string]bool{}, 0
	listed := map[int32]bool{}
	for line, ok := p.nextInSection(); ok; line, ok = p.nextInSection() {
		field, rest := scan.Word(line)
		v, err := p.Vertex(p.in.Number, field)
		if err != nil {
			return err
		}
		if listed[v] {
			return message.ErrorAt(p.in.Number, "vertex %d is listed twice: is a line \"*Edges\" missing?", v+1)
		}
		listed[v] = true
		if int(v) >= len(p.titles) {
			p.titles = append(p.titles, make([]string, int(v)+1-len(p.titles))...)
		}
		if p.titles[v], ok = pajekLabel(scan.Trim(rest)); !ok {
			return message.ErrorAt(p.in.Number, "a quote opens and is never closed")
		}
	}
	if len(listed) > 0 && len(listed) < p.Vertices && strings.TrimSpace(p.in.Rest) == "" {
		return message.ErrorAt(p.in.Number, "the file ends after %d of the %d vertices that line %d declares: is it cut off?", len(listed), p.Vertices, p.header)
	}
	return nil
}

// pajekLabel returns the label that the rest of a vertex's line starts with.
func pajekLabel(text string) (string, bool) {
	if !strings.HasPrefix(text, `"`) {
		// An unquoted name may have spaces, up to a coordinate or a shape.
		label, rest := scan.Word(text)
		for {
			next, after := scan.Word(rest)
			if next == "" || scan.IsNumber(next) || scan.Among("ellipse box diamond triangle cross empty house man woman ic bc x_fact y_fact", next) || next[0] == '[' {
				return text[:max(len(label), len(text)-len(rest))], true
			}
			rest = after
		}
	}
	for end := 1; end < len(text); end++ {
		if text[end] == '"' && (end+1 == len(text) || scan.IsSpace(text[end+1])) && (text[end-1] != '\\' || !strings.Contains(text[end+1:], `"`)) {
			return strings.ReplaceAll(strings.ReplaceAll(text[1:end], `\"`, `"`), "&#34;", `"`), true
		}
	}
	return "", false
}

// readTies reads a section such as `*Arcs :2 "advice"`.
func (p *pajekReader) readTies(keyword, heading string) error {
	relation, name := "", ""
	heading, name, _ = strings.Cut(heading, `"`)
	if _, after, found := strings.Cut(heading, ":"); found {
		relation, after = scan.Word(after)
		if bare := scan.Trim(after); name == "" && !scan.IsNumber(bare) && !strings.HasPrefix(bare, "%") {
			name = bare
		}
	}
	name = strings.TrimSuffix(name, `"`)
	if keyword == "matrix" {
		if p.matrices++; relation == "" && p.matrices > 1 {
			relation = "matrix " + scan.Ordinal(p.matrices)
		}
		return p.readMatrix(p.enter(relation, name))
	}
	start, count := p.in.Number, 0
	if name != "" {
		p.enter(relation, name)
	}
	for line, ok := p.nextInSection(); ok; line, ok = p.nextInSection() {
		count++
		own := relation
		if first, rest := scan.Word(line); strings.HasSuffix(first, ":") && scan.Trim(rest) != "" {
			own, line = strings.TrimSuffix(first, ":"), rest
		}
		if !p.enter(own, name) {
			continue
		}
		p.Directed = p.Directed || strings.HasPrefix(keyword, "arc")
		if err := p.readLine(line, strings.HasSuffix(keyword, "list")); err != nil {
			return err
		}
	}
	if count == 0 && len(p.relations) == 0 && strings.TrimSpace(p.in.Rest) == "" {
		p.enter(relation, name)
	}
	// Infomap and others put the number of lines after the keyword.
	_, argument := scan.Word(heading)
	if declared, ok := scan.Natural(scan.Trim(argument)); ok && declared != count {
		return message.ErrorAt(p.in.Number, "the section has %d lines, but line %d declares %d", count, start, declared)
	}
	return nil
}

func (p *pajekReader) readLine(line string, isList bool) error {
	if !isList {
		u, v, rest, err := ends(p.Builder, p.in.Number, line)
		if err != nil {
			return err
		}
		field, _ := scan.Word(rest)
		if field != "" && (scan.IsWeight(field) || !scan.IsLetter(field[0]) && field[0] != '[' && field[0] != '%') {
			return p.TieAt(p.in.Number, u, v, field)
		}
		p.Link(u, v) // what follows is a colour, a label or a time
		return nil
	}
	field, rest := scan.Word(line)
	u, err := p.Vertex(p.in.Number, field)
	for field, rest = scan.Word(rest); err == nil && field != ""; field, rest = scan.Word(rest) {
		var v int32
		if v, err = p.Vertex(p.in.Number, strings.TrimPrefix(field, "-")); err == nil {
			p.Link(u, v)
		}
	}
	return err
}

// readMatrix reads cells in row order, however they are broken into lines.
func (p *pajekReader) readMatrix(wanted bool) error {
	rows, columns := p.Vertices, p.Vertices
	if p.firstMode > 0 {
		rows, columns = p.firstMode, p.Vertices-p.firstMode
	}
	start, count := p.in.Number, 0
	for line, ok := p.nextInSection(); ok; line, ok = p.nextInSection() {
		for field, rest := scan.Word(line); field != ""; field, rest = scan.Word(rest) {
			if count == rows*columns {
				return message.ErrorAt(p.in.Number, "more cells than a %d by %d matrix has", rows, columns)
			}
			if wanted {
				if err := p.Cell(p.in.Number, int32(count/columns), int32(p.firstMode+count%columns), field); err != nil {
					return err
				}
			}
			count++
		}
	}
	if count < rows*columns {
		return message.ErrorAt(p.in.Number, "the matrix from line %d ends after %d of its %d cells: is the file cut off?", start, count, rows*columns)
	}
	if wanted {
		p.FoldMirrors()
	}
	return nil
}
