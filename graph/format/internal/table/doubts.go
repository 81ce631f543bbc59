package table

import (
	"slices"
	"strings"

	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/graph/format/internal/message"
	"github.com/kclub-go/kclub/graph/format/internal/scan"
	"github.com/kclub-go/kclub/graph/format/internal/ties"
	"golang.org/x/text/unicode/norm"
)

// A tally says how the ends of the edges are spread over the two columns.
type tally struct {
	sources, targets, shared int // different names
}

func (e *edgeReader) tally() tally {
	const isSource, isTarget = 1, 2
	roles := make([]uint8, len(e.names.List))
	for _, edge := range e.Edges {
		roles[edge.U] |= isSource
		roles[edge.V] |= isTarget
	}
	var count [4]int
	for _, role := range roles {
		count[role]++
	}
	shared := count[isSource|isTarget]
	return tally{count[isSource] + shared, count[isTarget] + shared, shared}
}

// fewestInDoubt is the number of rows from which an odd result is no accident.
const fewestInDoubt = 4

// noteDoubts reports what may have been meant otherwise, now that every row is read.
func (e *edgeReader) noteDoubts() {
	if e.lone > 0 {
		e.noteLoneEnds()
	}
	if e.nameless > 0 {
		e.Note("skipped %s no vertex", message.Plural(e.nameless, "row that names", "rows that name")).Warning = e.nameless > e.count
	}
	if e.commented > 0 {
		e.Warn("skipped %s like a row: a name that starts with # or %% needs quotes", message.Plural(e.commented, "comment shaped", "comments shaped"))
	}
	e.doubtWeights()
	if e.twoMode {
		return
	}
	e.doubtHeader()
	e.noteOddNames()
	switch {
	case e.count < fewestInDoubt:
	case 10*e.Loops >= 9*e.count, 2*e.Loops > e.count && 2*len(e.Edges) <= len(e.names.List):
		e.Warn("%d of the %d rows are loops", e.Loops, e.count).Advise(message.Columns, "", "chooses other ends")
	case len(e.names.List) == 2 && !e.chosen():
		e.Warn("all %d rows name the same two vertices", e.count).Advise(message.Columns, "", "chooses other ends")
	}
	if e.ends != nil && !e.Warned() {
		e.doubtModes()
	}
	varied := scan.Count(e.columns, func(c *column) bool { return len(c.uses) > 1 && !c.countsRows })
	if !e.Warned() && e.ends != nil && varied > 2 && e.weight < 0 && e.isComplete() {
		e.Warn("every pair has a row, so the graph is complete").Advise(message.Columns, e.spell(e.source, e.targets, -1)+",WEIGHT", "names a column that says which are tied")
	}
}

// noteLoneEnds warns if most rows lack an end, or if other columns may have the names
// that these lack.
func (e *edgeReader) noteLoneEnds() {
	remark := e.Note("%s only one end, taken as a vertex", message.Plural(e.lone, "row has", "rows have"))
	remark.Warning = e.count == 0 || e.lone > e.count && (e.ends == nil || !e.ends.headedAsEnds())
	for _, other := range e.rivals {
		if other.headedAsTwins() && other.a.filled+other.b.filled >= e.ends.a.filled+e.ends.b.filled && e.ends.renames(other) {
			remark.Advise(message.Columns, e.spell(other.a.index, []int{other.b.index}, e.weight), "takes other names").Warning = true
			return
		}
	}
}

func (e *edgeReader) doubtHeader() {
	if e.Options.Header != ties.DetectHeader || len(e.data) == 0 {
		return
	}
	first := e.data[0]
	switch {
	case e.headerLine > 0 && len(e.data) < len(e.rows) && (e.names.Has(scan.CellAt(e.header, e.source)) || e.names.Has(scan.CellAt(e.header, e.targets[0]))):
		if e.header[0] != "" || !e.numeric {
			e.Warn("took line %d as a header, though it names a vertex", e.headerLine).Advise(message.Header, "no", "makes it an edge")
		}
	case e.header != nil || len(e.claims) > 0 || len(e.Edges) < 2:
	case !e.numeric && e.weight < 0 && e.isLoneEdge():
		e.Warn("took line %d as an edge, though its names occur nowhere else", first.line).
			Advise(message.Header, "yes", "makes it a header").Advise(message.Header, "no", "confirms it")
	case e.separator == ',' && numbersFromZero(first.fields) && e.count > fewestInDoubt && e.isOnlyUse("0") && !e.data.isSorted(0):
		e.Warn("took line %d as an edge, though it may number the columns", first.line).
			Advise(message.Header, "yes", "makes it a header").Advise(message.Header, "no", "confirms it")
	}
}

// isLoneEdge reports whether the first edge touches no other.
func (e *edgeReader) isLoneEdge() bool {
	return !slices.ContainsFunc(e.Edges[1:], func(edge graph.Edge) bool { return edge.U <= 1 || edge.V <= 1 })
}

func (e *edgeReader) isOnlyUse(name string) bool {
	v, ok := e.names.Find(name)
	return ok && scan.Count(e.Edges, func(edge graph.Edge) bool { return edge.U == v || edge.V == v }) == 1
}

// doubtWeights warns where a guessed column of weights has cost edges.
func (e *edgeReader) doubtWeights() {
	if e.weight < 0 || e.weight >= len(e.columns) || e.chosen() || e.konect || e.isCensus || e.Absent == 0 {
		return
	}
	if n := len(e.names.List); n >= fewestInDoubt && slices.Contains([]int{n * (n - 1) / 2, n * (n + 1) / 2, n * (n - 1), n * n}, e.count) {
		return // a row for every pair, so most are rightly dropped
	}
	c := e.columns[e.weight]
	unsure := (e.header == nil && !c.isMeasure() || mentions(c.heading, "score")) && !e.Options.NeedWeights()
	if unsure || 2*e.Absent > e.count && e.count >= fewestInDoubt && (c.filled < len(c.cells) || !scan.Among("weight tie", c.key) && c.high > 1) {
		e.Warn("dropped %d of the %d rows for a 0 or a blank in %s", e.Absent, e.count, c.show()).
			Advise(message.Columns, e.spell(e.source, e.targets, -1), "keeps them").
			Advise(message.Columns, e.spell(e.source, e.targets, e.weight), "confirms it")
	}
}

// doubtModes looks for two kinds of vertex: with no name in common, or numbered alike.
func (e *edgeReader) doubtModes() {
	p := e.ends
	ends := p.a.show() + " and " + p.b.show()
	timeAndVertex := p.riseApart() && p.a.isKey() && p.likeness() == 0 && !p.b.isKey()
	if e.count < fewestInDoubt || e.numeric && len(p.columns) == 2 && e.header == nil && e.Loops == 0 && !timeAndVertex {
		return
	}
	t := e.tally()
	repeats := max(t.sources, t.targets) < len(e.Edges)
	switch {
	case t.shared > 0 || e.Loops > 0:
		if e.numeric && (namesTwoKinds(p) || e.numbersTwoKinds()) {
			e.Warn("%s may number different kinds of vertex, and equal numbers were taken as one vertex", ends).
				Advise(message.TwoMode, "", "keeps them apart").Advise(message.Columns, e.spell(e.source, e.targets, e.weight), "confirms one kind")
		}
	case min(t.sources, t.targets) == 1 && (len(p.columns) == 2 || p.headedAsEnds() || p.comeFirst()): // a star
	case namesTwoKinds(p) && len(p.columns) == 2, p.a.isWords() == p.b.isWords() && (p.headedAsEnds() || len(p.columns) == 2 && (repeats || e.numeric && !timeAndVertex)):
		if repeats {
			e.Note("%s share no name, so the network has two modes", ends).Advise(message.Project, "rows", "joins the sources that share a target")
		}
	default:
		warning := e.Warn("%s share no name, so they may not be the ends of edges", ends).Advise(message.TwoMode, "", "confirms two kinds of vertex")
		if len(p.columns) > 2 {
			warning.Advise(message.Columns, "", "chooses others")
		}
	}
}

// namesTwoKinds recognises headings such as "user_id" and "movie_id".
func namesTwoKinds(p *pair) bool {
	kind := func(c *column) string {
		words := slices.DeleteFunc(headingWords(c.heading), func(word string) bool { return !mentions(word, eventNames) })
		return strings.Join(words, " ")
	}
	pointer := mentions(p.a.heading, pointerNames) || mentions(p.b.heading, pointerNames)
	return kind(p.a) != kind(p.b) && !pointer && !p.headedAsEnds() && !p.headedAsTwins()
}

// numbersTwoKinds recognises two ranges of different length from the same start, whose
// numbers meet as often as they would by chance.
func (e *edgeReader) numbersTwoKinds() bool {
	p := e.ends
	byChance := e.Loops > 1 && 2*ratio(e.Loops, e.count) > p.chance/float64(len(p.a.cells))
	return byChance && !p.headedAsEnds() && !p.headedAsTwins() && 20*max(p.a.low, p.b.low, 1) <= max(p.a.high, p.b.high, 20) && p.likeness() < 0.75
}

func (e *edgeReader) isComplete() bool {
	n := len(e.names.List)
	return n >= fewestInDoubt && len(e.Edges) >= n*(n-1)/2 && e.DifferentEdges() == n*(n-1)/2
}

// listsEveryPair reports whether nearly every pair has a row: of the pairs within each
// component, or of those across two modes.
func (e *edgeReader) listsEveryPair() bool {
	const nearlyAll = 0.95
	n := len(e.names.List)
	if n < fewestInDoubt || len(e.Edges) <= n {
		return false
	}
	g, err := graph.New(n, e.Edges)
	if err != nil {
		return false
	}
	pairs := 0
	for _, component := range g.Components() {
		pairs += len(component) * (len(component) - 1) / 2
	}
	if t := e.tally(); t.shared == 0 {
		pairs = t.sources * t.targets
	}
	// A pair may be listed from each end, but a log repeats it more often.
	return float64(g.NumEdges()) >= nearlyAll*float64(pairs) && len(e.Edges) <= 2*g.NumEdges()
}

// tieColumn returns the column that says which pairs are tied, if the table lists all.
func (e *edgeReader) tieColumn() (chosen, rival *column) {
	flags := slices.DeleteFunc(slices.Clone(e.figures), func(c *column) bool {
		zeros := scan.Count(c.cells, func(cell string) bool { value, _ := scan.Weight(cell); return cell != "" && value == 0 })
		return zeros == 0 || zeros == c.filled || c.countsRows || isClock(c) || mentions(c.heading, classNames)
	})
	if len(flags) == 0 || e.weight >= 0 || !e.listsEveryPair() {
		return nil, nil
	}
	return flags[0], append(flags, nil)[1]
}

func (e *edgeReader) noteOddNames() {
	const most = 100_000 // larger tables are not typed by hand
	for _, name := range []string{"NA", "N/A", "#N/A", "NaN", "nan", "NULL", "null", "None", "-", "?"} {
		if e.names.Has(name) {
			e.Warn("took %q as the name of a vertex: leave the cell empty if it means none", name)
		}
	}
	if e.names.AreSmallNumbers() || len(e.names.List) > most {
		return
	}
	if words := slices.DeleteFunc(slices.Clone(e.names.List), scan.IsNumber); len(words) > 0 && 2*len(words) < len(e.names.List) {
		e.Note("most names are numbers, but not %s", message.Quote(words[0])).Warning = e.numeric
	}
	spelling := map[string]string{}
	for _, name := range e.names.List {
		key := strings.TrimSuffix(strings.ToLower(strings.Join(strings.Fields(norm.NFKC.String(name)), " ")), ".")
		if other, seen := spelling[key]; seen {
			e.Warn("%s and %s are different vertices: spell them alike if they are one", message.Quote(other), message.Quote(name))
			return
		}
		spelling[key] = name
	}
}
