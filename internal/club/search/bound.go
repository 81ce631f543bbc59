package search

import (
	"context"
	"math"
	"math/bits"
	"slices"

	"github.com/kclub-go/kclub/internal/club/ball"
	"github.com/kclub-go/kclub/internal/club/bitset"
	"github.com/kclub-go/kclub/internal/club/crew"
	"github.com/kclub-go/kclub/internal/club/dense"
)

// A bounder bounds the largest set without conflicts among some vertices, and
// removes those that are in no such set of the size needed.
type bounder struct {
	ctx   context.Context
	near  *bitset.Table
	rules rules
	hasty bool // it bounds a child, which will be bounded again in a table of its own

	// After tighten, these describe the vertices that are left.
	live       []int32
	reach      []int32 // of each live vertex: the live ones near it, itself included
	leastReach int32
	contested  bitset.Set // the live vertices with a conflict

	classes bitset.Lists
	tally   bitset.Tally
	matcher matcher
	open    bitset.Set
	joining bitset.Set
	weighing
	rows, starts []int32
	work         int64 // about how many words were read
}

func (b *bounder) reset(ctx context.Context, near *bitset.Table, n int, rules rules) {
	b.ctx, b.near, b.rules, b.reach = ctx, near, rules, bitset.Grow(b.reach, n)
	b.contested.Reset(n)
	b.forget()
	b.open.Reset(n)
	b.joining.Reset(n)
	b.matcher.reset(ctx, near, n)
}

// forget is called when the table has new conflicts. Until then, a vertex without
// any needs no counting.
func (b *bounder) forget() { b.contested.Fill(len(b.reach)) }

// inherit starts from what another bounder knows of the same table.
func (b *bounder) inherit(parent *bounder) {
	copy(b.contested, parent.contested)
	copy(b.matcher.left, parent.matcher.left)
	copy(b.matcher.right, parent.matcher.right)
	b.flow.inherit(&parent.flow)
	b.rules, b.hasty = parent.rules, true
}

// count sets the reach of each live vertex.
func (b *bounder) count(alive bitset.Set) {
	rows := b.live
	if len(rows) > bitset.LaneColumns {
		for _, v := range rows {
			b.reach[v] = int32(len(rows))
		}
		b.contested.And(b.contested, alive)
		b.rows = b.contested.AppendTo(b.rows[:0])
		rows = b.rows
	}
	work := len(rows) * len(alive)
	if b.work += int64(2*work + 32*len(b.live)); work < dense.SharedWork {
		b.near.CountCommon(b.reach, rows, alive)
		return
	}
	crew.Of(b.ctx).Chunks(len(rows), 1+dense.SharedWork/8/len(alive), func(_, from, to int) {
		b.near.CountCommon(b.reach, rows[from:to], alive)
	})
}

// peel removes the vertices in conflict with a kept one, and those near too few.
// It reports false if no set of the size needed is left.
func (b *bounder) peel(alive, kept bitset.Set, need int) bool {
	for v := range kept.All() {
		alive.And(alive, b.near.Row(v))
	}
	for {
		b.live = alive.AppendTo(b.live[:0])
		if b.total = b.size(b.live); b.total < need || !kept.Within(alive) {
			return false
		}
		b.count(alive)
		clear(b.contested)
		all := int32(len(b.live))
		least := all
		for _, v := range b.live {
			reach := b.reach[v]
			least = min(least, reach)
			b.contested[v>>6] |= uint64(uint32(reach-all)>>31) << (v & 63)
		}
		if b.leastReach = least; b.units != nil {
			if b.removeLight(alive, need) {
				continue
			}
			return true
		}
		if int(least) >= need || b.cancelled() {
			return true
		}
		for _, v := range b.live {
			if int(b.reach[v]) < need {
				alive.Remove(int(v))
			}
		}
	}
}

// cancelled looks at the context only where one pass over the table takes a while.
func (b *bounder) cancelled() bool { return len(b.reach) > 2048 && b.ctx.Err() != nil }

// tighten returns a bound on the sets that hold all of kept, which is less than
// need if none is that large.
func (b *bounder) tighten(alive, kept bitset.Set, need int) int {
	for bound, before := math.MaxInt, math.MaxInt; b.peel(alive, kept, need); {
		contested := b.contested.Len()
		free := len(b.live) - contested
		if contested == 0 || b.cancelled() {
			return b.total
		}
		if b.units != nil {
			if bound, removed := b.boundByWeight(alive, need); !removed {
				return bound
			}
			continue
		}
		// In a large table, a round that removed few is the last.
		if bound = min(bound, len(b.live)); len(b.live) >= b.rules.large && before-len(b.live) < contested/128 {
			return bound
		}
		before = len(b.live)
		if b.rules.cover {
			b.coverGreedily()
			covered := free + b.classes.Len()
			if bound = min(bound, covered); bound < need {
				break
			}
			if b.filter(alive, covered-need, 1) && len(b.live) < b.rules.large || alive.Len() < before-contested/16 {
				continue
			}
			b.contested.And(b.contested, alive)
		}
		// A matching proves no less than half of the contested vertices. In a child or a small
		// table, it pays only if it may end the node.
		if !b.rules.matching || (b.hasty || len(b.live) < b.rules.large/4) && free+contested/2 >= need || free+contested/2 > bound {
			if alive.Len() < before {
				continue
			}
			return bound
		}
		halves := 2*free + b.matcher.coverTwice(&b.classes, b.contested, 2*(need-free))
		if halves < 2*need {
			break
		}
		bound = min(bound, halves/2)
		if b.filter(alive, halves-2*need, 2); alive.Len() == before {
			return bound
		}
	}
	return need - 1
}

// coverGreedily divides the contested vertices into classes whose members are
// all in conflict, so that a club has at most one of each. Vertices are
// numbered with the fewest conflicts first, and those are hardest to place.
func (b *bounder) coverGreedily() {
	b.classes.Reset()
	if len(b.contested) == len(narrowSet{}) {
		b.coverNarrow(narrowSet(b.contested))
		return
	}
	copy(b.open, b.contested)
	for word := range b.open {
		for b.open[word] != 0 {
			b.growClass(word)
		}
	}
}

// A narrowSet is the shortest set, which fits in registers.
type narrowSet [4]uint64

func (b *bounder) coverNarrow(open narrowSet) {
	for word := range open {
		for open[word] != 0 {
			for p, q, r, s := open[0], open[1], open[2], open[3]; p|q|r|s != 0; {
				v := 192 + bits.TrailingZeros64(s)
				if r != 0 {
					v = 128 + bits.TrailingZeros64(r)
				}
				if q != 0 {
					v = 64 + bits.TrailingZeros64(q)
				}
				if p != 0 {
					v = bits.TrailingZeros64(p)
				}
				open[v>>6&3] &^= 1 << (v & 63)
				near := (*narrowSet)(b.near.Row(v))
				p, q, r, s = p&^near[0], q&^near[1], r&^near[2], s&^near[3]
				b.classes.Items = append(b.classes.Items, int32(v))
			}
			b.classes.Close()
		}
	}
}

// growClass moves a new class out of the open vertices, of which none stands
// before the given word, and returns it.
func (b *bounder) growClass(word int) []int32 {
	open, joining, start := b.open, b.joining, len(b.classes.Items)
	copy(joining[word:], open[word:])
	for at := word; at < len(joining); {
		if joining[at] == 0 {
			at++
			continue
		}
		v := at<<6 + joining[at:at+1].First()
		open.Remove(v)
		b.classes.Items = append(b.classes.Items, int32(v))
		joining[at:].Subtract(b.near.Row(v)[at:])
	}
	b.classes.Close()
	return b.classes.Items[start:]
}

// filter removes each vertex that is in conflict with more than slack whole
// classes, and reports whether there was one. The classes hold each vertex the
// given number of times.
func (b *bounder) filter(alive bitset.Set, slack, times int) bool {
	if slack > bitset.MaxTally || times*(len(b.live)-int(b.leastReach)) <= slack {
		return false
	}
	b.tally.CountMisses(b.near, &b.classes, b.contested)
	return b.tally.RemoveAbove(alive, slack)
}

// mostConflicting returns the last of the vertices with the most conflicts.
func (b *bounder) mostConflicting() int {
	if b.units != nil {
		return b.weightiest()
	}
	i := len(b.live) - 1
	for b.reach[b.live[i]] != b.leastReach {
		i--
	}
	return int(b.live[i])
}

// mostConflictingFew returns that many contested vertices, in the memory of list,
// those with the most conflicts first.
func (b *bounder) mostConflictingFew(list []int32, count int) []int32 {
	if count == 1 || b.units != nil {
		return append(list[:0], int32(b.mostConflicting()))
	}
	list = b.contested.AppendTo(list[:0])
	slices.Reverse(list)
	return append(list[:0], ball.Ascending(list, b.reach)[:min(count, len(list))]...)
}

// leastConflicting returns the first of the contested vertices with the fewest conflicts.
func (b *bounder) leastConflicting() int {
	best := b.contested.First()
	for v := range b.contested.All() {
		if b.reach[v] > b.reach[best] {
			best = v
		}
	}
	return best
}
