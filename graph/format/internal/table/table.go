// Package table reads the formats that are rows of cells: tables of edges, matrices
// and lists of neighbours. They do not say what they are, so it weighs the evidence.
package table

import (
	"slices"
	"strings"

	"github.com/kclub-go/kclub/graph/format/internal/message"
	"github.com/kclub-go/kclub/graph/format/internal/scan"
	"github.com/kclub-go/kclub/graph/format/internal/ties"
)

// The formats that a table may turn out to have.
const (
	EdgeList      = "edgelist"
	CSV           = "csv"
	Matrix        = "matrix"
	AdjacencyList = "adjlist"
	SIF           = "sif"
)

// IsolatedMark starts the comment by which an edge list keeps a vertex that has
// no edge. Other programs skip it.
const IsolatedMark = "# isolated:"

const (
	sampleRows  = 200
	sampleCells = 1 << 16 // a sample of wide rows stops here, once it has a few
)

// A row is one row of a sample.
type row struct {
	fields []string
	cells  int
	line   int
	from   scan.Lines // reading on from here gives this row
}

func (r row) filled() int {
	return scan.Count(r.fields, func(field string) bool { return field != "" })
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

// Read tells a table of edges from a matrix, and reads it.
func Read(b *ties.Builder) error {
	t, err := openTable(b.Text, b.Options)
	if err != nil {
		return err
	}
	if t.isRaggedSIF() {
		return ReadSIF(b)
	}
	g := gridOf(t, b.Options.Header)
	isMatrix, doubtful := g.judge()
	if doubtful {
		b.Warn("the table could be a matrix or a list of edges").Advise(message.Format, Matrix, "").Advise(message.Format, EdgeList, "settles it")
	}
	if isMatrix {
		return readGrid(b, g)
	}
	return readEdges(b, t)
}

func sample(start scan.Lines, separator byte, hashNames bool) *table {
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
			t.complete, t.err, t.tooWide = true, in.err, in.cells > scan.MaxColumns
			break
		}
		t.rows = append(t.rows, row{slices.Clone(in.fields), in.cells, in.line, from})
	}
	return t
}

func (t *table) reader(start scan.Lines) *rows {
	return &rows{lines: start, separator: t.separator, hashNames: t.hashNames}
}

// openTable finds the separator of a text and samples it.
func openTable(text string, options ties.Options) (*table, error) {
	start := scan.Lines{Rest: text}
	separator, err := separatorNamed(options.Separator)
	if err != nil {
		return nil, err
	}
	// Excel reads and writes the separator in a first line.
	after := start
	first, _ := after.Next()
	if first = strings.Trim(first, `" `); scan.HasPrefixFold(first, "sep=") && len(first) == len("sep=;") {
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
	if t.err == nil && len(t.rows) == 0 && !strings.Contains(text, IsolatedMark) {
		return nil, message.ErrorAt(1, "the file has only comments and blank rows")
	}
	return t, t.err
}

type rowList []row

// lastRows returns the later half of the sample, which is past any title.
func (t *table) lastRows() rowList { return t.rows[len(t.rows)/2:] }

func (l rowList) count(test func(row) bool) int { return scan.Count(l, test) }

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
	return l.every(func(r row) bool { return scan.IsWeight(scan.CellAt(r.fields, column)) }) &&
		!l.every(func(r row) bool { return scan.IsMissing(scan.CellAt(r.fields, column)) })
}

// isNumeric reports whether a row has nothing but numbers and missing values.
func isNumeric(r row) bool { return scan.Count(r.fields, scan.IsWeight) == len(r.fields) }
