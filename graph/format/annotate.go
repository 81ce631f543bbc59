package format

import (
	"bufio"
	"fmt"
	"io"

	"github.com/kclub-go/kclub/graph"
)

// Annotate writes g as [GraphML] or [CSV], with the club of each vertex: 1 for a
// member of clubs[0], 2 for one of clubs[1], and so on, or 0.
//
// GraphML has it in the attribute "club". CSV has a row for each edge, with the
// clubs of its two ends and, as "club", the one that holds both. An isolated
// vertex is a loop there, since R and networkx have no other way to read it.
//
// If clubs overlap, each of these holds the first club, and has all of them beside
// it, as [WriteMembership] does: in "clubs", "source_clubs" and "target_clubs".
func Annotate(w io.Writer, g *graph.Graph, f Format, clubs [][]int) error {
	m, err := newMembership(g, clubs)
	if err != nil {
		return err
	}
	out := &writer{Writer: bufio.NewWriterSize(w, 1<<16), graph: g, membership: m}
	switch f {
	case GraphML:
		writeGraphML(out)
	case CSV:
		writeAnnotatedCSV(out)
	default:
		return fmt.Errorf("clubs can be written as %s or %s, not as %q", GraphML, CSV, f)
	}
	return out.Flush()
}

func writeAnnotatedCSV(w *writer) {
	m := w.membership
	w.put("Source,Target,", m.headings("source_"), ",", m.headings("target_"), ",", m.headings(""), "\n")
	labels := w.labels(quoteCell)
	putRow := func(u, v int) {
		of, to := m.clubsOf[u], m.clubsOf[v]
		w.put(labels[u], ",", labels[v], ",", m.cells(of), ",", m.cells(to), ",", m.cells(of.sharedWith(to)), "\n")
	}
	for u, v := range w.graph.Edges() {
		putRow(u, v)
	}
	for v := range labels {
		if w.graph.Degree(v) == 0 {
			putRow(v, v)
		}
	}
}
