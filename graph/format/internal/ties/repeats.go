package ties

import (
	"cmp"
	"math"
	"slices"

	"github.com/kclub-go/kclub/graph"
)

// Scramble hashes an ordered pair, with the finaliser of SplitMix64.
func Scramble(u, v int32) uint64 {
	x := uint64(u)<<32 | uint64(v) + 0x9e3779b97f4a7c15
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

func pairKey(e graph.Edge) uint64 { return uint64(min(e.U, e.V))<<32 | uint64(max(e.U, e.V)) }

// DifferentEdges counts the edges without their repeats.
func (b *Builder) DifferentEdges() int {
	pairs := make([]uint64, len(b.Edges))
	for i, e := range b.Edges {
		pairs[i] = pairKey(e)
	}
	slices.Sort(pairs)
	return len(slices.Compact(pairs))
}

// FoldMirrors reports whether the ties since its last call are symmetric. Half of
// them are then no repeats, to report or to add up. Otherwise they may have directions.
func (b *Builder) FoldMirrors() bool {
	start := b.folded
	b.folded = len(b.Edges)
	var balance, weighedBalance uint64
	var above, below int
	for i := start; i < len(b.Edges); i++ {
		e := b.Edges[i]
		hash := Scramble(min(e.U, e.V), max(e.U, e.V))
		if e.U < e.V {
			above++
		} else {
			hash, below = -hash, below+1
		}
		if balance += hash; b.weights != nil {
			bits := math.Float64bits(b.weights[i])
			weighedBalance += hash * Scramble(int32(bits>>32), int32(bits))
		}
	}
	if balance != 0 {
		b.Directed = b.Directed || above > 0 && below > 0
		return false
	}
	if weighedBalance != 0 {
		return true
	}
	b.needless += below
	for i := start; i < len(b.weights); i++ {
		if b.Edges[i].U > b.Edges[i].V {
			b.weights[i] = 0
		}
	}
	return true
}

// sumWeights makes one tie of those between two vertices, in the place of the first,
// and drops it if it is too light.
func (b *Builder) sumWeights() {
	order := make([]int32, len(b.Edges))
	for i := range order {
		order[i] = int32(i)
	}
	slices.SortFunc(order, func(i, j int32) int { return cmp.Or(cmp.Compare(pairKey(b.Edges[i]), pairKey(b.Edges[j])), int(i-j)) })
	keep := make([]bool, len(order))
	b.negative = 0
	for len(order) > 0 {
		first, sum, size := order[0], 0.0, 0.0
		for ; len(order) > 0 && pairKey(b.Edges[order[0]]) == pairKey(b.Edges[first]); order = order[1:] {
			sum, size = sum+b.weights[order[0]], size+math.Abs(b.weights[order[0]])
			b.repeats++
		}
		b.repeats--
		rounding := 1e-12 * min(size, math.MaxFloat64) // so that 0.7 + 0.1 reaches 0.8
		switch {
		case !(math.Abs(sum) > rounding):
			b.Absent++
		case b.Options.NeedWeights() && sum+rounding < *b.Options.MinWeight:
			b.Light++
		default:
			if keep[first] = true; sum < 0 {
				b.negative++
			}
		}
	}
	kept := b.Edges[:0]
	for i, e := range b.Edges {
		if keep[i] {
			kept = append(kept, e)
		}
	}
	b.Edges, b.weights = kept, nil
}
