// Package graph holds an immutable, simple, undirected graph whose vertices
// keep the labels that the user gave them.
//
// Vertices are the numbers from 0 to [Graph.NumVertices] - 1. Files are read by
// package format, and package generate draws random graphs.
package graph

import (
	"fmt"
	"iter"
	"math"
	"slices"
	"strconv"
	"sync"
)

// An Edge joins two vertices, in either order.
type Edge struct{ U, V int32 }

// A Graph is a simple undirected graph. It is safe for concurrent use.
type Graph struct {
	start    []int // the neighbours of v are adjacent[start[v]:start[v+1]]
	adjacent []int32
	labels   []string // nil for the labels 1, 2, ..
	ids      []string // of each vertex, or nil
	origin   []int32  // in a subgraph, which shares the labels: the index of each

	indexOnce sync.Once
	index     map[string]int
}

// New returns the graph on n vertices, labelled from 1 to n. Loops and repeated
// edges are dropped.
func New(n int, edges []Edge) (*Graph, error) {
	if n < 0 || n > math.MaxInt32 {
		return nil, fmt.Errorf("a graph cannot have %d vertices", n)
	}
	start := make([]int, n+1)
	for _, e := range edges {
		if e.U < 0 || e.V < 0 || int(e.U) >= n || int(e.V) >= n {
			return nil, fmt.Errorf("edge %d-%d does not fit a graph with the vertices 0 to %d", e.U, e.V, n-1)
		}
		start[e.U+1]++
		start[e.V+1]++
	}
	for v := range n {
		start[v+1] += start[v]
	}
	adjacent := make([]int32, start[n])
	next := slices.Clone(start)
	for _, e := range edges {
		adjacent[next[e.U]] = e.V
		next[e.U]++
		adjacent[next[e.V]] = e.U
		next[e.V]++
	}
	g := &Graph{start: start, adjacent: adjacent}
	g.simplify()
	return g, nil
}

// NewLabelled is like [New], with one vertex for each label. Labels must differ.
func NewLabelled(labels []string, edges []Edge) (*Graph, error) {
	g, err := New(len(labels), edges)
	if err != nil {
		return nil, err
	}
	g.labels = slices.Clone(labels)
	if inNumericOrder(labels) {
		return g, nil // they differ, and the index can wait until it is needed
	}
	for v, label := range labels {
		if other, _ := g.Vertex(label); other != v {
			return nil, fmt.Errorf("vertices %d and %d have the same label %q", v, other, label)
		}
	}
	return g, nil
}

func inNumericOrder(labels []string) bool {
	for v := 1; v < len(labels); v++ {
		if a, b := labels[v-1], labels[v]; len(a) > len(b) || len(a) == len(b) && a >= b {
			return false
		}
	}
	return true
}

// simplify sorts each list of neighbours and removes loops and repeats from it.
func (g *Graph) simplify() {
	size := 0
	for v := range g.NumVertices() {
		list := g.Neighbours(v)
		slices.Sort(list)
		g.start[v] = size
		for _, w := range slices.Compact(list) {
			if int(w) != v {
				g.adjacent[size] = w
				size++
			}
		}
	}
	g.start[g.NumVertices()] = size
	g.adjacent = g.adjacent[:size]
}

// NumVertices returns the number of vertices.
func (g *Graph) NumVertices() int { return max(len(g.start)-1, 0) }

// NumEdges returns the number of edges.
func (g *Graph) NumEdges() int { return len(g.adjacent) / 2 }

// Neighbours returns the neighbours of v in increasing order. The slice belongs
// to the graph and must not be changed.
func (g *Graph) Neighbours(v int) []int32 {
	return g.adjacent[g.start[v]:g.start[v+1]:g.start[v+1]]
}

// Degree returns the number of neighbours of v.
func (g *Graph) Degree(v int) int { return g.start[v+1] - g.start[v] }

// HasEdge reports whether u and v are adjacent.
func (g *Graph) HasEdge(u, v int) bool {
	_, found := slices.BinarySearch(g.Neighbours(u), int32(v))
	return found
}

// Edges yields each edge once, the smaller end first, in increasing order.
func (g *Graph) Edges() iter.Seq2[int, int] {
	return func(yield func(u, v int) bool) {
		for u := range g.NumVertices() {
			for _, v := range g.Neighbours(u) {
				if u < int(v) && !yield(u, int(v)) {
					return
				}
			}
		}
	}
}

// Label returns the user's name for v.
func (g *Graph) Label(v int) string {
	if g.labels == nil {
		return strconv.Itoa(g.labelIndex(v) + 1)
	}
	return g.labels[g.labelIndex(v)]
}

func (g *Graph) labelIndex(v int) int {
	if g.origin == nil {
		return v
	}
	return int(g.origin[v])
}

// ID returns what the graph's file calls v in its edges, such as the id of a GML
// node. It is the label unless the graph came from [Graph.WithIDs].
func (g *Graph) ID(v int) string {
	if g.ids == nil {
		return g.Label(v)
	}
	return g.ids[v]
}

// WithIDs returns the same graph with an id for each vertex. Ids may repeat, as they
// do where two kinds of vertex are numbered apart.
func (g *Graph) WithIDs(ids []string) (*Graph, error) {
	if len(ids) != g.NumVertices() {
		return nil, fmt.Errorf("there are %d ids for %d vertices", len(ids), g.NumVertices())
	}
	return &Graph{start: g.start, adjacent: g.adjacent, labels: g.labels, ids: slices.Clone(ids), origin: g.origin}, nil
}

// Labels returns the label of each of the vertices.
func (g *Graph) Labels(vertices []int) []string {
	labels := make([]string, len(vertices))
	for i, v := range vertices {
		labels[i] = g.Label(v)
	}
	return labels
}

// Vertex returns the vertex with the given label, if there is one.
func (g *Graph) Vertex(label string) (int, bool) {
	g.indexOnce.Do(func() {
		g.index = make(map[string]int, g.NumVertices())
		for v := range g.NumVertices() {
			g.index[g.Label(v)] = v
		}
	})
	v, ok := g.index[label]
	return v, ok
}

// Induced returns the subgraph on the given vertices, which must differ. Its
// vertex i is vertices[i], and keeps that label and id.
func (g *Graph) Induced(vertices []int) *Graph {
	sub := &Graph{start: make([]int, len(vertices)+1), labels: g.labels, origin: make([]int32, len(vertices))}
	degrees := 0
	for i, v := range vertices {
		sub.origin[i] = int32(g.labelIndex(v))
		degrees += g.Degree(v)
		if g.ids != nil {
			sub.ids = append(sub.ids, g.ids[v])
		}
	}
	sub.adjacent = make([]int32, 0, min(degrees, len(vertices)*len(vertices)))
	position, sorted := g.positions(vertices, degrees), slices.IsSorted(vertices)
	for i, v := range vertices {
		for _, w := range g.Neighbours(v) {
			if at := position.of(w); at > 0 {
				sub.adjacent = append(sub.adjacent, at-1)
			}
		}
		sub.start[i+1] = len(sub.adjacent)
		if !sorted {
			slices.Sort(sub.Neighbours(i))
		}
	}
	return sub
}

// positions gives the place of a vertex in a list, from 1, or 0.
type positions struct {
	table []int32
	few   map[int32]int32 // so that a small subgraph costs no table of the whole graph
}

func (g *Graph) positions(vertices []int, lookups int) positions {
	if (len(vertices)+lookups)*100 < g.NumVertices() {
		few := make(map[int32]int32, len(vertices))
		for i, v := range vertices {
			few[int32(v)] = int32(i + 1)
		}
		return positions{few: few}
	}
	table := make([]int32, g.NumVertices())
	for i, v := range vertices {
		table[v] = int32(i + 1)
	}
	return positions{table: table}
}

func (p positions) of(v int32) int32 {
	if p.table != nil {
		return p.table[v]
	}
	return p.few[v]
}
