package table

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/kclub-go/kclub/graph/format/internal/message"
	"github.com/kclub-go/kclub/graph/format/internal/scan"
)

// A claim is what a line above a table says of its size.
type claim struct{ line, vertices, edges int }

const (
	unstated = -1
	either   = -2 // as edges: the one number given counts vertices or edges
)

// statedCounts reads "Nodes: 34 Edges: 78" and "34 nodes, 78 edges".
func statedCounts(r remark) (claim, bool) {
	const longest = 120
	c := claim{r.line, unstated, unstated}
	if len(r.text) > longest {
		return c, false
	}
	words := strings.FieldsFunc(strings.ToLower(r.text), func(c rune) bool { return !unicode.IsLetter(c) && !unicode.IsDigit(c) })
	words = slices.DeleteFunc(words, func(word string) bool { return scan.Among("and with number of graph", word) })
	if len(words) != 2 && len(words) != 4 {
		return c, false
	}
	for pair := range slices.Chunk(words, 2) {
		if scan.IsDigit(pair[0][0]) {
			slices.Reverse(pair)
		}
		value, ok := scan.Natural(pair[1])
		switch {
		case ok && scan.Among("nodes vertices", pair[0]):
			c.vertices = value
		case ok && scan.Among("edges arcs links ties", pair[0]):
			c.edges = value
		default:
			return c, false
		}
	}
	return c, true
}

// honour checks the table against a claim, and adds the vertices that are counted
// but have no edge.
func (e *edgeReader) honour(c claim) error {
	refuse := func(line int, format string, args ...any) error {
		return message.ErrorAt(line, format, args...).Advise(message.Header, "no", "ignores the counts")
	}
	if c.edges == either {
		if c.vertices == e.count || e.fillUp(c) {
			return nil
		}
		return message.ErrorAt(c.line, "the count %d is neither that of the %d edges nor that of the %d vertices: is the file cut off?",
			c.vertices, e.count, len(e.names.List))
	}
	// Collections differ in whether an edge listed from both ends counts once.
	if c.edges != unstated && c.edges != e.count && !e.countsOtherwise(c.edges) {
		if c.edges > e.count {
			return refuse(e.in.lines.Number, "the file ends after %d of the %d edges that line %d declares: is it cut off?", e.count, c.edges, c.line)
		}
		return refuse(c.line, "%d edges are declared, but the file has %d", c.edges, e.count)
	}
	switch {
	case c.vertices == unstated || e.fillUp(c):
	case c.vertices < len(e.names.List):
		return refuse(c.line, "%d vertices are declared, but the file has %d", c.vertices, len(e.names.List))
	default:
		e.Note("line %d declares %d vertices, but only %d are named", c.line, c.vertices, len(e.names.List))
	}
	return nil
}

// countsOtherwise reports whether edges is the number of different edges.
func (e *edgeReader) countsOtherwise(edges int) bool {
	if edges > e.count {
		return false
	}
	different := e.DifferentEdges()
	return edges >= different && edges <= different+e.count-len(e.Edges)
}

// fillUp adds vertices up to the claimed number, if the names are numbers within
// that range. It reports whether the table now has that many.
func (e *edgeReader) fillUp(c claim) bool {
	missing := c.vertices - len(e.names.List)
	if missing <= 0 {
		return missing == 0
	}
	low, high, ok := e.names.Span()
	first := min(low, 1)
	if !ok || high >= first+c.vertices || e.Declare(c.line, c.vertices) != nil || c.edges == either && high < first+c.vertices-1 && len(e.claims) == 1 {
		return false
	}
	for value := range c.vertices {
		e.names.Vertex(strconv.Itoa(first + value))
	}
	e.Note("added %s that line %d counts and no edge names", message.Plural(missing, "vertex", "vertices"), c.line)
	return true
}

// judgeCountLine decides, once the other rows are read, whether a first row of two
// numbers is an edge or says how many vertices and edges follow.
func (e *edgeReader) judgeCountLine(c claim) (isCount bool, err error) {
	const telling = 10 // fewer rows could fit by chance
	low, high, numbered := e.names.Span()
	named := len(e.names.List)
	exact := c.vertices == named || numbered && c.vertices == high+1-min(low, 1)
	unused := !e.names.Has(strconv.Itoa(c.edges))
	switch {
	case !numbered || e.count == 0 || c.vertices < named:
	case c.edges == e.count && (exact || c.vertices > high && unused) && (unused || e.count >= telling || !e.names.Has(strconv.Itoa(c.vertices))):
		e.Note("took line %d as the counts of vertices and edges", c.line).Advise(message.Header, "no", "makes it an edge")
		return true, e.honour(c)
	case exact && unused && c.edges > high+1 && e.count >= telling:
		if e.countsOtherwise(c.edges) {
			e.Note("took line %d as the counts of vertices and edges", c.line).Advise(message.Header, "no", "makes it an edge")
			return true, e.honour(c)
		}
		return false, message.ErrorAt(c.line, "this seems to declare %d edges, but %d follow: is the file cut off?", c.edges, e.count).
			Advise(message.Header, "no", "makes the line an edge")
	case c.edges == e.count && exact, c.vertices >= high && c.edges > high && c.edges >= e.count:
		e.Warn("took line %d as an edge, though it may be the counts of vertices and edges", c.line).
			Advise(message.Header, "yes", "").Advise(message.Header, "no", "settles it")
	}
	return false, nil
}
