// Package apart looks for many vertices that are all more than k steps apart. No
// club holds two of them, so their number bounds a cover from below.
package apart

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/kclub-go/kclub/cover/internal/walk"
	"github.com/kclub-go/kclub/graph"
)

// A Search swaps a candidate for the one chosen vertex that is near it, and takes
// those that this sets free. Candidates are known by their place in the list.
type Search struct {
	k          int
	walker     *walk.Walker
	candidates []int32
	place      []int32   // of each vertex among the candidates, or -1
	near       [][]int32 // of each candidate, while there is room
	room       int
	scratch    []int32

	chosen  []bool
	count   []int32 // of the chosen candidates near each
	holder  []int32 // their exclusive or, which names the candidate if there is one
	size    int
	best    []int32 // vertices
	waiting []int32 // the vertices of the start that are not chosen yet
	random  *rand.Rand
}

// Greedy takes each of the candidates that is far from those taken before, in
// time linear in the graph.
func Greedy(g *graph.Graph, k int, candidates []int32) (taken []int32) {
	left := make([]int32, g.NumVertices()) // one more than the steps that a walk has left on arrival
	var queue []int32
	for _, v := range candidates {
		if left[v] > 0 {
			continue
		}
		taken, queue, left[v] = append(taken, v), append(queue[:0], v), int32(min(k, len(left))+1)
		for head := 0; head < len(queue) && left[queue[head]] > 1; head++ {
			next := left[queue[head]] - 1
			for _, w := range g.Neighbours(int(queue[head])) {
				if left[w] < next {
					left[w], queue = next, append(queue, w)
				}
			}
		}
	}
	return taken
}

// New starts from the [Greedy] choice. Its lists hold at most room vertices.
func New(g *graph.Graph, k int, candidates []int32, room int) *Search {
	n := len(candidates)
	s := &Search{
		k: k, walker: walk.New(g), candidates: candidates, room: room,
		place: slices.Repeat([]int32{-1}, g.NumVertices()), near: make([][]int32, n),
		chosen: make([]bool, n), count: make([]int32, n), holder: make([]int32, n),
		best: Greedy(g, k, candidates), random: rand.New(rand.NewPCG(1, 2)),
	}
	for i, v := range candidates {
		s.place[v] = int32(i)
	}
	s.waiting = s.best
	return s
}

// Best returns the most vertices found so far.
func (s *Search) Best() []int32 { return s.best }

// Run searches until it has enough vertices, has done that much work, or ctx ends.
func (s *Search) Run(ctx context.Context, enough int, work int64) {
	for limit := s.walker.Work + work; len(s.best) < enough && s.walker.Work < limit && ctx.Err() == nil; {
		if len(s.waiting) > 0 {
			s.set(s.place[s.waiting[0]], true)
			s.waiting = s.waiting[1:]
		} else {
			s.wander()
		}
	}
}

// wander makes a few moves. Now and then one gives up two vertices for one.
func (s *Search) wander() {
	const (
		workAtATime = 1 << 13
		workOfATry  = 8
		setbacks    = 10 // one try in this many, for each chosen vertex
	)
	for limit := s.walker.Work + workAtATime; s.walker.Work < limit && s.size <= len(s.best); s.walker.Work += workOfATry {
		c := int32(s.random.IntN(len(s.candidates)))
		if !s.chosen[c] && (s.count[c] <= 1 || s.count[c] == 2 && s.size+1 >= len(s.best) && s.random.IntN(setbacks*s.size) == 0) {
			s.force(c)
		}
	}
	if s.size > len(s.best) {
		s.best = s.best[:0:0]
		for c, chosen := range s.chosen {
			if chosen {
				s.best = append(s.best, s.candidates[c])
			}
		}
	}
}

// force chooses c in place of the chosen candidates near it.
func (s *Search) force(c int32) {
	var rivals []int32
	if s.count[c] == 1 {
		rivals = append(rivals, s.holder[c])
	} else {
		rivals = slices.DeleteFunc(slices.Clone(s.around(c)), func(other int32) bool { return !s.chosen[other] })
	}
	s.set(c, true)
	for _, rival := range rivals {
		for _, freed := range s.set(rival, false) {
			if s.count[freed] == 0 && !s.chosen[freed] {
				s.set(freed, true)
			}
		}
	}
}

// set chooses or gives up c, and returns the candidates that no chosen one is near now.
func (s *Search) set(c int32, chosen bool) (freed []int32) {
	change := int32(-1)
	if s.chosen[c] = chosen; chosen {
		change = 1
	}
	s.size += int(change)
	for _, other := range s.around(c) {
		s.holder[other] ^= c
		if s.count[other] += change; s.count[other] == 0 {
			freed = append(freed, other)
		}
	}
	return freed
}

// around returns the other candidates within k steps of c.
func (s *Search) around(c int32) []int32 {
	if s.near[c] != nil {
		s.walker.Work += int64(len(s.near[c]))
		return s.near[c]
	}
	s.scratch = s.scratch[:0]
	for _, v := range s.walker.Ball(s.k, nil, s.candidates[c])[1:] {
		if s.place[v] >= 0 {
			s.scratch = append(s.scratch, s.place[v])
		}
	}
	if len(s.scratch) <= s.room {
		s.near[c], s.room = append([]int32{}, s.scratch...), s.room-len(s.scratch)
	}
	return s.scratch
}
