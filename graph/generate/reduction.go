package generate

import (
	"errors"
	"fmt"

	"github.com/kclub-go/kclub/graph"
)

// CliqueReduction turns the maximum clique problem on g into the maximum k-club
// problem on a larger graph (Bourjolly, Laporte and Pesant 2002, section 2).
// The vertices of g come first, and all are labelled by number. A maximum k-club
// consists of a maximum clique of g and every vertex that was added.
func CliqueReduction(g *graph.Graph, k int) (*graph.Graph, error) {
	if k < 2 || k > maxVertices {
		return nil, fmt.Errorf("the clique reduction needs a k from 2 to %d, not %d", maxVertices, k)
	}
	if g.NumEdges() == 0 {
		return nil, errors.New("the clique reduction needs a graph with an edge")
	}
	chains := float64(g.NumEdges())
	size := chains * float64(k+2)
	if k%2 == 0 {
		size = chains * (float64(2*k) + chains - 1) / 2
	}
	if err := checkEdges(size); err != nil {
		return nil, err
	}

	// Each edge becomes a chain of k edges.
	var edges []graph.Edge
	var middles []int32
	next := int32(g.NumVertices())
	for u, v := range g.Edges() {
		previous := int32(u)
		for step := 1; step < k; step++ {
			edges = append(edges, graph.Edge{U: previous, V: next})
			if step == k/2 || step == (k+1)/2 {
				middles = append(middles, next)
			}
			previous = next
			next++
		}
		edges = append(edges, graph.Edge{U: previous, V: int32(v)})
	}

	// The middles meet in a hub for odd k, and form a clique for even k.
	if k%2 == 1 {
		for _, middle := range middles {
			edges = append(edges, graph.Edge{U: middle, V: next})
		}
		return graph.New(int(next)+1, edges)
	}
	for i, middle := range middles {
		for _, other := range middles[:i] {
			edges = append(edges, graph.Edge{U: middle, V: other})
		}
	}
	return graph.New(int(next), edges)
}
