package solve

import (
	"context"
	"iter"
	"slices"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/internal/invalid"
)

// Top yields a maximum club, then a maximum club of the vertices that are left,
// and so on until none is. That partition is greedy, not one with the fewest
// clubs. Included vertices bind the first club alone.
//
// The time limit is for all clubs together. The sequence ends after an error,
// and after a result that was stopped or has no club. A stopped result may be
// [Optimal]: the stop then cost only the clubs after it.
func Top(ctx context.Context, g *graph.Graph, p club.Problem, options Options) iter.Seq2[Result, error] {
	return top(ctx, g, p, options, 1)
}

// top counts the first solve as that many rounds on the whole graph.
func top(ctx context.Context, g *graph.Graph, p club.Problem, options Options, rounds int) iter.Seq2[Result, error] {
	return func(yield func(Result, error) bool) {
		ctx, cancel := options.limit(ctx)
		defer cancel()
		first, err := Solve(ctx, g, p, options)
		taken := slices.Concat(first.Members, p.Exclude)
		if !yield(first, err) || err != nil || first.isLast() {
			return
		}
		if options.Job != (Job{}) {
			yield(Result{}, invalid.Errorf("a job holds the search for one club only"))
			return
		}
		whole := &region{component: everyVertex(g), bound: first.bound, rounds: rounds - 1}
		if len(p.Include) > 0 {
			whole.bound = topScore(g, p)
		}
		rest := newRemainder(g, p, options, first.Method == Search && !options.NoReduce)
		for rest.take(whole, taken); rest.left > 0; {
			result, err := rest.next(ctx)
			if !yield(result, err) || err != nil || result.isLast() {
				return
			}
		}
	}
}

func (r Result) isLast() bool { return r.StoppedBy != "" || len(r.Members) == 0 }
