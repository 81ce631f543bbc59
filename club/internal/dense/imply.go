package dense

import (
	"math/bits"

	"github.com/kclub-go/kclub/internal/bitset"
)

var Few = 2
var Sym = 1

// Imply adds the conflicts that hold in every club with the kept vertices. A
// path from a kept vertex to v ends in a neighbour of v within k - 1 steps of
// it. Where v has few such connectors, it conflicts with whatever they all
// conflict with; and the only connector of a kept vertex is kept.
func (s *Subgraph) Imply(kept bitset.Set) {
	if !s.tabulatesAdjacency() || s.problem.K == 1 {
		return
	}
	done, ring, rows := s.removed, s.dirty, s.scratch
	clear(done)
	for {
		rows.AndNot(kept, done)
		u := rows.First()
		if u < 0 {
			break
		}
		done.Add(u)
		s.ballAround(ring, u, s.problem.K-1)
		for i, outer := range s.Alive {
			for outer &^= ring[i]; outer != 0; outer &= outer - 1 {
				v := i<<6 + bits.TrailingZeros64(outer)
				adjacent := s.adjacent.Row(v)
				count := adjacent.CountCommon(ring)
				if count > Few || count == 0 {
					continue
				}
				near := s.Near.Row(v)
				if count == 1 {
					c := adjacent.FirstCommon(ring)
					near.And(near, s.Near.Row(c))
					if kept.Has(v) {
						kept.Add(c)
					}
				} else {
					clear(rows)
					for c := range adjacent.Common(ring) {
						rows.Or(rows, s.Near.Row(c))
					}
					near.And(near, rows)
				}
				if !near.Has(v) {
					s.Alive.Remove(v)
				}
			}
		}
	}
	if done.First() >= 0 && Sym == 1 {
		s.Near.Symmetrise(s.Len())
	}
}

func (s *Subgraph) ballAround(ring bitset.Set, u, radius int) {
	ring.And(s.adjacent.Row(u), s.Alive)
	for range radius - 1 {
		copy(s.scratch, ring)
		for v := range s.scratch.All() {
			ring.Or(ring, s.adjacent.Row(v))
		}
		ring.And(ring, s.Alive)
	}
}
