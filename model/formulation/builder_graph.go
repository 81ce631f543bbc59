package formulation

import (
	"iter"
	"slices"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/graph"
)

// Graph returns the graph of the model.
func (b *Builder) Graph() *graph.Graph { return b.g }

// N returns the number of vertices.
func (b *Builder) N() int32 { return b.n }

// K returns k. One above 100 is lowered to where it stops mattering on this graph.
func (b *Builder) K() int32 { return b.k }

// R returns how many paths each two members need, as a coefficient.
func (b *Builder) R() float64 { return b.r }

// PathKind returns what counts towards R.
func (b *Builder) PathKind() club.Paths { return b.problem.Paths }

// Neighbours lists the neighbours of v in increasing order. Like every list from
// the builder, it is the caller's to keep or change.
func (b *Builder) Neighbours(v int32) []int32 {
	if !b.areVertices(v, v) {
		return nil
	}
	return b.vertices.clone(b.neighbours(v))
}

// Adjacent reports whether an edge joins i and j.
func (b *Builder) Adjacent(i, j int32) bool {
	return b.areVertices(i, j) && b.g.HasEdge(int(i), int(j))
}

// Distance returns the distance from i to j in the whole graph, or k + 1 if it is
// more than k. Like Common, Bridges and Paths, it is fastest while i stays the same.
func (b *Builder) Distance(i, j int32) int32 {
	if !b.focus(i, j) {
		return b.k + 1
	}
	return min(b.aroundI.distance[j], b.k+1)
}

// Common lists the common neighbours of i and j in increasing order.
func (b *Builder) Common(i, j int32) []int32 {
	if !b.focus(i, j) {
		return nil
	}
	return b.vertices.clone(b.common())
}

// A Bridge of a pair is the middle edge of a path i, P, Q, j on which neither P nor
// Q is a common neighbour.
type Bridge struct{ P, Q int32 }

// Bridges lists the bridges of i and j, ordered by Q.
func (b *Builder) Bridges(i, j int32) []Bridge {
	if !b.focus(i, j) {
		return nil
	}
	return b.edges.clone(b.bridges())
}

// Paths yields each simple path of at most k edges from i to j, with both ends.
func (b *Builder) Paths(i, j int32) iter.Seq[[]int32] {
	if !b.areVertices(i, j) {
		return func(func([]int32) bool) {}
	}
	return func(yield func([]int32) bool) {
		lister := b.lister
		if b.lister = nil; lister == nil {
			lister = newPathLister(b)
		}
		lister.list(i, j, func(backwards []int32) bool {
			path := b.vertices.clone(backwards)
			slices.Reverse(path)
			return yield(path)
		})
		b.lister = lister
	}
}

// Pairs yields all i < j.
func (b *Builder) Pairs(yield func(i, j int32) bool) {
	for i := range b.n {
		for j := i + 1; j < b.n; j++ {
			if b.Stopped() || !yield(i, j) {
				return
			}
		}
	}
}

// NearPairs yields the i < j that need rows of their own: those that are at most k
// apart and, if R = 1, not adjacent. On its first way through, it also adds the row
// x_i + x_j <= 1 for the pairs that are further apart, (1) and (12).
func (b *Builder) NearPairs(yield func(i, j int32) bool) {
	addFarRows := !b.hasFarRows
	for i, j := range b.Pairs {
		b.moveTo(i, j)
		switch {
		case !b.far():
			if b.pathsNeeded(b.r) > 0 && !yield(i, j) {
				return
			}
		case addFarRows:
			b.Plus(i, j).AtMost(1)
		}
	}
	b.hasFarRows = b.hasFarRows || b.round == nil
}

// lengths yields 2 to k.
func (b *Builder) lengths(yield func(l int32) bool) {
	for l := int32(2); l <= b.k; l++ {
		if b.Stopped() || !yield(l) {
			return
		}
	}
}

func (b *Builder) focus(i, j int32) bool {
	if !b.areVertices(i, j) {
		return false
	}
	b.moveTo(i, j)
	return true
}

func (b *Builder) areVertices(i, j int32) bool {
	for _, v := range [...]int32{i, j} {
		if v < 0 || v >= b.n {
			return b.misuse("there is no vertex %d: they go from 0 to %d", v, b.n-1)
		}
	}
	return true
}

// An arena cuts many short lists from one allocation.
type arena[T any] []T

func (a *arena[T]) clone(list []T) []T {
	if len(*a) < len(list) {
		*a = make([]T, max(len(list), 512))
	}
	cut := (*a)[:len(list):len(list)]
	*a = (*a)[copy(cut, list):]
	return cut
}
