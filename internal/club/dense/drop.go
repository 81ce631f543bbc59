package dense

import (
	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/internal/club/ball"
	"github.com/kclub-go/kclub/internal/club/bitset"
)

// LoadProblem loads the whole graph, removes the vertices that p excludes, and
// returns those that it includes.
func (s *Subgraph) LoadProblem(p club.Problem) (included bitset.Set, err error) {
	if err := s.Load(ball.Every(s.whole.Len())); err != nil {
		return nil, err
	}
	included = bitset.New(s.Len())
	for _, v := range p.Include {
		included.Add(v)
	}
	for _, v := range p.Exclude {
		s.Alive.Remove(v)
	}
	return included, nil
}

// Reach returns for each live vertex the number of live ones in its row. The
// next call overwrites it.
func (s *Subgraph) Reach() []int32 {
	s.present = s.Alive.AppendTo(s.present[:0])
	s.reach = bitset.Grow(s.reach, s.Len())
	s.Near.CountCommon(s.reach, s.present, s.Alive)
	return s.reach
}

// MostConflicting returns the vertex that DROP removes next: of those not kept,
// the one with the most conflicts, then the least degree, then the first. It is
// -1 if only kept vertices have conflicts, or none has.
func (s *Subgraph) MostConflicting(kept bitset.Set) (worst int, conflicts bool) {
	s.Reach()
	worst, all := -1, int32(len(s.present))
	leastReach, leastDegree := all, 0
	for _, v := range s.present {
		reach := s.reach[v]
		conflicts = conflicts || reach < all
		if reach > leastReach || kept.Has(int(v)) {
			continue
		}
		if degree := s.Degree(int(v)); reach < leastReach || degree < leastDegree {
			worst, leastReach, leastDegree = int(v), reach, degree
		}
	}
	return worst, conflicts
}
