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
func Annotate(w io.Writer, g *graph.Graph, f Format, clubs [][]int) error {
	out := &writer{Writer: bufio.NewWriterSize(w, 1<<16), graph: g, clubOf: make([]int, g.NumVertices())}
	for i, members := range clubs {
		for _, v := range members {
			if v < 0 || v >= g.NumVertices() {
				return fmt.Errorf("the graph has no vertex %d", v)
			}
			out.clubOf[v] = i + 1
		}
	}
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
	w.put("Source,Target,source_club,target_club,club\n")
	labels := w.labels(quoteCell)
	putRow := func(u, v int) {
		shared := 0
		if w.clubOf[u] == w.clubOf[v] {
			shared = w.clubOf[u]
		}
		w.put(labels[u], ",", labels[v])
		w.putNumber(",", w.clubOf[u])
		w.putNumber(",", w.clubOf[v])
		w.putNumber(",", shared)
		w.put("\n")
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
