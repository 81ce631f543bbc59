// Package heuristic finds large clubs quickly, without proof that they are largest.
package heuristic

import (
	"context"
	"errors"
	"slices"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/graph"
)

// Start returns a good first club, or nil if it finds none.
func Start(ctx context.Context, g *graph.Graph, p club.Problem) []int {
	return Ball(ctx, g, p)
}

// Drop removes vertices until a club is left.
func Drop(ctx context.Context, g *graph.Graph, p club.Problem) ([]int, error) {
	var members []int
	for v := range g.NumVertices() {
		if !slices.Contains(p.Exclude, v) {
			members = append(members, v)
		}
	}
	for {
		err := club.VerifyContext(ctx, g, p, members)
		pair, ok := errors.AsType[*club.PairError](err)
		if err == nil {
			return members, nil
		} else if !ok {
			return nil, ctx.Err()
		}
		v := pair.U
		if slices.Contains(p.Include, v) || !slices.Contains(p.Include, pair.V) && g.Degree(pair.V) < g.Degree(v) {
			v = pair.V
		}
		members = slices.DeleteFunc(members, func(u int) bool { return u == v })
	}
}
