package heuristic

import (
	"context"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/internal/club/local"
)

// Dive is a fast form of [Drop]. It returns a club of more than size members, or nil.
//
// Deprecated: Use [Start], which includes it.
func Dive(ctx context.Context, g *graph.Graph, p club.Problem, size int) []int {
	return local.Dive(ctx, g, p, size)
}

// AmongHubs looks for a club among the vertices of highest degree, or returns nil.
//
// Deprecated: Use [Start], which includes it.
func AmongHubs(ctx context.Context, g *graph.Graph, p club.Problem) (best []int) {
	for members := range local.AmongHubs(ctx, g, p) {
		best = members
	}
	return best
}

// A Tabu is a tabu search for 2-clubs.
//
// Deprecated: Use package solve with a time limit. Its search includes this one.
type Tabu struct{ search local.Tabu }

// NewTabu returns a search on g, whose tables are quadratic in its vertices.
//
// Deprecated: Use package solve with a time limit. Its search includes this one.
func NewTabu(g *graph.Graph, seed uint64) *Tabu { return &Tabu{*local.NewTabu(g, seed)} }

// Run goes on for that many steps, and returns the best club that it met with
// more than size members, or nil.
func (t *Tabu) Run(size, steps int) (best []int) { return t.search.Run(size, steps) }
