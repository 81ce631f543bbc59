package club

import (
	"context"
	"slices"

	"github.com/kclub-go/kclub/graph"
)

// fewestWalks returns a pair with the fewest walks of 1 to k edges, counting no
// further than limit.
func fewestWalks(ctx context.Context, g *graph.Graph, k, limit int) weakPair {
	fewest := weakPair{connections: limit}
	for u := 1; u < g.NumVertices(); u++ {
		walks := countWalks(ctx, g, u, k, fewest.connections)[:u]
		if ctx.Err() != nil {
			break
		}
		if least := slices.Min(walks); least < fewest.connections {
			fewest = weakPair{u, slices.Index(walks, least), least}
		}
	}
	return fewest
}

// countWalks counts the walks of 1 to k edges from u to each vertex, up to limit.
func countWalks(ctx context.Context, g *graph.Graph, u, k, limit int) []int {
	n := g.NumVertices()
	current, next, total := make([]int, n), make([]int, n), make([]int, n)
	current[u] = 1
	// A walk can go back and forth, so a count that stays put for two steps is final.
	for step, idle := 0, 0; step < k && idle < 2 && ctx.Err() == nil; step++ {
		idle++
		for v := range n {
			sum := 0
			for _, w := range g.Neighbours(v) {
				sum += current[w]
			}
			next[v] = min(sum, limit)
			if sum > 0 && total[v] < limit {
				total[v], idle = min(total[v]+sum, limit), 0
			}
		}
		current, next = next, current
	}
	return total
}
