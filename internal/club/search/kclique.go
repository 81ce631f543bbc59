package search

import (
	"context"
	"fmt"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/club/heuristic"
	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/internal/club/ball"
	"github.com/kclub-go/kclub/internal/club/dense"
	"github.com/kclub-go/kclub/internal/incumbent"
)

// KClique returns a largest k-clique: vertices at most k apart in g, by paths
// that may leave the set. No k-club is larger. It uses one thread, and the set
// is not proved largest if ctx ends or memory runs short.
func KClique(ctx context.Context, g *graph.Graph, k int) (members []int, proved bool) {
	record := incumbent.New(g.NumVertices())
	err := kClique(ctx, g, club.Problem{K: k}, Options{}, record)
	return record.Members(), err == nil
}

// KCliqueDrop is the heuristic k-CLIQUE & DROP of Bourjolly, Laporte and Pesant
// (2000): DROP, inside a largest k-clique. That k-clique also bounds the record.
func KCliqueDrop(ctx context.Context, g *graph.Graph, p club.Problem, options Options, record Record) error {
	if p.Weights != nil {
		return errNoWeights
	}
	clique := incumbent.New(g.NumVertices())
	err := kClique(ctx, g, p, options, clique)
	record.Tighten(clique.Bound())
	sub, feasible := p.Restrict(clique.Members())
	if err != nil || !feasible {
		return err
	}
	members, err := heuristic.DropWithin(ctx, g.Induced(clique.Members()), sub, options.MaxMemory)
	record.Offer(ball.Originals(members, clique.Members()))
	return err
}

// kClique finds a largest clique, which is a 1-club, in the k-th power of g.
func kClique(ctx context.Context, g *graph.Graph, p club.Problem, options Options, record Record) error {
	p.R = 1
	record.Offer(heuristic.Ball(ctx, g, p))
	power, err := kthPower(ctx, g, p, record.Size(), dense.NewBudget(options.MaxMemory))
	if err != nil {
		return err
	}
	p.K = 1
	_, err = Tuned(ctx, power, p, options, record)
	return err
}

// kthPower joins the vertices within k steps, except those that reach no more
// than size vertices or are too far from the first included one.
func kthPower(ctx context.Context, g *graph.Graph, p club.Problem, size int, budget *dense.Budget) (*graph.Graph, error) {
	const bytesPerEdge = 48 // in the list, the graph and the copies of the search
	reach := ball.SizesUpTo(ctx, g, p.K, size)
	walker := ball.NewWalker(g, ball.Ranks(g, p.Exclude))
	if len(p.Include) > 0 && reach != nil {
		walker.Ball(p.K, int32(p.Include[0]))
		for v := range reach {
			if !walker.Met(v) {
				reach[v] = 0
			}
		}
	}
	var edges []graph.Edge
	for u := range int32(g.NumVertices()) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if int(reach[u]) <= size || walker.Rank[u] == ball.Absent {
			continue
		}
		before := len(edges)
		for _, v := range walker.Ball(p.K, u) {
			if u < v && int(reach[v]) > size {
				edges = append(edges, graph.Edge{U: u, V: v})
			}
		}
		if !budget.Take(bytesPerEdge * int64(len(edges)-before)) {
			return nil, fmt.Errorf("%w for the k-th power of the graph, which has over %d edges", club.ErrMemory, before)
		}
	}
	return graph.New(g.NumVertices(), edges)
}
