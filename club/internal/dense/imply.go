package dense

import (
	"math/bits"

	"github.com/kclub-go/kclub/club/internal/bitset"
)

// Imply adds, for k = 2, the conflicts that hold in every club with the kept
// vertices. A vertex that is not next to a kept one needs a common neighbour
// with it. Where it has only one or two, it conflicts with whatever they all
// conflict with; and the only common neighbour of two kept vertices is kept.
func (s *Subgraph) Imply(kept bitset.Set) {
	if !s.tabulatesAdjacency() {
		return
	}
	done, connectors := s.removed, s.dirty
	clear(done)
	for s.scratch.AndNot(kept, done); s.scratch.First() >= 0; s.scratch.AndNot(kept, done) {
		u := s.scratch.First()
		done.Add(u)
		connectors.And(s.adjacent.Row(u), s.Alive)
		for i, far := range s.Alive {
			for far &^= connectors[i]; far != 0; far &= far - 1 {
				s.followConnectors(i<<6+bits.TrailingZeros64(far), connectors, kept)
			}
		}
	}
	s.Near.Symmetrise(s.Len())
}

func (s *Subgraph) followConnectors(v int, connectors, kept bitset.Set) {
	adjacent, near := s.adjacent.Row(v), s.Near.Row(v)
	switch count := adjacent.CountCommon(connectors); {
	case count == 1:
		only := adjacent.FirstCommon(connectors)
		if near.And(near, s.Near.Row(only)); kept.Has(v) {
			kept.Add(only)
		}
	case count <= 2:
		clear(s.scratch)
		for c := range adjacent.Common(connectors) {
			s.scratch.Or(s.scratch, s.Near.Row(c))
		}
		near.And(near, s.scratch)
	}
	if !near.Has(v) {
		s.Alive.Remove(v)
	}
}
