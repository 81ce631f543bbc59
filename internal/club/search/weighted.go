package search

import (
	"math/bits"

	"github.com/kclub-go/kclub/internal/club/bitset"
)

// weighing is what a bounder needs where vertices have weights. Sizes and bounds
// are then in units.
type weighing struct {
	units    []int      // of each vertex; nil without weights
	weighted bitset.Set // the vertices with a positive weight

	// After peel, these describe the vertices that are left.
	total   int
	heavy   bitset.Set // the live ones with a positive weight
	rivals  []int32    // of each: the heavy ones in conflict with it
	opposed bitset.Set // the heavy ones with a rival

	shares []int // the units of each class
	left   []int // of each vertex: the units in no class, or those that it rules out
	flow   flow
}

// weigh gives the vertices of the table weights, after a reset.
func (b *bounder) weigh(units []int) {
	if b.units = units; units == nil {
		return
	}
	n := len(units)
	b.rivals, b.left = bitset.Grow(b.rivals, n), bitset.Grow(b.left, n)
	b.weighted.Reset(n)
	b.heavy.Reset(n)
	b.opposed.Reset(n)
	for v := range units {
		if units[v] > 0 {
			b.weighted.Add(v)
		}
	}
	b.flow.reset(b.ctx, b.near, units)
}

// size returns the number of vertices in the list, or their units.
func (b *bounder) size(vertices []int32) int {
	if b.units == nil {
		return len(vertices)
	}
	sum := 0
	for _, v := range vertices {
		sum += b.units[v]
	}
	return sum
}

// removeLight removes the vertices that are near too little weight, and reports
// whether there was one. It weighs only those whose number of rivals suggests it:
// the classes will catch the others.
func (b *bounder) removeLight(alive bitset.Set, need int) (removed bool) {
	b.heavy.And(alive, b.weighted)
	heavy := int32(b.heavy.Len())
	if int(heavy) < len(b.live) {
		b.near.CountCommon(b.rivals, b.live, b.heavy)
	} else {
		copy(b.rivals, b.reach)
	}
	clear(b.opposed)
	slack := b.total - need
	suspicious := int32(0.9 * float64(heavy) * float64(slack) / float64(max(b.total, 1)))
	for _, v := range b.live {
		if b.rivals[v] = heavy - b.rivals[v]; b.rivals[v] == 0 {
			continue
		}
		if b.units[v] > 0 {
			b.opposed.Add(int(v))
		}
		if b.rivals[v] >= suspicious && !b.cancelled() && b.losesMore(int(v), slack, 2*b.rivals[v] > heavy) {
			alive.Remove(int(v))
			removed = true
		}
	}
	return removed
}

// losesMore reports whether the rivals of v weigh more than slack. If most
// vertices are rivals, it weighs the others.
func (b *bounder) losesMore(v, slack int, most bool) bool {
	flip, sum := ^uint64(0), 0
	if most {
		flip = 0
	}
	near := b.near.Row(v)[:len(b.heavy)]
	for i, word := range b.heavy {
		for word &= near[i] ^ flip; word != 0; word &= word - 1 {
			sum += b.units[i<<6+bits.TrailingZeros64(word)]
		}
	}
	if most {
		sum = b.total - sum
	}
	return sum > slack
}

// boundByWeight is one round of tighten: it returns a bound, and whether it
// removed vertices.
func (b *bounder) boundByWeight(alive bitset.Set, need int) (bound int, removed bool) {
	if bound = b.total; b.opposed.First() < 0 {
		return bound, false
	}
	opposed := 0
	for v := range b.opposed.All() {
		opposed += b.units[v]
	}
	free := b.total - opposed
	if b.rules.cover {
		bound = free + b.coverByWeight()
		if bound < need || b.filterByWeight(alive, bound-need) {
			return bound, bound >= need
		}
	}
	// A flow proves no less than half of the opposed weight, and costs too much just to filter.
	if !b.rules.matching || free+opposed/2 > need {
		return bound, false
	}
	halves := 2*b.total - b.flow.maximise(b.opposed)
	if halves < 2*need {
		return need - 1, false
	}
	b.shares = b.flow.classes(&b.classes, b.shares[:0], b.opposed)
	return min(bound, halves/2), b.filterByWeight(alive, halves-2*need)
}

// coverByWeight is like coverGreedily, but a class takes only as much of each
// member's weight as its lightest has left. It returns the units of all classes.
func (b *bounder) coverByWeight() (sum int) {
	b.classes.Reset()
	b.shares = b.shares[:0]
	copy(b.open, b.opposed)
	copy(b.left, b.units)
	for word := range b.open {
		for b.open[word] != 0 {
			class := b.growClass(word)
			share := b.left[class[0]]
			for _, v := range class[1:] {
				share = min(share, b.left[v])
			}
			for _, v := range class {
				if b.left[v] -= share; b.left[v] > 0 {
					b.open.Add(int(v))
				}
			}
			b.shares, sum = append(b.shares, share), sum+share
		}
	}
	return sum
}

// filterByWeight removes each vertex that is in conflict with whole classes of
// more than slack units, and reports whether there was one.
func (b *bounder) filterByWeight(alive bitset.Set, slack int) (removed bool) {
	clear(b.left)
	missing := b.joining
	for c, share := range b.shares {
		class := b.classes.At(c)
		missing.AndNot(alive, b.near.Row(int(class[0])))
		for _, v := range class[1:] {
			missing.AndNot(missing, b.near.Row(int(v)))
		}
		for i, word := range missing {
			for ; word != 0; word &= word - 1 {
				v := i<<6 + bits.TrailingZeros64(word)
				if b.left[v] += share; b.left[v] > slack {
					alive.Remove(v)
					removed = true
				}
			}
		}
	}
	return removed
}

// weightiest returns the contested vertex on which most weight depends. Vertices
// of weight 0 come last: they only matter as carriers of paths.
func (b *bounder) weightiest() int {
	best, most := -1, -1.0
	for v := range b.contested.All() {
		conflicts := float64(len(b.live)-int(b.reach[v])) / float64(len(b.live))
		stake := conflicts
		if b.units[v] > 0 {
			stake += 1 + float64(b.rivals[v])
		}
		if stake >= most {
			best, most = v, stake
		}
	}
	return best
}

// resolveByWeight is one step of a dive. It reports false if too little is left.
func (b *bounder) resolveByWeight(alive bitset.Set, need int) bool {
	switch {
	case b.opposed.First() >= 0:
		if 2*b.total-b.flow.maximise(b.opposed) < 2*need {
			return false
		}
		if zeros := b.flow.zeros(b.opposed); zeros.First() >= 0 {
			alive.AndNot(alive, zeros)
			break
		}
		best := b.opposed.First()
		for v := range b.opposed.All() {
			if float64(b.units[v])*float64(b.rivals[best]) > float64(b.units[best])*float64(b.rivals[v]) {
				best = v
			}
		}
		alive.And(alive, b.near.Row(best))
	case b.heavy.Meets(b.contested):
		for v := range b.heavy.Common(b.contested) {
			alive.And(alive, b.near.Row(v))
		}
	default:
		alive.And(alive, b.near.Row(b.leastConflicting()))
	}
	return true
}
