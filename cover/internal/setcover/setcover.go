// Package setcover looks for few sets that hold every element, by local search
// with weights on the elements. It knows no graph.
package setcover

import (
	"context"
	"math/rand/v2"
	"slices"
)

// sampled is how many chosen sets compete to be dropped, where there are more.
const sampled = 64

// A Search swaps one chosen set for another. An element gains weight while it is
// uncovered, which draws the search to the hard ones. Sets are numbered from 0.
type Search struct {
	elements []element
	sets     []set
	gain     []int64 // of each set; 0 between steps
	chosen   []int32
	open     []int32 // the uncovered elements
	random   *rand.Rand
	step     int64
	work     int64
}

type element struct {
	weight  int64
	count   int32 // of the chosen sets that hold it
	holder  int32 // their exclusive or, which names the set if there is one
	openAt  int32
	holders []int32
}

type set struct {
	elements []int32
	loss     int64 // the weight that it alone covers
	moved    int64 // the step at which it was last chosen or dropped
	chosenAt int32 // or -1
}

// New returns a search over the elements from 0 to n - 1, without sets.
func New(n int) *Search {
	s := &Search{elements: make([]element, n), random: rand.New(rand.NewPCG(1, 1))}
	for e := range int32(n) {
		s.elements[e], s.open = element{weight: 1, openAt: e}, append(s.open, e)
	}
	return s
}

// Add adds a set, and keeps the slice.
func (s *Search) Add(elements []int32) {
	for _, e := range elements {
		s.elements[e].holders = append(s.elements[e].holders, int32(len(s.sets)))
	}
	s.sets, s.gain = append(s.sets, set{elements: elements, chosenAt: -1}), append(s.gain, 0)
}

// Elements returns the elements of a set.
func (s *Search) Elements(set int32) []int32 { return s.sets[set].elements }

// Holders returns the sets that hold an element.
func (s *Search) Holders(element int32) []int32 { return s.elements[element].holders }

// Work returns the steps of inner loops so far.
func (s *Search) Work() int64 { return s.work }

// Restart goes on from the given sets, with even weights.
func (s *Search) Restart(sets []int32) {
	for len(s.chosen) > 0 {
		s.drop(s.chosen[0])
	}
	for e := range s.elements {
		s.elements[e].weight = 1
	}
	for _, set := range sets {
		if s.sets[set].chosenAt < 0 {
			s.choose(set)
		}
	}
}

// Seek returns a cover of at most size sets, or nil once its work has reached the
// limit or ctx has ended. Every element must be in some set, and size at least 1.
// A further call finds another cover.
func (s *Search) Seek(ctx context.Context, size int, limit int64) []int32 {
	for s.work < limit && (s.step%64 != 0 || ctx.Err() == nil) {
		s.step++
		for len(s.chosen) > 0 && (len(s.chosen) >= size || len(s.open) == 0) {
			s.drop(s.cheapest())
		}
		s.choose(s.bestFor(s.open[s.random.IntN(len(s.open))]))
		if len(s.open) == 0 {
			return s.withoutSpares()
		}
		for _, e := range s.open {
			s.elements[e].weight++
		}
	}
	return nil
}

// withoutSpares drops the sets that the others make needless.
func (s *Search) withoutSpares() []int32 {
	for i := len(s.chosen) - 1; i >= 0; i-- {
		if s.sets[s.chosen[i]].loss == 0 {
			s.drop(s.chosen[i])
		}
	}
	return slices.Clone(s.chosen)
}

// cheapest returns a chosen set of little loss, and not the one chosen last.
func (s *Search) cheapest() int32 {
	best := int32(-1)
	for i := range min(len(s.chosen), sampled) {
		if len(s.chosen) > sampled {
			i = s.random.IntN(len(s.chosen))
		}
		c := &s.sets[s.chosen[i]]
		if c.moved < s.step-1 && (best < 0 || c.loss < s.sets[best].loss || c.loss == s.sets[best].loss && c.moved < s.sets[best].moved) {
			best = s.chosen[i]
		}
	}
	s.work += 4 * sampled
	if best < 0 {
		return s.chosen[0]
	}
	return best
}

// bestFor returns the set through e that covers most weight, if possible one that
// has not just been dropped.
func (s *Search) bestFor(e int32) int32 {
	s.spreadWeights(1)
	holders, rest := s.elements[e].holders, s.step-s.random.Int64N(3)
	best, most := holders[0], int64(-1)
	for _, c := range holders {
		if gain := s.gain[c]; gain >= most && s.sets[c].moved < rest && (gain > most || s.sets[c].moved < s.sets[best].moved) {
			best, most = c, gain
		}
	}
	s.spreadWeights(-1)
	return best
}

func (s *Search) spreadWeights(sign int64) {
	for _, e := range s.open {
		weight, holders := sign*s.elements[e].weight, s.elements[e].holders
		for _, c := range holders {
			s.gain[c] += weight
		}
		s.work += int64(len(holders))
	}
}

func (s *Search) choose(c int32) {
	set := &s.sets[c]
	set.chosenAt, set.moved, set.loss = int32(len(s.chosen)), s.step, 0
	s.chosen = append(s.chosen, c)
	for _, index := range set.elements {
		e := &s.elements[index]
		switch e.count {
		case 0:
			set.loss += e.weight
			last := s.open[len(s.open)-1]
			s.open[e.openAt], s.elements[last].openAt = last, e.openAt
			s.open = s.open[:len(s.open)-1]
		case 1:
			s.sets[e.holder].loss -= e.weight
		}
		e.count, e.holder = e.count+1, e.holder^c
	}
	s.work += 2 * int64(len(set.elements))
}

func (s *Search) drop(c int32) {
	set, last := &s.sets[c], s.chosen[len(s.chosen)-1]
	s.chosen[set.chosenAt], s.sets[last].chosenAt = last, set.chosenAt
	s.chosen, set.chosenAt, set.moved = s.chosen[:len(s.chosen)-1], -1, s.step
	for _, index := range set.elements {
		e := &s.elements[index]
		e.count, e.holder = e.count-1, e.holder^c
		switch e.count {
		case 0:
			e.openAt, s.open = int32(len(s.open)), append(s.open, index)
		case 1:
			s.sets[e.holder].loss += e.weight
		}
	}
	s.work += 2 * int64(len(set.elements))
}
