package table

import (
	"encoding/csv"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/kclub-go/kclub/internal/usertext"
)

// Plain returns the table in aligned columns, for a terminal.
func (t Table) Plain() string {
	var out strings.Builder
	fmt.Fprintln(&out, Printable(t.Title))
	for _, row := range t.aligned(Printable) {
		fmt.Fprintln(&out, strings.TrimRight("  "+strings.Join(row, "  "), " "))
	}
	for _, note := range t.Notes {
		fmt.Fprintln(&out, Printable(note))
	}
	return out.String()
}

// CSV returns the header and the rows, with numbers to nine decimals. Programs
// find columns by name, so a name that repeats gets the one before it as a prefix.
func (t Table) CSV() string {
	header := slices.Clone(t.Columns)
	for i, name := range t.Columns {
		if t.repeats(i) {
			header[i] = t.Columns[i-1] + " " + name
		}
	}
	records := [][]string{header}
	for _, row := range t.Rows {
		record := make([]string, len(row))
		for i, cell := range row {
			record[i] = cell.String()
			if cell.isNumber {
				record[i] = strconv.FormatFloat(math.Round(cell.number*1e9)/1e9, 'f', -1, 64)
			} else {
				record[i] = usertext.Cell(record[i])
			}
		}
		records = append(records, record)
	}
	var out strings.Builder
	_ = csv.NewWriter(&out).WriteAll(records) // writing to memory cannot fail
	return out.String()
}

// Markdown returns a heading, a pipe table and the notes.
func (t Table) Markdown() string {
	var out strings.Builder
	fmt.Fprintf(&out, "### %s\n\n", escapeMarkdown(t.Title))
	for i, row := range t.aligned(escapeMarkdown) {
		fmt.Fprintf(&out, "| %s |\n", strings.Join(row, " | "))
		if i == 0 {
			for column, numeric := range t.NumericColumns() {
				end := "-"
				if numeric {
					end = ":"
				}
				fmt.Fprint(&out, "|", strings.Repeat("-", utf8.RuneCountInString(row[column])+1), end)
			}
			fmt.Fprintln(&out, "|")
		}
	}
	for _, note := range t.Notes {
		fmt.Fprintf(&out, "\n%s\n", escapeMarkdown(note))
	}
	return out.String()
}

// aligned returns the header and the rows, escaped and padded to equal widths.
func (t Table) aligned(escape func(string) string) [][]string {
	grid := make([][]string, 1+len(t.Rows))
	for column, name := range t.Columns {
		grid[0] = append(grid[0], escape(name))
		for i, row := range t.Rows {
			grid[i+1] = append(grid[i+1], escape(row[column].shown))
		}
	}
	return pad(grid, t.NumericColumns())
}

// pad gives the texts of each column one width.
func pad(grid [][]string, flushRight []bool) [][]string {
	for column, right := range flushRight {
		width := 0
		for _, row := range grid {
			width = max(width, utf8.RuneCountInString(row[column]))
		}
		if !right {
			width = -width
		}
		for _, row := range grid {
			row[column] = fmt.Sprintf("%*s", width, row[column])
		}
	}
	return grid
}

func escapeMarkdown(text string) string {
	var out strings.Builder
	for _, r := range Printable(text) {
		if strings.ContainsRune("\\`*_[]<>|&~$#", r) {
			out.WriteByte('\\')
		}
		out.WriteRune(r)
	}
	return out.String()
}
