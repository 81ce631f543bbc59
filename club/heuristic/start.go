// Package heuristic finds large clubs quickly, without proof that they are largest.
package heuristic

import (
	"context"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/internal/club/ball"
	"github.com/kclub-go/kclub/internal/club/local"
)

// Start returns a good first club, or nil if it finds none: the best of [Ball],
// a fast [Drop] among the vertices of highest degree, and one on what the reductions leave.
func Start(ctx context.Context, g *graph.Graph, p club.Problem) []int {
	best := Ball(ctx, g, p)
	for members := range local.AmongHubs(ctx, g, p) {
		if p.Score(members) > p.Score(best) {
			best = members
		}
	}
	core := club.Reduce(ctx, g, p, p.Score(best))
	if sub, feasible := p.Restrict(core); feasible {
		if members := local.Dive(ctx, g.Induced(core), sub, p.Score(best)); members != nil {
			return ball.Originals(members, core)
		}
	}
	return best
}
