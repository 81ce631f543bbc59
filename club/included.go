package club

import (
	"context"

	"github.com/kclub-go/kclub/graph"
)

// CheckIncluded looks for two included vertices that are not joined as p
// requires even through all vertices that are not excluded. It returns them as
// a [*PairError], which proves that p has no solution, or else nil.
func CheckIncluded(ctx context.Context, g *graph.Graph, p Problem) error {
	excluded := make([]bool, g.NumVertices())
	for _, v := range p.Exclude {
		excluded[v] = true
	}
	var allowed []int
	for v := range excluded {
		if !excluded[v] {
			allowed = append(allowed, v)
		}
	}
	inside := g.Induced(allowed)
	p, _ = p.Restrict(allowed)
	paths := newPathCounter(ctx, inside, p)
	for i, u := range p.Include {
		paths.aimAt(u, p.Robustness())
		distances := inside.Distances(u)
		for _, v := range p.Include[:i] {
			pair := weakPair{u: u, v: v}
			switch distance := distances[v]; {
			case u == v:
				continue
			case distance == graph.Unreachable || distance > p.K:
			default:
				pair.connections = paths.connections(v, p.Robustness())
			}
			if ctx.Err() != nil {
				return nil
			}
			if pair.connections < p.Robustness() {
				return pair.explain(inside, allowed, p)
			}
		}
	}
	return nil
}
