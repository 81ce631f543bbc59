package club

import (
	"cmp"
	"context"
	"math/bits"
	"slices"

	"github.com/kclub-go/kclub/graph"
)

// sweepWidth is the number of breadth-first searches that share a machine word.
const sweepWidth = 64

// findFarPair returns two vertices of g more than k apart, or nil.
func findFarPair(ctx context.Context, g *graph.Graph, k int) *weakPair {
	if v := slices.Index(g.Distances(0), graph.Unreachable); v >= 0 {
		return &weakPair{u: 0, v: v}
	}
	k = min(k, g.NumVertices())
	return findFarFrom(ctx, g, suspects(ctx, g, k), g.NumVertices(), k)
}

// suspects returns vertices of the connected graph g among which any pair more
// than k apart has an end. Vertices of the central ball are within k of each
// other, which keeps the check of a huge star linear.
func suspects(ctx context.Context, g *graph.Graph, k int) (vertices []int) {
	const longSweep = 8
	var cleared []bool
	switch {
	case g.NumVertices() <= 4*sweepWidth:
		cleared = make([]bool, g.NumVertices())
	case k < longSweep:
		cleared = centralBall(ctx, g, k)
	default:
		cleared = clearByLandmarks(ctx, g, k)
	}
	for v := range cleared {
		if !cleared[v] {
			vertices = append(vertices, v)
		}
	}
	return vertices
}

// clearByLandmarks marks a ball of radius k/2, and the vertices that reach all
// others within k steps by way of some landmark. Landmarks are in turn the vertex
// that seems most central and the one farthest from it.
func clearByLandmarks(ctx context.Context, g *graph.Graph, k int) []bool {
	const landmarks = 9
	cleared, farthest := make([]bool, g.NumVertices()), make([]int, g.NumVertices())
	for i, landmark := 1, 0; ctx.Err() == nil; i++ {
		distance := g.Distances(landmark)
		eccentricity := slices.Max(distance)
		for v, d := range distance {
			cleared[v] = cleared[v] || d+eccentricity <= k || i == landmarks && d <= k/2
			farthest[v] = max(farthest[v], d)
		}
		if i == landmarks && k%2 == 1 {
			// The ball is around an edge: the one that leads to the farthest vertex.
			back, around := g.Distances(slices.Index(distance, eccentricity)), g.Neighbours(landmark)
			other := slices.MinFunc(around, func(u, v int32) int { return back[u] - back[v] })
			for v, d := range g.Distances(int(other)) {
				cleared[v] = cleared[v] || d <= k/2
			}
		}
		if i == landmarks || 2*eccentricity <= k {
			break
		}
		if landmark = slices.Index(distance, eccentricity); i%2 == 0 {
			landmark = slices.Index(farthest, slices.Min(farthest))
		}
	}
	return cleared
}

// findFarFrom returns a source, and one of the first n vertices that is more than k
// from it, or nil.
func findFarFrom(ctx context.Context, g *graph.Graph, sources []int, n, k int) *weakPair {
	for batch := range slices.Chunk(sources, sweepWidth) {
		reached := sweep(ctx, g, batch, k)
		if ctx.Err() != nil {
			return nil
		}
		all := ^uint64(0) >> (sweepWidth - len(batch))
		for v, by := range reached[:n] {
			if by != all {
				return &weakPair{u: batch[bits.TrailingZeros64(^by)], v: v}
			}
		}
	}
	return nil
}

// sweep returns for each vertex the sources within radius of it, as bits.
func sweep(ctx context.Context, g *graph.Graph, sources []int, radius int) []uint64 {
	reached, next := make([]uint64, g.NumVertices()), make([]uint64, g.NumVertices())
	for i, s := range sources {
		reached[s] = 1 << i
	}
	for ; radius > 0 && ctx.Err() == nil && !slices.Equal(reached, next); radius-- {
		for v, by := range reached {
			for _, w := range g.Neighbours(v) {
				by |= reached[w]
			}
			next[v] = by
		}
		reached, next = next, reached
	}
	return reached
}

// centralBall marks a large ball of radius k/2 around a vertex, or for odd k
// around both ends of an edge.
func centralBall(ctx context.Context, g *graph.Graph, k int) []bool {
	inBall := make([]bool, g.NumVertices())
	weight := centrality(g, k/2)
	addBestBall := func(centres []int) int {
		slices.SortStableFunc(centres, func(u, v int) int { return cmp.Compare(weight[v], weight[u]) })
		centres = centres[:min(len(centres), sweepWidth)]
		reached := sweep(ctx, g, centres, k/2)
		gain := make([]int, len(centres))
		for v, by := range reached {
			for ; by != 0 && !inBall[v]; by &= by - 1 {
				gain[bits.TrailingZeros64(by)]++
			}
		}
		best := slices.Index(gain, slices.Max(gain))
		for v, by := range reached {
			inBall[v] = inBall[v] || by>>best&1 == 1
		}
		return centres[best]
	}
	var centres []int
	for v := range weight {
		centres = append(centres, v)
	}
	centre := addBestBall(centres)
	if k%2 == 1 {
		centres = centres[:0]
		for _, w := range g.Neighbours(centre) {
			centres = append(centres, int(w))
		}
		addBestBall(centres)
	}
	return inBall
}

// centrality counts the short walks from each vertex, as a guess at the size of
// its ball.
func centrality(g *graph.Graph, radius int) []float64 {
	walks := slices.Repeat([]float64{1}, g.NumVertices())
	for range radius {
		next := make([]float64, len(walks))
		for v := range next {
			for _, w := range g.Neighbours(v) {
				next[v] += walks[w]
			}
		}
		walks = next
	}
	return walks
}
