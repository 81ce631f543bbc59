package table

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/kclub-go/kclub/graph/format/internal/message"
	"github.com/kclub-go/kclub/graph/format/internal/scan"
	"github.com/kclub-go/kclub/graph/format/internal/ties"
	"github.com/kclub-go/kclub/internal/usertext"
)

// An edgeReader reads the rows of a table of edges.
type edgeReader struct {
	*ties.Builder
	*layout
	in        *rows
	names     *ties.Names
	relations relationFilter

	lastSource string
	lastVertex int32

	count     int  // of the rows with two ends
	lone      int  // rows with one end
	nameless  int  // rows with none
	commented int  // comments that look like rows
	shortRows bool // a row has had fewer cells than the first
	fullCells int  // the number of cells in the first row

	optionalThird bool // the third column holds no names, so a row may lack it
}

// ReadEdges reads a row for each edge, whatever separates the columns.
func ReadEdges(b *ties.Builder) error {
	t, err := openTable(b.Text, b.Options)
	if err != nil {
		return err
	}
	return readEdges(b, t)
}

func readEdges(b *ties.Builder, t *table) error {
	l, err := findLayout(b, t)
	if err != nil {
		return err
	}
	b.Tabular, b.Semicolons = true, t.separator == ';'
	b.Format = CSV
	if t.separator == spaces || t.separator == '\t' && l.numeric && (l.header == nil || len(t.comments) > 0) {
		b.Format = EdgeList
	}
	if rival := t.rivalSeparator(); rival != 0 && b.Options.Separator == "" {
		b.Warn("split the rows at %q, not at %q", t.separator, rival).Advise(message.Separator, "", "settles it")
	}
	unread := *b
	e := newEdgeReader(b, l)
	if err := e.readRows(); err != nil {
		return err
	}
	if tied, rival := e.tieColumn(); tied != nil {
		*b, l.weight, l.isCensus = unread, tied.index, true
		b.Remarks = slices.DeleteFunc(b.Remarks, func(r *message.Remark) bool { return r == l.weightRemark })
		note := b.Note("every pair has a row, so took %s as saying which are tied", tied.show())
		if note.Warning = rival != nil; note.Warning {
			note.Advise(message.Columns, l.spell(l.source, l.targets, rival.index), "takes "+rival.show())
		}
		e = newEdgeReader(b, l)
		if err := e.readRows(); err != nil {
			return err
		}
	}
	e.readIsolated()
	for _, c := range l.claims {
		if err := e.honour(c); err != nil {
			return err
		}
	}
	if len(e.names.List) == 0 && len(t.rows) > 0 {
		return message.ErrorAt(t.rows[len(t.rows)-1].line, "the table has no rows below its header")
	}
	e.noteDoubts()
	if b.Adopt(e.names); l.twoMode {
		keepMarks := !b.Options.TwoMode // in KONECT, where a label must not depend on the other mode
		if b.SplitModesByMark(keepMarks); keepMarks {
			b.NoteModeMarks()
		}
	}
	if l.relation < 0 {
		return nil
	}
	return e.relations.close(b)
}

func newEdgeReader(b *ties.Builder, l *layout) *edgeReader {
	return &edgeReader{Builder: b, layout: l, names: ties.NewNames(b.Text), relations: relationFilter{layers: ties.Layers{Wanted: b.Options.Layer}}}
}

func (e *edgeReader) readRows() error {
	if len(e.data) == 0 {
		e.in = e.reader(scan.Lines{Number: scan.LineAt(e.Text, len(e.Text)-1)})
		return nil
	}
	first := e.data[0]
	e.in, e.fullCells = e.reader(first.from), first.cells
	e.in.comment = func(text string) {
		if isHashName(text) && !e.numeric && len(strings.Fields(text)) == e.width {
			e.commented++
		}
	}
	e.optionalThird = e.width == 3 && slices.ContainsFunc(e.data, func(r row) bool { return e.isNoName(scan.CellAt(r.fields, 2)) })
	e.Expect(strings.Count(first.from.Rest, "\n") + 1)
	// A first row of two numbers may count the others, so it waits for them.
	counts := wholeNumbers(first)
	waiting := len(counts) == 2 && e.width == 2 && e.header == nil && e.claims == nil && !e.konect && !e.twoMode && e.Options.Header == ties.DetectHeader
	if waiting {
		e.in.next()
	}
	for e.readPlainRows(); e.in.next(); e.readPlainRows() {
		if err := e.readRow(e.in.fields); err != nil {
			return err
		}
	}
	if e.in.err != nil || !waiting {
		return e.in.err
	}
	if isCount, err := e.judgeCountLine(claim{first.line, counts[0], counts[1]}); isCount || err != nil {
		return err
	}
	e.in.cells = first.cells
	before := len(e.Edges)
	err := e.readRow(first.fields)
	if len(e.Edges) > before {
		e.BringLastForward()
	}
	return err
}

// readPlainRows reads on while each line is two numbers and nothing else. Most large
// files have no others, and splitting them into cells is much of the time.
func (e *edgeReader) readPlainRows() {
	if e.width != 2 || e.source != 0 || e.targets[0] != 1 || e.weight >= 0 || e.twoMode || e.listMark != "" || scan.IsDigit(e.separator) {
		return
	}
	for lines := &e.in.lines; ; lines.Number++ {
		text := lines.Rest
		gap := digitsEnd(text, 0)
		if gap == 0 || gap == len(text) || text[gap] != e.separator && (text[gap] != '\t' || e.separator != spaces) {
			return
		}
		end := digitsEnd(text, gap+1)
		if end == gap+1 || end == len(text) || text[end] != '\n' {
			return
		}
		e.Link(e.sourceVertex(text[:gap]), e.names.Vertex(text[gap+1:end]))
		e.count++
		lines.Rest = text[end+1:]
	}
}

func digitsEnd(text string, at int) int {
	for at < len(text) && scan.IsDigit(text[at]) {
		at++
	}
	return at
}

// sourceVertex saves most look-ups, since most tables are sorted by their sources.
func (e *edgeReader) sourceVertex(name string) int32 {
	if name != e.lastSource {
		e.lastSource, e.lastVertex = name, e.names.Vertex(name)
	}
	return e.lastVertex
}

func (e *edgeReader) readRow(fields []string) error {
	if e.separator == '\t' && len(fields) == 1 && e.numeric {
		fields = strings.Fields(fields[0]) // a row typed in with a space
		e.in.cells = len(fields)
	}
	if len(fields) != e.width && (!e.joined || len(fields) > e.width) {
		if err := e.checkWidth(fields); err != nil {
			return err
		}
	}
	source, target := scan.CellAt(fields, e.source), scan.CellAt(fields, e.targets[0])
	if e.header != nil && strings.EqualFold(source, scan.CellAt(e.header, e.source)) && strings.EqualFold(target, scan.CellAt(e.header, e.targets[0])) && !scan.IsNumber(source) {
		return nil // the header again, where files were joined
	}
	switch {
	case e.joined:
		first, second, ok := splitEnds(source)
		if !ok {
			return message.ErrorAt(e.in.line, "expected both ends of an edge, found %s", message.Quote(source))
		}
		return e.readTie(first, second, fields)
	case len(e.targets) == 1 && e.listMark == "":
		return e.readTie(source, target, fields)
	}
	return e.readTies(source, fields)
}

// readTies reads a row that may have several targets, or none.
func (e *edgeReader) readTies(source string, fields []string) error {
	if plainName(source, e.numeric) == "" {
		e.nameless++
		return nil
	}
	e.names.Vertex(e.mark(ties.RowMark, plainName(source, e.numeric)))
	for _, column := range e.targets {
		names := []string{scan.CellAt(fields, column)}
		if e.listMark != "" {
			names = splitList(names[0], e.listMark)
		}
		for _, name := range names {
			if scan.IsMissing(name) || name == "0" && e.zeroIsBlank {
				continue
			}
			if err := e.readTie(source, name, fields); err != nil {
				return err
			}
		}
	}
	return nil
}

// mark keeps apart the names of two modes.
func (e *edgeReader) mark(mode, name string) string {
	if e.twoMode && name != "" {
		return mode + name
	}
	return name
}

func (e *edgeReader) readTie(source, target string, fields []string) error {
	source, target = plainName(source, e.numeric), plainName(target, e.numeric)
	if source, target = e.mark(ties.RowMark, source), e.mark(ties.ColumnMark, target); source == "" || target == "" {
		return e.readLone(source + target)
	}
	u, v := e.sourceVertex(source), e.names.Vertex(target)
	e.count++
	switch {
	case e.relation >= 0 && !e.relations.keeps(scan.CellAt(fields, e.relation)):
		return nil
	case e.weight >= 0 && (e.weight < e.in.cells || e.header != nil):
		return e.TieAt(e.in.line, u, v, scan.CellAt(fields, e.weight))
	case len(fields) > 2 && e.separator == spaces && !e.chosen():
		return e.readAttributes(u, v, fields[2])
	}
	e.Link(u, v)
	return nil
}

func (e *edgeReader) chosen() bool { return len(e.Options.Columns) > 0 }

// checkWidth refuses a row that would be misread because of its length.
func (e *edgeReader) checkWidth(fields []string) error {
	line, last := e.in.line, strings.TrimSpace(e.in.lines.Rest) == ""
	if len(e.targets) > 1 && len(fields) < e.width {
		return nil
	}
	if e.in.cells <= max(e.source, e.targets[0]) {
		if last && e.count > 0 {
			return message.ErrorAt(line, "the last row, %s, has no second vertex: is the file cut off?", message.Quote(strings.Join(fields, " ")))
		}
		return message.ErrorAt(line, "expected two vertices, found %s", message.Quote(strings.Join(fields, " "))).
			Advise(message.Format, AdjacencyList, "reads a vertex and its neighbours on each line")
	}
	if e.in.cells < min(e.fullCells, e.width) {
		if last && !e.shortRows && e.count > 1 && (e.header != nil || !strings.HasSuffix(e.Text, "\n")) {
			return message.ErrorAt(line, "the last row has %d of the %d columns: is the file cut off?", e.in.cells, e.width)
		}
		e.shortRows = true
	}
	switch {
	case e.chosen() && (e.header == nil || e.separator == spaces), len(fields) < e.width && e.separator != spaces && e.header != nil:
		return nil
	case e.header != nil:
		return message.ErrorAt(line, "the row has %d columns and the header %d: a name that contains the separator needs quotes", len(fields), e.width)
	case len(fields) < e.width && (e.in.cells >= e.width || e.konect || e.optionalThird):
		return nil
	case len(fields) == 3 && e.width == 2 && e.isNoName(fields[2]):
		if e.weight < 0 && scan.IsNumber(fields[2]) {
			e.weight = 2
		}
		return nil
	}
	return message.ErrorAt(line, "the row has %d columns where most have %d: a name that contains the separator needs quotes", len(fields), e.width).
		Advise(message.Columns, "SOURCE,TARGET", "ignores the rest").Advise(message.Format, AdjacencyList, "reads lists of neighbours")
}

// isNoName reports whether a third field differs in kind from the vertices, so
// that it cannot be one more neighbour.
func (e *edgeReader) isNoName(field string) bool {
	if strings.HasPrefix(field, "{") {
		return true
	}
	_, whole := scan.Natural(field)
	if e.numeric {
		return !whole && scan.IsNumber(field)
	}
	return scan.IsNumber(field)
}

// plainName undoes what a spreadsheet or a data frame has done to a name.
func plainName(field string, numeric bool) string {
	switch {
	case field == "":
	case !numeric:
		if field[0] == '\'' && usertext.IsFormula(field[1:]) {
			return field[1:]
		}
	case scan.IsDigit(field[0]):
		// pandas writes 12 as 12.0, and R writes 100000 as 1e+05.
		if n := len(field); n > 2 && (field[n-2:] == ".0" || n > 4 && field[n-3] == '+') {
			if value, ok := scan.Number(field); ok && value == math.Trunc(value) && value < 1e9 {
				return strconv.Itoa(int(value))
			}
		}
	case scan.IsMissing(field):
		return ""
	}
	return field
}

// readLone takes a row with one end as a vertex.
func (e *edgeReader) readLone(name string) error {
	last := strings.TrimSpace(e.in.lines.Rest) == ""
	switch {
	case name == "":
		e.nameless++
	case last && isTotal(name) && !e.names.Has(name):
		e.Note("skipped the total on line %d", e.in.line)
	case last && !strings.HasSuffix(e.Text, "\n") && e.lone == 0 && e.count > 0:
		return message.ErrorAt(e.in.line, "the last row, %s, has no second vertex: is the file cut off?", message.Quote(name))
	default:
		e.names.Vertex(name)
		e.lone++
	}
	return nil
}

// readAttributes adds a tie whose weight may be in a dictionary, as networkx
// writes them.
func (e *edgeReader) readAttributes(u, v int32, dictionary string) error {
	for _, key := range []string{"'weight':", `"weight":`} {
		if _, value, found := strings.Cut(dictionary, key); found {
			value = value[:strings.IndexAny(value+"}", ",}")]
			value = value[strings.IndexByte(value, '(')+1:] // np.float64(2.0)
			return e.TieAt(e.in.line, u, v, strings.Trim(value, " )'\""))
		}
	}
	e.Link(u, v)
	return nil
}

// readIsolated adds the vertices that [Write] keeps in comments.
func (e *edgeReader) readIsolated() {
	in := scan.Lines{Rest: e.Text}
	for line, ok := in.Next(); ok && strings.HasPrefix(line, "#"); line, ok = in.Next() {
		if name, found := strings.CutPrefix(line, IsolatedMark); found {
			if name, err := strconv.Unquote(scan.Trim(name)); err == nil {
				e.names.Vertex(e.mark(ties.RowMark, name))
			}
		}
	}
}
