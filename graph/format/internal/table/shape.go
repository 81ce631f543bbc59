package table

import (
	"math"
	"slices"

	"github.com/kclub-go/kclub/graph/format/internal/scan"
)

// A census counts the kinds of cell in the sample of a grid.
type census struct {
	*grid
	all, binary, words, onDiagonal int
	sparseColumns                  int // in which a fair part of the cells is 0 or blank, or all are 1
}

// A shapeSign settles whether a table is a matrix or a table of edges.
type shapeSign struct {
	name     string
	isMatrix bool
	holds    func(census) bool
}

// shapeSigns are tried in order, and the first that holds decides.
func shapeSigns() []shapeSign {
	const widestNarrow, widestEdgeTable = 4, 8
	return []shapeSign{
		{"is headed source and target", false, func(c census) bool { return c.namedHeader() >= 0 }},
		{"labels its rows like its columns", true, census.labelsRowsAlike},
		{"has its headings in a column", true, func(c census) bool { return 2*c.words < c.all && c.repeatsHeadings() }},
		{"marks what each row takes part in", true, census.isIncidence},
		{"has words in its cells", false, func(c census) bool { return 4*c.words > c.all || c.words > 0 && c.size <= widestNarrow }},
		{"has only zeros and ones", true, func(c census) bool {
			return (c.size > 3 || c.size == 3 && c.rowLabels) && c.binary+c.words == c.all && len(c.data) > 1
		}},
		{"has rows of different lengths", false, census.isRagged},
		{"has a column of words", false, census.hasColumnOfWords},
		{"has many more rows than columns", false, func(c census) bool { return len(c.data) > c.size+1 && (c.size <= widestEdgeTable || !c.isSparse()) }},
		{"has an empty diagonal", true, func(c census) bool {
			return c.onDiagonal == 0 && (c.isSquare() || c.size > 2 && len(c.data) > 1 && len(c.data) < c.size && c.data[0].cells > 3)
		}},
		{"is square and not small", true, func(c census) bool { return c.isSquare() && (c.size > widestNarrow || c.size > 2 && c.binary == c.all) }},
		{"is wide", true, func(c census) bool { return c.size > widestEdgeTable }},
	}
}

// judge reports whether the table is a matrix and not a table of edges, and
// whether it could well be either.
func (g *grid) judge() (isMatrix, doubtful bool) {
	if len(g.data) == 0 || g.size < 2 {
		return false, false
	}
	c := g.census()
	signs := shapeSigns()
	at := slices.IndexFunc(signs, func(s shapeSign) bool { return s.holds(c) })
	isMatrix = at >= 0 && signs[at].isMatrix
	// A few rows of a few figures say little.
	const smallestClear, largestInDoubt = 4, 8
	figuresOnly := c.isSquare() && !g.rowLabels && c.words == 0 && g.namedHeader() < 0 && !c.isRagged()
	return isMatrix, figuresOnly && (g.columns == nil && isMatrix && g.size < smallestClear ||
		g.size >= smallestClear && g.size <= largestInDoubt && c.onDiagonal > 0 && c.binary < c.all && !g.isSymmetric())
}

func (g *grid) census() census {
	c := census{grid: g}
	nonzero, ones := make([]int, g.size), make([]int, g.size)
	for i, r := range g.data {
		for j, field := range g.cells(r.fields) {
			value, ok := cellValue(field)
			if c.all++; !ok {
				c.words++
			} else if value <= 0 || value == 1 {
				c.binary++
			}
			if value != 0 && i == j {
				c.onDiagonal++
			}
			if j < g.size && value != 0 {
				if nonzero[j]++; value == 1 {
					ones[j]++
				}
			}
		}
	}
	for j := range nonzero {
		if 20*nonzero[j] <= 17*len(g.data) || ones[j] == nonzero[j] {
			c.sparseColumns++
		}
	}
	return c
}

// cellValue returns the weight in a cell of a matrix, and 0 for any way to say "no tie".
func cellValue(field string) (float64, bool) {
	if isCross(field) {
		return 1, true
	}
	value, ok := scan.Weight(field)
	if math.IsNaN(value) || math.IsInf(value, 0) {
		value = 0
	}
	return value, ok
}

func (g *grid) isSquare() bool { return len(g.data) == g.size }

// isSymmetric looks at the square at the top left of the sample.
func (g *grid) isSymmetric() bool {
	rows := g.data[:min(len(g.data), g.size)]
	for i, r := range rows {
		for j, other := range rows[:i] {
			here, _ := cellValue(scan.CellAt(g.cells(r.fields), j))
			if there, _ := cellValue(scan.CellAt(g.cells(other.fields), i)); here != there {
				return false
			}
		}
	}
	return true
}

func (c census) isSparse() bool { return 20*c.sparseColumns > 17*c.size }

func (c census) labelsRowsAlike() bool {
	return c.columns != nil && c.rowLabels && c.data.every(func(r row) bool { return slices.Contains(c.columns, scan.CellAt(r.fields, c.margin)) }) &&
		(c.isSquare() && 4*c.words <= c.all || c.size > 3 && len(c.data) <= c.size+1)
}

// isIncidence recognises people by events: each row has a label of its own, and then
// marks or counts.
func (c census) isIncidence() bool {
	labels := map[string]bool{}
	for _, r := range c.data {
		labels[scan.CellAt(r.fields, c.margin)] = true
	}
	if !c.rowLabels || 20*c.words > c.all || c.hasColumnOfWords() || len(c.data) < 2 || 10*len(labels) < 9*len(c.data) || c.columns == nil && c.size < 3 {
		return false
	}
	if !c.hasTextOnTheLeft() { // the labels may be the index of a table of edges
		return c.binary == c.all || c.size > 3 && c.isSparse()
	}
	return c.isSparse() || c.blankCorner && c.size > 2
}

func (c census) isRagged() bool {
	last := len(c.data) - 1
	return !c.data[:last].every(func(r row) bool { return r.cells == c.data[0].cells }) || c.data[last].cells > c.data[0].cells
}

func (c census) hasColumnOfWords() bool {
	for column := range min(c.size, widestJudged) {
		if c.data.every(func(r row) bool { return !isCell(scan.CellAt(c.cells(r.fields), column)) }) {
			return true
		}
	}
	return false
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
