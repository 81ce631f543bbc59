package dense

import (
	"slices"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/club/internal/bitset"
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
		s.paths.removeWeakPairs(s)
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
	if s.problem.K > 2 || !s.tabulatesAdjacency() {
		s.passable = append(s.passable[:0], s.present...)
		for i := range s.Idle {
			s.passable = append(s.passable, int32(s.Len()+i))
		}
		s.sweeper.Prepare(&s.Neighbours, s.passable, s.Len())
	}
	for lane := range table.Lanes() {
		if lane > 0 && s.ctx.Err() != nil {
			return
		}
		var reached bitset.Lane
		if s.tabulatesAdjacency() {
			reached = s.adjacent.Lane(lane)
		} else {
			reached = s.sweeper.Seed(lane)
		}
		reached = s.sweeper.Advance(s.ctx, reached, max(s.problem.K-2, 0))
		for first := 0; first < len(s.present) && s.ctx.Err() == nil; first += rowsBetweenChecks {
			s.takeLastStep(table.Lane(lane), reached, s.present[first:min(first+rowsBetweenChecks, len(s.present))], quorum)
		}
	}
}

func (s *Subgraph) takeLastStep(dst, reached bitset.Lane, rows []int32, quorum int) {
	switch {
	case s.problem.K == 1:
		for _, v := range rows {
			copy(dst.Row(int(v)), reached.Row(int(v)))
		}
	case quorum == 1:
		bitset.Spread(dst, reached, &s.Neighbours, rows)
	default:
		bitset.SpreadQuorum(dst, reached, &s.Neighbours, rows, quorum)
	}
}

// measureBesideRemoved serves k = 2, where only the neighbours of a removed
// vertex lose anything.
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
		bitset.Spread(s.Near.Lane(lane), s.adjacent.Lane(lane), &s.Neighbours, s.present)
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

func (s *Subgraph) separate(u, v int) {
	s.Near.Row(u).Remove(v)
	s.Near.Row(v).Remove(u)
}
