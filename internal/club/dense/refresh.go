package dense

import (
	"slices"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/internal/club/bitset"
)

// Measure brings Near up to date with the distances, and reports false if it
// was. For R = 1 that makes it exact.
func (s *Subgraph) Measure() bool {
	if !s.untouched && slices.Equal(s.measured, s.Alive) {
		return false
	}
	s.measure()
	return true
}

// Settle makes Near exact, and reports false if it was. For R > 1 it counts the
// paths of each pair, which takes much longer than [Subgraph.Measure].
func (s *Subgraph) Settle() bool {
	measured := s.Measure()
	if !s.countsPaths() || s.ctx.Err() != nil || !s.untested && slices.Equal(s.tested, s.Alive) {
		return measured
	}
	if s.problem.Paths == club.Walks {
		s.walks.removeWeakPairs(s)
	} else {
		s.removeWeakPairs()
	}
	copy(s.tested, s.Alive)
	s.untested = false
	return true
}

// countsPaths reports whether measure can leave pairs that are short of paths.
func (s *Subgraph) countsPaths() bool {
	return s.problem.R > 1 && (s.problem.K > 2 || s.problem.K == 2 && s.problem.R > bitset.MaxQuorum)
}

func (s *Subgraph) measure() {
	s.removed.AndNot(s.measured, s.Alive)
	if s.tabulatesAdjacency() {
		for v := range s.removed.All() {
			clear(s.adjacent.Row(v))
		}
	}
	s.present = s.Alive.AppendTo(s.present[:0])
	switch {
	case s.problem.R > 1:
		s.measureRobust()
	case s.problem.K == 2 && !s.untouched && s.tabulatesAdjacency():
		s.measureBesideRemoved()
	default:
		s.sweep(&s.Near, 1)
	}
	copy(s.measured, s.Alive)
	s.untouched = false
}

// sweep fills table with the pairs that reach each other in k steps through at
// least quorum different first steps.
func (s *Subgraph) sweep(table *bitset.Table, quorum int) {
	s.passable = append(s.passable[:0], s.present...)
	for i := range s.Idle {
		s.passable = append(s.passable, int32(s.Len()+i))
	}
	for i := range s.hands {
		s.hands[i].prepared = false
	}
	work := (max(s.problem.K-1, 1)*len(s.Neighbours.Items) + 4*len(s.passable)) * len(s.Alive) / 4
	if s.Work += int64(work); work >= SharedWork {
		s.crew.Each(table.Lanes(), func(hand, lane int) { s.sweepLane(&s.hands[hand], table, lane, quorum) })
		return
	}
	for lane := range table.Lanes() {
		s.sweepLane(&s.hands[0], table, lane, quorum)
	}
}

func (s *Subgraph) sweepLane(h *hand, table *bitset.Table, lane, quorum int) {
	if lane > 0 && s.ctx.Err() != nil {
		return
	}
	if !h.prepared && (s.problem.K > 2 || !s.tabulatesAdjacency()) {
		h.sweeper.Prepare(&s.Neighbours, s.passable, s.Len())
		h.prepared = true
	}
	var reached bitset.Lane
	dst, columns := table.Lane(lane), s.Alive.Lane(lane)
	switch {
	case columns.First() < 0:
		return
	case s.tabulatesAdjacency():
		reached = s.adjacent.Lane(lane)
		h.sweeper.Adopt(columns)
	default:
		reached = h.sweeper.Seed(lane)
	}
	reached = h.sweeper.Advance(s.ctx, reached, max(s.problem.K-2, 0))
	for first := 0; first < len(s.present) && s.ctx.Err() == nil; first += rowsBetweenChecks {
		switch rows := s.present[first:min(first+rowsBetweenChecks, len(s.present))]; {
		case s.problem.K == 1:
			for _, v := range rows {
				copy(dst.Row(int(v)), reached.Row(int(v)))
			}
		case quorum == 1:
			bitset.SpreadWithin(dst, reached, &s.Neighbours, rows, columns)
		default:
			bitset.SpreadQuorum(dst, reached, &s.Neighbours, rows, quorum)
		}
	}
}

// measureBesideRemoved serves k = 2, where only the neighbours of a removed
// vertex lose anything. It keeps the conflicts that were implied.
func (s *Subgraph) measureBesideRemoved() {
	clear(s.dirty)
	for v := range s.removed.All() {
		for _, w := range s.Neighbours.At(v) {
			s.dirty.Add(int(w))
		}
	}
	s.dirty.And(s.dirty, s.Alive)
	s.present = s.dirty.AppendTo(s.present[:0])
	for lane := range s.Near.Lanes() {
		bitset.SpreadWithin(s.quorum.Lane(lane), s.adjacent.Lane(lane), &s.Neighbours, s.present, s.Alive.Lane(lane))
	}
	for _, v := range s.present {
		row := s.Near.Row(int(v))
		row.And(row, s.quorum.Row(int(v)))
	}
}

// measureRobust uses that disjoint paths differ in their first step, and in
// their last. It keeps the conflicts that were found before.
func (s *Subgraph) measureRobust() {
	quorum := min(s.problem.R, bitset.MaxQuorum)
	if s.problem.Paths == club.Walks || s.problem.Paths == club.Distinct {
		quorum = 1
	}
	if s.problem.K == 1 {
		s.quorum.Clear() // one edge is never R paths
	} else {
		s.sweep(&s.quorum, quorum)
	}
	if s.ctx.Err() != nil {
		return
	}
	if s.problem.K > 2 && quorum > 1 {
		s.quorum.Symmetrise(s.Len())
	}
	for _, v := range s.present {
		row := s.Near.Row(int(v))
		if s.problem.Paths == club.Hereditary {
			s.quorum.Row(int(v)).Or(s.quorum.Row(int(v)), s.adjacent.Row(int(v))) // an edge is enough
		}
		if s.untouched {
			copy(row, s.quorum.Row(int(v)))
		} else {
			row.And(row, s.quorum.Row(int(v)))
		}
		row.Add(int(v))
	}
}
