package search

import (
	"context"
	"slices"

	"github.com/kclub-go/kclub/internal/club/bitset"
	"github.com/kclub-go/kclub/internal/club/dense"
)

// A stableSearch decides exactly whether the conflicts, as they stand, have a
// stable set of a given size.
type stableSearch struct {
	bounder
	levels []bitset.Set // the candidates at each depth
	none   bitset.Set
}

func (s *stableSearch) exists(ctx context.Context, g *dense.Subgraph, size int) bool {
	s.reset(ctx, &g.Near, g.Len(), allRules)
	s.none.Reset(g.Len())
	copy(s.level(0), g.Alive)
	return s.extend(0, size)
}

func (s *stableSearch) level(depth int) bitset.Set {
	if depth == len(s.levels) {
		s.levels = append(s.levels, nil)
	}
	s.levels[depth].Reset(len(s.reach))
	return s.levels[depth]
}

func (s *stableSearch) extend(depth, size int) bool {
	candidates := s.levels[depth]
	for s.forget(); s.ctx.Err() == nil && s.tighten(candidates, s.none, size) >= size; s.forget() {
		if len(s.live)-s.contested.Len() >= size || s.greedy(candidates) >= size {
			return true
		}
		if s.takeUnopposed(candidates) {
			continue
		}
		v := s.mostConflicting()
		s.level(depth+1).And(candidates, s.near.Row(v))
		if s.extend(depth+1, size) {
			return true
		}
		candidates.Remove(v)
	}
	return false
}

// greedy returns the size of a stable set that favours vertices with few conflicts.
func (s *stableSearch) greedy(candidates bitset.Set) int {
	slices.SortFunc(s.live, func(u, v int32) int { return int(s.reach[v] - s.reach[u]) })
	copy(s.open, candidates)
	for _, v := range s.live {
		if s.open.Has(int(v)) {
			s.open.And(s.open, s.near.Row(int(v)))
		}
	}
	return s.open.Len()
}

// takeUnopposed removes the rival of each vertex with just one conflict, since
// some largest stable set has that vertex. It reports whether there was one.
func (s *stableSearch) takeUnopposed(candidates bitset.Set) (found bool) {
	for _, v := range s.live {
		if int(s.reach[v]) == len(s.live)-1 && candidates.Has(int(v)) {
			candidates.And(candidates, s.near.Row(int(v)))
			found = true
		}
	}
	return found
}
