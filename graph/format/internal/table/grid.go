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
	titles      rowList
	columns     []string // the labels of the columns; nil if there are none
	extras      []string // the headings of columns on the right that are no vertices
	data        rowList
	margin      int // empty columns on the left
	attributes  int // columns between the labels and the cells
	rowLabels   bool
	blankCorner bool
	totalLine   int // of the last row, if that holds totals
	size        int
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
		if len(below) > 1 && scan.CellAt(below[0].fields, g.margin) == "" && below[1].fields[g.margin] != "" && !slices.ContainsFunc(below[0].fields, scan.IsNumber) {
			g.data = below[1:] // a row of units
		}
		g.blankCorner = first[0] == ""
		g.rowLabels = g.blankCorner || width > len(first) || g.labelsRows(first, below) || g.hasTextOnTheLeft() || g.hasIDsOnTheLeft()
		if g.rowLabels && width <= len(first) {
			g.columns = first[1:]
		}
		g.size = len(g.columns)
		g.dropExtraColumns()
		g.dropAttributes()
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
	if second := g.data[1].fields; len(second) > 3 && !isCell(second[1]) && g.labelsRows(second, g.data[2:]) {
		return true // a heading over the true header
	}
	if isNumeric(first) {
		return first.cells == 1 && g.data[1].cells > 2
	}
	if second := g.data[1]; first.filled() > 1 && first.filled() < second.filled() && len(g.data) > 2 && !slices.ContainsFunc(second.fields[1:], isCell) &&
		!slices.ContainsFunc(first.fields, scan.IsNumber) && g.data[2:].every(func(r row) bool { return areMarks(r.fields[1:]) }) {
		return true // headings of groups of columns
	}
	if first.filled() == 1 {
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
	if years := scan.Naturals(strings.Join(first[1:], " "), len(first)); len(years) > 2 && !isCell(first[0]) && years[0] > 1 && len(below) > 1 {
		return slices.IsSorted(years) && below.every(func(r row) bool {
			return !slices.ContainsFunc(r.fields[1:], func(field string) bool { value, _ := cellValue(field); return value >= float64(years[0]) })
		})
	}
	values := scan.Naturals(strings.Join(first, " "), len(first))
	if len(values) < 2 || len(values) < len(first)-1 || !slices.IsSorted(values) || len(slices.Compact(values)) < len(values) {
		return false
	}
	return first[0] == "" && len(below) > 0 && below[0].fields[0] != "" || len(below) == len(first) || len(first) > 8
}

func (g *grid) hasTextOnTheLeft() bool {
	return 2*g.data.count(func(r row) bool { return !isCell(scan.CellAt(r.fields, g.margin)) }) > len(g.data)
}

// hasIDsOnTheLeft recognises different numbers beside nothing but marks.
func (g *grid) hasIDsOnTheLeft() bool {
	return len(g.data) > 2 && g.data.every(func(r row) bool { return r.cells > g.margin+2 && areMarks(r.fields[min(g.margin+1, len(r.fields)):]) }) &&
		newColumn(g.margin, "", g.data).isKey()
}

// dropExtraColumns leaves out the last columns if they hold totals or remarks.
func (g *grid) dropExtraColumns() {
	for g.size > 2 && (g.size > len(g.data)-1 || isTotal(g.columns[g.size-1]) || g.endsInRemarks()) && len(g.extras) < scan.MaxTitles {
		last := g.size - 1
		words := g.data.count(func(r row) bool { return !isCell(scan.CellAt(g.cells(r.fields), last)) })
		figures := g.data.count(func(r row) bool { return scan.IsNumber(scan.CellAt(g.cells(r.fields), last)) })
		if !isTotal(g.columns[last]) && words <= figures {
			return
		}
		g.extras, g.columns, g.size = append(g.extras, g.columns[last]), g.columns[:last], last
	}
}

// endsInRemarks reports whether all but the last column hold marks.
func (g *grid) endsInRemarks() bool {
	return g.rowLabels && g.data.every(func(r row) bool { cells := g.cells(r.fields); return areMarks(cells[:min(len(cells), g.size-1)]) })
}

// dropAttributes leaves out the columns of a few words, such as a sex, that stand between
// the labels and a block of marks.
func (g *grid) dropAttributes() {
	const fewestMarks = 4
	count := 0
	for ; g.rowLabels && count+fewestMarks < g.size; count++ {
		c := newColumn(g.indent()+count, "", g.data)
		if !c.isWords() || 2*len(c.uses) > len(g.data) || !slices.ContainsFunc(c.cells, func(cell string) bool { return !isCell(cell) }) {
			break
		}
	}
	if count > 0 && g.data.every(func(r row) bool { cells := g.cells(r.fields); return areMarks(cells[min(count, len(cells)):]) }) &&
		newColumn(g.margin, "", g.data).isKey() {
		g.extras, g.columns, g.size, g.attributes = append(g.extras, g.columns[:count]...), g.columns[count:], g.size-count, count
	}
}

// areMarks reports whether cells say only yes or no.
func areMarks(cells []string) bool {
	return !slices.ContainsFunc(cells, func(field string) bool {
		value, ok := cellValue(field)
		return !ok || value != 0 && value != 1
	})
}

// indent returns the number of fields to the left of the cells.
func (g *grid) indent() int {
	if g.rowLabels {
		return g.margin + 1 + g.attributes
	}
	return g.margin
}

// cells returns the cells of a row, without its label.
func (g *grid) cells(fields []string) []string {
	fields = fields[min(g.indent(), len(fields)):]
	if len(fields) > g.size && len(fields) <= g.size+len(g.extras)-g.attributes {
		return fields[:g.size]
	}
	return fields
}

// isTriangle reports whether only the cells below the diagonal are given.
func (g *grid) isTriangle() bool {
	return len(g.cells(g.data[0].fields)) <= 1 && g.data[0].cells < g.size
}
