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
)

// A Table is a titled grid.
type Table struct {
	Name    string   `json:"name"` // of its files
	Title   string   `json:"title"`
	Columns []string `json:"columns"`
	Rows    [][]Cell `json:"rows"`
	Notes   []string `json:"notes,omitempty"`
}

// A Cell is text, or a number that is rounded for people and kept for programs.
// The zero Cell is empty.
type Cell struct {
	shown    string
	number   float64
	isNumber bool
}

// Text returns a cell of text.
func Text(text string) Cell { return Cell{shown: text} }

// Int returns a cell with a whole number.
func Int[N int | int64](n N) Cell { return Fixed(float64(n), 0) }

// Fixed returns a cell that shows x to the given number of decimals.
func Fixed(x float64, decimals int) Cell {
	if math.Abs(x) < 1e-9 {
		x = 0 // not -0.0
	}
	return Cell{strconv.FormatFloat(x, 'f', decimals, 64), x, true}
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

// Compact returns t without the columns that are empty in every row.
func (t Table) Compact() Table {
	compact := Table{Name: t.Name, Title: t.Title, Notes: t.Notes, Rows: make([][]Cell, len(t.Rows))}
	for column, name := range t.Columns {
		if slices.ContainsFunc(t.Rows, func(row []Cell) bool { return row[column] != Cell{} }) {
			compact.Columns = append(compact.Columns, name)
			for i, row := range t.Rows {
				compact.Rows[i] = append(compact.Rows[i], row[column])
			}
		}
	}
	return compact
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
