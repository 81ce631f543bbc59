package formulation

import (
	"fmt"
	"math/bits"
	"slices"

	"github.com/kclub-go/kclub/graph"
)

// setRows are the rows of farSets or of independentSets: one for each set whose
// members may go together. A far set is an independent set without common
// neighbours, so one formula serves both.
type setRows struct {
	g      *graph.Graph
	far    []vertexSet // from each vertex
	linked bool        // members may be two steps apart
	quick  bool        // the search may give up
}

// A vertexSet has a bit for each vertex.
type vertexSet []uint64

func newVertexSet(n int) vertexSet   { return make(vertexSet, (n+63)/64) }
func (s vertexSet) has(v int32) bool { return s[v>>6]>>(v&63)&1 == 1 }
func (s vertexSet) add(v int32)      { s[v>>6] |= 1 << (v & 63) }
func (s vertexSet) remove(v int32)   { s[v>>6] &^= 1 << (v & 63) }

func (s vertexSet) intersect(other vertexSet) {
	for at := range s {
		s[at] &= other[at]
	}
}

func (s vertexSet) all(yield func(v int32) bool) {
	for at, word := range s {
		for ; word != 0; word &= word - 1 {
			if !yield(int32(at<<6 + bits.TrailingZeros64(word))) {
				return
			}
		}
	}
}

func farTable(b *Builder) []vertexSet {
	everything, near := newVertexSet(int(b.n)), newBall(int(b.n))
	for v := range b.n {
		everything.add(v)
	}
	var far []vertexSet
	for v := int32(0); v < b.n && !b.Stopped(); v++ {
		far = append(far, slices.Clone(everything))
		near.grow(b.g, v, b.k, nil)
		for _, w := range near.inside {
			far[v].remove(w)
		}
	}
	return far
}

// together reports whether two vertices may be in one set.
func (s *setRows) together(u, v int32) bool {
	return s.far[u].has(v) || s.linked && u != v && !s.g.HasEdge(int(u), int(v))
}

// farFromAll returns the vertices that would join a set without adding a link.
func (s *setRows) farFromAll(set []int32) vertexSet {
	free := slices.Clone(s.far[set[0]])
	for _, v := range set[1:] {
		free.intersect(s.far[v])
	}
	return free
}

// row returns the left side of a set's row.
func (s *setRows) row(set []int32) (index []int32, value []float64) {
	index, value = slices.Sorted(slices.Values(set)), slices.Repeat([]float64{1}, len(set))
	if !s.linked {
		return index, value
	}
	var around []int32
	for _, v := range set {
		around = append(around, s.g.Neighbours(int(v))...)
	}
	slices.Sort(around)
	for at, v := range around {
		switch {
		case at == 0 || v != around[at-1]:
		case v == index[len(index)-1]:
			value[len(value)-1]--
		default:
			index, value = append(index, v), append(value, -1)
		}
	}
	return index, value
}

// list adds the rows that no other one plainly implies: those of the sets that no
// far vertex extends.
func (s *setRows) list(b *Builder) {
	budget := max(b.options.MaxNonzeros, DefaultMaxNonzeros) / 10 // of sets to look at
	var grow func(set, candidates []int32)
	grow = func(set, candidates []int32) {
		if budget--; budget < 0 && b.err == nil {
			b.err = fmt.Errorf("%w, with too many rows to list", ErrTooLarge)
		}
		var free []int32
		if len(set) > 0 {
			free = slices.Collect(s.farFromAll(set).all)
		}
		if len(set) > 1 && len(free) == 0 {
			row := b.Plus()
			index, value := s.row(set)
			for e, v := range index {
				row.Times(value[e], v)
			}
			row.AtMost(1)
		}
		candidates, branches := s.pivot(candidates, free)
		for at := 0; at < branches && !b.Stopped(); at++ {
			v := candidates[at]
			grow(append(set, v), slices.DeleteFunc(slices.Clone(candidates[at+1:]), func(w int32) bool { return !s.together(v, w) }))
		}
	}
	all := make([]int32, b.n)
	for v := range b.n {
		all[v] = v
	}
	if !b.Stopped() {
		grow(nil, all)
	}
}

// pivot moves to the front the candidates that are worth trying as the next
// member, and says how many they are. A set that holds only vertices far from some
// free vertex could be extended by it (Bron and Kerbosch 1973).
func (s *setRows) pivot(candidates, free []int32) (ordered []int32, branches int) {
	ordered, branches = candidates, len(candidates)
	for _, pivot := range free {
		near := slices.DeleteFunc(slices.Clone(candidates), s.far[pivot].has)
		if len(near) < branches {
			far := slices.DeleteFunc(slices.Clone(candidates), func(v int32) bool { return !s.far[pivot].has(v) })
			ordered, branches = slices.Concat(near, far), len(near)
		}
	}
	return ordered, branches
}
