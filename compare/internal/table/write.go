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
		if i > 0 && (slices.Contains(t.Columns[:i], name) || slices.Contains(t.Columns[i+1:], name)) {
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

// LaTeX returns a table environment that needs no package.
func (t Table) LaTeX() string {
	alignment := []byte(strings.Repeat("l", len(t.Columns)))
	for column, numeric := range t.NumericColumns() {
		if numeric {
			alignment[column] = 'r'
		}
	}
	var out strings.Builder
	fmt.Fprintf(&out, "\\begin{table}\n\\centering\\small\n\\caption{%s}\n", escapeLaTeX(t.Title))
	fmt.Fprintf(&out, "\\begin{tabular}{%s}\n\\hline\n", alignment)
	for i, row := range t.aligned(escapeLaTeX) {
		fmt.Fprintf(&out, "%s \\\\\n", strings.Join(row, " & "))
		if i == 0 {
			fmt.Fprintln(&out, `\hline`)
		}
	}
	fmt.Fprint(&out, "\\hline\n\\end{tabular}\n")
	for _, note := range t.Notes {
		fmt.Fprintf(&out, "\\par %s\n", escapeLaTeX(note))
	}
	fmt.Fprintln(&out, `\end{table}`)
	return out.String()
}

// aligned returns the header and the rows, escaped and padded to equal widths.
func (t Table) aligned(escape func(string) string) [][]string {
	grid := make([][]string, 1+len(t.Rows))
	for column, numeric := range t.NumericColumns() {
		texts := []string{escape(t.Columns[column])}
		for _, row := range t.Rows {
			texts = append(texts, escape(row[column].shown))
		}
		width := 0
		for _, text := range texts {
			width = max(width, utf8.RuneCountInString(text))
		}
		if !numeric {
			width = -width
		}
		for i, text := range texts {
			grid[i] = append(grid[i], fmt.Sprintf("%*s", width, text))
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

func escapeLaTeX(text string) string {
	var out strings.Builder
	previous := ' '
	for _, r := range Printable(text) {
		switch {
		case strings.ContainsRune(`&%$#_{}`, r):
			out.WriteString(`\` + string(r))
		case strings.ContainsRune(`<>|`, r):
			out.WriteString("$" + string(r) + "$")
		case strings.ContainsRune("[]*`", r), r == '-' && previous == '-':
			// These would join the \\ or the character before them.
			out.WriteString("{" + string(r) + "}")
		case r == '\\':
			out.WriteString(`\textbackslash{}`)
		case r == '~':
			out.WriteString(`\textasciitilde{}`)
		case r == '^':
			out.WriteString(`\textasciicircum{}`)
		default:
			out.WriteRune(r)
		}
		previous = r
	}
	return out.String()
}
