package table

import (
	"slices"
	"strings"

	"github.com/kclub-go/kclub/graph/format/internal/scan"
	"github.com/kclub-go/kclub/graph/format/internal/ties"
)

// A grid says where the labels and cells of an adjacency matrix are.
type grid struct {
	*table
	titles    rowList
	columns   []string // the labels of the columns; nil if there are none
	extras    []string // the headings of columns on the right that are no vertices
	data      rowList
	margin    int // empty columns on the left
	rowLabels bool
	size      int
}

// isCell recognises a weight, or a cross that marks a tie.
func isCell(field string) bool { return scan.IsWeight(field) || isCross(field) }

func isCross(field string) bool { return field == "x" || field == "X" }

// gridOf lays a table out as a matrix, whether or not it is one.
func gridOf(t *table, header ties.Header) *grid {
	g := &grid{table: t, data: t.rows}
	for header != ties.NoHeader && len(g.data) > 1 && len(g.titles) < scan.MaxTitles && g.startsWithTitle() {
		g.titles, g.data = t.rows[:len(g.titles)+1], g.data[1:]
	}
	if len(g.data) == 0 {
		return g
	}
	for g.data.every(func(r row) bool { return r.fields[g.margin] == "" }) {
		g.margin++
	}
	first, below := g.data[0].fields[g.margin:], g.data[1:]
	width := 0
	for _, r := range below {
		width = max(width, len(r.fields)-g.margin)
	}
	named := slices.ContainsFunc(first[1:], func(field string) bool { return !isCell(field) })
	if header == ties.WithHeader || header == ties.DetectHeader && (named || g.labelsRows(first, below) || numbersColumns(first, below)) {
		g.columns, g.data = first, below
		g.rowLabels = first[0] == "" || width > len(first) || g.labelsRows(first, below) || g.hasTextOnTheLeft()
		if g.rowLabels && width <= len(first) {
			g.columns = first[1:]
		}
		g.size = len(g.columns)
		g.dropExtraColumns()
		return g
	}
	g.size = max(width, len(first))
	if g.data.every(func(r row) bool { return r.cells == g.data[0].cells }) && g.complete && g.data[0].cells-g.margin == len(g.data) {
		g.size = len(g.data) // the last column is blank
	}
	if g.rowLabels = g.hasTextOnTheLeft() || g.size > 3 && (len(g.data) == g.size-1 || !g.complete) && g.data.countsUp(g.margin); g.rowLabels {
		g.size--
	}
	return g
}

func (g *grid) startsWithTitle() bool {
	first, body := g.data[0], g.lastRows()
	filled := scan.Count(first.fields, func(field string) bool { return field != "" })
	if second := g.data[1].fields; len(second) > 3 && !isCell(second[1]) && g.labelsRows(second, g.data[2:]) {
		return true // a heading over the true header
	}
	if isNumeric(first) {
		return first.cells == 1 && g.data[1].cells > 2
	}
	if filled == 1 {
		return first.fields[0] != "" && body.width() > 1 && !g.labelsRows(first.fields, g.data)
	}
	_, counts := statedCounts(remark{text: strings.Join(first.fields, " ")})
	return counts || g.separator == spaces && len(first.fields) < body.width()-1 && !isCell(first.fields[1])
}

// labelsRows reports whether the rows start with the labels that follow the corner
// of a header, in their order.
func (g *grid) labelsRows(header []string, below rowList) bool {
	for i, r := range below {
		label := scan.CellAt(header, i+1)
		if scan.CellAt(r.fields, g.margin) != label || slices.Contains(header[:min(i+1, len(header))], label) {
			return false
		}
	}
	return len(below) > 1 && (len(header) > 4 || !scan.IsNumber(header[0])) || len(below) == 1 && header[0] == ""
}

// numbersColumns reports whether a row of numbers is a header, such as 0, 1, 2.
func numbersColumns(first []string, below rowList) bool {
	values := scan.Naturals(strings.Join(first, " "), len(first))
	if len(values) < 2 || len(values) < len(first)-1 || !slices.IsSorted(values) || len(slices.Compact(values)) < len(values) {
		return false
	}
	return first[0] == "" && len(below) > 0 && below[0].fields[0] != "" || len(below) == len(first) || len(first) > 8
}

func (g *grid) hasTextOnTheLeft() bool {
	return 2*g.data.count(func(r row) bool { return !isCell(scan.CellAt(r.fields, g.margin)) }) > len(g.data)
}

// dropExtraColumns leaves out the last columns if they hold totals or remarks.
func (g *grid) dropExtraColumns() {
	for g.size > 2 && g.size > len(g.data)-1 && len(g.extras) < scan.MaxTitles {
		last := g.size - 1
		words := g.data.count(func(r row) bool { return !isCell(scan.CellAt(g.cells(r.fields), last)) })
		figures := g.data.count(func(r row) bool { return scan.IsNumber(scan.CellAt(g.cells(r.fields), last)) })
		if !isTotal(g.columns[last]) && words <= figures {
			return
		}
		g.extras, g.columns, g.size = append(g.extras, g.columns[last]), g.columns[:last], last
	}
}

// repeatsHeadings reports whether some column holds several of the names that head
// the others, as no table of edges does.
func (g *grid) repeatsHeadings() bool {
	const several, widest = 3, 20
	for column := range min(g.size+len(g.extras)+1, widest) {
		found := scan.Count(g.columns[:min(len(g.columns), widest)], func(name string) bool {
			return !isCell(name) && slices.ContainsFunc(g.data, func(r row) bool { return scan.CellAt(r.fields, g.margin+column) == name })
		})
		if found >= several {
			return true
		}
	}
	return false
}

// indent returns the number of fields to the left of the cells.
func (g *grid) indent() int {
	if g.rowLabels {
		return g.margin + 1
	}
	return g.margin
}

// cells returns the cells of a row, without its label.
func (g *grid) cells(fields []string) []string {
	fields = fields[min(g.indent(), len(fields)):]
	if len(fields) > g.size && len(fields) <= g.size+len(g.extras) {
		return fields[:g.size]
	}
	return fields
}

// judge reports whether the table is a matrix and not a table of edges, and
// whether it could well be either.
func (g *grid) judge() (isMatrix, doubtful bool) {
	const widestEdgeTable = 8
	if len(g.data) == 0 || g.size < 2 || g.namedHeader() >= 0 {
		return false, false
	}
	var all, binary, words, onDiagonal int
	for i, r := range g.data {
		for j, field := range g.cells(r.fields) {
			value, ok := scan.Weight(field)
			all++
			if !ok && !isCross(field) {
				words++
			} else if !(value > 0) || value == 1 {
				binary++
			}
			if i == j && value != 0 && !scan.IsMissing(field) {
				onDiagonal++
			}
		}
	}
	square := len(g.data) == g.size
	labelled := g.columns != nil && g.rowLabels && g.data.every(func(r row) bool { return slices.Contains(g.columns, scan.CellAt(r.fields, g.margin)) })
	regular := g.data[:len(g.data)-1].every(func(r row) bool { return r.cells == g.data[0].cells }) && g.data[len(g.data)-1].cells <= g.data[0].cells
	switch {
	case labelled && (square && 4*words <= all || g.size > 3 && len(g.data) <= g.size+1):
		return true, false
	case 2*words < all && g.repeatsHeadings():
		return true, false
	case 4*words > all || words > 0 && g.size <= 4:
		return false, false
	case (g.size > 3 || g.size == 3 && g.rowLabels) && binary+words == all && len(g.data) > 1:
		return true, false
	case !regular:
		return false, false
	case g.data.every(func(r row) bool { return !isCell(scan.CellAt(g.cells(r.fields), 0)) }):
		return false, false
	case g.size > widestEdgeTable:
		_, _, paired := pairedEnds(g.columns)
		return !paired || len(g.data) <= g.size+1, false
	case !square:
		return g.size > 2 && len(g.data) > 1 && len(g.data) < g.size && onDiagonal == 0 && g.data[0].cells > 3, false
	}
	isMatrix = onDiagonal == 0 || binary == all && g.size > 2 || g.size > 4
	return isMatrix, !g.rowLabels && (g.columns == nil && isMatrix && g.size < 4 || g.size > 3 && onDiagonal > 0)
}
