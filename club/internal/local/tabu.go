package local

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/kclub-go/kclub/club/internal/ball"
	"github.com/kclub-go/kclub/club/internal/bitset"
	"github.com/kclub-go/kclub/graph"
)

const (
	tenure     = 3    // about how many steps a vertex stays where it was moved
	longestRun = 1500 // steps between restarts
)

// A Tabu is a tabu search for 2-clubs,
// on graphs too even for stars and DROP. It holds a set of a fixed size and swaps vertices in and out,
// to rid it of pairs more than two steps apart.
type Tabu struct {
	neighbours *bitset.Lists
	adjacent   bitset.Table // closed neighbourhoods
	inside     bitset.Table // the same, with empty rows outside the set
	// The vertices that each vertex reaches through the set: at all, and in two ways.
	once, twice bitset.Table
	members     bitset.Set
	size        int
	free        []int // the step from which each vertex may move again
	step        int
	restartAt   int
	random      *rand.Rand
	all         []int32
}

// NewTabu returns a search on g, whose tables are quadratic in its vertices.
func NewTabu(g *graph.Graph, seed uint64) *Tabu {
	n := g.NumVertices()
	t := &Tabu{neighbours: ball.Neighbours(g), members: bitset.New(n), free: make([]int, n), all: ball.Every(n)}
	t.random = rand.New(rand.NewPCG(seed, 0))
	for _, table := range []*bitset.Table{&t.adjacent, &t.inside, &t.once, &t.twice} {
		table.Resize(n, n)
	}
	for v := range n {
		t.adjacent.Row(v).Add(v)
		for _, w := range g.Neighbours(v) {
			t.adjacent.Row(v).Add(int(w))
		}
	}
	return t
}

// Run goes on for that many steps, and returns the best club that it met with
// more than size members, or nil.
func (t *Tabu) Run(size, steps int) (best []int) {
	for ; steps > 0 && size < len(t.all); steps-- {
		if t.step++; t.step > t.restartAt {
			t.restart(size)
		}
		if t.size <= size {
			t.move(t.best(false))
			continue
		}
		if !slices.ContainsFunc(t.all, func(v int32) bool { return t.members.Has(int(v)) && t.conflicts(int(v)) > 0 }) {
			best, size = ball.Ints(t.members.AppendTo(nil)), t.size
			continue
		}
		t.move(t.best(false))
		t.move(t.best(true))
	}
	return best
}

// restart begins anew from the star of a random vertex.
func (t *Tabu) restart(size int) {
	t.restartAt = t.step + longestRun/8 + t.random.IntN(longestRun)
	for v := range t.members.All() {
		t.move(v)
	}
	centre := t.random.IntN(len(t.all))
	for v := range t.adjacent.Row(centre).All() {
		if t.size <= size {
			t.move(v)
		}
	}
	clear(t.free)
}

// move takes v into the set, or out of it.
func (t *Tabu) move(v int) {
	if v < 0 {
		return
	}
	if t.members.Has(v) {
		t.members.Remove(v)
		clear(t.inside.Row(v))
		t.size--
		t.free[v] = t.step + tenure + t.random.IntN(2*tenure)
	} else {
		t.members.Add(v)
		copy(t.inside.Row(v), t.adjacent.Row(v))
		t.size++
		t.free[v] = t.step + 1 + t.random.IntN(tenure)
	}
	for lane := range t.once.Lanes() {
		bitset.SpreadQuorum(t.once.Lane(lane), t.inside.Lane(lane), t.neighbours, t.neighbours.At(v), 1)
		bitset.SpreadQuorum(t.twice.Lane(lane), t.inside.Lane(lane), t.neighbours, t.neighbours.At(v), 2)
	}
}

// conflicts counts the members more than two steps from v.
func (t *Tabu) conflicts(v int) int {
	count := t.size - t.members.CountCommon(t.once.Row(v))
	if t.members.Has(v) && !t.once.Row(v).Has(v) {
		count--
	}
	return count
}

// best returns the member, or the outsider, whose move leaves the fewest conflicts.
func (t *Tabu) best(member bool) int {
	best, least, ties := -1, math.MaxInt, 0
	for v := range t.all {
		if t.members.Has(v) != member || t.free[v] > t.step {
			continue
		}
		change := 2*t.conflicts(v) - t.bridged(v, member)
		if member {
			change = -change
		}
		if change < least {
			least, ties = change, 0
		}
		if change == least {
			if ties++; t.random.IntN(ties) == 0 {
				best = v
			}
		}
	}
	return best
}

// bridged counts, twice each, the pairs of members that have no way but through v.
func (t *Tabu) bridged(v int, member bool) int {
	otherwise := &t.once
	if member {
		otherwise = &t.twice
	}
	count, around := 0, t.adjacent.Row(v)
	for u := range around.Common(t.members) {
		if u == v {
			continue
		}
		reached, direct := otherwise.Row(u)[:len(around)], t.adjacent.Row(u)[:len(around)]
		for i, word := range around {
			count += bits.OnesCount64(word & t.members[i] &^ (reached[i] | direct[i]))
		}
	}
	return count
}
