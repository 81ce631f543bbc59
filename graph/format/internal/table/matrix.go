package table

import (
	"slices"
	"strings"

	"github.com/kclub-go/kclub/graph/format/internal/message"
	"github.com/kclub-go/kclub/graph/format/internal/scan"
	"github.com/kclub-go/kclub/graph/format/internal/ties"
)

// ReadMatrix reads an adjacency matrix, with or without labels.
func ReadMatrix(b *ties.Builder) error {
	t, err := openTable(b.Text, b.Options)
	if err != nil {
		return err
	}
	return readGrid(b, gridOf(t, b.Options.Header))
}

func readGrid(b *ties.Builder, g *grid) error {
	b.Format, b.Semicolons = Matrix, g.separator == ';'
	for _, title := range g.titles {
		text := strings.Join(title.fields, " ")
		c, stated := statedCounts(remark{text, title.line})
		if count, ok := scan.Natural(text); ok {
			c.vertices, stated = count, true
		}
		if !stated || c.vertices == unstated {
			b.NoteTitle(title.line, text)
		} else if c.vertices != g.size {
			return message.ErrorAt(title.line, "%d vertices are declared, but the matrix has %d columns", c.vertices, g.size)
		}
	}
	if len(g.data) == 0 || g.size == 0 {
		return message.ErrorAt(scan.LineAt(b.Text, len(strings.TrimSpace(b.Text))), "the matrix has no cells")
	}
	for _, heading := range g.extras {
		b.Note("ignored the column %s", message.Quote(heading))
	}
	in := g.reader(g.data[0].from)
	labels, target, err := matchLabels(b, g)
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
		case u == g.size && isTotal(scan.CellAt(in.fields, g.margin)):
			b.Note("skipped the total on line %d", in.line)
			continue
		case u >= g.size:
			return message.ErrorAt(in.line, "the matrix has more rows than its %d columns (--format csv reads a table of edges)", g.size)
		case len(cells) > g.size, given < g.size && (!triangle || given < u):
			return message.ErrorAt(in.line, "the row has %d cells, and the matrix %d columns", given, g.size)
		}
		for v, field := range cells {
			if isCross(field) {
				field = "1"
			}
			if target != nil {
				v = int(target[v])
			}
			if err := b.Cell(in.line, int32(u), int32(v), field); err != nil {
				return err
			}
		}
	}
	if in.err != nil {
		return in.err
	}
	if u < g.size {
		return message.ErrorAt(in.lines.Number, "the matrix ends after %d rows, but has %d columns: is it cut off? (--format csv reads a table of edges)", u, g.size)
	}
	if b.Vertices = g.size; labels != nil {
		b.Display(labels, scan.Ordinal)
	}
	b.FoldMirrors()
	return nil
}

// matchLabels returns the labels of the vertices, if any, and the vertex of each
// column if that is not its position.
func matchLabels(b *ties.Builder, g *grid) (labels []string, target []int32, err error) {
	if !g.rowLabels {
		return slices.Clone(g.columns), nil, nil
	}
	for in := g.reader(g.data[0].from); in.next(); {
		labels = append(labels, scan.CellAt(in.fields, g.margin))
	}
	if len(labels) == g.size+1 && isTotal(labels[g.size]) {
		labels = labels[:g.size]
	}
	if len(labels) != len(g.columns) {
		return labels, nil, nil
	}
	if scan.Count(labels, scan.IsNumber) == g.size && stem(g.columns[0]) != stem(g.columns[g.size-1]) {
		return slices.Clone(g.columns), nil, nil // R and pandas number the rows that have no names
	}
	target, err = alignColumns(b, g.data[0].line, labels, g.columns)
	return labels, target, err
}

// alignColumns returns the row of each column where their labels are in different
// orders, and else nil.
func alignColumns(b *ties.Builder, line int, rows, columns []string) ([]int32, error) {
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
		return nil, message.ErrorAt(line, "the columns are not in the order of the rows, and column %s has no row of its own", message.Quote(columns[stranger]))
	case moved:
		return target, nil
	case stranger >= 0 && !strings.HasSuffix(columnKey(columns[stranger]), columnKey(rows[stranger])):
		b.Note("took row %s and column %s as one vertex, by their position", message.Quote(rows[stranger]), message.Quote(columns[stranger]))
	}
	return nil, nil
}
