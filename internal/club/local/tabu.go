package local

import (
	"math"
	"math/rand/v2"

	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/internal/club/ball"
	"github.com/kclub-go/kclub/internal/club/bitset"
)

const (
	tenure      = 3    // about how many steps a vertex stays where it was moved
	longestRun  = 5000 // steps between restarts
	firstWeight = 8    // of a pair
	halfLife    = 100  // of what the weights have grown by, in steps
)

// A Tabu is a tabu search for 2-clubs, on graphs too even for stars and DROP. It holds
// a set of a fixed size and swaps vertices in and out, to rid it of pairs more than two
// steps apart. A pair weighs more for each step that it stays so.
type Tabu struct {
	// Work counts about how many words were read.
	Work int64

	neighbours *bitset.Lists
	adjacent   bitset.Table
	pairs      []pair
	far        []ends // the pairs of members without a connector, and some that have one again
	heavy      []ends // the pairs whose weight has grown
	members    bitset.Set
	size       int
	gain       []int32 // by how much moving each vertex lowers the weight of the far pairs
	free       []int   // the step from which each vertex may move again
	step       int
	restartAt  int
	random     *rand.Rand
}

// A pair knows the members next to both of its ends. An edge counts as two.
type pair struct {
	connectors int32
	sole       int32 // their exclusive or
	extra      int16 // weight
	listed     bool  // in far
}

type ends struct{ u, w int32 }

// NewTabu returns a search on g, whose tables are quadratic in its vertices.
func NewTabu(g *graph.Graph, seed uint64) *Tabu {
	n := g.NumVertices()
	t := &Tabu{
		neighbours: ball.Neighbours(g), pairs: make([]pair, n*(n-1)/2), members: bitset.New(n),
		gain: make([]int32, n), free: make([]int, n), random: rand.New(rand.NewPCG(seed, 0)),
	}
	t.adjacent.Resize(n, n)
	for u, w := range g.Edges() {
		t.adjacent.Row(u).Add(w)
		t.adjacent.Row(w).Add(u)
		t.pair(int32(u), int32(w)).connectors = 2
	}
	return t
}

func (t *Tabu) pair(u, w int32) *pair { return &t.below(max(u, w))[min(u, w)] }

// below returns the pairs of v with each vertex before it.
func (t *Tabu) below(v int32) []pair { return t.pairs[int(v)*int(v-1)/2:][:v] }

// Run goes on for that many steps, and returns the best club that it met with
// more than size members, or nil.
func (t *Tabu) Run(size, steps int) (best []int) {
	for ; steps > 0 && size < len(t.gain); steps-- {
		if t.step++; t.step > t.restartAt {
			t.restart()
		}
		for t.size <= size {
			t.move(t.best(false))
		}
		if !t.burden() {
			best, size = ball.Ints(t.members.AppendTo(nil)), t.size
			continue
		}
		if t.step%halfLife == 0 {
			t.forget()
		}
		if t.size == size+1 && t.size < len(t.gain) {
			t.move(t.best(false))
		}
		t.move(t.best(true))
	}
	return best
}

// restart begins anew from most of the graph. In a random graph, a set that grows from
// a star gets stuck far below the large clubs.
func (t *Tabu) restart() {
	t.restartAt = t.step + longestRun/8 + t.random.IntN(longestRun)
	for v := range t.gain {
		if t.members.Has(v) != (t.random.IntN(8) > 0) {
			t.move(v)
		}
	}
}

// burden adds to the weight of each far pair, and reports whether there is one.
func (t *Tabu) burden() bool {
	far := t.far[:0]
	for _, e := range t.far {
		p := t.pair(e.u, e.w)
		if p.listed = p.connectors == 0 && t.members.Has(int(e.u)) && t.members.Has(int(e.w)); !p.listed {
			continue
		}
		if far = append(far, e); p.extra == 0 {
			t.heavy = append(t.heavy, e)
		}
		if p.extra < math.MaxInt16 {
			p.extra++
			t.account(p, e.u, e.w, 1)
		}
	}
	t.far = far
	return len(far) > 0
}

// forget halves what the weights have grown by.
func (t *Tabu) forget() {
	heavy := t.heavy[:0]
	for _, e := range t.heavy {
		p := t.pair(e.u, e.w)
		t.account(p, e.u, e.w, int32(p.extra/2-p.extra))
		if p.extra /= 2; p.extra > 0 {
			heavy = append(heavy, e)
		}
	}
	t.heavy = heavy
}

// account adds to the gains what a pair of that weight is worth to each vertex.
func (t *Tabu) account(p *pair, u, w, weight int32) {
	hasU, hasW := t.members.Has(int(u)), t.members.Has(int(w))
	switch {
	case p.connectors == 1 && hasU && hasW:
		t.gain[p.sole] -= weight
	case p.connectors > 0:
	case hasU && hasW:
		t.gain[u] += weight
		t.gain[w] += weight
		for v := range t.adjacent.Row(int(u)).Common(t.adjacent.Row(int(w))) {
			t.gain[v] += weight
		}
		if t.Work += int64(4 * len(t.members)); !p.listed {
			p.listed, t.far = true, append(t.far, ends{u, w})
		}
	case hasU:
		t.gain[w] -= weight
	case hasW:
		t.gain[u] -= weight
	}
}

func (p *pair) weight() int32 { return firstWeight + int32(p.extra) }

func (t *Tabu) flip(v int) { t.members[v>>6] ^= 1 << (v & 63) }

// move takes v into the set, or out of it.
func (t *Tabu) move(v int) {
	change := int32(1)
	if t.members.Has(v) {
		change = -1
	}
	for u := range int32(len(t.gain)) {
		if int(u) == v {
			continue
		}
		if p := t.pair(u, int32(v)); p.connectors <= 1 {
			t.account(p, u, int32(v), -p.weight())
			t.flip(v)
			t.account(p, u, int32(v), p.weight())
			t.flip(v)
		}
	}
	t.flip(v)
	around := t.neighbours.At(v)
	for i, w := range around {
		row := t.below(w)
		for _, u := range around[:i] {
			p := &row[u]
			critical := min(p.connectors, p.connectors+change) <= 1
			if critical {
				t.account(p, u, w, -p.weight())
			}
			if p.connectors, p.sole = p.connectors+change, p.sole^int32(v); critical {
				t.account(p, u, w, p.weight())
			}
		}
	}
	t.Work += int64(16*len(t.gain) + 8*len(around)*len(around))
	if t.size += int(change); change < 0 {
		t.free[v] = t.step + tenure + t.random.IntN(2*tenure)
	} else {
		t.free[v] = t.step + 1 + t.random.IntN(tenure)
	}
}

// best returns the member, or the outsider, with the highest gain: a free one if there is any.
func (t *Tabu) best(member bool) int {
	best, highest, ties := -1, int64(math.MinInt64), 0
	for v, gain := range t.gain {
		if t.members.Has(v) != member {
			continue
		}
		score := int64(gain)
		if t.free[v] > t.step {
			score -= 1 << 32
		}
		if score > highest {
			highest, ties = score, 0
		}
		if score == highest {
			if ties++; t.random.IntN(ties) == 0 {
				best = v
			}
		}
	}
	return best
}
