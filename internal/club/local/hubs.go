package local

import (
	"context"
	"iter"
	"slices"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/internal/club/ball"
)

// AmongHubs runs [Dive] on the vertices of highest degree, and on more of them
// while they give a large club. It takes little time however large g is, and
// finds the clubs that are no ball: those of a dense core, and for R > 1 a star with
// R centres. It yields each club that is better than the one before.
func AmongHubs(ctx context.Context, g *graph.Graph, p club.Problem) iter.Seq[[]int] {
	return func(yield func([]int) bool) { amongHubs(ctx, g, p, yield) }
}

func amongHubs(ctx context.Context, g *graph.Graph, p club.Problem, yield func([]int) bool) {
	const fewest, most = 128, 2048
	var best []int
	degree := make([]int32, g.NumVertices())
	for v := range degree {
		degree[v] = int32(g.Degree(v))
	}
	for _, v := range p.Include {
		degree[v] = int32(g.NumVertices())
	}
	if p.K > 1 && p.R > 1 {
		if best = robustStar(g, p, degree); best != nil && !yield(slices.Clone(best)) {
			return
		}
	}
	for count := fewest; count <= most && 2*count <= len(degree) && ctx.Err() == nil; count *= 4 {
		hubs := ball.Ints(ball.Largest(ball.Every(len(degree)), degree, count))
		slices.Sort(hubs)
		if sub, feasible := p.Restrict(hubs); feasible {
			if members := Dive(ctx, g.Induced(hubs), sub, p.Score(best)); members != nil {
				if best = ball.Originals(members, hubs); !yield(slices.Clone(best)) {
					return
				}
			}
		}
		if len(best) < count/4 {
			break
		}
	}
}
