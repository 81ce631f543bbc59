// Package ball measures the neighbourhoods of a large graph from which vertices
// are being removed, in memory linear in the graph.
package ball

import (
	"math"

	"github.com/kclub-go/kclub/graph"
)

// A Walker runs breadth-first searches among the vertices that are present. It
// serves one goroutine.
type Walker struct {
	g *graph.Graph
	// Rank, with Floor, says who is present: the vertices of at least that rank.
	// Walkers may share it.
	Rank  []int32
	Floor int32
	// Enough, unless it is 0, ends a search once it has met more vertices.
	// It needs all vertices to be present.
	Enough int
	// Work counts the edges followed.
	Work int

	seen  []uint32 // the last search that met each vertex
	stamp uint32
	queue []int32
	inner int // the length of the queue before its last layer
}

// Absent is the rank of a vertex that was removed for good.
const Absent = -1

// NewWalker returns a walker on the vertices whose rank is not [Absent].
func NewWalker(g *graph.Graph, rank []int32) *Walker {
	return &Walker{g: g, Rank: rank, seen: make([]uint32, g.NumVertices())}
}

// Ranks returns ranks under which all but the given vertices of g are present.
func Ranks(g *graph.Graph, absent []int) []int32 {
	rank := make([]int32, g.NumVertices())
	for _, v := range absent {
		rank[v] = Absent
	}
	return rank
}

// Ball returns the vertices within radius of a centre, nearest first. The next
// call overwrites them.
func (w *Walker) Ball(radius int, centres ...int32) []int32 {
	w.restamp()
	queue, seen, stamp, rank, floor := w.queue[:0], w.seen, w.stamp, w.Rank, w.Floor
	queue = append(queue, centres...)
	for _, v := range centres {
		seen[v] = stamp
	}
	head := 0
	for ; radius > 0 && head < len(queue) && (w.Enough == 0 || len(queue) <= w.Enough); radius-- {
		for end := len(queue); head < end; head++ {
			neighbours := w.g.Neighbours(int(queue[head]))
			if w.Enough > 0 && len(queue) > w.Enough {
				break
			}
			if w.Enough > 0 && len(neighbours) > w.Enough {
				neighbours = neighbours[:w.Enough+1]
			}
			w.Work += len(neighbours)
			for _, u := range neighbours {
				if seen[u] != stamp && rank[u] >= floor {
					seen[u] = stamp
					queue = append(queue, u)
				}
			}
		}
	}
	w.queue, w.inner = queue, head
	return queue
}

// Met reports whether v is in the last ball.
func (w *Walker) Met(v int) bool { return w.seen[v] == w.stamp }

// RobustBall is the ball around centre without the vertices that lack r
// neighbours inside its inner layers, and so lack r disjoint paths to it.
func (w *Walker) RobustBall(radius int, centre int32, r int) []int32 {
	all := w.Ball(radius, centre)
	if r == 1 {
		return all
	}
	w.restamp()
	for _, v := range all[:w.inner] {
		w.seen[v] = w.stamp
	}
	kept := all[:1]
	for _, v := range all[1:] {
		missing := r
		for _, u := range w.g.Neighbours(int(v)) {
			if w.seen[u] == w.stamp {
				if missing--; missing == 0 {
					break
				}
			}
		}
		if missing == 0 {
			kept = append(kept, v)
		} else {
			w.seen[v] = 0
		}
	}
	return kept
}

func (w *Walker) restamp() {
	if w.stamp == math.MaxUint32 {
		clear(w.seen)
		w.stamp = 0
	}
	w.stamp++
}

// Ints converts vertices to the type that the public packages use.
func Ints(vertices []int32) []int {
	ints := make([]int, len(vertices))
	for i, v := range vertices {
		ints[i] = int(v)
	}
	return ints
}

// Originals replaces each vertex of an induced subgraph by its origin.
func Originals(vertices, origin []int) []int {
	for i, v := range vertices {
		vertices[i] = origin[v]
	}
	return vertices
}
