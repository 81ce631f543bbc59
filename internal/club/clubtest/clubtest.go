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

// Problem draws a problem on g with k up to maxK and R up to maxR, with disjoint
// paths or walks. Some include or exclude a few vertices.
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

// AnyPaths is like [Problem], with all four kinds of paths.
func AnyPaths(t *rapid.T, g *graph.Graph, maxK, maxR int) club.Problem {
	p := Problem(t, g, maxK, maxR)
	p.Paths = rapid.SampledFrom([]club.Paths{club.Hereditary, club.Distinct, club.Disjoint, club.Walks}).Draw(t, "paths")
	return p
}

// Weights draws weights for g: whole, tied, mostly 0, with a few decimals or with many.
func Weights(t *rapid.T, g *graph.Graph) *club.Weights {
	random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "weights"), 0))
	draws := []func() float64{
		func() float64 { return float64(1 + random.IntN(200)) },
		func() float64 { return float64(random.IntN(3)) },
		func() float64 { return float64(random.IntN(4)/3) * random.Float64() },
		func() float64 { return float64(random.IntN(30)) / 10 },
		func() float64 { return random.ExpFloat64() * random.ExpFloat64() },
	}
	draw, values := draws[random.IntN(len(draws))], make([]float64, g.NumVertices())
	for v := range values {
		values[v] = draw()
	}
	t.Logf("weights %v", values)
	return must(club.NewWeights(values))
}

// Variant draws a problem with any kind of paths, and half the time with weights.
func Variant(t *rapid.T, g *graph.Graph, maxK, maxR int) club.Problem {
	p := AnyPaths(t, g, maxK, maxR)
	if rapid.Bool().Draw(t, "weighted") {
		p.Weights = Weights(t, g)
	}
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

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}
