package graph

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/kclub-go/kclub/internal/usertext"
)

// Find is like [Graph.Vertex], for a label that someone typed. It forgives
// spaces around the label, and its error suggests what may have been meant.
func (g *Graph) Find(label string) (int, error) {
	for _, spelling := range []string{label, strings.TrimSpace(label)} {
		if v, ok := g.Vertex(spelling); ok {
			return v, nil
		}
	}
	n := g.NumVertices()
	if n == 0 {
		return 0, fmt.Errorf("no vertex is labelled %q; the graph is empty", label)
	}
	near := usertext.Nearest(label, func(yield func(string) bool) {
		for v := range n {
			if !yield(g.Label(v)) {
				return
			}
		}
	})
	if len(near) == 0 {
		return 0, fmt.Errorf("no vertex is labelled %q; the labels go from %q to %q", label, g.Label(0), g.Label(n-1))
	}
	for i := range near {
		near[i] = strconv.Quote(near[i])
	}
	return 0, fmt.Errorf("no vertex is labelled %q; did you mean %s?", label, strings.Join(near, " or "))
}
