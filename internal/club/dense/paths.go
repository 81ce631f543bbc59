package dense

import (
	"math/bits"
	"sync/atomic"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/internal/club/bitset"
)

// A pathFinder finds the pairs with too few paths of at most k edges.
type pathFinder struct {
	*Subgraph
	source, target int
	aroundTarget   bitset.Table // row d has the live vertices within d edges
	free           bitset.Set
	patience       int
	packer         packer
}

// removeWeakPairs counts the paths of each pair at its first vertex, so that each
// thread writes to rows of its own.
func (s *Subgraph) removeWeakPairs() {
	k := min(s.problem.K, s.Len())
	for i := range s.hands {
		s.hands[i].prepared = false
	}
	s.aroundRemoved.Resize(k+1, s.Len())
	s.aroundRemoved.Row(0).AndNot(s.tested, s.Alive)
	s.finder(0, k).growRings(&s.aroundRemoved, k)
	// The quorum is spent, so its table takes the pairs in doubt.
	s.present = s.Alive.AppendTo(s.present[:0])
	for _, target := range s.present {
		s.findDoubts(int(target), k)
	}
	var work atomic.Int64
	if k > 2 && s.problem.R < s.Len() {
		s.crew.Each(s.quorum.Lanes(), func(hand, lane int) { work.Add(s.hands[hand].colours.clear(s, &s.quorum, lane, k)) })
	}
	const targetsAtOnce = 64
	s.crew.Chunks(s.Len(), targetsAtOnce, func(hand, from, to int) {
		for target := from; target < to; target++ {
			if s.Alive.Has(target) && s.ctx.Err() == nil {
				work.Add(pairWork * s.finder(hand, k).separateFrom(target, k))
			}
		}
	})
	s.Near.Symmetrise(s.Len())
	s.Work += work.Load()
}

func (s *Subgraph) finder(hand, k int) *pathFinder {
	h := &s.hands[hand]
	if f := &h.paths; !h.prepared {
		h.prepared, f.Subgraph = true, s
		f.free.Reset(s.Len())
		f.packer.prepare(f, k)
		f.aroundTarget.Resize(k+1, s.Len())
	}
	return &h.paths
}

// separateFrom takes the later vertices with too few paths out of the row of the
// target, and returns how many it looked at.
func (f *pathFinder) separateFrom(target, k int) (pairs int64) {
	f.target = target
	partners := f.quorum.Row(target)
	if partners.First() < 0 {
		return 0
	}
	clear(f.aroundTarget.Row(0))
	f.aroundTarget.Row(0).Add(target)
	f.growRings(&f.aroundTarget, max(k-2, 1))
	for f.source = range partners.All() {
		if pairs++; k > 4 && f.ctx.Err() != nil {
			break
		}
		if !f.joined(k) {
			f.Near.Row(target).Remove(f.source)
		}
	}
	return pairs
}

// growRings fills the rows of a table up to radius from its first.
func (f *pathFinder) growRings(rings *bitset.Table, radius int) {
	for d := 1; d <= radius; d++ {
		ring, frontier := rings.Row(d), f.free
		copy(ring, rings.Row(d-1))
		if copy(frontier, ring); d > 1 {
			frontier.AndNot(ring, rings.Row(d-2))
		}
		for v := range frontier.All() {
			if f.Alive.Has(v) {
				ring.Or(ring, f.adjacent.Row(v))
				continue
			}
			for _, w := range f.Neighbours.At(v) {
				ring.Add(int(w))
			}
		}
		ring.And(ring, f.Alive)
	}
}

// findDoubts lists the later vertices whose paths to the target need counting:
// those that seem near it and may have lost a path.
func (s *Subgraph) findDoubts(target, k int) {
	partners := s.quorum.Row(target)
	partners.And(s.Near.Row(target), s.Alive)
	if !s.untested {
		d := 1
		for d < k && !s.aroundRemoved.Row(d).Has(target) {
			d++
		}
		partners.And(partners, s.aroundRemoved.Row(k-d))
	}
	clear(partners[:target>>6])
	partners[target>>6] &= ^uint64(1) << (target & 63)
}

// joined reports whether the source has R paths to the target. A direct edge
// and the common neighbours belong to some largest family of paths.
func (f *pathFinder) joined(k int) bool {
	from, to := f.adjacent.Row(f.source), f.adjacent.Row(f.target)
	switch {
	case f.problem.Paths == club.Distinct:
		return f.hasDistinctPaths(k)
	case f.problem.Paths == club.Hereditary && from.Has(f.target):
		return true
	}
	missing := f.problem.R
	for i, alive := range f.Alive {
		common := from[i] & to[i] & alive
		missing -= bits.OnesCount64(common)
		f.free[i] = alive &^ common
	}
	if from.Has(f.target) {
		missing++ // both ends were counted for one edge
	}
	if missing <= 0 || k <= 2 {
		return missing <= 0
	}
	f.free.Remove(f.source)
	f.free.Remove(f.target)
	copy(f.packer.open, f.free)
	found := 0
	f.patience = f.Len()
	for _, length := range [2]int{3, k} {
		for first := range from.Common(f.free) {
			if f.free.Has(first) && f.takePath(first, length-1) {
				if found++; found == missing {
					return true
				}
			}
		}
		if k == 3 {
			break
		}
	}
	if found == 0 && f.patience > 0 {
		return false
	}
	if f.problem.Paths == club.Hereditary {
		return f.packer.withstands(missing)
	}
	return f.packer.holds(missing)
}

// takePath takes a path of at most left edges from v to the target out of free,
// if it soon finds one. v is not next to the target.
func (f *pathFinder) takePath(v, left int) bool {
	row, last := f.adjacent.Row(v), f.aroundTarget.Row(1)
	for i, word := range f.free {
		if word &= row[i] & last[i]; word != 0 {
			f.free[i] &^= word & -word
			f.free.Remove(v)
			return true
		}
	}
	if left == 2 {
		return false
	}
	f.free.Remove(v)
	from := f.adjacent.Row(f.source)
	for d := 2; d < left; d++ {
		ring, inner := f.aroundTarget.Row(d), f.aroundTarget.Row(d-1)
		for i := range f.free {
			for word := f.free[i] & row[i] & ring[i] &^ inner[i] &^ from[i]; word != 0; word &= word - 1 {
				if f.patience--; f.patience > 0 && f.takePath(i<<6+bits.TrailingZeros64(word), left-1) {
					return true
				}
			}
		}
	}
	f.free.Add(v)
	return false
}
