package club

import (
	"context"
	"encoding/binary"
	"math/bits"
	"slices"

	"github.com/kclub-go/kclub/graph"
)

// findPairShortOfPaths returns two vertices of the connected graph g with fewer
// than r connections of the kind that p asks for, or nil.
//
// r common neighbours are enough for every kind. So it counts paths only for the
// pairs that lack them, and among those for two vertices of each set of twins.
func findPairShortOfPaths(ctx context.Context, g *graph.Graph, p Problem, r int) *weakPair {
	ends, targets := pairEnds(g, p.K, r)
	c := newPathCounter(ctx, g, p)
	for first := 0; first < targets && !c.stopped(); first += sweepWidth {
		batch := ends[first:min(first+sweepWidth, targets)]
		joined := joinedClosely(g, batch, ends[first:], p.K, r)
		for bit, target := range batch {
			aimed := false
			for i, source := range ends[first+bit+1:] {
				if joined[bit+1+i]>>bit&1 == 1 {
					continue
				}
				if !aimed {
					c.aimAt(target, r)
					aimed = true
				}
				if count := c.connections(source, r); c.cancelled {
					return nil
				} else if count < r {
					return &weakPair{source, target, count}
				}
			}
			if aimed && c.stopped() {
				return nil
			}
		}
	}
	return nil
}

// pairEnds lists the vertices whose pairs stand for all. Each pair that may be weak
// has an end among the first few, the targets. Those come by falling degree, since
// greedy paths get in each other's way least when they end at the larger degree.
func pairEnds(g *graph.Graph, k, r int) (ends []int, targets int) {
	var cleared []int
	twins, hubs := map[string]int{}, make([]int, g.NumVertices())
	if k > 1 {
		hubs = countHubs(g, r)
	}
	var key []byte
	for v := range g.NumVertices() {
		key = key[:0]
		for _, w := range g.Neighbours(v) {
			key = binary.LittleEndian.AppendUint32(key, uint32(w))
		}
		switch twins[string(key)]++; {
		case twins[string(key)] > 2:
		case hubs[v] == r:
			cleared = append(cleared, v)
		default:
			ends = append(ends, v)
		}
	}
	slices.SortStableFunc(ends, func(u, v int) int { return g.Degree(v) - g.Degree(u) })
	return append(ends, cleared...), len(ends)
}

// countHubs picks r vertices with many common neighbours, and returns r for each of those.
func countHubs(g *graph.Graph, r int) []int {
	const mostHubs = 64
	hubs, shared := make([]int, g.NumVertices()), make([]int, g.NumVertices())
	var picked []int
	for round := range min(r, mostHubs) {
		clear(shared)
		for v := range hubs {
			if hubs[v] == round {
				for _, w := range g.Neighbours(v) {
					shared[w]++
				}
			}
		}
		for _, hub := range picked {
			shared[hub] = 0
		}
		hub := slices.Index(shared, slices.Max(shared))
		if picked = append(picked, hub); shared[hub] < 2 {
			break
		}
		for _, v := range g.Neighbours(hub) {
			if hubs[v] == round {
				hubs[v]++
			}
		}
	}
	return hubs
}

// joinedClosely returns for each source the targets, as bits, to which it has r
// paths of at most two edges, and at most k.
func joinedClosely(g *graph.Graph, targets, sources []int, k, r int) []uint64 {
	adjacent, joined := make([]uint64, g.NumVertices()), make([]uint64, len(sources))
	for bit, target := range targets {
		for _, w := range g.Neighbours(target) {
			adjacent[w] |= 1 << bit
		}
	}
	// A binary counter for each target, which overflows at the r-th path.
	digits := make([]uint64, bits.Len(uint(r)))
	add := func(carry uint64) uint64 {
		for d := 0; d < len(digits) && carry != 0; d++ {
			digits[d], carry = digits[d]^carry, digits[d]&carry
		}
		return carry
	}
	for i, source := range sources {
		for d := range digits {
			digits[d] = -uint64(-r >> d & 1)
		}
		if joined[i] = add(adjacent[source]); k > 1 {
			for _, w := range g.Neighbours(source) {
				joined[i] |= add(adjacent[w])
			}
		}
	}
	return joined
}
