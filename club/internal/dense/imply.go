package dense

import (
	"math/bits"

	"github.com/kclub-go/kclub/club/internal/bitset"
)

// Imply adds, for k = 2, the conflicts that hold in every club with the kept
// vertices. A vertex that is not next to a kept one needs a common neighbour
// with it. Where it has only one or two, it conflicts with whatever they all
// conflict with; and the only common neighbour of two kept vertices is kept.
//
// It returns the burden of each vertex: 4 for each pair that it alone joins in
// this way, and 1 for each that it joins with another. The next call overwrites it.
func (s *Subgraph) Imply(kept bitset.Set) (burden []int32) {
	if !s.tabulatesAdjacency() {
		return nil
	}
	s.burden = bitset.Grow(s.burden, s.Len())
	clear(s.burden)
	done, around := s.removed, s.dirty
	clear(done)
	for s.scratch.AndNot(kept, done); s.scratch.First() >= 0; s.scratch.AndNot(kept, done) {
		u := s.scratch.First()
		done.Add(u)
		around.And(s.adjacent.Row(u), s.Alive)
		s.present = around.AppendTo(s.present[:0])
		for i, alive := range s.Alive {
			if far := alive &^ around[i]; far != 0 {
				s.followConnectors(i, far, s.present, kept)
			}
		}
	}
	return s.burden
}

// followConnectors serves the vertices of one word of a set.
func (s *Subgraph) followConnectors(word int, far uint64, connectors []int32, kept bitset.Set) {
	var once, twice, thrice uint64
	var first, last [64]int32
	for _, c := range connectors {
		joined := s.adjacent.Word(int(c), word)
		once, twice, thrice = once|joined, twice|once&joined, thrice|twice&joined
	}
	s.Alive[word] &^= far &^ once
	far &= once &^ thrice
	for i, met := 0, uint64(0); i < len(connectors) && far != 0; i++ {
		c := connectors[i]
		joined := s.adjacent.Word(int(c), word) & far
		for fresh := joined &^ met; fresh != 0; fresh &= fresh - 1 {
			first[bits.TrailingZeros64(fresh)&63] = c
		}
		for met |= joined; joined != 0; joined &= joined - 1 {
			last[bits.TrailingZeros64(joined)&63] = c
		}
	}
	for ; far != 0; far &= far - 1 {
		bit := bits.TrailingZeros64(far) & 63
		v, c, d := word<<6+bit, int(first[bit]), int(last[bit])
		s.burden[c]++
		if s.burden[d]++; c == d {
			if s.burden[c] += 2; kept.Has(v) {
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
