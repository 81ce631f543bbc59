package table

import (
	"fmt"
	"slices"
	"strings"
)

// The room on a page of the class article at any size, in ems and lines of \footnotesize.
const (
	pageWidth    = 38.5
	pageLines    = 44
	columnGap    = 0.8
	widestText   = 14.0 // a longer text is wrapped
	floatsAtOnce = 12   // LaTeX can hold only so many back
)

// A block is a cell as lines of LaTeX.
type block []phrase

// LaTeX returns table environments that need no package and fit the page. Columns
// that do not fit go on below, beside the keys again, and rows in a further float.
func LaTeX(tables ...Table) string {
	var out strings.Builder
	count := 0
	for _, t := range tables {
		for i, float := range t.floats() {
			if count++; count%floatsAtOnce == 0 {
				out.WriteString("\\clearpage\n")
			}
			fmt.Fprintf(&out, "\\begin{table}[!htbp]\n\\centering\\sloppy\n%s\n", t.caption(i > 0))
			fmt.Fprintf(&out, "\\footnotesize\\setlength{\\tabcolsep}{%vem}\n%s\\end{table}\n", columnGap/2, float)
		}
	}
	return out.String()
}

// LaTeX is [LaTeX] for one table.
func (t Table) LaTeX() string { return LaTeX(t) }

func (t Table) caption(continued bool) string {
	title := plainPhrase(t.Title)
	switch {
	case continued:
		return fmt.Sprintf(`\addtocounter{table}{-1}\caption[]{%s (continued)}`, title)
	case t.Name == "":
		return fmt.Sprintf(`\caption{%s}`, title)
	}
	return fmt.Sprintf(`\caption{%s}\label{tab:%s}`, title, t.Name)
}

// floats returns the table in parts that each fit a page.
func (t Table) floats() []string {
	grid, widths := t.blocks()
	var notes block
	for _, note := range slices.Concat(t.legend(), t.notePhrases()) {
		notes = append(notes, note.wrap(pageWidth)...)
	}
	var floats []string
	var float strings.Builder
	room := pageLines
	place := func(text string, lines int) {
		if lines > room && float.Len() > 0 {
			floats, room = append(floats, float.String()), pageLines
			float.Reset()
		}
		float.WriteString(text)
		room -= lines
	}
	for _, columns := range t.panels(widths) {
		header, rows := pick(grid[0], columns), grid[1:]
		for first := true; first || len(rows) > 0; first = false {
			part, lines := [][]block{header}, height(header)+2
			for len(rows) > 0 && (len(part) == 1 || lines+height(pick(rows[0], columns)) <= pageLines) {
				part, rows = append(part, pick(rows[0], columns)), rows[1:]
				lines += height(part[len(part)-1])
			}
			place(tabular(part, pick(t.NumericColumns(), columns)), lines)
		}
	}
	for _, line := range notes {
		place(fmt.Sprintf("{\\raggedright %s\\par}\n", line), 1)
	}
	return append(floats, float.String())
}

// blocks returns the header and the rows, wrapped, and the width of each column.
func (t Table) blocks() (grid [][]block, widths []float64) {
	grid = make([][]block, 1+len(t.Rows))
	for column, name := range t.Columns {
		phrases := []phrase{t.termPhrase(name)}
		if slices.Contains([]string{"n", "m", "k", "R", "a", "b"}, name) {
			phrases[0] = phrase{{tex: "$" + name + "$", width: 0.9}}
		}
		width := phrases[0].widestWord()
		for _, row := range t.Rows {
			p := plainPhrase(row[column].shown)
			if row[column].isTerms {
				p = t.termPhrase(row[column].shown)
			}
			phrases, width = append(phrases, p), max(width, p.width())
		}
		width = min(width, widestText)
		for i, p := range phrases {
			grid[i] = append(grid[i], p.wrap(width))
		}
		widths = append(widths, width+columnGap)
	}
	return grid, widths
}

// panels divides the columns evenly into as few lists as fit the page.
func (t Table) panels(widths []float64) [][]int {
	var keys []int
	room := pageWidth
	for column := range min(t.Keys, len(widths)) {
		if room-widths[column] < slices.Max(widths[column:]) {
			break
		}
		keys, room = append(keys, column), room-widths[column]
	}
	fill := func(room float64) (panels [][]int) {
		panel, used := slices.Clone(keys), 0.0
		for column := len(keys); column < len(widths); column++ {
			need := widths[column]
			if column+1 < len(widths) && t.repeats(column+1) && need+widths[column+1] <= room {
				need += widths[column+1] // it means nothing without this one
			}
			if used > 0 && used+need > room {
				panels, panel, used = append(panels, panel), slices.Clone(keys), 0
			}
			panel, used = append(panel, column), used+widths[column]
		}
		return append(panels, panel)
	}
	for count := len(fill(room)); count > 1 && room > widestText && len(fill(room-1)) == count; {
		room--
	}
	return fill(room)
}

func pick[T any](row []T, columns []int) []T {
	picked := make([]T, len(columns))
	for i, column := range columns {
		picked[i] = row[column]
	}
	return picked
}

func height(row []block) int {
	lines := 1
	for _, cell := range row {
		lines = max(lines, len(cell))
	}
	return lines
}

// tabular sets the rows, of which the first is the header, with the source aligned too.
func tabular(rows [][]block, numeric []bool) string {
	var lines [][]string
	for i, row := range rows {
		for number, count := 0, height(row); number < count; number++ {
			texts := make([]string, len(row))
			for column, cell := range row {
				at := number
				if i == 0 {
					at -= count - len(cell) // a header stands on the rule
				}
				if 0 <= at && at < len(cell) {
					texts[column] = cell[at].String()
				}
			}
			lines = append(lines, texts)
		}
	}
	var out strings.Builder
	out.WriteString(`\par\smallskip\begin{tabular}{`)
	for _, right := range numeric {
		out.WriteString(map[bool]string{false: "l", true: "r"}[right])
	}
	out.WriteString("}\n\\hline\n")
	for i, texts := range pad(lines, numeric) {
		fmt.Fprintf(&out, "%s \\\\\n", strings.Join(texts, " & "))
		if i+1 == height(rows[0]) {
			out.WriteString("\\hline\n")
		}
	}
	return out.String() + "\\hline\n\\end{tabular}\\par\\smallskip\n"
}

func (t Table) notePhrases() (notes []phrase) {
	for _, note := range t.Notes {
		notes = append(notes, plainPhrase(note))
	}
	return notes
}

// legend says what the symbols in the table stand for.
func (t Table) legend() []phrase {
	texts := slices.Clone(t.Columns)
	for _, cell := range slices.Concat(t.Rows...) {
		if cell.isTerms {
			texts = append(texts, cell.shown)
		}
	}
	var legend phrase
	seen := map[string]bool{}
	for _, name := range term.FindAllString(strings.Join(texts, " "), -1) {
		if symbol, found := t.symbol(name); found && !seen[name] {
			if seen[name] = true; len(legend) > 0 {
				legend = append(legend, plainPhrase("; ")...)
			}
			legend = slices.Concat(legend, phrase{symbol, {":~", 0.7}}, plainPhrase(name))
		}
	}
	if len(legend) == 0 {
		return nil
	}
	return []phrase{append(legend, plainPhrase(".")...)}
}
