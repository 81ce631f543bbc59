package ball

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/kclub-go/kclub/club/internal/bitset"
	"github.com/kclub-go/kclub/graph"
)

// Estimates returns an upper bound on the size of the ball around each vertex,
// in time linear in the graph for each step: a ball is the union of the smaller
// balls around the neighbours, and each of those holds the centre.
func Estimates(ctx context.Context, g *graph.Graph, radius int) []int32 {
	n := g.NumVertices()
	others, next := make([]int32, n), make([]int32, n)
	for v := range others {
		others[v] = int32(min(radius, 1) * g.Degree(v))
	}
	// Bounds grow exponentially, so more steps than this would all be trivial.
	const longest = 32
	for step := 1; step < radius; step++ {
		if step == longest || ctx.Err() != nil {
			return slices.Repeat([]int32{math.MaxInt32}, n)
		}
		for v := range n {
			sum := int64(0)
			for _, w := range g.Neighbours(v) {
				sum += int64(others[w])
			}
			next[v] = int32(min(sum, math.MaxInt32-1))
		}
		others, next = next, others
	}
	for v := range others {
		others[v]++
	}
	return others
}

// Sizes returns the size of the ball around each vertex. It returns nil if ctx
// ends first.
func Sizes(ctx context.Context, g *graph.Graph, radius int) []int32 {
	return SizesUpTo(ctx, g, radius, 0)
}

// SizesUpTo is like [Sizes], but may stop counting a ball once it has more than
// enough vertices, unless that is 0.
func SizesUpTo(ctx context.Context, g *graph.Graph, radius, enough int) []int32 {
	n := g.NumVertices()
	if n == 0 {
		return []int32{}
	}
	radius = min(radius, n)
	sizes := make([]int32, n)
	walker := NewWalker(g, Ranks(g, nil))
	walker.Enough = enough
	const samples = 16
	for i := range samples {
		walker.Ball(radius, int32(i*n/samples))
	}
	if sweepWork := radius * (2*g.NumEdges() + 4*n); walker.Work/samples > sweepWork/bitset.LaneColumns {
		var sweeper Sweeper
		sweeper.Prepare(Neighbours(g), Every(n), n)
		if !sweeper.Sizes(ctx, sizes, radius) {
			return nil
		}
		return sizes
	}
	for v := range sizes {
		if ctx.Err() != nil {
			return nil
		}
		sizes[v] = int32(len(walker.Ball(radius, int32(v))))
	}
	return sizes
}

// Every returns the numbers below n.
func Every(n int) []int32 {
	all := make([]int32, n)
	for v := range all {
		all[v] = int32(v)
	}
	return all
}

// Largest returns the vertices with the largest positive estimates, largest first,
// in the memory of the given ones.
func Largest(vertices, estimate []int32, most int) []int32 {
	keepBest := func(list []int32) []int32 {
		slices.SortFunc(list, func(u, v int32) int { return cmp.Or(cmp.Compare(estimate[v], estimate[u]), cmp.Compare(u, v)) })
		return list[:min(len(list), most)]
	}
	best, threshold := vertices[:0], int32(0)
	for _, v := range vertices {
		if estimate[v] > threshold {
			if best = append(best, v); len(best) == 2*most {
				best = keepBest(best)
				threshold = estimate[best[most-1]]
			}
		}
	}
	return keepBest(best)
}
