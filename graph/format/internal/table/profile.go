package table

import (
	"math"
	"slices"
	"strings"
	"unicode"

	"github.com/kclub-go/kclub/graph/format/internal/message"
	"github.com/kclub-go/kclub/graph/format/internal/scan"
)

// widestJudged is the number of columns among which the ends are sought.
const widestJudged = 64

// A column is what a survey shows of one column of a table.
type column struct {
	index   int
	heading string
	key     string
	cells   []string       // "" where the value is missing
	values  []float64      // of the cells that are figures
	uses    map[string]int // of each value
	forms   map[string]int // the number of cells of each form
	filled  int

	figures, wholes, dates int // cells of each kind
	low, high              float64
	rises                  bool // it never falls, and is not constant
	countsRows             bool
	few                    bool      // it has far fewer values than other columns, and repeats them
	determiners            []*column // kept by finer
}

// survey returns rows from all over a table that starts with data. Its first rows
// alone would mislead, since most tables are sorted.
func (t *table) survey(data rowList) rowList {
	const mostRows, mostCells, places = 4000, 60_000, 16
	if t.complete || len(data) == 0 {
		return data
	}
	text, width := data[0].from.Rest, data.width()
	budget := min(mostRows, mostCells/width+places)
	if width == 2 && data.every(isNumeric) {
		budget /= 5 // the commonest table leaves little to choose
	}
	stretches := 1
	if rowSize := (len(text) - len(data[len(data)-1].from.Rest)) / len(data); len(text) > budget*rowSize {
		stretches = places
	} else {
		budget *= 2 // all of it, unless the later rows are much shorter
	}
	var found rowList
	for i, rest := 0, text; i < stretches; i++ {
		if start := len(text) / stretches * i; start > len(text)-len(rest) {
			_, rest, _ = strings.Cut(text[start:], "\n")
		}
		in := t.reader(scan.Lines{Rest: rest})
		for taken := 0; taken < budget/stretches && in.next(); taken++ {
			// A row of another length may be the middle of a quoted cell.
			if i == 0 || in.cells == data[0].cells || in.cells == width {
				found = append(found, row{fields: slices.Clone(in.fields), cells: in.cells})
			}
		}
		rest = in.lines.Rest
	}
	return found
}

// profile describes the first columns of some rows.
func profile(header []string, rows rowList, width int) []*column {
	columns := make([]*column, min(width, widestJudged))
	var variety []int
	for i := range columns {
		c := newColumn(i, scan.CellAt(header, i), rows)
		if columns[i] = c; !c.isMeasure() && !c.isTime() && !c.countsRows {
			variety = append(variety, len(c.uses))
		}
	}
	// An edge has two ends, so the second most varied column sets the standard.
	const mostFew = 20
	slices.Sort(variety)
	for _, c := range columns {
		values := len(c.uses)
		c.few = len(variety) > 2 && values <= mostFew && 3*values <= c.filled && 2*values <= variety[len(variety)-2]
	}
	return columns
}

func newColumn(index int, heading string, rows rowList) *column {
	c := &column{
		index: index, heading: heading, key: columnKey(heading), cells: make([]string, len(rows)),
		uses: map[string]int{}, forms: map[string]int{}, low: math.Inf(1), high: math.Inf(-1),
	}
	var falls, steps int
	previous := math.NaN()
	for i, r := range rows {
		cell := scan.CellAt(r.fields, index)
		if scan.IsMissing(cell) {
			continue
		}
		cell = plainName(cell, true)
		c.cells[i] = cell
		c.uses[cell]++
		c.filled++
		value, isFigure := figure(cell)
		if !isFigure {
			continue
		}
		if c.figures++; value >= 0 && value == math.Trunc(value) || scan.MayMarkThousands(cell, true) {
			c.wholes++
		}
		if value < previous {
			falls++
		} else if value == previous+1 {
			steps++
		}
		c.values = append(c.values, value)
		c.low, c.high, previous = min(c.low, value), max(c.high, value), value
	}
	for cell, uses := range c.uses {
		form := formOf(cell)
		if c.forms[form] += uses; isDate(cell, form) {
			c.dates += uses
		}
	}
	const fewestInOrder = 5
	c.rises = c.isFigures() && falls == 0 && c.high > c.low && len(rows) >= fewestInOrder
	c.countsRows = c.rises && c.isKey() && 3*steps >= 2*len(rows)
	return c
}

// figure is [scan.Number] without the names that only resemble one, such as IP addresses.
func figure(cell string) (float64, bool) {
	if scan.IsLetter(cell[0]) || strings.Count(cell, ".") > 2 {
		return 0, false
	}
	return scan.Number(cell)
}

// formOf gives "Aa Aa" for "Ann Lee" and "A9" for "TP53".
func formOf(cell string) string {
	const longest = 12
	form := make([]rune, 0, longest)
	for _, c := range cell {
		switch {
		case unicode.IsUpper(c):
			c = 'A'
		case unicode.IsLetter(c):
			c = 'a'
		case unicode.IsDigit(c):
			c = '9'
		}
		if len(form) == 0 || form[len(form)-1] != c && len(form) < longest {
			form = append(form, c)
		}
	}
	return string(form)
}

// isDate recognises dates and times of day, but not telephone numbers such as 555-010-2345.
func isDate(cell, form string) bool {
	if strings.HasPrefix(form, "9:9") && len(cell) <= len("12:00:00.000 pm") {
		return true
	}
	day, _, _ := strings.Cut(strings.Replace(cell, "T", " ", 1), " ")
	if !scan.Among("9-9-9 9/9/9 9.9.9 9-Aa-9", formOf(day)) || len(day) > len("01-Jan-2000") {
		return false
	}
	parts := strings.FieldsFunc(day, func(c rune) bool { return c == '-' || c == '/' || c == '.' })
	return len(parts) == 3 && len(parts[0]) != 3 && len(parts[2]) != 3 && len(parts[0])+len(parts[2]) <= 6
}

// isFigures allows for a few stray words, which are then reported.
func (c *column) isFigures() bool { return c.filled > 0 && 10*c.figures >= 9*c.filled }

func (c *column) isWords() bool { return 2*c.figures < c.filled }

// isKey reports whether each row has a value of its own.
func (c *column) isKey() bool { return len(c.uses) == len(c.cells) }

// isMeasure reports whether there are fractions or negative numbers.
func (c *column) isMeasure() bool { return c.isFigures() && 10*c.wholes < 9*c.figures }

func (c *column) within(low, high float64) bool {
	return c.isFigures() && c.low >= low && c.high <= high
}

// isDates reports whether the cells are written as dates.
func (c *column) isDates() bool { return 2*c.dates > c.filled }

// isStamps reports whether the figures are in the range of years, of dates such as
// 20240131, or of Unix time in seconds or milliseconds.
func (c *column) isStamps() bool {
	return c.within(1900, 2100) || c.within(19000101, 21001231) || c.within(6e8, 2.1e9) || c.within(6e11, 2.1e12)
}

func (c *column) isTime() bool { return c.isDates() || c.isStamps() }

// covered returns the share of the cells whose values are also in one of the others.
func (c *column) covered(others ...*column) float64 {
	count := 0
	for value, uses := range c.uses {
		for _, other := range others {
			if other.uses[value] > 0 {
				count += uses
				break
			}
		}
	}
	return ratio(count, c.filled)
}

// agrees counts the rows in which two columns have the same value.
func (c *column) agrees(other *column) int {
	count := 0
	for i, cell := range c.cells {
		if cell != "" && cell == other.cells[i] {
			count++
		}
	}
	return count
}

// show names a column in a message.
func (c *column) show() string {
	if c.heading != "" {
		return message.Quote(c.heading)
	}
	return "column " + scan.Ordinal(c.index)
}
