package search

import (
	"context"
	"math/bits"
	"slices"

	"github.com/kclub-go/kclub/internal/club/bitset"
)

// mostPasses ends the search for augmenting paths: any flow gives a valid bound.
const mostPasses = 32

const noArc = -1

// A flow is a fractional matching of the conflicts with weights: the left copy of
// each vertex sends up to its units to right copies in conflict with it, which
// take up to theirs. A set without conflicts lacks at least half the flow's value.
type flow struct {
	ctx   context.Context
	near  *bitset.Table
	units []int

	arcs         []arc
	into         []int32 // the last arc into each right copy
	supply, room []int   // what each left copy can still send, and each right copy take
	vacant       bitset.Set

	// The search for augmenting paths.
	unvisited, unreached bitset.Set // right copies, and left ones
	sender               []int32    // the left copy before each right one
	undone               []int32    // the arc, taken backwards, before each left copy
	queue                []int32
}

type arc struct {
	from, to, next int32
	units          int
}

func (f *flow) reset(ctx context.Context, near *bitset.Table, units []int) {
	n := len(units)
	f.ctx, f.near, f.units, f.arcs = ctx, near, units, f.arcs[:0]
	f.into, f.sender, f.undone = bitset.Grow(f.into, n), bitset.Grow(f.sender, n), bitset.Grow(f.undone, n)
	f.supply, f.room = bitset.Grow(f.supply, n), bitset.Grow(f.room, n)
	f.vacant.Reset(n)
	f.unvisited.Reset(n)
	f.unreached.Reset(n)
}

// inherit starts from another flow in the same table.
func (f *flow) inherit(parent *flow) { f.arcs = append(f.arcs[:0], parent.arcs...) }

// maximise repairs the last flow for the given vertices, and returns its value.
func (f *flow) maximise(vertices bitset.Set) (value int) {
	f.repair(vertices)
	for v := range vertices.All() {
		f.undone[v] = noArc
		f.fillVacant(int32(v), v)
	}
	for pass, grew := 0, true; grew && pass < mostPasses && f.ctx.Err() == nil; pass++ {
		grew = false
		copy(f.unvisited, vertices)
		copy(f.unreached, vertices)
		for v := range vertices.All() {
			if before := f.supply[v]; before > 0 && f.unreached.Has(v) {
				f.augment(v)
				grew = grew || f.supply[v] < before
			}
		}
	}
	for _, a := range f.arcs {
		value += a.units
	}
	return value
}

func (f *flow) repair(vertices bitset.Set) {
	copy(f.supply, f.units)
	copy(f.room, f.units)
	copy(f.vacant, vertices)
	for v := range vertices.All() {
		f.into[v] = noArc
	}
	f.arcs = slices.DeleteFunc(f.arcs, func(a arc) bool {
		return a.units == 0 || !vertices.Has(int(a.from)) || !vertices.Has(int(a.to))
	})
	for i := range f.arcs {
		a := &f.arcs[i]
		a.next, f.into[a.to] = f.into[a.to], int32(i)
		f.supply[a.from] -= a.units
		f.take(a.to, a.units)
	}
}

func (f *flow) take(v int32, units int) {
	if f.room[v] -= units; f.room[v] == 0 {
		f.vacant.Remove(int(v))
	}
}

// augment searches breadth first from root, until its supply is used up.
func (f *flow) augment(root int) {
	f.unreached.Remove(root)
	f.undone[root], f.queue = noArc, append(f.queue[:0], int32(root))
	for head := 0; head < len(f.queue); head++ {
		v := f.queue[head]
		near := f.near.Row(int(v))[:len(f.unvisited)]
		for i, word := range f.unvisited {
			for word &^= near[i]; word != 0; word &= word - 1 {
				f.unvisited[i] &^= word & -word
				w := i<<6 + bits.TrailingZeros64(word)
				f.sender[w] = v
				for at := f.into[w]; at != noArc; at = f.arcs[at].next {
					if next := f.arcs[at].from; f.arcs[at].units > 0 && f.unreached.Has(int(next)) {
						f.unreached.Remove(int(next))
						f.undone[next], f.queue = at, append(f.queue, next)
						if f.fillVacant(next, root); f.supply[root] == 0 {
							return
						}
					}
				}
			}
		}
	}
}

// fillVacant sends what it can from root, along the path to v, to the vacant
// rivals of v.
func (f *flow) fillVacant(v int32, root int) {
	near := f.near.Row(int(v))[:len(f.vacant)]
	for i, word := range f.vacant {
		for word &^= near[i]; word != 0; word &= word - 1 {
			w := int32(i<<6 + bits.TrailingZeros64(word))
			units := min(f.supply[root], f.room[w])
			for at := f.undone[v]; at != noArc; at = f.undone[f.sender[f.arcs[at].to]] {
				units = min(units, f.arcs[at].units)
			}
			if units == 0 {
				return
			}
			f.supply[root] -= units
			f.take(w, units)
			f.send(v, w, units)
			for at := f.undone[v]; at != noArc; {
				to := f.arcs[at].to
				f.arcs[at].units -= units
				f.send(f.sender[to], to, units)
				at = f.undone[f.sender[to]]
			}
		}
	}
}

func (f *flow) send(from, to int32, units int) {
	for at := f.into[to]; at != noArc; at = f.arcs[at].next {
		if f.arcs[at].from == from {
			f.arcs[at].units += units
			return
		}
	}
	f.arcs = append(f.arcs, arc{from, to, f.into[to], units})
	f.into[to] = int32(len(f.arcs) - 1)
}

// classes lists the pairs and single vertices that hold each unit twice, and
// appends the units of each to shares.
func (f *flow) classes(classes *bitset.Lists, shares []int, vertices bitset.Set) []int {
	classes.Reset()
	for _, a := range f.arcs {
		if a.units > 0 {
			classes.Items, shares = append(classes.Items, a.from, a.to), append(shares, a.units)
			classes.Close()
		}
	}
	for v := range vertices.All() {
		if units := f.supply[v] + f.room[v]; units > 0 {
			classes.Items, shares = append(classes.Items, int32(v)), append(shares, units)
			classes.Close()
		}
	}
	return shares
}

// zeros is like [matcher.zeros].
func (f *flow) zeros(vertices bitset.Set) bitset.Set {
	f.unvisited.AndNot(vertices, f.unvisited)
	return f.unvisited
}
