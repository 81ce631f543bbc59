// Package table writes one table of results as plain text, CSV, Markdown or
// LaTeX. In each of them a name stays text, whatever it contains.
package table

import (
	"encoding/json"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A Table is a titled grid.
type Table struct {
	Name    string   `json:"name"` // of its files
	Title   string   `json:"title"`
	Columns []string `json:"columns"`
	Rows    [][]Cell `json:"rows"`
	Notes   []string `json:"notes,omitempty"`

	// Keys is how many leading columns say what a row is about.
	Keys int `json:"-"`
	// Symbols are those of the user's formulations. In LaTeX they, and ours such as
	// "F_EC", replace their names in the header and in [Terms].
	Symbols map[string]string `json:"-"`
}

// A Cell is text, or a number that is rounded for people and kept for programs.
// The zero Cell is empty.
type Cell struct {
	shown    string
	number   float64
	isNumber bool
	isTerms  bool
}

// Text returns a cell of text.
func Text(text string) Cell { return Cell{shown: text} }

// Terms returns a cell of names of formulations, and of signs between them.
func Terms(text string) Cell { return Cell{shown: text, isTerms: true} }

// Int returns a cell with a whole number.
func Int[N int | int64](n N) Cell { return Fixed(float64(n), 0) }

// Fixed returns a cell that shows x to the given number of decimals.
func Fixed(x float64, decimals int) Cell {
	if math.Abs(x) < 1e-9 {
		x = 0 // not -0.0
	}
	return Cell{shown: strconv.FormatFloat(x, 'f', decimals, 64), number: x, isNumber: true}
}

// Number is like [Fixed], without trailing zeros.
func Number(x float64, decimals int) Cell {
	c := Fixed(x, decimals)
	c.shown = strings.TrimSuffix(strings.TrimRight(c.shown, "0"), ".")
	return c
}

// Marked returns c with a mark that only people see. It leads, to keep digits aligned.
func (c Cell) Marked(mark string) Cell {
	c.shown = mark + c.shown
	return c
}

// String returns the cell as people see it.
func (c Cell) String() string { return Printable(c.shown) }

// MarshalJSON implements [json.Marshaler].
func (c Cell) MarshalJSON() ([]byte, error) {
	switch {
	case c.isNumber:
		return json.Marshal(c.number)
	case c.shown == "":
		return []byte("null"), nil
	}
	return json.Marshal(c.shown)
}

// Add appends a row, filled up with empty cells.
func (t *Table) Add(cells ...Cell) {
	row := make([]Cell, len(t.Columns))
	copy(row, cells)
	t.Rows = append(t.Rows, row)
}

// NumericColumns says which columns hold a number, and so are set flush right.
func (t Table) NumericColumns() []bool {
	numeric := make([]bool, len(t.Columns))
	for column := range numeric {
		numeric[column] = slices.ContainsFunc(t.Rows, func(row []Cell) bool { return row[column].isNumber })
	}
	return numeric
}

// Compact returns t without the columns that are empty in every row, but for those named.
func (t Table) Compact(keep ...string) Table {
	var columns []int
	keys := 0
	for column, name := range t.Columns {
		if slices.Contains(keep, name) || slices.ContainsFunc(t.Rows, func(row []Cell) bool { return row[column] != Cell{} }) {
			if columns = append(columns, column); column < t.Keys {
				keys++
			}
		}
	}
	t.Keys = keys
	return t.only(columns)
}

// Corner returns the first rows, and as many columns as [Table.Plain] fits in a width.
func (t Table) Corner(rows, width int) Table {
	t.Rows = t.Rows[:min(rows, len(t.Rows))]
	var columns []int
	for column, header := range t.aligned(Printable)[0] {
		if width -= 2 + utf8.RuneCountInString(header); width < 0 && column > 1 {
			if t.repeats(column) {
				columns = columns[:column-1]
			}
			break
		}
		columns = append(columns, column)
	}
	return t.only(columns)
}

func (t Table) only(columns []int) Table {
	t.Columns, t.Rows = pick(t.Columns, columns), slices.Clone(t.Rows)
	for i, row := range t.Rows {
		t.Rows[i] = pick(row, columns)
	}
	return t
}

// repeats reports whether another column has the same name. Such a column, like
// "paper", belongs to the one before it.
func (t Table) repeats(column int) bool {
	name := t.Columns[column]
	return column > 0 && (slices.Contains(t.Columns[:column], name) || slices.Contains(t.Columns[column+1:], name))
}

// Printable spells out line breaks, terminal escapes and other invisible characters.
func Printable(text string) string {
	var out strings.Builder
	for _, r := range text {
		if unicode.IsGraphic(r) {
			out.WriteRune(r)
		} else {
			out.WriteString(strings.Trim(strconv.QuoteRune(r), "'"))
		}
	}
	return out.String()
}
