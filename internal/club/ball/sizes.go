package ball

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/internal/club/bitset"
	"github.com/kclub-go/kclub/internal/club/crew"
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
	sizes, team := make([]int32, n), crew.Of(ctx)
	if SweepsPay(g, radius, enough) {
		s := NewSurvey(ctx, g, radius, ByDegree(g))
		for v, size := range s.Sizes(s.every[:n]) {
			sizes[s.Origin[v]] = size
		}
	} else {
		const chunk = 1024
		rank, walkers := Ranks(g, nil), make([]*Walker, team.Size())
		team.Chunks(n, chunk, func(hand, from, to int) {
			if walkers[hand] == nil {
				walkers[hand] = NewWalker(g, rank)
				walkers[hand].Enough = enough
			}
			for v := from; v < to && ctx.Err() == nil; v++ {
				sizes[v] = int32(len(walkers[hand].Ball(radius, int32(v))))
			}
		})
	}
	if ctx.Err() != nil {
		return nil
	}
	return sizes
}

// SweepsPay reports whether sweeping from each vertex of g costs less than
// walking, up to enough vertices, from each.
func SweepsPay(g *graph.Graph, radius, enough int) bool {
	walk, sweep := Costs(g, radius, enough)
	return walk > sweep
}

// Costs estimates the work for each vertex of either way.
func Costs(g *graph.Graph, radius, enough int) (walk, sweep int) {
	const samples = 16
	n, walker := g.NumVertices(), NewWalker(g, Ranks(g, nil))
	walker.Enough = enough
	for i := range min(samples, n) {
		walker.Ball(radius, int32(i*n/samples))
	}
	return walker.Work / samples, min(radius, n) * (2*g.NumEdges() + 4*n) / bitset.LaneColumns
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
