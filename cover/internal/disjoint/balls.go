package disjoint

import (
	"math/bits"
	"slices"

	"github.com/kclub-go/kclub/cover/internal/walk"
)

// centring is the scratch space for choosing centres.
type centring struct {
	reaches   []uint64 // of each vertex: the wanted ones within the radius
	wanted    []int32  // some open vertices
	droppedAt []int64  // the step at which each vertex last ceased to be a centre
	newest    int32    // the part of the last swap
}

func newCentring(n int) centring {
	return centring{reaches: make([]uint64, n), droppedAt: slices.Repeat([]int64{-1 << 30}, n)}
}

// ball returns what a centre reaches. That includes owned vertices, which it would
// take if they were set free, but nothing behind them.
func (s *Search) ball(centre []int32) Club {
	return Club{slices.Clone(s.walker.Until(s.radius, s.isFree, centre...)), centre}
}

// relist makes a part a listed club, and lets the balls follow.
func (s *Search) relist(part int32, members []int32) {
	before := s.parts[part].listed()
	changed := slices.DeleteFunc(slices.Clone(members), func(v int32) bool { return s.owner[v] == part })
	s.put(part, Club{Members: members})
	for _, v := range before {
		if s.isFree(v) {
			changed = append(changed, v)
		}
	}
	var balls []int32
	for _, v := range s.walker.Ball(s.radius-1, nil, changed...) {
		balls = append(balls, s.centredAt[v]...)
	}
	slices.Sort(balls)
	for _, other := range slices.Compact(balls) {
		s.put(other, s.ball(s.parts[other].Centre))
	}
}

// swap adds the best ball through an open vertex. If there are most parts already, it
// first drops the cheapest ball. A swap that does harm is taken back.
func (s *Search) swap(most int) {
	var part int32
	limit := s.cost
	if s.used < most {
		part = s.emptyPart()
	} else if part = s.cheapest(func(part int32) bool { return s.parts[part].Centre != nil && part != s.newest }); part != none {
		s.droppedAt[s.parts[part].Centre[0]] = s.steps
		s.put(part, Club{})
	}
	if part != none {
		s.put(part, s.ball(s.bestCentre(s.pick(s.open))))
	}
	if s.newest = part; s.cost > limit {
		s.undo()
	}
	s.age()
}

// cheapest returns a part of little loss among those that fit, or none.
func (s *Search) cheapest(fits func(part int32) bool) int32 {
	const sampled = 128
	best, n := int32(none), len(s.parts)
	for i, from := 0, s.random.IntN(n); i < n && (i < sampled || best == none); i++ {
		part := int32((from + i) % n)
		if len(s.parts[part].Members) > 0 && (best == none || s.loss[part] < s.loss[best]) && fits(part) {
			best = part
		}
		s.work += 4
	}
	return best
}

// bestCentre returns a centre that reaches v and much other open weight.
func (s *Search) bestCentre(v int32) []int32 {
	others := s.open
	if len(others) > walk.Width {
		others = s.walker.Ball(s.problem.K, s.isFree, v)
	}
	s.wanted = append(s.wanted[:0], v)
	for _, u := range others {
		if u != v && s.count[u] == 0 && len(s.wanted) < walk.Width {
			s.wanted = append(s.wanted, u)
		}
	}
	var near, touched []int32
	for i, u := range slices.Backward(s.wanted) {
		near = s.walker.Ball(s.radius, s.isFree, u)
		for _, c := range near {
			if s.reaches[c] == 0 {
				touched = append(touched, c)
			}
			s.reaches[c] |= 1 << i
		}
	}
	centre := []int32{s.bestAddition(near, 0)}
	if s.problem.K%2 == 1 {
		centre = s.growClique(centre)
	}
	for _, c := range touched {
		s.reaches[c] = 0
	}
	return centre
}

func (s *Search) growClique(clique []int32) []int32 {
	reached := s.reaches[clique[0]]
	common := slices.DeleteFunc(slices.Clone(s.g.Neighbours(int(clique[0]))), func(u int32) bool { return !s.isFree(u) })
	for len(common) > 0 {
		next := s.bestAddition(common, reached)
		clique, reached = append(clique, next), reached|s.reaches[next]
		common = slices.DeleteFunc(common, func(u int32) bool { return !s.g.HasEdge(int(next), int(u)) })
	}
	return clique
}

// bestAddition returns the candidate that reaches most weight besides, if possible
// one that has not just been dropped. In a tie, a high degree has the better chance.
func (s *Search) bestAddition(candidates []int32, reached uint64) int32 {
	best, most, luckiest := candidates[0], int64(-1), 0
	rested := s.steps - s.random.Int64N(3)
	for _, c := range candidates {
		gain := int64(0)
		for more := s.reaches[c] &^ reached; more != 0; more &= more - 1 {
			gain += s.weight[s.wanted[bits.TrailingZeros64(more)]]
		}
		if gain >= most && s.droppedAt[c] < rested {
			if luck := s.random.IntN(16 * s.g.Degree(int(c))); gain > most || luck > luckiest {
				best, most, luckiest = c, gain, luck
			}
		}
	}
	s.work += 8 * int64(len(candidates))
	return best
}
