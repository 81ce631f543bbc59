package local

import (
	"context"
	"slices"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/club/internal/ball"
	"github.com/kclub-go/kclub/graph"
)

// AmongHubs runs [Dive] on the vertices of highest degree, and on more of them
// while they give a large club. It takes little time however large g is, and
// finds the clubs that are no ball: those of a dense core. It returns nil if it
// finds none.
func AmongHubs(ctx context.Context, g *graph.Graph, p club.Problem) (best []int) {
	const fewest, most = 128, 8192
	degree := make([]int32, g.NumVertices())
	for v := range degree {
		degree[v] = int32(g.Degree(v))
	}
	for _, v := range p.Include {
		degree[v] = int32(g.NumVertices())
	}
	for count := fewest; count <= most && 2*count <= len(degree) && ctx.Err() == nil; count *= 4 {
		hubs := ball.Ints(ball.Largest(ball.Every(len(degree)), degree, count))
		slices.Sort(hubs)
		if sub, feasible := p.Restrict(hubs); feasible {
			if members := Dive(ctx, g.Induced(hubs), sub, p.Score(best)); members != nil {
				best = ball.Originals(members, hubs)
			}
		}
		if len(best) < count/4 {
			break
		}
	}
	return best
}
