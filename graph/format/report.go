package format

import (
	"fmt"
	"slices"
	"strings"

	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/graph/format/internal/message"
	"github.com/kclub-go/kclub/graph/format/internal/ties"
)

// A Report says how a file was read.
type Report struct {
	Format   Format
	Vertices int
	Edges    int
	Directed bool // the file gave directions, which were dropped
	Loops    int  // ties from a vertex to itself
	Repeats  int  // ties that repeat another, in either direction
	Absent   int  // listed ties of weight 0 or NA
	Light    int  // ties below [Options.MinWeight]
	// Notes says what was skipped, renamed, guessed or doubted.
	Notes []string
	// Remarks are the notes again, each with its advice and whether it is a warning.
	Remarks []Remark
	// FirstEdges are the first few edges, in the order and direction of the file.
	FirstEdges []graph.Edge
}

func newReport(b *ties.Builder, g *graph.Graph, repeats int) Report {
	const shown = 3
	r := Report{
		Format: Format(b.Format), Vertices: g.NumVertices(), Edges: g.NumEdges(), Directed: b.Directed,
		Loops: b.Loops, Repeats: repeats, Absent: b.Absent, Light: b.Light, Remarks: remarksOf(b),
	}
	for _, remark := range r.Remarks {
		r.Notes = append(r.Notes, remark.Text)
	}
	for _, e := range b.Edges {
		if len(r.FirstEdges) == shown {
			break
		}
		if !slices.Contains(r.FirstEdges, e) && !slices.Contains(r.FirstEdges, graph.Edge{U: e.V, V: e.U}) {
			r.FirstEdges = append(r.FirstEdges, e)
		}
	}
	return r
}

// String returns the report as one line.
func (r Report) String() string {
	var dropped []string
	if r.Directed {
		dropped = append(dropped, "directions")
	}
	for _, kind := range []struct {
		count     int
		one, many string
	}{
		{r.Loops, "loop", "loops"},
		{r.Repeats, "repeated edge", "repeated edges"},
		{r.Absent, "tie of weight 0 or NA", "ties of weight 0 or NA"},
		{r.Light, "tie below the minimum weight", "ties below the minimum weight"},
	} {
		if kind.count > 0 {
			dropped = append(dropped, message.Plural(kind.count, kind.one, kind.many))
		}
	}
	parts := []string{fmt.Sprintf("read as %s: %s, %s", r.Format.dialect().title,
		message.Plural(r.Vertices, "vertex", "vertices"), message.Plural(r.Edges, "edge", "edges"))}
	if len(dropped) > 0 {
		parts = append(parts, "dropped "+strings.Join(dropped, ", "))
	}
	return strings.Join(append(parts, r.Notes...), "; ")
}
