// Package clubtest gives the tests of a method or a formulation small random
// problems, and an oracle that solves them by brute force.
package clubtest

import (
	"math/rand/v2"
	"slices"

	"pgregory.net/rapid"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/graph"
)

// Random returns a G(n, p) graph with the given mean degree.
func Random(n int, degree float64, seed uint64) *graph.Graph {
	random := rand.New(rand.NewPCG(seed, 0))
	var edges []graph.Edge
	for u := range int32(n) {
		for v := range u {
			if random.Float64()*float64(n-1) < degree {
				edges = append(edges, graph.Edge{U: u, V: v})
			}
		}
	}
	return must(graph.New(n, edges))
}

// Graph draws a graph of 1 to maxVertices vertices, mostly large and sparse,
// since those are the ones whose maximum club is not obvious.
func Graph(t *rapid.T, maxVertices int) *graph.Graph {
	n := maxVertices - rapid.IntRange(0, maxVertices-1).Draw(t, "fewer vertices")
	degree := rapid.SampledFrom([]float64{3, 2.5, 2, 4, 5, 1.5, 7, 0, 100}).Draw(t, "degree")
	g := Random(n, degree, rapid.Uint64().Draw(t, "seed"))
	var edges [][2]int
	for u, v := range g.Edges() {
		edges = append(edges, [2]int{u, v})
	}
	t.Logf("%d vertices, edges %v", n, edges)
	return g
}

// Problem draws a problem on g with k up to maxK and R up to maxR, in either
// path mode. Some include or exclude a few vertices.
func Problem(t *rapid.T, g *graph.Graph, maxK, maxR int) club.Problem {
	random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "problem"), rapid.Uint64().Draw(t, "salt")))
	p := club.Problem{K: 1 + random.IntN(maxK), R: 1 + random.IntN(maxR), Paths: club.Paths(random.IntN(2))}
	if random.IntN(3) == 0 {
		order := random.Perm(g.NumVertices())
		included := min(random.IntN(3), len(order))
		p.Include = slices.Clip(order[:included])
		p.Exclude = order[included:min(included+random.IntN(3), len(order))]
	}
	t.Logf("problem %+v", p)
	return p
}

// Digits returns the graph written as in "12 23 13": an edge is two digits, and
// digit d is the vertex d - 1, which is labelled d.
func Digits(edges string) *graph.Graph {
	var list []graph.Edge
	n := int32(0)
	for i := 0; i < len(edges); i += 3 {
		e := graph.Edge{U: int32(edges[i] - '1'), V: int32(edges[i+1] - '1')}
		list = append(list, e)
		n = max(n, e.U+1, e.V+1)
	}
	return must(graph.New(int(n), list))
}

func must(g *graph.Graph, err error) *graph.Graph {
	if err != nil {
		panic(err)
	}
	return g
}
