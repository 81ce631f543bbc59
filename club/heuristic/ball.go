package heuristic

import (
	"context"
	"math"
	"slices"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/internal/club/ball"
)

const mostCentres = 256

// Ball returns a large ball of radius k/2 around a vertex, or for odd k around
// both ends of an edge, in time linear in the graph. For R > 1 it returns one
// vertex. It returns nil if it finds no solution with the included vertices.
func Ball(ctx context.Context, g *graph.Graph, p club.Problem) []int {
	if p.Robustness() > 1 {
		p.K = 0
	}
	walker := ball.NewWalker(g, ball.Ranks(g, p.Exclude))
	radius := p.K / 2
	estimate := ball.Estimates(ctx, g, radius)
	if len(estimate) > 0 && slices.Max(estimate) >= math.MaxInt32-1 && ctx.Err() == nil {
		favourTheMiddle(g, estimate)
	}
	weights := ball.Weights(p.Weights.Units())
	var best []int
	score, size := 0, 0 // of the best ball, and up to which no other beats it
	try := func(centres ...int32) {
		members := walker.Ball(radius, centres...)
		if found := ball.Score(weights, members); found > score && !slices.ContainsFunc(p.Include, func(v int) bool { return !walker.Met(v) }) {
			best, score, size = ball.Ints(members), found, weights.SizeWithin(found)
		}
	}
	spent := func() bool {
		return walker.Work > 16*(g.NumEdges()+1000) || len(best) == g.NumVertices() || best != nil && ctx.Err() != nil
	}
	if len(weights) > 0 {
		if heaviest := slices.Index(weights, slices.Max(weights)); walker.Rank[heaviest] != ball.Absent {
			try(int32(heaviest))
		}
	}
	for _, v := range promisingCentres(walker, p, estimate) {
		if spent() || int64(estimate[v])*int64(1+p.K%2) <= int64(size) {
			break
		}
		try(v)
		if p.K%2 == 0 {
			continue
		}
		for _, w := range ball.Largest(slices.Clone(g.Neighbours(int(v))), estimate, mostCentres) {
			if spent() || int(estimate[v]) <= size-int(estimate[w]) {
				break
			}
			if walker.Rank[w] != ball.Absent {
				try(v, w)
			}
		}
	}
	slices.Sort(best)
	return best
}

// favourTheMiddle replaces estimates that have overflowed by others as large, the
// largest in the middle of the largest component: nearest to a few far-flung vertices.
func favourTheMiddle(g *graph.Graph, estimate []int32) {
	component := slices.MaxFunc(g.Components(), func(a, b []int) int { return len(a) - len(b) })
	for v := range estimate {
		estimate[v] = int32(len(estimate))
	}
	farthest, middle := make([]int, len(estimate)), component[0]
	for range 4 {
		fromMiddle := g.Distances(middle)
		for v, distance := range g.Distances(slices.Index(fromMiddle, slices.Max(fromMiddle))) {
			farthest[v] = max(farthest[v], distance)
		}
		middle = slices.MinFunc(component, func(u, v int) int { return farthest[u] - farthest[v] })
	}
	for _, v := range component {
		estimate[v] = int32(math.MaxInt32 - farthest[v])
	}
}

func promisingCentres(walker *ball.Walker, p club.Problem, estimate []int32) []int32 {
	if len(p.Include) > 0 {
		return ball.Largest(slices.Clone(walker.Ball(p.K/2, int32(p.Include[0]))), estimate, mostCentres)
	}
	centres := make([]int32, 0, len(estimate))
	for v, rank := range walker.Rank {
		if rank != ball.Absent {
			centres = append(centres, int32(v))
		}
	}
	return ball.Largest(centres, estimate, mostCentres)
}
