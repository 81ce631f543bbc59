package table

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/graph/format/internal/message"
	"github.com/kclub-go/kclub/graph/format/internal/scan"
	"github.com/kclub-go/kclub/graph/format/internal/ties"
)

// A vertexTable gives each vertex of a graph a weight.
type vertexTable struct {
	*table
	graph         *graph.Graph
	names         *ties.Names
	vertexOf      []int // of each name
	header        []string
	data          rowList
	label, weight int // columns
}

// ReadWeights reads a row for each vertex of g, with its label and its weight.
func ReadWeights(b *ties.Builder, g *graph.Graph) ([]float64, error) {
	t, err := openTable(b.Text, b.Options)
	if err != nil {
		return nil, err
	}
	if len(t.rows) == 0 {
		return nil, message.ErrorAt(1, "the file has only comments and blank rows")
	}
	v := &vertexTable{table: t, graph: g, names: ties.NewNames(b.Text)}
	for u := range g.NumVertices() {
		if int(v.names.Vertex(g.Label(u))) == len(v.vertexOf) {
			v.vertexOf = append(v.vertexOf, u)
		}
	}
	if err := v.findColumns(b); err != nil {
		return nil, err
	}
	b.Semicolons = t.separator == ';'
	return v.readRows(b)
}

// vertex returns the vertex that a cell names, or -1.
func (v *vertexTable) vertex(cell string) int {
	if u, ok := v.graph.Vertex(cell); ok {
		return u
	}
	for _, name := range []string{cell, plainName(cell, false), plainName(cell, true)} {
		if at, ok := v.names.Find(name); ok {
			return v.vertexOf[at]
		}
	}
	return -1
}

func (v *vertexTable) findColumns(b *ties.Builder) error {
	width := v.lastRows().width()
	labels := v.columnsOfLabels(width)
	v.label = labels[0]
	v.findHeader(b)
	if len(v.data) == 0 {
		return message.ErrorAt(v.rows[len(v.rows)-1].line, "the table has no rows below its header")
	}
	if len(v.header) == width-1 && len(v.header) > 1 {
		v.header = slices.Insert(slices.Clone(v.header), 0, "") // R's write.table gives row names no heading
	}
	if chosen := b.Options.Columns; len(chosen) > 0 {
		if len(chosen) != 2 {
			return message.Errorf("expected the column of labels and that of weights, not %s", message.QuoteAll(chosen))
		}
		var labelErr, weightErr error
		v.label, labelErr = findColumn(v.header, width, chosen[0])
		v.weight, weightErr = findColumn(v.header, width, chosen[1])
		return cmp.Or(labelErr, weightErr)
	}
	labels = v.narrowByHeadings(labels, width)
	v.label = labels[0]
	err := v.findWeights(width)
	if err == nil && slices.ContainsFunc(labels[1:], func(column int) bool { return column != v.weight && v.disagrees(column) }) {
		b.Warn("took the labels from column %d, though another column could hold them", v.label+1).Advise(message.Columns, "LABEL,WEIGHT", "chooses")
	}
	return err
}

// columnsOfLabels returns the columns that name about as many vertices as any. If
// the labels are numbers, the weights and the numbers of the rows may be among them.
func (v *vertexTable) columnsOfLabels(width int) (columns []int) {
	counts := make([]int, max(min(width, widestJudged), 1))
	for column := range counts {
		named := map[int]bool{-1: true}
		for _, r := range v.rows {
			named[v.vertex(scan.CellAt(r.fields, column))] = true
		}
		counts[column] = len(named) - 1
	}
	for column, count := range counts {
		if 2*count >= slices.Max(counts) {
			columns = append(columns, column)
		}
	}
	return columns
}

const vertexHeadings = "label id name node vertex"

// narrowByHeadings keeps the columns whose headings speak most for labels.
func (v *vertexTable) narrowByHeadings(columns []int, width int) []int {
	keys := columnKeys(v.header)
	merit := func(column int) int {
		switch key := scan.CellAt(keys, column); {
		case scan.Among(vertexHeadings, key):
			return 1
		case scan.Among(weightNames, key), key == "" && len(keys) > 2 && width > 2:
			return -1
		}
		return 0
	}
	best := merit(slices.MaxFunc(columns, func(a, b int) int { return merit(a) - merit(b) }))
	return slices.DeleteFunc(columns, func(column int) bool { return merit(column) < best })
}

// disagrees reports whether a column names a vertex in each row, and not always that of the labels.
func (v *vertexTable) disagrees(column int) (differs bool) {
	for _, r := range v.data {
		u := v.vertex(scan.CellAt(r.fields, column))
		if differs = differs || u != v.vertex(scan.CellAt(r.fields, v.label)); u < 0 {
			return false
		}
	}
	return differs
}

// findHeader starts the data at the first row with a vertex or a figure.
func (v *vertexTable) findHeader(b *ties.Builder) {
	start := 0
	for ; b.Options.Header != ties.NoHeader && start < min(len(v.rows), scan.MaxTitles); start++ {
		fields := v.rows[start].fields
		known, figures := v.vertex(scan.CellAt(fields, v.label)) >= 0, slices.ContainsFunc(fields, scan.IsNumber)
		unnamed := start == 0 && len(v.rows) > 1 && (fields[0] == "" && v.rows[1].fields[0] != "" || b.Options.Header == ties.WithHeader)
		if !unnamed && (known || figures && len(fields) == v.lastRows().width()) {
			break
		}
	}
	if v.data = v.rows[start:]; start > 0 {
		v.header = v.rows[start-1].fields
	}
	if start > 1 {
		b.NoteTitle(v.rows[0].line, strings.Join(v.rows[0].fields, " "))
	}
}

func (v *vertexTable) findWeights(width int) error {
	keys := columnKeys(v.header)
	var figures []int
	for column := range width {
		numbers := v.data.count(func(r row) bool { return scan.IsNumber(scan.CellAt(r.fields, column)) })
		numbersRows := column < v.label && v.data.countsUp(column) && len(v.data) > 1 && width > 2
		if column != v.label && (2*numbers >= len(v.data) && !numbersRows || width == 2) {
			figures = append(figures, column)
		}
	}
	if at := slices.IndexFunc(figures, func(column int) bool { return scan.Among(weightNames, scan.CellAt(keys, column)) }); at >= 0 && len(figures) > 1 {
		at = max(at, slices.Index(figures, slices.Index(keys, "weight")))
		figures = figures[at : at+1]
	}
	switch len(figures) {
	case 0:
		return message.ErrorAt(v.data[0].line, "expected a label and a weight, found %s", message.Quote(strings.Join(v.data[0].fields, " ")))
	case 1:
		v.weight = figures[0]
		return nil
	}
	return message.ErrorAt(v.rows[0].line, "%d columns could hold the weights: head one of them \"weight\"", len(figures)).
		Advise(message.Columns, "LABEL,WEIGHT", "chooses")
}

func (v *vertexTable) readRows(b *ties.Builder) ([]float64, error) {
	weights, lineOf := make([]float64, v.graph.NumVertices()), make([]int, v.graph.NumVertices())
	in, width := v.reader(v.data[0].from), max(v.lastRows().width(), len(v.header), 2)
	var marks scan.Marks
	for ahead := v.reader(v.data[0].from); ahead.next(); {
		marks.Note(scan.CellAt(ahead.fields, v.weight))
	}
	for in.next() {
		label, field := scan.CellAt(in.fields, v.label), scan.CellAt(in.fields, v.weight)
		u := v.vertex(label)
		figure, settled := marks.Settle(field)
		weight, ok := scan.Number(figure)
		switch {
		case u < 0 && isTotal(label):
			b.Note("skipped the total on line %d", in.line)
			continue
		case len(in.fields) > width:
			return nil, message.ErrorAt(in.line, "the row has %d columns where most have %d: a cell that contains the separator needs quotes", len(in.fields), width)
		case u < 0:
			_, unknown := v.graph.Find(label)
			return nil, message.ErrorAt(in.line, "%v", unknown)
		case lineOf[u] > 0:
			return nil, message.ErrorAt(in.line, "%s has a weight already, on line %d", message.Quote(label), lineOf[u])
		case !ok || weight < 0 || math.IsInf(weight, 0):
			return nil, message.ErrorAt(in.line, "expected a weight of 0 or more for %s, found %s", message.Quote(label), message.Quote(field))
		}
		if !settled {
			b.DoubtMark(in.line, field, weight)
		}
		weights[u], lineOf[u] = weight, in.line
	}
	if u := slices.Index(lineOf, 0); u >= 0 && in.err == nil {
		missing := scan.Count(lineOf, func(line int) bool { return line == 0 })
		return nil, message.ErrorAt(in.lines.Number, "the table ends, and %s no weight, such as %s",
			message.Plural(missing, "vertex has", "vertices have"), message.Quote(v.graph.Label(u)))
	}
	return weights, in.err
}
