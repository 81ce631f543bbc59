package compare

import (
	"context"
	"errors"
	"time"

	"github.com/kclub-go/kclub/club/search"
	"github.com/kclub-go/kclub/model/formulation"
	"github.com/kclub-go/kclub/solve"
)

// The methods that a comparison has beside those of package solve.
const (
	// KClique is the size of a maximum k-clique, an upper bound on any club.
	KClique = "k-clique"
	// BourjollyNoBound is [solve.Bourjolly] without its stable-set bound.
	BourjollyNoBound = "bourjolly-no-bound"
)

// Methods lists what [Options].Methods may name.
func Methods() []string {
	return []string{
		string(solve.Constellation), string(solve.Drop), string(solve.KCliqueDrop), KClique,
		BourjollyNoBound, string(solve.Bourjolly), string(solve.Search),
	}
}

func (c comparer) runMethod(ctx context.Context, name string) (Outcome, error) {
	options := solve.Options{Method: solve.Method(name)}
	switch name {
	case KClique:
		return c.kCliqueBound(ctx), nil
	case BourjollyNoBound:
		options = solve.Options{Method: solve.Bourjolly, NoStableSetBound: true}
	}
	// The papers' methods run as published; the search is only after the optimum.
	options.NoReduce = options.Method != solve.Search
	outcome, err := c.solve(ctx, name, options)
	if errors.Is(err, solve.ErrInvalid) {
		return Outcome{Name: name, Skipped: err.Error()}, nil
	}
	return outcome, err
}

func (c comparer) solveInteger(ctx context.Context, f formulation.Formulation, r *Relaxation) {
	outcome, err := c.solve(ctx, f.Name, solve.Options{
		Method: solve.MILP, Model: f, Solver: c.backend, NoReduce: true, MaxNonzeros: c.MaxNonzeros,
	})
	if err != nil {
		outcome = Outcome{Name: f.Name, Skipped: err.Error()}
	}
	if errors.Is(err, formulation.ErrFaulty) {
		r.Fault = faultOf(f, err)
	}
	r.Integer = &outcome
}

func (c comparer) solve(ctx context.Context, name string, options solve.Options) (Outcome, error) {
	if ctx.Err() != nil {
		return Outcome{Name: name, Skipped: c.stopped(ctx)}, nil
	}
	options.TimeLimit, options.Threads = c.TimeLimit, c.Threads
	result, err := solve.Solve(ctx, c.graph, c.problem, options)
	outcome := Outcome{
		Name: name, Status: result.Status, StoppedBy: result.StoppedBy,
		Size: len(result.Members), UpperBound: result.UpperBound, Seconds: result.Elapsed.Seconds(),
		Weight: result.Weight, WeightBound: result.WeightBound,
		Nodes: result.Stats.Nodes, TerminalNodes: result.Stats.TerminalNodes,
	}
	if result.Stats.StableSets.Count > 0 {
		outcome.StableSets = new(StableSets(result.Stats.StableSets))
	}
	return outcome, err
}

func (c comparer) kCliqueBound(ctx context.Context) Outcome {
	if c.problem.Weights != nil {
		return Outcome{Name: KClique, Skipped: "the k-clique bound knows no weights"}
	}
	ctx, cancel := c.limit(ctx)
	defer cancel()
	start := time.Now()
	members, proved := search.KClique(ctx, c.graph, c.problem.K)
	switch {
	case proved:
		return Outcome{Name: KClique, UpperBound: len(members), Seconds: time.Since(start).Seconds()}
	case ctx.Err() != nil:
		return Outcome{Name: KClique, Skipped: c.stopped(ctx)}
	}
	return Outcome{Name: KClique, Skipped: "the graph is too large for memory"}
}
