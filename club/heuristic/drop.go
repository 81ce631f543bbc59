package heuristic

import (
	"context"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/internal/club/ball"
	"github.com/kclub-go/kclub/internal/club/dense"
)

// Drop is DROP of Bourjolly, Laporte and Pesant (2000): while some vertex is too
// far from another, remove the one that is too far from the most, and of those
// the one of least degree. For R > 1, a pair short of paths counts as too far.
// Included vertices stay; if that leaves no club, the result is nil.
func Drop(ctx context.Context, g *graph.Graph, p club.Problem) ([]int, error) {
	return DropWithin(ctx, g, p, 0)
}

// DropWithin is like [Drop], with a limit on the bytes of its tables.
func DropWithin(ctx context.Context, g *graph.Graph, p club.Problem, maxMemory int64) ([]int, error) {
	sub := dense.New(ctx, ball.Neighbours(g), p, dense.NewBudget(maxMemory))
	kept, err := sub.LoadProblem(p)
	if err != nil {
		return nil, err
	}
	for {
		if sub.Settle(); ctx.Err() != nil {
			return nil, ctx.Err()
		}
		v, conflicts := sub.MostConflicting(kept)
		if !conflicts {
			return sub.Members(sub.Alive), nil
		}
		if v < 0 {
			return nil, nil
		}
		sub.Alive.Remove(v)
	}
}
