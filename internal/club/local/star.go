package local

import (
	"slices"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/internal/club/ball"
)

// robustStar returns R hubs that are all adjacent, with their common neighbours, or
// nil. That is a 2-club with R paths of every kind, and is found in linear time.
func robustStar(g *graph.Graph, p club.Problem, degree []int32) (best []int) {
	const firstHubs = 8
	rank := ball.Ranks(g, p.Exclude)
	for _, hub := range ball.Largest(ball.Every(len(degree)), degree, firstHubs) {
		if rank[hub] == ball.Absent {
			continue
		}
		hubs := []int32{hub}
		common := slices.DeleteFunc(slices.Clone(g.Neighbours(int(hub))), func(v int32) bool { return rank[v] == ball.Absent })
		for len(hubs) < p.R && len(common) > 0 {
			next := slices.MaxFunc(common, func(u, v int32) int { return int(degree[u] - degree[v]) })
			hubs = append(hubs, next)
			common = slices.DeleteFunc(common, func(v int32) bool { return !g.HasEdge(int(next), int(v)) })
		}
		members := slices.Sorted(slices.Values(ball.Ints(append(hubs, common...))))
		if _, holdsIncluded := p.Restrict(members); holdsIncluded && len(common) > 0 && p.Score(members) > p.Score(best) {
			best = members
		}
	}
	return best
}
