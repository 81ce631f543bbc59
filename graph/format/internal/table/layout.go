package table

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/kclub-go/kclub/graph/format/internal/message"
	"github.com/kclub-go/kclub/graph/format/internal/scan"
	"github.com/kclub-go/kclub/graph/format/internal/ties"
)

// A layout says where the edges of a table are.
type layout struct {
	*table
	choice
	header     []string // nil if there is none
	headerLine int
	data       rowList // the sample, below the header
	claims     []claim // the counts stated above the data
	width      int

	columns      []*column
	ends         *pair           // the evidence for the source and the target, if they were guessed
	rivals       []*pair         // the other pairs, the best first
	figures      []*column       // the other columns of figures
	weightRemark *message.Remark // says that they were not taken as weights

	numeric  bool // the vertices are numbers
	twoMode  bool // sources and targets are named apart
	konect   bool
	isCensus bool // there is a row for every pair, tied or not
}

// findLayout finds the titles, counts, header and columns of a table of edges.
func findLayout(b *ties.Builder, t *table) (*layout, error) {
	l := &layout{table: t, data: t.rows, choice: choice{weight: -1, relation: -1}}
	l.readComments(b)
	if l.twoMode = l.twoMode || b.Options.TwoMode; b.Options.Header != ties.NoHeader {
		l.findHeader(b)
	} else {
		l.ignoreCounts()
	}
	l.width = max(l.data.width(), 2)
	if l.separator != spaces && l.data.every(func(r row) bool { return r.cells == l.data[0].cells }) {
		for _, r := range l.data { // the last columns are mostly blank
			l.width = max(l.width, len(r.fields))
		}
	}
	if l.header == nil && b.Options.Header != ties.NoHeader && !l.konect {
		if l.header = t.commentHeader(l.width); l.header != nil {
			l.headerLine = t.comments[len(t.comments)-1].line
		}
	}
	if l.header != nil {
		if len(l.header) == l.width-1 && l.header[0] != "" && l.data.countsUp(0) && len(l.header) > 1 {
			l.header = slices.Insert(slices.Clone(l.header), 0, "") // R's write.table gives row names no heading
		}
		l.width = len(l.header)
	}
	l.columns = profile(l.header, l.survey(l.data), l.width)
	if err := l.chooseColumns(b); err != nil {
		return nil, err
	}
	if kind := slices.Index(columnKeys(l.header), "type"); kind >= 0 { // as Gephi writes it
		b.Directed = l.data.count(func(r row) bool { return strings.EqualFold(scan.CellAt(r.fields, kind), "directed") }) > 0
	}
	l.numeric = len(l.data) > 0 && l.data.holdsFigures(l.source) && l.data.holdsFigures(l.targets[0])
	return l, nil
}

func (l *layout) chooseColumns(b *ties.Builder) (err error) {
	if len(b.Options.Columns) == 0 {
		err = l.guessColumns(b)
	} else if err = l.takeColumns(b.Options.Columns); err == nil && l.listMark == "" && max(l.source, l.targets[0]) < len(l.columns) {
		l.guessLists(b, l.columns[l.source], l.columns[l.targets[0]])
	}
	if err == nil && b.Options.Layer != "" {
		l.guessRelation(b.Options.Layer)
	}
	return err
}

func (l *layout) readComments(b *ties.Builder) {
	for i, comment := range l.comments {
		text := strings.ToLower(strings.TrimLeft(comment.text, "#% \t"))
		kind, _ := scan.Word(text)
		if i == 0 && comment.text[0] == '%' && scan.Among("sym asym bip", kind) {
			l.konect, l.twoMode, b.Directed = true, kind == "bip", kind == "asym"
		} else if counts := scan.Naturals(text, 3); i == 1 && l.konect && len(counts) > 0 {
			l.claims = append(l.claims, claim{comment.line, unstated, counts[0]})
		} else if c, ok := statedCounts(comment); ok && c.vertices != unstated && c.edges != unstated {
			l.claims = append(l.claims, c)
		}
		if strings.HasPrefix(text, "directed graph") {
			b.Directed = true
		}
	}
}

// ignoreCounts drops the claims, and a first row that states counts in words.
func (l *layout) ignoreCounts() {
	if l.claims = nil; len(l.data) > 1 {
		if c, ok := statedCounts(remark{text: strings.Join(l.data[0].fields, " ")}); ok && c.vertices != unstated && c.edges != unstated {
			l.data = l.data[1:]
		}
	}
}

// findHeader takes titles, count lines and the header off the data.
func (l *layout) findHeader(b *ties.Builder) {
	titles := l.namedHeader()
	if len(b.Options.Columns) > 0 {
		titles = max(titles, l.headerNaming(b.Options.Columns))
	}
	if titles < 0 && len(l.rows) > 1 && numbersFromZero(l.rows[0].fields) && len(l.rows[0].fields) == l.lastRows().width() && l.rowAt(0).isPandasHeader() {
		titles = 0
	}
	evidence, plain := float64(sureHeader), true
	if titles < 0 {
		if titles = l.countTitles(); titles > 0 && l.claims != nil && isNumeric(l.rows[0]) {
			titles = 0 // a comment has given the counts
		}
		if titles == len(l.rows) {
			l.skipTitles(b, l.rows)
			l.data = nil
			return
		}
		if l.headsHeader(titles) {
			titles++
		}
		if evidence = 0; !isNumeric(l.rows[titles]) && titles+1 < len(l.rows) {
			first := l.rowAt(titles)
			evidence, plain = score(headerSigns(), first), first.hasWordsOverFigures()
			if len(l.claims) > 0 && !plain && !first.hasTwins() {
				evidence = 0 // the counts will show whether it is a row too many
			}
		}
	}
	hasCounts := l.skipTitles(b, l.rows[:titles])
	l.data = l.rows[titles:]
	first := l.data[0]
	if b.Options.Header == ties.WithHeader {
		if counts := wholeNumbers(first); len(counts) == 2 && !hasCounts && counts[0] > 1 {
			l.claims, l.data = append(l.claims, claim{first.line, counts[0], counts[1]}), l.data[1:]
			return
		}
		if evidence >= likelyHeader || !hasCounts {
			evidence, plain = sureHeader, true
		}
	}
	if evidence < likelyHeader {
		return
	}
	l.header, l.headerLine, l.data = first.fields, first.line, l.data[1:]
	if !plain {
		b.Note("took line %d as a header", first.line).Advise(message.Header, "no", "makes it an edge").Warning = evidence < sureHeader
	}
}

// headsHeader reports whether a row groups the headings in the next, as merged cells do.
func (t *table) headsHeader(index int) bool {
	if index+2 >= len(t.rows) || slices.ContainsFunc(t.rows[index].fields, scan.IsNumber) || t.rows[index].filled() >= t.rows[index+1].filled() {
		return false
	}
	next := t.rowAt(index + 1)
	return !isNumeric(t.rows[index+1]) && next.hasWordsOverFigures() && score(headerSigns(), next) >= sureHeader
}

// rowAt returns a row of the sample with the columns below it, which are not empty.
func (t *table) rowAt(index int) firstRow {
	fields, below := t.rows[index].fields, rowList(t.rows[index+1:])
	if len(fields) == below.width()-1 && below.countsUp(0) {
		fields = slices.Insert(slices.Clone(fields), 0, "")
	}
	return firstRow{fields, profile(nil, t.survey(below), len(fields))}
}

// headerNaming returns the first row that has every column given by name, or -1.
func (l *layout) headerNaming(columns []string) int {
	names := slices.DeleteFunc(slices.Clone(columns), func(name string) bool {
		return scan.IsNumber(name) || scan.Trim(name) == "" || strings.Contains(name, "+")
	})
	if len(names) == 0 {
		return -1
	}
	return slices.IndexFunc(l.rows[:min(len(l.rows), scan.MaxTitles)], func(r row) bool {
		return scan.Count(names, func(name string) bool { return columnNamed(r.fields, name) >= 0 }) == len(names)
	})
}

// countTitles counts the first rows that do not have the shape of the rest.
func (t *table) countTitles() int {
	body := t.lastRows()
	width := body.width()
	numeric := body.holdsFigures(0) && body.holdsFigures(1)
	for i, r := range t.rows[:min(len(t.rows), scan.MaxTitles)] {
		if c, ok := statedCounts(remark{text: strings.Join(r.fields, " ")}); len(t.rows) == 1 && ok && c.vertices >= 0 && c.edges >= 0 {
			return 1
		}
		if i == len(t.rows)-1 || !t.isTitle(r, t.rows[i+1], width, numeric) {
			return i
		}
	}
	return 0
}

func (t *table) isTitle(r, next row, width int, numeric bool) bool {
	_, counts := statedCounts(remark{text: strings.Join(r.fields, " ")})
	switch {
	case r.filled() == 1:
		return width > 1
	case counts && (numeric || len(r.fields) != width || len(r.fields) == 4 || strings.ContainsAny(r.fields[0], " :=")):
		return true
	case isNumeric(r):
		values := wholeNumbers(r)
		// "34 78" over rows of another kind, or Matrix Market's "34 34 78".
		return len(values) == 2 && (!numeric || width > 2 && t.lastRows().every(func(r row) bool { return len(r.fields) == width })) &&
			!isNumeric(next) == !numeric && len(wholeNumbers(next)) != 2 ||
			len(values) == 3 && values[0] == values[1] && width == 2
	case numeric && (!scan.IsNumber(r.fields[0]) || !scan.IsNumber(r.fields[1])):
		return !isNumeric(next) && !scan.IsNumber(next.fields[0]) || t.separator == spaces && len(r.fields) != width && len(r.fields) != width-1
	}
	return t.separator == spaces && len(r.fields) > max(width, 2) && !scan.IsWeight(r.fields[2]) && r.fields[2][0] != '{'
}

// skipTitles keeps the counts that the rows state, and says that the others were
// skipped. It reports whether there were counts.
func (l *layout) skipTitles(b *ties.Builder, titles rowList) bool {
	before, skipped := len(l.claims), 0
	for _, r := range titles {
		text := strings.Join(r.fields, " ")
		if values := wholeNumbers(r); len(values) == 1 {
			l.claims = append(l.claims, claim{r.line, values[0], either})
		} else if len(values) == 2 || len(values) == 3 {
			l.claims = append(l.claims, claim{r.line, values[0], values[len(values)-1]})
		} else if c, ok := statedCounts(remark{text, r.line}); ok {
			l.claims = append(l.claims, c)
		} else if skipped++; skipped == 1 {
			b.NoteTitle(r.line, text)
		} else {
			b.Remarks[len(b.Remarks)-1].Text = fmt.Sprintf("skipped %d lines of title, up to line %d", skipped, r.line)
		}
	}
	return len(l.claims) > before
}

// wholeNumbers parses a row of up to three whole numbers, or returns nil.
func wholeNumbers(r row) []int {
	if r.fields[0] == "" {
		return nil
	}
	return scan.Naturals(strings.Join(r.fields[:min(len(r.fields), 4)], " "), 3)
}

// countsUp reports whether a column numbers the rows.
func (l rowList) countsUp(column int) bool {
	previous := -1
	return len(l) > 0 && l.every(func(r row) bool {
		value, ok := scan.Natural(scan.CellAt(r.fields, column))
		ok, previous = ok && value > previous, value
		return ok
	})
}

// isSorted reports whether the numbers of a column never fall.
func (l rowList) isSorted(column int) bool {
	return slices.IsSortedFunc(l, func(r, s row) int {
		a, _ := scan.Natural(scan.CellAt(r.fields, column))
		b, _ := scan.Natural(scan.CellAt(s.fields, column))
		return cmp.Compare(a, b)
	})
}
