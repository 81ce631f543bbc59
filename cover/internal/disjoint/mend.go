package disjoint

import (
	"context"
	"errors"
	"math"
	"math/bits"
	"slices"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/cover/internal/walk"
)

// mostPaths limits how far one move goes to keep the members of a club.
const mostPaths = 12

// mending is the scratch space for making a set a club.
type mending struct {
	place  []int32 // of each vertex in the set, from 1
	barred []bool  // from the paths
	inner  []int32 // the edges within the set, by places
	start  []int32 // of each member's edges
	routing
}

func newMending(n int) mending {
	return mending{place: make([]int32, n), barred: make([]bool, n), routing: newRouting(n)}
}

func (m *mending) isMember(v int32) bool { return m.place[v] > 0 }

func (m *mending) seat(members []int32) {
	for i, v := range members {
		m.place[v] = int32(i + 1)
	}
}

func (m *mending) unseat(members []int32) {
	for _, v := range members {
		m.place[v] = 0
	}
}

type mendRules struct {
	keep   int32 // a vertex that must stay, or none
	paths  int   // how many may be added
	usable func(int32) bool
	gentle bool // only a vertex that has no path is ejected
}

// trim returns a small club inside a larger one, with as many of the needed vertices
// as its free part can hold. Paths are added one at a time, which cannot make R.
func (s *Search) trim(ctx context.Context, all []int32, isNeeded func(int32) bool) []int32 {
	needed := slices.DeleteFunc(slices.Clone(all), func(v int32) bool { return !s.isFree(v) || s.hasBalls() && !isNeeded(v) })
	return s.mend(ctx, needed, mendRules{keep: none, paths: math.MaxInt, gentle: true, usable: func(v int32) bool {
		_, found := slices.BinarySearch(all, v)
		return found && s.isFree(v)
	}})
}

// mend adds paths to a set and ejects from it until it is a club. If ctx ends first
// it returns nothing.
func (s *Search) mend(ctx context.Context, members []int32, rules mendRules) []int32 {
	var ejected []int32
	defer func() {
		s.unseat(members)
		for _, v := range ejected {
			s.barred[v] = false
		}
	}()
	usable := func(v int32) bool { return !s.barred[v] && rules.usable(v) }
	for ctx.Err() == nil {
		s.seat(members)
		u, v, far := s.worstPair(ctx, members)
		if u == none {
			return members
		}
		if u == rules.keep || v != rules.keep && s.isSpare(v) && !s.isSpare(u) {
			u, v = v, u
		}
		if far && rules.paths > 0 && (rules.gentle || !s.isSpare(u) || s.random.IntN(3) == 0) {
			if path := s.cheapestPath(u, v, usable); path != nil {
				members, rules.paths = append(members, path...), rules.paths-1
				continue
			}
		}
		members = slices.Delete(members, int(s.place[u]-1), int(s.place[u]))
		s.place[u], s.barred[u], ejected = 0, true, append(ejected, u)
	}
	return nil
}

// isSpare reports whether a ball holds v.
func (s *Search) isSpare(v int32) bool { return s.count[v] > 1 || s.count[v] == 1 && s.isFree(v) }

// worstPair returns a member that is far from many others, and one of those. Failing
// that it returns two that are near but short of paths, or none.
func (s *Search) worstPair(ctx context.Context, members []int32) (u, v int32, far bool) {
	u, most := int32(none), 0.0
	for i, conflicts := range s.countFar(ctx, members) {
		if conflicts > 0 {
			if score := float64(conflicts) * (1 + s.random.Float64()); score > most {
				u, most = members[i], score
			}
		}
	}
	if u == none {
		if pair := s.weakPair(ctx, members); pair != nil {
			return members[pair.U], members[pair.V], false
		}
		return none, none, false
	}
	s.walker.Ball(s.problem.K, s.isMember, u)
	return u, s.pick(slices.DeleteFunc(slices.Clone(members), func(v int32) bool { return s.walker.Distance(v) != walk.Beyond })), true
}

// countFar returns for each member how many others are more than k steps away.
func (s *Search) countFar(ctx context.Context, members []int32) []int {
	s.inner, s.start = s.inner[:0], append(s.start[:0], 0)
	for _, v := range members {
		for _, u := range s.g.Neighbours(int(v)) {
			if s.isMember(u) {
				s.inner = append(s.inner, s.place[u]-1)
			}
		}
		s.start = append(s.start, int32(len(s.inner)))
		s.work += int64(s.g.Degree(int(v)))
	}
	n := len(members)
	far, reached, next := make([]int, n), make([]uint64, n), make([]uint64, n)
	for first := 0; first < n && ctx.Err() == nil; first += walk.Width {
		sources := min(walk.Width, n-first)
		clear(reached)
		for i := range sources {
			reached[first+i] = 1 << i
		}
		for range min(s.problem.K, n) {
			for i, by := range reached {
				for _, j := range s.inner[s.start[i]:s.start[i+1]] {
					by |= reached[j]
				}
				next[i] = by
			}
			reached, next = next, reached
			s.work += int64(len(s.inner) + 4*n)
		}
		for i, by := range reached {
			far[i] += sources - bits.OnesCount64(by)
		}
	}
	return far
}

// weakPair returns the places of two members that are short of paths, or nil.
func (s *Search) weakPair(ctx context.Context, members []int32) *club.PairError {
	if s.hasBalls() || len(members) < 2 {
		return nil
	}
	const workOfACall, workOfAPair = 2000, 32
	s.work += int64(workOfACall + workOfAPair*len(members)*len(members))
	pair, _ := errors.AsType[*club.PairError](walk.VerifyWhole(ctx, s.g.Induced(walk.Ints(members)), s.problem))
	return pair
}
