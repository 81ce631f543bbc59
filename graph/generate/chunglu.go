package generate

import (
	"fmt"

	"github.com/kclub-go/kclub/graph"
)

// ChungLu draws a graph with the given number of edges whose degrees have a tail
// like d to the power -beta, for beta > 2. Unlike in [PowerLaw], the density is
// free of the exponent. Each edge picks its two ends in proportion to their
// weights, and vertex i weighs about i to the power -1 / (beta - 1).
func ChungLu(n, edges int, beta float64, seed uint64) (*graph.Graph, error) {
	if !(2 < beta && beta <= maxBeta) {
		return nil, fmt.Errorf("beta must be above 2 and at most %v, not %v", maxBeta, beta)
	}
	if err := checkVertices(n); err != nil {
		return nil, err
	}
	if most := int64(n) * int64(n-1) / 8; edges < 0 || int64(edges) > most {
		return nil, fmt.Errorf("this family is sparse: %d vertices take from 0 to %d edges, not %d", n, most, edges)
	}
	if err := checkEdges(float64(edges)); err != nil {
		return nil, err
	}
	random := newSource(seed, float64(n), float64(edges), beta)
	// The weights up to x sum to about x^rise, which can be inverted.
	rise := 1 - 1/(beta-1)
	span := pow(float64(n+1), rise) - 1
	end := func() int32 { return min(max(int32(pow(1+mul(random.float(), span), 1/rise)), 1), int32(n)) - 1 }
	list := make([]graph.Edge, 0, edges)
	for taken := make(map[graph.Edge]bool, edges); len(list) < edges; {
		u, v := end(), end()
		if e := (graph.Edge{U: min(u, v), V: max(u, v)}); u != v && !taken[e] {
			taken[e], list = true, append(list, e)
		}
	}
	return graph.New(n, list)
}
