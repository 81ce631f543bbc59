// Package walk measures short distances, in time that depends on the part of the
// graph that it meets.
package walk

import (
	"context"
	"slices"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/graph"
)

// Beyond is the distance of a vertex that the last walk did not meet.
const Beyond = -1

// Width is the most sources of one [Walker.Misses].
const Width = 64

// A Walker runs breadth-first searches for one goroutine. Each result is good
// until the next call of the same method.
type Walker struct {
	// Work counts the edges looked at, as a measure that does not vary between runs.
	Work int64

	g             *graph.Graph
	distance      []int32
	queue         []int32
	reached, next []uint64
}

// New returns a walker on g.
func New(g *graph.Graph) *Walker {
	return &Walker{g: g, distance: slices.Repeat([]int32{Beyond}, g.NumVertices())}
}

// Ball returns the vertices within radius of the sources, the nearest first. It
// enters only those that admit accepts, or all if that is nil.
func (w *Walker) Ball(radius int, admit func(v int32) bool, sources ...int32) []int32 {
	return w.search(radius, admit, nil, sources)
}

// Until is like Ball, but enters every vertex, and goes on only from those that
// passable accepts.
func (w *Walker) Until(radius int, passable func(v int32) bool, sources ...int32) []int32 {
	return w.search(radius, nil, passable, sources)
}

// While shows visit the other vertices within radius of the source, until it says no.
func (w *Walker) While(radius int, source int32, visit func(v int32) bool) {
	going := true
	w.search(radius, func(v int32) bool {
		going = going && visit(v)
		return going
	}, func(int32) bool { return going }, []int32{source})
}

func (w *Walker) search(radius int, admit, passable func(v int32) bool, sources []int32) []int32 {
	for _, v := range w.queue {
		w.distance[v] = Beyond
	}
	queue := w.queue[:0]
	for _, v := range sources {
		w.distance[v], queue = 0, append(queue, v)
	}
	for head := 0; head < len(queue) && int(w.distance[queue[head]]) < radius; head++ {
		if passable != nil && !passable(queue[head]) {
			continue
		}
		next, neighbours := w.distance[queue[head]]+1, w.g.Neighbours(int(queue[head]))
		w.Work += int64(len(neighbours))
		for _, v := range neighbours {
			if w.distance[v] == Beyond && (admit == nil || admit(v)) {
				w.distance[v], queue = next, append(queue, v)
			}
		}
	}
	w.queue = queue
	return queue
}

// Distance returns how far v is from the sources of the last ball, or [Beyond].
func (w *Walker) Distance(v int32) int32 { return w.distance[v] }

// Misses returns for each member the sources that are more than k steps from it,
// as bits. Paths pass through members only. A source need not be one.
func (w *Walker) Misses(members, sources []int32, k int) []uint64 {
	if w.reached == nil {
		w.reached = make([]uint64, len(w.distance))
	}
	w.next = slices.Grow(w.next[:0], len(members))[:len(members)]
	for i, v := range sources {
		w.reached[v] = 1 << i
	}
	all := ^uint64(0) >> (Width - len(sources))
	// A source outside never gains a bit, and so carries no path of another.
	for changed := true; changed && k > 0; k-- {
		changed = false
		for i, v := range members {
			by := w.reached[v]
			if by != all {
				neighbours := w.g.Neighbours(int(v))
				w.Work += int64(len(neighbours))
				for _, u := range neighbours {
					by |= w.reached[u]
				}
				changed = changed || by != w.reached[v]
			}
			w.next[i] = by
		}
		for i, v := range members {
			w.reached[v] = w.next[i]
		}
	}
	for i, v := range members {
		w.next[i], w.reached[v] = all&^w.reached[v], 0
	}
	for _, v := range sources {
		w.reached[v] = 0
	}
	return w.next
}

// VerifyWhole checks that all of g is a club of the kind that p asks for. On the
// subgraph of a set, that costs no table of the graph around it.
func VerifyWhole(ctx context.Context, g *graph.Graph, p club.Problem) error {
	all := make([]int, g.NumVertices())
	for v := range all {
		all[v] = v
	}
	return club.VerifyContext(ctx, g, club.Problem{K: p.K, R: p.R, Paths: p.Paths}, all)
}

// Ints returns the vertices as the other packages take them.
func Ints(vertices []int32) []int {
	ints := make([]int, len(vertices))
	for i, v := range vertices {
		ints[i] = int(v)
	}
	return ints
}

// Compact is the reverse of [Ints].
func Compact(vertices []int) []int32 {
	compact := make([]int32, len(vertices))
	for i, v := range vertices {
		compact[i] = int32(v)
	}
	return compact
}
