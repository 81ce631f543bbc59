package format

import (
	"slices"
	"strings"
)

const (
	sampleRows  = 200
	sampleCells = 1 << 16 // a sample of wide rows stops here, once it has a few
	maxTitles   = 20
)

// A row is one row of a sample.
type row struct {
	fields []string
	cells  int
	line   int
	from   lines // reading on from here gives this row
}

// A remark is a comment or a title above the data.
type remark struct {
	text string
	line int
}

// A table is the start of a text split into rows, from which its layout is judged.
type table struct {
	separator byte
	hashNames bool
	rows      []row
	comments  []remark // above the first row
	complete  bool     // the sample is the whole table
	err       error    // what cut the sample short
	tooWide   bool
}

func sample(start lines, separator byte, hashNames bool) *table {
	t := &table{separator: separator, hashNames: hashNames}
	in := t.reader(start)
	in.comment = func(text string) {
		if len(t.rows) == 0 && len(t.comments) < sampleRows {
			t.comments = append(t.comments, remark{text, in.line})
		}
	}
	for cells := 0; len(t.rows) < sampleRows && (cells < sampleCells || len(t.rows) < 5); cells += in.cells {
		from := in.lines
		if !in.next() {
			t.complete, t.err, t.tooWide = true, in.err, in.cells > maxColumns
			break
		}
		t.rows = append(t.rows, row{slices.Clone(in.fields), in.cells, in.line, from})
	}
	return t
}

func (t *table) reader(start lines) *rows {
	return &rows{lines: start, separator: t.separator, hashNames: t.hashNames}
}

// openTable finds the separator of a text and samples it.
func openTable(text string, options Options) (*table, error) {
	start := lines{rest: text}
	separator, err := separatorNamed(options.Separator)
	if err != nil {
		return nil, err
	}
	// Excel reads and writes the separator in a first line.
	after := start
	first, _ := after.next()
	if first = strings.Trim(first, `" `); hasPrefixFold(first, "sep=") && len(first) == len("sep=;") {
		start = after
		if separator == 0 {
			separator = first[len("sep=")]
		}
	}
	var t *table
	if separator == 0 {
		t = guessSeparator(start)
	} else {
		t = sample(start, separator, separator != spaces)
	}
	if t.separator == spaces && hasHashTargets(start) {
		t = sample(start, spaces, true)
	} else if t.hashNames {
		if plain := sample(start, t.separator, false); len(plain.rows) > 0 && plain.lastRows().every(isNumeric) && !hasHashTargets(start) {
			t = plain
		}
	}
	if t.err == nil && len(t.rows) == 0 && !strings.Contains(text, isolatedMark) {
		return nil, errorAt(1, "the file has only comments and blank rows")
	}
	return t, t.err
}

type rowList []row

// lastRows returns the later half of the sample, which is past any title.
func (t *table) lastRows() rowList { return t.rows[len(t.rows)/2:] }

func (l rowList) count(test func(row) bool) int { return countFunc(l, test) }

func (l rowList) every(test func(row) bool) bool { return l.count(test) == len(l) }

// width returns the most common number of fields, the larger on a tie.
func (l rowList) width() int {
	counts, width := map[int]int{}, 0
	for _, r := range l {
		n := len(r.fields)
		if counts[n]++; counts[n] > counts[width] || counts[n] == counts[width] && n > width {
			width = n
		}
	}
	return width
}

// holdsFigures reports whether a column has numbers, and else only missing values.
func (l rowList) holdsFigures(column int) bool {
	return l.every(func(r row) bool { return isWeight(cellAt(r.fields, column)) }) &&
		!l.every(func(r row) bool { return isMissing(cellAt(r.fields, column)) })
}

func countFunc[T any](items []T, test func(T) bool) int {
	count := 0
	for _, item := range items {
		if test(item) {
			count++
		}
	}
	return count
}

func isWeight(field string) bool {
	_, ok := weight(field)
	return ok
}

func isNumber(field string) bool {
	_, ok := number(field)
	return ok
}

// isNumeric reports whether a row has nothing but numbers and missing values.
func isNumeric(r row) bool { return countFunc(r.fields, isWeight) == len(r.fields) }
