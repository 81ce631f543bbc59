package format

import "strings"

func isDIMACSComment(line string) bool {
	return (line[0] == 'c' || line[0] == 'C') && (len(line) == 1 || !isLetter(line[1]))
}

func isLetter(c byte) bool { return c|0x20-'a' < 26 }

// problemLine parses "p edge VERTICES EDGES".
func problemLine(line string) (kind string, counts []int) {
	p, rest := word(line)
	kind, rest = word(rest)
	if !strings.EqualFold(p, "p") || kind == "" || !isLetter(kind[0]) {
		return "", nil
	}
	return strings.ToLower(kind), naturals(rest, 2)
}

func isProblemLine(line string) bool {
	_, counts := problemLine(line)
	return len(counts) == 2
}

// readDIMACS reads the format of the DIMACS challenges: "c" comments, one "p" line,
// then "e" edges or "a" arcs. PACE leaves out the "e".
func readDIMACS(b *builder) error {
	in := lines{rest: b.text}
	declared, err := readProblemLine(b, &in)
	if err != nil {
		return err
	}
	header, count := in.number, 0
	b.expect(declared)
	for line, ok := in.content("#%"); ok; line, ok = in.content("#%") {
		kind, rest := word(line)
		switch {
		case isDigit(kind[0]):
			rest = line
		case isDIMACSComment(line), len(kind) == 1 && strings.ContainsAny(kind, "ndvxNDVX"):
			continue
		case kind == "a" || kind == "A":
			b.report.Directed = true
		case kind != "e" && kind != "E":
			return errorAt(in.number, "expected an edge such as \"e 1 2\", found %s", quote(line))
		}
		if err := b.numberedTie(in.number, rest); err != nil {
			return err
		}
		count++
	}
	// Some files list each edge from both ends and count it once.
	switch {
	case count == declared:
	case count == 2*declared && len(b.edges) > 0:
		if b.foldMirrors(); b.mirrored == 0 {
			return errorAt(header, "%d edges are declared, but the file has %d", declared, count)
		}
	case count < declared:
		return errorAt(in.number, "the file ends after %d of the %d edges that line %d declares: is it cut off?", count, declared, header)
	default:
		return errorAt(header, "%d edges are declared, but the file has %d", declared, count)
	}
	return nil
}

func readProblemLine(b *builder, in *lines) (edges int, err error) {
	for titles := 0; ; {
		line, ok := in.content("#%")
		if ok && isDIMACSComment(line) {
			continue
		}
		kind, counts := problemLine(line)
		first, _ := word(line)
		switch {
		case kind == "cnf" || kind == "wcnf":
			return 0, errorAt(in.number, "this is a formula in DIMACS CNF, not a graph")
		case len(counts) == 2:
			return counts[1], b.declare(in.number, counts[0])
		case len(first) <= 1 || titles == maxTitles:
			return 0, errorAt(in.number, "expected the line \"p edge VERTICES EDGES\", found %s", quote(line))
		}
		titles++
		b.noteTitle(in.number, line)
	}
}

// ends splits the numbers of two vertices off a line.
func (b *builder) ends(line int, text string) (u, v int32, rest string, err error) {
	source, rest := word(text)
	target, rest := word(rest)
	if target == "" {
		return 0, 0, "", errorAt(line, "expected two vertices, found %s: is the file cut off?", quote(trim(text)))
	}
	if u, err = b.vertex(line, source); err == nil {
		v, err = b.vertex(line, target)
	}
	return u, v, rest, err
}

// numberedTie adds the tie "SOURCE TARGET [WEIGHT]".
func (b *builder) numberedTie(line int, text string) error {
	u, v, rest, err := b.ends(line, text)
	if err != nil {
		return err
	}
	if field, _ := word(rest); field != "" {
		return b.tieAt(line, u, v, field)
	}
	b.link(u, v)
	return nil
}
