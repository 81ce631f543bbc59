package dense

import (
	"math/bits"

	"github.com/kclub-go/kclub/internal/club/bitset"
)

const soleBurden = 4

// Imply adds, for k = 2, the conflicts that hold in every club with the kept
// vertices. A vertex that is not next to a kept one needs a common neighbour
// with it. Where it has only one or two, it conflicts with whatever they all
// conflict with; and the only common neighbour of two kept vertices is kept.
//
// It returns the burden of each vertex: soleBurden for each pair that it alone joins in
// this way, and 1 for each that it joins with another. The next call overwrites it.
func (s *Subgraph) Imply(kept bitset.Set) (burden []int32) {
	if !s.tabulatesAdjacency() {
		return nil
	}
	s.burden = bitset.Grow(s.burden, s.Len())
	clear(s.burden)
	done := s.removed
	clear(done)
	for s.scratch.AndNot(kept, done); s.scratch.First() >= 0; s.scratch.AndNot(kept, done) {
		done.Or(done, s.scratch)
		for _, u := range s.countConnectors(s.scratch, 3) {
			far, connectors := s.shortOfConnectors(int(u), s.Alive)
			s.followConnectors(far, connectors, kept)
		}
	}
	return s.burden
}

// AddBurden follows [Subgraph.Imply]. It adds the pairs of the given live vertices to the
// burden of their only common neighbour.
func (s *Subgraph) AddBurden(among bitset.Set) {
	later := s.removed
	copy(later, among)
	for _, u := range s.countConnectors(among, 2) {
		later.Remove(int(u))
		far, connectors := s.shortOfConnectors(int(u), later)
		for v := range far.Common(s.Near.Row(int(u))) {
			if c := connectors.FirstCommon(s.adjacent.Row(v)); c >= 0 {
				s.burden[c] += soleBurden
			}
		}
	}
}

// countConnectors lists a set, and finds those that have enough common neighbours with each.
func (s *Subgraph) countConnectors(set bitset.Set, enough int) []int32 {
	s.present = set.AppendTo(s.present[:0])
	for lane := range s.quorum.Lanes() {
		bitset.SpreadQuorum(s.quorum.Lane(lane), s.adjacent.Lane(lane), &s.Neighbours, s.present, enough)
	}
	return s.present
}

// shortOfConnectors follows countConnectors. It returns those of the others that are not
// next to u and lack enough, and the live neighbours of u.
func (s *Subgraph) shortOfConnectors(u int, others bitset.Set) (far, connectors bitset.Set) {
	far, connectors = s.dirty, s.scratch
	far.Or(s.quorum.Row(u), s.adjacent.Row(u))
	far.AndNot(others, far)
	connectors.And(s.adjacent.Row(u), s.Alive)
	return far, connectors
}

// followConnectors serves the vertices that are next to at most two of the connectors.
func (s *Subgraph) followConnectors(far, connectors, kept bitset.Set) {
	for v := range far.All() {
		c, d := connectors.EndsOfCommon(s.adjacent.Row(v))
		if c < 0 {
			s.Alive.Remove(v)
			continue
		}
		s.burden[c]++
		if s.burden[d]++; c == d {
			if s.burden[c] += soleBurden - 2; kept.Has(v) {
				kept.Add(c)
			}
		}
		s.confine(v, s.Near.Row(c), s.Near.Row(d))
	}
}

// confine puts v in conflict with the live vertices that are in neither set.
func (s *Subgraph) confine(v int, a, b bitset.Set) {
	near := s.Near.Row(v)
	a, b = a[:len(near)], b[:len(near)]
	for i, alive := range s.Alive[:len(near)] {
		lost := near[i] & alive &^ (a[i] | b[i])
		for near[i] &^= lost; lost != 0; lost &= lost - 1 {
			s.Near.Remove(i<<6+bits.TrailingZeros64(lost), v)
		}
	}
	if !near.Has(v) {
		s.Alive.Remove(v)
	}
}
