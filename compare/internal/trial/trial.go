// Package trial makes and shrinks the small graphs on which audits and contrasts
// try formulations.
package trial

import (
	"iter"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/stat/combin"

	"github.com/kclub-go/kclub/graph"
)

// A Case is a graph with a number for each vertex: an objective, or 1 for the
// members of a set.
type Case struct {
	Edges   []graph.Edge
	Weights []float64
}

// Size returns the number of vertices.
func (c Case) Size() int { return len(c.Weights) }

// Graph returns the graph.
func (c Case) Graph() (*graph.Graph, error) { return graph.New(c.Size(), c.Edges) }

// Pairs returns the edges in order, with the vertices numbered from 1.
func (c Case) Pairs() [][2]int {
	pairs := [][2]int{}
	for _, e := range c.Edges {
		pairs = append(pairs, [2]int{int(min(e.U, e.V)) + 1, int(max(e.U, e.V)) + 1})
	}
	slices.SortFunc(pairs, func(a, b [2]int) int { return slices.Compare(a[:], b[:]) })
	return pairs
}

// Shrink deletes vertices and edges for as long as keep finds a case that serves
// on what is left. The vertices stay in order, which matters to some models.
func (c Case) Shrink(keep func(smaller Case) (Case, bool)) Case {
	for shrunk := true; shrunk; {
		shrunk = false
		for v := c.Size() - 1; v >= 0 && c.Size() > 1; v-- {
			if smaller, serves := keep(c.without(int32(v))); serves {
				c, shrunk = smaller, true
			}
		}
		for e := len(c.Edges) - 1; e >= 0; e-- {
			if smaller, serves := keep(Case{slices.Delete(slices.Clone(c.Edges), e, e+1), c.Weights}); serves {
				c, shrunk = smaller, true
			}
		}
	}
	return c
}

func (c Case) without(v int32) Case {
	smaller := Case{Weights: slices.Delete(slices.Clone(c.Weights), int(v), int(v)+1)}
	renumber := func(u int32) int32 { return u - min(max(u-v, 0), 1) }
	for _, e := range c.Edges {
		if e.U != v && e.V != v {
			smaller.Edges = append(smaller.Edges, graph.Edge{U: renumber(e.U), V: renumber(e.V)})
		}
	}
	return smaller
}

// Shuffled returns the case with its vertices in a random order.
func (c Case) Shuffled(random *rand.Rand) Case {
	order, shuffled := random.Perm(c.Size()), Case{Weights: make([]float64, c.Size())}
	for v, weight := range c.Weights {
		shuffled.Weights[order[v]] = weight
	}
	for _, e := range c.Edges {
		shuffled.Edges = append(shuffled.Edges, graph.Edge{U: int32(order[e.U]), V: int32(order[e.V])})
	}
	return shuffled
}

// build returns the graph on n vertices of the pairs u < v that are joined.
func build(n int, joined func(u, v int) bool) Case {
	c := Case{Weights: make([]float64, n)}
	for v := range n {
		for u := range v {
			if joined(u, v) {
				c.Edges = append(c.Edges, graph.Edge{U: int32(u), V: int32(v)})
			}
		}
	}
	return c
}

// All yields every graph on n vertices, in every numbering or else in one.
func All(n int, everyNumbering bool) iter.Seq[Case] {
	bit := func(u, v int) int { return 1 << (max(u, v)*(max(u, v)-1)/2 + min(u, v)) }
	return func(yield func(Case) bool) {
		seen := make([]bool, 1<<(n*(n-1)/2))
		for edges := range seen {
			if seen[edges] {
				continue
			}
			c := build(n, func(u, v int) bool { return edges&bit(u, v) != 0 })
			if !yield(c) {
				return
			}
			if everyNumbering {
				continue
			}
			for _, order := range combin.Permutations(n, n) {
				image := 0
				for _, e := range c.Edges {
					image |= bit(order[e.U], order[e.V])
				}
				seen[image] = true
			}
		}
	}
}

// Random returns a graph on n >= 2 vertices in which paths of about k edges
// between vertices 0 and 1 are likely to matter, when r of them are needed.
func Random(random *rand.Rand, n, k, r int) Case {
	switch random.IntN(5) {
	case 0: // uniform
		density := float64(r) * (1 + 3*random.Float64()) / float64(n)
		return build(n, func(_, v int) bool { return v > 1 && random.Float64() < density || v == 1 && random.IntN(4) == 0 })
	case 1: // a path from 0 to 1, with chords
		place := append([]int{0, n - 1}, random.Perm(n-2)...)
		for v := 2; v < n; v++ {
			place[v]++
		}
		density := float64(2*r) * random.Float64() / float64(n)
		return build(n, func(u, v int) bool { return abs(place[u]-place[v]) == 1 || random.Float64() < density })
	case 2: // a forest, with a few more edges: many vertices are far apart
		parent, density := make([]int, n), float64(r)*random.Float64()/float64(n)
		for v := range parent {
			parent[v] = random.IntN(v + 1)
		}
		return build(n, func(u, v int) bool { return parent[v] == u || random.Float64() < density })
	}
	return layered(random, n, max(k, 2))
}

// layered puts vertices 0 and 1 at the two ends of k + 1 layers. Most edges join
// consecutive layers, so that the two have many short paths that overlap.
func layered(random *rand.Rand, n, k int) Case {
	layer := []int{0, k}
	for len(layer) < n {
		layer = append(layer, 1+random.IntN(k-1))
	}
	across, stray := 0.3+0.4*random.Float64(), 0.3*random.Float64()*float64(random.IntN(2))
	return build(n, func(u, v int) bool {
		if abs(layer[u]-layer[v]) != 1 {
			return v > 1 && random.Float64() < stray
		}
		return u < 2 || random.Float64() < across
	})
}

func abs(n int) int { return max(n, -n) }
