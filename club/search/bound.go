package search

import (
	"context"

	"github.com/kclub-go/kclub/internal/bitset"
)

// A bounder bounds the largest set without conflicts among some vertices, and
// removes those that are in no such set of the size needed.
type bounder struct {
	ctx  context.Context
	near *bitset.Table

	// After tighten, these describe the vertices that are left.
	live      []int32
	reach     []int32    // of each live vertex: the live ones near it, itself included
	contested bitset.Set // the live vertices with a conflict

	classes bitset.Lists
	tally   bitset.Tally
	matcher matcher
	open    bitset.Set
	joining bitset.Set
}

func (b *bounder) reset(ctx context.Context, near *bitset.Table, n int) {
	b.ctx, b.near, b.reach = ctx, near, bitset.Grow(b.reach, n)
	b.contested.Reset(n)
	b.open.Reset(n)
	b.joining.Reset(n)
	b.matcher.reset(near, n)
}

// peel removes the vertices in conflict with a kept one, and those near too few.
// It reports false if no set of the size needed is left.
func (b *bounder) peel(alive, kept bitset.Set, need int) bool {
	for v := range kept.All() {
		alive.And(alive, b.near.Row(v))
	}
	for {
		b.live = alive.AppendTo(b.live[:0])
		if len(b.live) < need || !kept.Within(alive) {
			return false
		}
		b.near.CountCommon(b.reach, b.live, alive)
		clear(b.contested)
		settled := true
		for _, v := range b.live {
			if reach := int(b.reach[v]); reach < need {
				alive.Remove(int(v))
				settled = false
			} else if reach < len(b.live) {
				b.contested.Add(int(v))
			}
		}
		if settled || b.cancelled() {
			return true
		}
	}
}

// cancelled looks at the context only where one pass over the table takes a while.
func (b *bounder) cancelled() bool { return len(b.reach) > 2048 && b.ctx.Err() != nil }

// tighten returns a bound on the sets that hold all of kept, which is less than
// need if none is that large.
func (b *bounder) tighten(alive, kept bitset.Set, need int) int {
	for {
		if !b.peel(alive, kept, need) {
			return 0
		}
		contested := b.contested.Len()
		free := len(b.live) - contested
		bound := len(b.live)
		if contested == 0 || b.cancelled() {
			return bound
		}
		if K("cover", 1) == 1 {
			b.coverGreedily()
			bound = free + b.classes.Len()
			if bound < need {
				return 0
			}
			if b.filter(alive, bound-need) {
				continue
			}
		}
		// A matching proves no less than half of the contested vertices.
		if 2*free+contested >= 2*bound+2 || K("match", 1) == 0 {
			return bound
		}
		halves := 2*free + b.matcher.coverTwice(&b.classes, b.contested)
		if halves < 2*need {
			return 0
		}
		if !b.filter(alive, halves-2*need) {
			return min(bound, halves/2)
		}
	}
}

// coverGreedily divides the contested vertices into classes whose members are
// all in conflict, so that a club has at most one of each. Vertices are
// numbered with the fewest conflicts first, and those are hardest to place.
func (b *bounder) coverGreedily() {
	b.classes.Reset()
	open, joining := b.open, b.joining
	copy(open, b.contested)
	for word := range open {
		for open[word] != 0 {
			copy(joining[word:], open[word:])
			for at := word; at < len(joining); {
				if joining[at] == 0 {
					at++
					continue
				}
				v := at<<6 + joining[at:at+1].First()
				open.Remove(v)
				b.classes.Items = append(b.classes.Items, int32(v))
				joining[at:].AndNot(joining[at:], b.near.Row(v)[at:])
			}
			b.classes.Close()
		}
	}
}

// filter removes each vertex that is in conflict with more than slack whole
// classes, and reports whether there was one.
func (b *bounder) filter(alive bitset.Set, slack int) bool {
	b.tally.CountMisses(b.near, &b.classes)
	return b.tally.RemoveAbove(alive, slack)
}

// mostConflicting returns the live vertex with the most conflicts, or -1 if
// there are none.
func (b *bounder) mostConflicting() int {
	best, least := -1, int32(len(b.live))
	for v := range b.contested.All() {
		if reach := b.reach[v]; reach <= least {
			best, least = v, reach
		}
	}
	return best
}
