package table

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/kclub-go/kclub/graph/format/internal/scan"
)

// A firstRow is the row that may be a header, with the columns below it.
type firstRow struct {
	fields  []string
	columns []*column
}

// The scores from which a first row is a header: with a warning, and without.
const (
	likelyHeader = 2
	sureHeader   = 3
)

// headerSigns say whether the first row of a table is its header.
func headerSigns() []sign[firstRow] {
	return []sign[firstRow]{
		{"has words over figures", 5, when(firstRow.hasWordsOverFigures)},
		{"is blank over row numbers", 12, when(func(f firstRow) bool { return f.fields[0] == "" && f.columns[0].countsRows })},
		{"has known headings", 3, firstRow.knownHeadings},
		{"has twin headings", 3, when(firstRow.hasTwins)},
		{"differs in form from a column", 2, anyColumn(differsInForm)},
		{"is new among few values", 2, anyColumn(isNewAmongFew)},
		{"would be the only lone edge", 2, firstRow.loneliness},
		{"is longer than all below", 0.5, anyColumn(isLongest)},
		{"names two roles", 1, when(firstRow.namesRoles)},
		{"is numbered like the rows below", -3, anyColumn(isNumberedAlike)},
		{"has a figure or a date", -8, anyColumn(func(field string, _ *column) bool { return scan.IsNumber(field) || isDate(field, formOf(field)) })},
		{"has a name that occurs below", -20, when(firstRow.recurs)},
	}
}

func anyColumn(test func(field string, c *column) bool) func(firstRow) float64 {
	return when(func(f firstRow) bool {
		return slices.ContainsFunc(f.columns, func(c *column) bool {
			field := scan.CellAt(f.fields, c.index)
			return field != "" && c.filled > 0 && test(field, c)
		})
	})
}

func (f firstRow) hasWordsOverFigures() bool {
	return anyColumn(func(field string, c *column) bool {
		return !scan.IsWeight(field) && (c.isFigures() || c.isDates() || scan.Count(c.cells, scan.IsWeight) == len(c.cells))
	})(f) > 0
}

func (f firstRow) knownHeadings() float64 {
	known := scan.Count(f.fields, func(field string) bool {
		return len(field) > 1 && mentions(field, actorNames, eventNames, pointerNames, weightNames, timeNames, relationNames) && !f.usesStem(field)
	})
	return min(ratio(known, 2), 1)
}

// usesStem reports whether a name such as "user1" has its like below.
func (f firstRow) usesStem(field string) bool {
	return slices.ContainsFunc(f.columns, func(c *column) bool { return isNumberedAlike(field, c) })
}

func isNumberedAlike(field string, c *column) bool {
	own := stem(field)
	return own != columnKey(field) && slices.ContainsFunc(c.cells[:min(len(c.cells), sampleRows)], func(cell string) bool { return cell != "" && stem(cell) == own })
}

func (f firstRow) hasTwins() bool {
	if namesEnds(columnKeys(f.fields), vagueEndNames) {
		return len(scan.CellAt(f.columns[0].cells, 0)) > 1 // among single letters, u and v are vertices
	}
	twin := firstTwin(f.fields)
	return twin != "" && !f.usesStem(twin)
}

func differsInForm(field string, c *column) bool {
	return c.forms[formOf(field)] == 0 && 3*len(c.forms) <= c.filled
}

func isNewAmongFew(field string, c *column) bool {
	return c.uses[field] == 0 && 4*len(c.uses) <= c.filled && !c.isFigures() && slices.Min(slices.Collect(maps.Values(c.uses))) > 1
}

func isLongest(field string, c *column) bool {
	return c.filled > 2 && !slices.ContainsFunc(c.cells, func(cell string) bool { return len(cell) >= len(field) })
}

// loneliness grows with the number of rows, if each has a name that another has too.
func (f firstRow) loneliness() float64 {
	const telling = 8
	rows, lone := len(f.columns[0].cells), 0
	for i := range rows {
		if !slices.ContainsFunc(f.columns, func(c *column) bool { return f.usesOf(c.cells[i]) > 1 && !c.few && !c.isFigures() }) {
			lone++
		}
	}
	if 20*lone > rows {
		return 0
	}
	return min(ratio(rows, telling), 1)
}

func (f firstRow) usesOf(name string) int {
	uses := 0
	for _, c := range f.columns {
		uses += c.uses[name]
	}
	return uses
}

func (f firstRow) namesRoles() bool {
	return scan.Count(f.fields, func(field string) bool {
		return len(field) > 5 && scan.Among("er or ee nt", strings.ToLower(field[len(field)-2:]))
	}) > 1
}

func (f firstRow) recurs() bool {
	return slices.ContainsFunc(f.fields, func(field string) bool { return !scan.IsWeight(field) && f.usesOf(field) > 0 })
}

// numbersFromZero reports whether a row is 0, 1, 2, .., as pandas heads the columns
// that have no names. Over an index it starts with a blank.
func numbersFromZero(fields []string) bool {
	if fields[0] == "" {
		fields = fields[1:]
	}
	for i, field := range fields {
		if field != strconv.Itoa(i) {
			return false
		}
	}
	return len(fields) > 1
}

// isPandasHeader tells the header 0,1 from the edge.
func (f firstRow) isPandasHeader() bool {
	const longestEdge = 3
	if f.fields[0] == "" || len(f.fields) > longestEdge {
		return true
	}
	return slices.ContainsFunc(f.columns, (*column).isWords) || len(f.columns) > 1 && f.columns[0].filled > 0 && min(f.columns[0].low, f.columns[1].low) > 2
}

// namedHeader returns the first row of the sample that names a source and a
// target beyond doubt, or -1.
func (t *table) namedHeader() int {
	at := slices.IndexFunc(t.rows[:min(len(t.rows), scan.MaxTitles)], func(r row) bool {
		return !isNumeric(r) && namesEnds(columnKeys(r.fields), endNames)
	})
	// In a network of words, "from to" is one edge among others.
	if at > 0 && len(t.rows[at-1].fields) == len(t.rows[at].fields) && slices.ContainsFunc(t.rows[at-1].fields, func(name string) bool {
		return !scan.IsWeight(name) && slices.ContainsFunc(t.rows[at:], func(r row) bool { return slices.Contains(r.fields[:min(len(r.fields), 2)], name) })
	}) {
		return -1
	}
	return at
}

// commentHeader returns the names of the columns if the last comment above the
// data gives them, as in "# source target weight".
func (t *table) commentHeader(width int) []string {
	if len(t.comments) == 0 {
		return nil
	}
	in := t.reader(scan.Lines{Rest: strings.TrimLeft(t.comments[len(t.comments)-1].text, "#%/ ")})
	if !in.next() || len(in.fields) < width || len(in.fields) > width && t.separator == spaces {
		return nil
	}
	if slices.ContainsFunc(in.fields, scan.IsNumber) || !namesEnds(columnKeys(in.fields), endNames+" "+vagueEndNames) && firstTwin(in.fields) == "" && (t.separator == spaces || len(in.fields) != width || width < 3) {
		return nil
	}
	return in.fields
}
