package relax

import (
	"math/bits"

	"github.com/kclub-go/kclub/club/internal/bitset"
)

const (
	// leastExcess is by how much the shares must break a row for it to be added.
	leastExcess = One / 32
	// hopeless is the level below which a vertex is far from getting a share.
	hopeless = -One / 4
)

type cliqueFinder struct {
	taken      bitset.Set // the contested vertices with a share
	hopeful    bitset.Set // those that nearly have one
	common     bitset.Set
	candidates []int32
}

// findCliques grows a set of vertices in conflict from each vertex with a share.
func (r *Relaxation) findCliques(contested bitset.Set) {
	r.taken.Reset(r.graph.Len())
	r.hopeful.Reset(r.graph.Len())
	for v := range contested.Common(r.alive) {
		if r.level[v] > 0 {
			r.taken.Add(v)
		} else if r.level[v] > hopeless {
			r.hopeful.Add(v)
		}
	}
	for v := range contested.Common(r.taken) {
		if r.level[v] < leastExcess {
			continue
		}
		start := len(r.items)
		r.items = append(r.items, int32(v))
		if share(r.level[v])+r.extend(r.taken, r.graph.Near.Row(v)) <= One+leastExcess {
			r.items = r.items[:start]
			continue
		}
		r.common = append(r.common[:0], r.hopeful...)
		for _, u := range r.items[start+1:] {
			r.common.Subtract(r.graph.Near.Row(int(u)))
		}
		r.extend(r.common, r.graph.Near.Row(v))
		r.addRow(start, len(r.items))
		for _, u := range r.items[start:] {
			if r.level[u] <= 0 {
				r.taken.Remove(int(u))
				r.hopeful.Add(int(u))
			}
			if r.level[u] <= hopeless {
				r.hopeful.Remove(int(u))
			}
		}
	}
}

// extend appends vertices of a set that are outside near and all in conflict, by
// the highest level first. It returns the sum of their shares.
func (r *Relaxation) extend(set, near bitset.Set) (sum int64) {
	candidates, level := r.candidates[:0], r.level
	for i := set.WordOutside(near, 0); i < len(set); i++ {
		for word := set[i] &^ near[i]; word != 0; word &= word - 1 {
			candidates = append(candidates, int32(i<<6+bits.TrailingZeros64(word)))
		}
	}
	r.candidates = candidates
	r.Work += int64(2*len(set) + 12*len(candidates))
	for len(candidates) > 0 {
		// The level and the vertex in one number make a loop without branches.
		highest := int64(-1 << 63)
		for _, u := range candidates {
			highest = max(highest, level[u]<<32|int64(u))
		}
		best := int32(highest)
		r.items, sum = append(r.items, best), sum+share(level[best])
		left, row := 0, r.graph.Near.Row(int(best))
		for _, u := range candidates {
			candidates[left] = u
			left += int(^row[u>>6] >> (u & 63) & 1)
		}
		candidates = candidates[:left]
	}
	return sum
}
