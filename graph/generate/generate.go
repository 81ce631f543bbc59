// Package generate draws graphs from seeded random families.
//
// The same arguments give the same graph in every release and on every
// platform, so a family, its parameters and a seed name an instance. Time and
// memory are linear in the number of vertices and edges.
package generate

import (
	"fmt"

	"github.com/kclub-go/kclub/graph"
)

// These limits turn a mistyped parameter into an error before memory runs out.
const (
	maxVertices = 50_000_000
	maxEdges    = 100_000_000
)

// Uniform draws G(n, p): each pair of the n vertices is an edge with
// probability p. It is the same graph as TwoParameter(n, p, p, seed).
func Uniform(n int, p float64, seed uint64) (*graph.Graph, error) {
	if !(0 <= p && p <= 1) {
		return nil, fmt.Errorf("p must be from 0 to 1, not %v", p)
	}
	return TwoParameter(n, p, p, seed)
}

// TwoParameter draws a graph of Gendreau, Soriano and Salvail (1993), as used
// by Bourjolly, Laporte and Pesant (2000, section 4). Each vertex gets a weight
// that is uniform in [a, b], and a pair is an edge with the mean of its two
// weights as probability. The expected density is (a + b) / 2, and the degrees
// vary more as b - a grows.
func TwoParameter(n int, a, b float64, seed uint64) (*graph.Graph, error) {
	if !(0 <= a && a <= b && b <= 1) {
		return nil, fmt.Errorf("a and b must satisfy 0 <= a <= b <= 1, but a is %v and b is %v", a, b)
	}
	if err := checkVertices(n); err != nil {
		return nil, err
	}
	pairs := float64(n) * float64(n-1) / 2
	if err := checkEdges(pairs * (a + b) / 2); err != nil {
		return nil, err
	}
	random := newSource(seed, float64(n), a, b)
	weight := make([]float64, n)
	for v := range weight {
		weight[v] = a + mul(b-a, random.float())
	}

	// Jump between pairs chosen with probability b, and keep each with the rest
	// of its probability. That is half of them at least, so the time is linear.
	var edges []graph.Edge
	logMiss := logOneMinus(b)
	for u, v := int64(1), int64(-1); ; {
		skipped := log(1-random.float()) / logMiss
		if !(skipped < pairs) || b == 0 {
			return graph.New(n, edges)
		}
		for v += 1 + int64(skipped); v >= u && u < int64(n); u++ {
			v -= u
		}
		if u == int64(n) {
			return graph.New(n, edges)
		}
		if mul(2*b, random.float()) < weight[u]+weight[v] {
			edges = append(edges, graph.Edge{U: int32(u), V: int32(v)})
		}
	}
}

func checkVertices(n int) error {
	if n < 1 || n > maxVertices {
		return fmt.Errorf("the number of vertices must be from 1 to %d, not %d", maxVertices, n)
	}
	return nil
}

func checkEdges(expected float64) error {
	if expected > maxEdges {
		return fmt.Errorf("the graph would have about %.0f edges, and the limit is %d", expected, maxEdges)
	}
	return nil
}
