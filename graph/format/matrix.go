package format

import (
	"slices"
	"strings"
)

// readMatrix reads an adjacency matrix, with or without labels.
func readMatrix(b *builder) error {
	t, err := openTable(b.text, b.options)
	if err != nil {
		return err
	}
	return b.readGrid(gridOf(t, b.options.Header))
}

func (b *builder) readGrid(g *grid) error {
	b.report.Format, b.semicolons = Matrix, g.separator == ';'
	for _, title := range g.titles {
		text := strings.Join(title.fields, " ")
		c, stated := statedCounts(remark{text, title.line})
		if count, ok := natural(text); ok {
			c.vertices, stated = count, true
		}
		if !stated || c.vertices == unstated {
			b.noteTitle(title.line, text)
		} else if c.vertices != g.size {
			return errorAt(title.line, "%d vertices are declared, but the matrix has %d columns", c.vertices, g.size)
		}
	}
	if len(g.data) == 0 || g.size == 0 {
		return errorAt(lineAt(b.text, len(strings.TrimSpace(b.text))), "the matrix has no cells")
	}
	for _, heading := range g.extras {
		b.note("ignored the column %s", quote(heading))
	}
	in := g.reader(g.data[0].from)
	labels, target, err := b.matchLabels(g)
	if err != nil {
		return err
	}
	u := 0
	triangle := len(g.cells(g.data[0].fields)) <= 1 && g.data[0].cells < g.size
	for ; in.next(); u++ {
		cells := g.cells(in.fields)
		if triangle && g.columns == nil {
			g.size = max(g.size, u+1)
		}
		given := in.cells - g.indent()
		switch {
		case u == g.size && isTotal(cellAt(in.fields, g.margin)):
			b.note("skipped the total on line %d", in.line)
			continue
		case u >= g.size:
			return errorAt(in.line, "the matrix has more rows than its %d columns (--format csv reads a table of edges)", g.size)
		case len(cells) > g.size, given < g.size && (!triangle || given < u):
			return errorAt(in.line, "the row has %d cells, and the matrix %d columns", given, g.size)
		}
		for v, field := range cells {
			if isCross(field) {
				field = "1"
			}
			if target != nil {
				v = int(target[v])
			}
			if err := b.cell(in.line, int32(u), int32(v), field); err != nil {
				return err
			}
		}
	}
	if in.err != nil {
		return in.err
	}
	if u < g.size {
		return errorAt(in.number, "the matrix ends after %d rows, but has %d columns: is it cut off? (--format csv reads a table of edges)", u, g.size)
	}
	if b.vertices = g.size; labels != nil {
		b.display(labels, ordinal)
	}
	b.foldMirrors()
	return nil
}

// matchLabels returns the labels of the vertices, if any, and the vertex of each
// column if that is not its position.
func (b *builder) matchLabels(g *grid) (labels []string, target []int32, err error) {
	if !g.rowLabels {
		return slices.Clone(g.columns), nil, nil
	}
	for in := g.reader(g.data[0].from); in.next(); {
		labels = append(labels, cellAt(in.fields, g.margin))
	}
	if len(labels) == g.size+1 && isTotal(labels[g.size]) {
		labels = labels[:g.size]
	}
	if len(labels) != len(g.columns) {
		return labels, nil, nil
	}
	if countFunc(labels, isNumber) == g.size && stem(g.columns[0]) != stem(g.columns[g.size-1]) {
		return slices.Clone(g.columns), nil, nil // R and pandas number the rows that have no names
	}
	target, err = b.alignColumns(g.data[0].line, labels, g.columns)
	return labels, target, err
}

// alignColumns returns the row of each column where their labels are in different
// orders, and else nil.
func (b *builder) alignColumns(line int, rows, columns []string) ([]int32, error) {
	if slices.Equal(rows, columns) {
		return nil, nil
	}
	position := make(map[string]int32, len(rows))
	for v, label := range rows {
		position[label] = int32(v)
	}
	target := make([]int32, len(columns))
	moved, stranger := false, -1
	for v, label := range columns {
		u, found := position[label]
		delete(position, label)
		if target[v] = u; !found {
			stranger = v
		}
		moved = moved || found && int(u) != v
	}
	switch {
	case moved && stranger >= 0:
		return nil, errorAt(line, "the columns are not in the order of the rows, and column %s has no row of its own", quote(columns[stranger]))
	case moved:
		return target, nil
	case stranger >= 0 && !strings.HasSuffix(columnKey(columns[stranger]), columnKey(rows[stranger])):
		b.note("took row %s and column %s as one vertex, by their position", quote(rows[stranger]), quote(columns[stranger]))
	}
	return nil, nil
}

// foldMirrors finds whether the ties are symmetric, so that half of them are no
// repeats worth reporting, or have directions.
func (b *builder) foldMirrors() {
	var balance uint64
	var above, below int
	for _, edge := range b.edges {
		if edge.U < edge.V {
			balance, above = balance+scramble(edge.U, edge.V), above+1
		} else if edge.U > edge.V {
			balance, below = balance-scramble(edge.V, edge.U), below+1
		}
	}
	if balance == 0 {
		b.mirrored = below
	} else if above > 0 && below > 0 {
		b.report.Directed = true
	}
}
