package search

import (
	"cmp"
	"slices"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/internal/club/bitset"
)

// supersets tells whether a set lies inside one of many groups. It has, for each
// vertex, the groups that hold it, 64 to a word.
type supersets struct {
	groups int
	of     map[int][]groupWord
}

type groupWord struct {
	index int
	bits  uint64
}

// add returns the bytes that the group takes.
func (s *supersets) add(members []int) (bytes int64) {
	if s.of == nil {
		s.of = map[int][]groupWord{}
	}
	for _, v := range members {
		words := s.of[v]
		if len(words) == 0 || words[len(words)-1].index != s.groups/64 {
			words, bytes = append(words, groupWord{index: s.groups / 64}), bytes+32
			s.of[v] = words
		}
		words[len(words)-1].bits |= 1 << (s.groups % 64)
	}
	s.groups++
	return bytes
}

// cover reports whether some group holds all the members.
func (s *supersets) cover(members []int) bool {
	lists := make([][]groupWord, len(members))
	for i, v := range members {
		if lists[i] = s.of[v]; lists[i] == nil {
			return false
		}
	}
	slices.SortFunc(lists, func(a, b []groupWord) int { return len(a) - len(b) })
	return slices.ContainsFunc(lists[0], func(common groupWord) bool {
		for _, words := range lists[1:] {
			i, found := slices.BinarySearchFunc(words, common.index, func(w groupWord, index int) int { return cmp.Compare(w.index, index) })
			if !found || common.bits&words[i].bits == 0 {
				return false
			}
			common.bits &= words[i].bits
		}
		return true
	})
}

// outsiders is a worker's scratch space for [worker.extendable].
type outsiders struct {
	inNode       bitset.Set // of the core
	node, around []int32
}

// extendable reports whether one vertex outside the node at hand can join each of
// its clubs, so that none is maximal. For cliques it misses no such vertex.
func (w *worker) extendable() bool {
	g, p := w.graph, w.problem
	w.node = append(w.node[:0], g.Idle...)
	for _, v := range w.bounder.live {
		w.node = append(w.node, g.Origin[v])
	}
	if len(w.inNode) != bitset.Words(w.neighbours.Len()) {
		w.inNode.Reset(w.neighbours.Len())
	}
	for _, v := range w.node {
		w.inNode.Add(int(v))
	}
	defer func() {
		for _, v := range w.node {
			w.inNode.Remove(int(v))
		}
	}()
	switch robust := p.Robustness() > 1; {
	case p.K == 1:
		return !robust && w.outsiderNextTo(w.node)
	case w.record.Size() == 0 || robust && p.Paths != club.Disjoint:
		return false
	}
	// A vertex next to all the neighbours of a member has all its paths.
	for v := range w.kept.All() {
		w.around = w.around[:0]
		for _, u := range w.neighbours.At(int(g.Origin[v])) {
			if w.inNode.Has(int(u)) {
				w.around = append(w.around, u)
			}
		}
		if w.outsiderNextTo(w.around) {
			return true
		}
	}
	return false
}

// outsiderNextTo reports whether a vertex outside the node is next to all the given ones.
func (w *worker) outsiderNextTo(vertices []int32) bool {
	if len(vertices) == 0 {
		return false
	}
	fewest := slices.MinFunc(vertices, func(u, v int32) int { return w.core.Degree(int(u)) - w.core.Degree(int(v)) })
	return slices.ContainsFunc(w.core.Neighbours(int(fewest)), func(x int32) bool {
		if w.inNode.Has(int(x)) {
			return false
		}
		// The last vertices have the most conflicts, and so are the likeliest to miss x.
		for _, v := range slices.Backward(vertices) {
			if !w.core.HasEdge(int(x), int(v)) {
				return false
			}
		}
		return true
	})
}
