package club

import (
	"context"
	"slices"

	"github.com/kclub-go/kclub/graph"
)

// VerifyClique is like [VerifyContext] for a k-clique: a set whose members are at
// most p.K apart by paths that may leave it. It ignores R.
func VerifyClique(ctx context.Context, g *graph.Graph, p Problem, members []int) error {
	if err := p.Validate(g); err != nil {
		return err
	}
	if err := checkMembership(g, p, members); err != nil {
		return err
	}
	// A short path between two members stays within k/2 of one of them.
	around, met := slices.Clone(members), make([]bool, g.NumVertices())
	for _, v := range slices.Concat(members, p.Exclude) {
		met[v] = true
	}
	for radius, done := p.K/2, 0; radius > 0 && done < len(around); radius-- {
		for end := len(around); done < end; done++ {
			for _, w := range g.Neighbours(around[done]) {
				if !met[w] {
					met[w], around = true, append(around, int(w))
				}
			}
		}
	}
	nearby, sources := g.Induced(around), make([]int, len(members))
	for i := range sources {
		sources[i] = i
	}
	if fault := findFarFrom(ctx, nearby, sources, len(members), p.K); fault != nil {
		return fault.explain(nearby, around, p)
	}
	return ctx.Err()
}
