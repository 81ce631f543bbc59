package format

import (
	"cmp"
	"slices"
	"strings"
)

// pajekKeyword returns the lower-case word after the star that starts a section.
func pajekKeyword(line string) string {
	rest, found := strings.CutPrefix(line, "*")
	if !found {
		return ""
	}
	rest = strings.TrimLeft(rest, " \t")
	end := 0
	for end < len(rest) && isLetter(rest[end]) {
		end++
	}
	return strings.ToLower(rest[:end])
}

// A pajekReader reads one network of a Pajek file. A layer is a network of a
// project file, a numbered relation, or one of several matrices.
type pajekReader struct {
	*builder
	in     lines
	layers layers

	network   string
	header    int      // the line of *Vertices
	titles    []string // nil if no vertex has a line
	firstMode int      // the number of vertices in the first of two modes, or 0
	relations map[string]bool
	matrices  int
	kept      *builder // the network that holds the wanted layer
}

// readPajek reads the .net and .paj files of Batagelj and Mrvar's Pajek.
func readPajek(b *builder) error {
	p := &pajekReader{in: lines{rest: b.text}, layers: layers{wanted: b.options.Layer}}
	for line, ok := p.in.content("%#"); ok; line, ok = p.in.content("%#") {
		keyword := pajekKeyword(line)
		_, argument, _ := strings.Cut(strings.ToLower(line), keyword)
		var err error
		switch {
		case keyword == "" && p.builder == nil && len(b.report.Notes) < maxTitles:
			b.noteTitle(p.in.number, line)
		case keyword == "network":
			_, p.network = word(line)
		case keyword == "vertices":
			p.endNetwork()
			p.builder = &builder{text: b.text, options: b.options, report: b.report}
			p.report.Notes = slices.Clone(b.report.Notes)
			err = p.readVertices(argument)
		case among("partition vector permutation cluster hierarchy", keyword):
			p.skipSection(keyword != "cluster" && keyword != "hierarchy")
		case keyword == "description":
			p.skipSection(false)
		case among("edges arcs edgeslist arcslist edgelist arclist matrix", keyword) && p.builder != nil:
			err = p.readTies(keyword, line)
		case p.builder == nil:
			err = errorAt(p.in.number, "expected \"*Vertices N\", found %s", quote(line))
		default:
			err = errorAt(p.in.number, "unknown section %s", quote(line))
		}
		if err != nil {
			return err
		}
	}
	if p.builder == nil {
		return errorAt(1, "the file has no line \"*Vertices N\"")
	}
	if p.endNetwork(); p.kept != nil {
		*b = *p.kept
	}
	return b.closeLayers(&p.layers, "layer")
}

// nextInSection returns the next line, unless that starts another section.
func (p *pajekReader) nextInSection() (string, bool) {
	before := p.in
	line, ok := p.in.content("%#")
	if !ok || line[0] == '*' {
		p.in = before
		return "", false
	}
	return line, true
}

func (p *pajekReader) skipSection(hasVertices bool) {
	if after := p.in; hasVertices {
		if line, _ := after.content("%#"); pajekKeyword(line) == "vertices" {
			p.in = after
		}
	}
	for more := true; more; {
		_, more = p.nextInSection()
	}
}

func (p *pajekReader) endNetwork() {
	if p.builder == nil {
		return
	}
	if len(p.relations) == 0 {
		p.enter("", "")
		p.note("no section of edges follows the vertices on line %d", p.header)
	}
	if p.kept == p.builder && p.titles != nil {
		p.display(append(p.titles, make([]string, p.vertices-len(p.titles))...), ordinal)
	}
}

// enter reports whether a relation of the current network is the wanted layer.
func (p *pajekReader) enter(relation, name string) bool {
	wanted, seen := p.relations[relation]
	if !seen {
		wanted = p.layers.enter(cmp.Or(name, trim(p.network)))
		p.relations[relation] = wanted
	}
	if wanted {
		p.kept = p.builder
	}
	return wanted
}

func (p *pajekReader) readVertices(argument string) error {
	argument, _, _ = strings.Cut(argument, "%")
	counts := naturals(strings.Trim(argument, ": \t"), 2)
	if len(counts) == 0 || len(counts) == 2 && counts[1] > counts[0] {
		return errorAt(p.in.number, "expected the number of vertices, found %s", quote(trim(argument)))
	}
	if err := p.declare(p.in.number, counts[0]); err != nil {
		return err
	}
	p.header, p.titles, p.firstMode, p.relations, p.matrices = p.in.number, nil, append(counts, 0)[1], map[string]bool{}, 0
	listed := map[int32]bool{}
	for line, ok := p.nextInSection(); ok; line, ok = p.nextInSection() {
		field, rest := word(line)
		v, err := p.vertex(p.in.number, field)
		if err != nil {
			return err
		}
		if listed[v] {
			return errorAt(p.in.number, "vertex %d is listed twice: is a line \"*Edges\" missing?", v+1)
		}
		listed[v] = true
		if int(v) >= len(p.titles) {
			p.titles = append(p.titles, make([]string, int(v)+1-len(p.titles))...)
		}
		if p.titles[v], ok = pajekLabel(trim(rest)); !ok {
			return errorAt(p.in.number, "a quote opens and is never closed")
		}
	}
	if len(listed) > 0 && len(listed) < p.vertices && strings.TrimSpace(p.in.rest) == "" {
		return errorAt(p.in.number, "the file ends after %d of the %d vertices that line %d declares: is it cut off?", len(listed), p.vertices, p.header)
	}
	return nil
}

// pajekLabel returns the label that the rest of a vertex's line starts with.
func pajekLabel(text string) (string, bool) {
	if !strings.HasPrefix(text, `"`) {
		// An unquoted name may have spaces, up to a coordinate or a shape.
		label, rest := word(text)
		for {
			next, after := word(rest)
			if next == "" || isNumber(next) || among("ellipse box diamond triangle cross empty house man woman ic bc x_fact y_fact", next) || next[0] == '[' {
				return text[:max(len(label), len(text)-len(rest))], true
			}
			rest = after
		}
	}
	for end := 1; end < len(text); end++ {
		if text[end] == '"' && (end+1 == len(text) || isSpace(text[end+1])) && (text[end-1] != '\\' || !strings.Contains(text[end+1:], `"`)) {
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
		relation, _ = word(after)
	}
	name = strings.TrimSuffix(name, `"`)
	if keyword == "matrix" {
		if p.matrices++; relation == "" && p.matrices > 1 {
			relation = "matrix " + ordinal(p.matrices)
		}
		return p.readMatrix(p.enter(relation, name))
	}
	start, count := p.in.number, 0
	if name != "" {
		p.enter(relation, name)
	}
	for line, ok := p.nextInSection(); ok; line, ok = p.nextInSection() {
		count++
		own := relation
		if first, rest := word(line); strings.HasSuffix(first, ":") && trim(rest) != "" {
			own, line = strings.TrimSuffix(first, ":"), rest
		}
		if !p.enter(own, name) {
			continue
		}
		p.report.Directed = p.report.Directed || strings.HasPrefix(keyword, "arc")
		if err := p.readLine(line, strings.HasSuffix(keyword, "list")); err != nil {
			return err
		}
	}
	if count == 0 && len(p.relations) == 0 && strings.TrimSpace(p.in.rest) == "" {
		p.enter(relation, name)
	}
	// Infomap and others put the number of lines after the keyword.
	_, argument := word(heading)
	if declared, ok := natural(trim(argument)); ok && declared != count {
		return errorAt(p.in.number, "the section has %d lines, but line %d declares %d", count, start, declared)
	}
	return nil
}

func (p *pajekReader) readLine(line string, isList bool) error {
	if !isList {
		u, v, rest, err := p.ends(p.in.number, line)
		if err != nil {
			return err
		}
		field, _ := word(rest)
		if field != "" && (isWeight(field) || !isLetter(field[0]) && field[0] != '[' && field[0] != '%') {
			return p.tieAt(p.in.number, u, v, field)
		}
		p.link(u, v) // what follows is a colour, a label or a time
		return nil
	}
	field, rest := word(line)
	u, err := p.vertex(p.in.number, field)
	for field, rest = word(rest); err == nil && field != ""; field, rest = word(rest) {
		var v int32
		if v, err = p.vertex(p.in.number, strings.TrimPrefix(field, "-")); err == nil {
			p.link(u, v)
		}
	}
	return err
}

// readMatrix reads cells in row order, however they are broken into lines.
func (p *pajekReader) readMatrix(wanted bool) error {
	rows, columns := p.vertices, p.vertices
	if p.firstMode > 0 {
		rows, columns = p.firstMode, p.vertices-p.firstMode
	}
	start, count := p.in.number, 0
	for line, ok := p.nextInSection(); ok; line, ok = p.nextInSection() {
		for field, rest := word(line); field != ""; field, rest = word(rest) {
			if count == rows*columns {
				return errorAt(p.in.number, "more cells than a %d by %d matrix has", rows, columns)
			}
			if wanted {
				if err := p.cell(p.in.number, int32(count/columns), int32(p.firstMode+count%columns), field); err != nil {
					return err
				}
			}
			count++
		}
	}
	if count < rows*columns {
		return errorAt(p.in.number, "the matrix from line %d ends after %d of its %d cells: is the file cut off?", start, count, rows*columns)
	}
	if wanted {
		p.foldMirrors()
	}
	return nil
}
