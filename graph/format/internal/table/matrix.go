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
	rows, labels := g.listRows()
	if g.hasTwoModes(b, rows, labels) {
		b.Vertices = rows + g.size
		if err := g.readCells(b, rows, func(column int) int32 { return int32(rows + column) }); err != nil {
			return err
		}
		b.LabelTwoModes(rows, labels, g.columns)
		return nil
	}
	labels, target, err := matchLabels(b, g, labels)
	if err != nil {
		return err
	}
	if g.isTriangle() && g.columns == nil {
		g.size = max(g.size, rows)
	}
	if err := g.readCells(b, g.size, func(column int) int32 {
		if target != nil {
			return target[column]
		}
		return int32(column)
	}); err != nil {
		return err
	}
	if b.Vertices = g.size; labels != nil {
		b.Display(labels, scan.Ordinal)
	}
	b.FoldMirrors()
	return nil
}

// listRows counts the rows, without a last one of totals, and returns any labels.
func (g *grid) listRows() (rows int, labels []string) {
	if rest := g.data[0].from.Rest; !g.rowLabels && !g.complete && strings.Count(strings.TrimSpace(rest), "\n")+1 == g.size {
		return g.size, nil
	}
	in, last := g.reader(g.data[0].from), 0
	for ; in.next(); rows++ {
		last = in.line
		if g.rowLabels {
			labels = append(labels, scan.CellAt(in.fields, g.margin))
		}
	}
	if len(labels) > 1 && isTotal(labels[rows-1]) && !slices.Contains(g.columns, labels[rows-1]) {
		g.totalLine = last
		return rows - 1, labels[:rows-1]
	}
	return rows, labels
}

// readCells reads a number of rows, whose vertices are the first.
func (g *grid) readCells(b *ties.Builder, rows int, vertexOf func(column int) int32) error {
	in, u, triangle := g.reader(g.data[0].from), 0, g.isTriangle()
	otherwise := func(err *message.Error) error {
		return err.Advise(message.TwoMode, "", "makes the rows and columns different vertices").Advise(message.Format, CSV, "reads a table of edges")
	}
	for ; in.next(); u++ {
		cells, given := g.cells(in.fields), in.cells-g.indent()
		switch {
		case in.line == g.totalLine:
			b.Note("skipped the total on line %d", in.line)
			u--
			continue
		case u >= rows:
			return otherwise(message.ErrorAt(in.line, "the matrix has more rows than its %d columns", g.size))
		case len(cells) > g.size, given < g.size && (!triangle || given < u):
			return message.ErrorAt(in.line, "the row has %d cells, and the matrix %d columns", given, g.size)
		}
		for column, field := range cells {
			if isCross(field) {
				field = "1"
			}
			if err := b.Cell(in.line, int32(u), vertexOf(column), field); err != nil {
				return err
			}
		}
	}
	if in.err == nil && u < rows {
		return otherwise(message.ErrorAt(in.lines.Number, "the matrix ends after %d rows, but has %d columns: is it cut off?", u, g.size))
	}
	return in.err
}

// matchLabels returns the labels of the vertices, if any, and the vertex of each
// column if that is not its position.
func matchLabels(b *ties.Builder, g *grid, rows []string) (labels []string, target []int32, err error) {
	switch {
	case rows == nil:
		return slices.Clone(g.columns), nil, nil
	case len(rows) != len(g.columns):
		return rows, nil, nil
	case scan.Count(rows, scan.IsNumber) == g.size && stem(g.columns[0]) != stem(g.columns[g.size-1]):
		return slices.Clone(g.columns), nil, nil // R and pandas number the rows that have no names
	}
	target, err = alignColumns(b, g.data[0].line, rows, g.columns)
	return rows, target, err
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
		return nil, message.ErrorAt(line, "the columns are not in the order of the rows, and column %s has no row of its own", message.Quote(columns[stranger])).
			Advise(message.TwoMode, "", "makes the rows and columns different vertices")
	case moved:
		return target, nil
	case stranger >= 0 && !strings.HasSuffix(columnKey(columns[stranger]), columnKey(rows[stranger])):
		b.Note("took row %s and column %s as one vertex, by their position", message.Quote(rows[stranger]), message.Quote(columns[stranger])).
			Advise(message.TwoMode, "", "keeps rows and columns apart").Warning = !isNumbering(columns) && !isNumbering(rows)
	}
	return nil, nil
}
