package search

import (
	"math"
	"slices"
	"sync"

	"github.com/kclub-go/kclub/internal/club/ball"
	"github.com/kclub-go/kclub/internal/club/bitset"
)

// margins are the shares of the best club's size by which the search around it
// looks beyond it, in turn, as divisors.
var margins = [...]int{16, 6, 3}

// triesPerEffort has each margin with either way of ranking. Then the work doubles.
const triesPerEffort = 2 * len(margins)

// surroundings is the state of the search around the best club.
type surroundings struct {
	mutex       sync.Mutex
	centre      []int // the best club that this search has found, in the whole graph
	centreScore int
	reducedAt   int // the best score at the last reduction

	failures int   // since the last better club
	credit   int64 // of work
}

func (s *surroundings) remember(members []int, score int) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if score > s.centreScore {
		s.centre, s.centreScore = slices.Clone(members), score
	}
}

// searchFrom starts the search around the best club, or around the first vertices
// of the core if they promise more.
func (s *search) searchFrom(first int) {
	if s.rules.localSearch && !s.over() && first > len(s.centre)*9/10 {
		s.tryAround(ball.Every(first), first+first/margins[0], false)
	}
	s.searchAround(0)
}

// searchAround solves the best club together with the vertices that are near most
// of it, each time with a limit on the work. It goes on from any better club, and
// otherwise until the work that it was given is spent.
func (s *search) searchAround(work int64) {
	if !s.rules.localSearch || s.core.NumVertices() < s.rules.large/4 {
		return
	}
	for s.credit += work; s.credit >= 0 && !s.over() && s.centre != nil; {
		position := make(map[int]int32, len(s.centre))
		for _, v := range s.centre {
			position[v] = ball.Absent
		}
		var centre []int32
		for v, origin := range s.origin {
			if _, member := position[origin]; member {
				centre = append(centre, int32(v))
			}
		}
		if len(centre) == 0 {
			return
		}
		before, size := s.record.Size(), len(s.centre)
		spent := s.tryAround(centre, size+size/margins[s.failures%len(margins)]+8, s.failures%2 == 0)
		if s.record.Size() > before {
			s.failures %= triesPerEffort
		} else {
			s.failures, s.credit = s.failures+1, s.credit-spent
		}
	}
}

// tryAround searches the centre and the vertices nearest to it, that many in all.
// Their paths to it may use any vertex, or with through, only the centre. It returns
// the work that this took.
func (s *search) tryAround(centre []int32, count int, through bool) (spent int64) {
	var distance []int32
	if through {
		distance = ball.ReachThrough(s.ctx, s.core, s.problem.K, centre)
	} else {
		distance = ball.NewSurvey(s.ctx, s.core, s.problem.K, ball.Every(s.core.NumVertices())).Estimate(centre)
	}
	for v, near := range distance {
		distance[v] = int32(len(centre)+2) - near
	}
	for _, v := range centre {
		distance[v] = 1
	}
	whole := s.wholeCore()
	for _, v := range whole.vertices[:whole.kept] {
		distance[v] = 0
	}
	vertices, err := s.allocate(min(max(count, whole.kept), len(whole.vertices)))
	if err != nil {
		return longestTurn
	}
	copy(vertices, ball.Ascending(whole.vertices, distance))
	arcs := 0
	for _, v := range vertices {
		arcs += s.core.Degree(int(v))
	}
	table := int64((s.problem.K-1)*arcs+len(vertices)) * int64(bitset.Words(len(vertices))) / 4
	work := (16*table + 1<<22) << min(s.failures/triesPerEffort, 10)
	near := newPool(&aside{Record: s.record, bound: math.MaxInt}, []task{{vertices: vertices, kept: whole.kept, bound: s.score(vertices)}})
	near.around = true
	_ = s.run(near, work) // a stop, or a shortage of memory, will meet the tree too
	s.discard(near)
	return work - near.work.Load() + int64(16*s.problem.K*s.core.NumEdges())
}

// aside is the record of a search among some of the clubs, whose bound says nothing
// about the others.
type aside struct {
	Record
	mutex sync.Mutex
	bound int
}

func (a *aside) Tighten(bound int) {
	a.mutex.Lock()
	defer a.mutex.Unlock()
	a.bound = min(a.bound, bound)
}

func (a *aside) Bound() int {
	a.mutex.Lock()
	defer a.mutex.Unlock()
	return min(max(a.bound, a.Size()), a.Record.Bound())
}
