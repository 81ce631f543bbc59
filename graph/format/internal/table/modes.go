package table

import (
	"slices"
	"strings"
	"unicode"

	"github.com/kclub-go/kclub/graph/format/internal/message"
	"github.com/kclub-go/kclub/graph/format/internal/scan"
	"github.com/kclub-go/kclub/graph/format/internal/ties"
)

// hasTwoModes decides whether the columns of a matrix are other vertices than its
// rows. If not, and the matrix is not square, it is refused as its rows are read.
func (g *grid) hasTwoModes(b *ties.Builder, rows int, labels []string) bool {
	if b.Options.TwoMode {
		return true
	}
	if g.isTriangle() {
		return false
	}
	onDiagonal := g.census().onDiagonal
	diagonal := min(len(g.data), g.size)
	likeOneMode := (onDiagonal == 0 || onDiagonal == diagonal) && (g.isSymmetric() || onDiagonal == 0 && diagonal > 4)
	namedApart := labels != nil && g.columns != nil && !isNumbering(labels) && !isNumbering(g.columns)
	switch {
	case labels != nil && g.columns != nil && shareLabels(labels, g.columns) && (rows <= g.size || !isNumbering(labels) || !isNumbering(g.columns)):
		if rows == g.size && onDiagonal > 0 && !likeOneMode && !slices.Equal(labels, g.columns) && isNumbering(labels) {
			b.Warn("took the rows and the columns as the same vertices, by their numbers").Advise(message.TwoMode, "", "keeps them apart")
		}
		return false
	case rows == g.size && namedApart:
		return !likeOneMode || !g.isSymmetric() || g.size < 4
	case rows == g.size:
		if onDiagonal > 1 && onDiagonal < diagonal && !g.isSymmetric() && (labels != nil || g.columns != nil) {
			b.Warn("took the rows and the columns as the same vertices, though only one of them has names").Advise(message.TwoMode, "", "keeps them apart")
		}
		return false
	case namedApart:
		return true
	case rows < g.size && likeOneMode:
		return false
	}
	if labels == nil || g.columns == nil {
		b.Warn("the matrix has %d rows and %d columns, so it has two modes unless it is damaged", rows, g.size).Advise(message.TwoMode, "", "confirms it")
	}
	return true
}

// isNumbering recognises labels that only count, such as 1, 2, 3 or R's V1, V2, V3.
func isNumbering(labels []string) bool {
	return !slices.ContainsFunc(labels, func(label string) bool { return !isPlaceholder(label) }) &&
		scan.Among("0 1", strings.TrimLeftFunc(columnKey(labels[0]), unicode.IsLetter))
}

// shareLabels reports whether rows and columns name the same vertices: some exactly, or
// most in the way that R rewrites a heading or a person shortens it.
func shareLabels(rows, columns []string) bool {
	headings, alike := map[string]bool{}, 0
	for _, heading := range columns {
		headings[columnKey(heading)] = true
	}
	for i, label := range rows {
		key, heading := columnKey(label), columnKey(scan.CellAt(columns, i))
		if key != "" && headings[key] {
			return true
		}
		if key != "" && heading != "" && (heading[1:] == key && isPlaceholder(heading[:1]) || len(heading) > 1 && strings.HasPrefix(key, heading)) {
			alike++
		}
	}
	return 2*alike > min(len(rows), len(columns))
}
