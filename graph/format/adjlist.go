package format

import "strings"

// readAdjacencyList reads a row for each vertex: its name, then its neighbours.
func readAdjacencyList(b *builder) error {
	t, err := openTable(b.text, b.options)
	if err != nil || len(t.rows) == 0 {
		return err
	}
	in, names := t.reader(t.rows[0].from), newNames(b.text)
	if b.options.Header == WithHeader {
		in.next()
	}
	for in.next() {
		first, neighbour, _ := strings.Cut(in.fields[0]+" ", ": ") // as in "a: b, c"
		if first = trim(first); first == "" {
			return errorAt(in.line, "the row does not start with a vertex")
		}
		u := names.vertex(first)
		in.fields[0] = trim(neighbour)
		for _, name := range in.fields {
			if name != "" && name != ":" && !isArrow(name) {
				b.link(u, names.vertex(name))
			}
		}
	}
	b.adopt(names)
	return in.err
}
