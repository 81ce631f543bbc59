package relax

import (
	"math/bits"

	"github.com/kclub-go/kclub/internal/club/bitset"
)

const (
	// leastExcess is by how much the shares must break a row for it to be added.
	leastExcess = One / 32
	// leastFirstShare is that of a vertex from which a row is grown.
	leastFirstShare = One / 3
	// hopeless is the level below which a vertex is far from getting a share.
	hopeless = -One / 4
)

type cliqueFinder struct {
	taken      bitset.Set // the contested vertices with a share
	hopeful    bitset.Set // those that nearly have one
	common     bitset.Set
	candidates []int32
	rests      []rest
}

// A rest is what is left of the word of a set that starts at the vertex first.
type rest struct {
	word  uint64
	first int32
}

// findCliques grows a set of vertices in conflict from each vertex with a large share.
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
		if r.level[v] < leastFirstShare {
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
	candidates, level := r.outside(set, near), r.level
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

// outside lists the vertices of a set that are not in near, in no order. It takes one
// from each word in turn, since no processor can guess how many a word has.
func (f *cliqueFinder) outside(set, near bitset.Set) []int32 {
	f.rests = bitset.Grow(f.rests, len(set))
	rests, left, near := f.rests, 0, near[:len(set)]
	for i, word := range set {
		word &^= near[i]
		rests[left] = rest{word, int32(i << 6)}
		left += int((word | -word) >> 63)
	}
	list := f.candidates[:0]
	for left > 0 {
		rests, left = rests[:left], 0
		for _, at := range rests {
			list = append(list, at.first+int32(bits.TrailingZeros64(at.word)))
			at.word &= at.word - 1
			rests[left] = at
			left += int((at.word | -at.word) >> 63)
		}
	}
	f.candidates = list
	return list
}
