// Package search finds maximum clubs by combinatorial branch-and-bound: [Tuned],
// and the algorithm of the 2002 paper, [Bourjolly]. Most programs want package
// solve, which runs them and verifies what they find.
//
// Both offer a [Record] ever larger clubs and ever lower bounds, until the two
// meet. If the context ends first they return its error, and if memory runs
// short, one that matches [club.ErrMemory].
package search

import (
	"context"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/internal/club/search"
)

// A Record receives what a search finds. It must be safe for concurrent use.
// For a problem with weights, each size and bound is a [club.Problem.Score].
type Record interface {
	// Size returns the size of the best club so far, or 0.
	Size() int
	// Offer is given a club, and reports whether it is the best so far.
	Offer(members []int) bool
	// Tighten is told that any club larger than the best has at most bound members.
	Tighten(bound int)
	// Bound returns the lowest bound so far, or Size if that is more.
	Bound() int
}

// Options are the limits and switches of a search.
type Options struct {
	Threads          int   // for Tuned; 0 means 1
	MaxMemory        int64 // in bytes, for tables and open subproblems; 0 means club.DefaultMaxMemory
	NoReduce         bool  // Tuned works on the whole graph, without a first club
	NoStableSetBound bool  // Bourjolly bounds a node by its number of vertices alone
}

// Stats counts the work of a search.
type Stats struct {
	Nodes         int64
	TerminalNodes int64      // for Bourjolly
	StableSets    StableSets // for Bourjolly
}

// StableSets describes the stable-set problems behind the bound of [Bourjolly],
// without their isolated vertices, as table 3 of the paper does.
type StableSets struct {
	Count            int64   `json:"count"`
	MeanSize         float64 `json:"mean_size"`
	MeanDensity      float64 `json:"mean_density"`
	MaxSize          int     `json:"max_size"`
	DensityOfLargest float64 `json:"density_of_largest"`
}

// public converts what the internal package returns. That package cannot use the types
// above, and an alias would give the released ones another home.
func public(stats search.Stats, err error) (Stats, error) {
	return Stats{stats.Nodes, stats.TerminalNodes, StableSets(stats.StableSets)}, err
}

// Tuned is the fastest exact method. docs/search.md explains it.
func Tuned(ctx context.Context, g *graph.Graph, p club.Problem, options Options, record Record) (Stats, error) {
	return public(search.Tuned(ctx, g, p, search.Options(options), record))
}

// Bourjolly is the branch-and-bound of Bourjolly, Laporte and Pesant (2002),
// section 4. As in the paper, it has one thread and no reductions.
func Bourjolly(ctx context.Context, g *graph.Graph, p club.Problem, options Options, record Record) (Stats, error) {
	return public(search.Bourjolly(ctx, g, p, search.Options(options), record))
}

// KClique returns a largest k-clique: vertices at most k apart in g, by paths that
// may leave the set. No k-club is larger. It uses one thread, and the set is not
// proved largest if ctx ends or memory runs short.
func KClique(ctx context.Context, g *graph.Graph, k int) (members []int, proved bool) {
	return search.KClique(ctx, g, k)
}

// KCliqueDrop is the heuristic k-CLIQUE & DROP of Bourjolly, Laporte and Pesant
// (2000): DROP, inside a largest k-clique. That k-clique also bounds the record.
func KCliqueDrop(ctx context.Context, g *graph.Graph, p club.Problem, options Options, record Record) error {
	return search.KCliqueDrop(ctx, g, p, search.Options(options), record)
}
