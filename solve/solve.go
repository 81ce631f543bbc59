// Package solve is the library's front door: it runs a method on a maximum club
// problem and returns a verified club, with what was proved about it.
package solve

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"runtime"
	"slices"
	"strings"
	"sync/atomic"
	"time"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/internal/incumbent"
	"github.com/kclub-go/kclub/internal/invalid"
	"github.com/kclub-go/kclub/model/formulation"
	"github.com/kclub-go/kclub/solve/internal/ledger"
)

// ErrInvalid matches the errors that a bad problem or bad options cause.
var ErrInvalid = invalid.Err

// An attempt is one solve. Its method offers clubs and bounds to the record, and
// notes its work in the result. A method that ctx stops returns nil or the
// error of ctx.
type attempt struct {
	graph   *graph.Graph
	problem club.Problem
	options Options
	record  *incumbent.Record
	result  *Result
	ledger  *atomic.Pointer[ledger.Ledger] // of a [Job], once it is open
}

// Solve finds a largest, or heaviest, solution of p on g. A time limit or a cancelled context
// is no error: the result then holds the best club so far and an upper bound.
func Solve(ctx context.Context, g *graph.Graph, p club.Problem, options Options) (Result, error) {
	return solveBelow(ctx, g, p, options, math.MaxInt)
}

// solveBelow solves a problem whose clubs are known to score at most bound.
func solveBelow(ctx context.Context, g *graph.Graph, p club.Problem, options Options, bound int) (Result, error) {
	start := time.Now()
	if err := p.Validate(g); err != nil {
		return Result{}, invalid.Mark(err)
	}
	options, err := options.withDefaults()
	if err != nil {
		return Result{}, err
	}
	if p.Weights != nil && options.Method != Search && options.Method != MILP {
		return Result{}, invalid.Errorf("the method %s knows no weights: use search or milp", options.Method)
	}
	ctx, cancel := options.limit(ctx)
	defer cancel()
	a := &attempt{graph: g, problem: p, options: options, result: &Result{Method: options.Method}, ledger: new(atomic.Pointer[ledger.Ledger])}
	a.record = incumbent.NewScored(min(bound, topScore(g, p)), p.Score)
	watcher := a.watch(ctx, start)
	err = methods[options.Method](a, ctx)
	stopped := stopOf(ctx)
	members, fault := watcher.finish(stopped != "")
	switch {
	case fault != nil:
		return Result{}, fmt.Errorf("internal error: method %s gave a set that is no club: %w", options.Method, fault)
	case errors.Is(err, club.ErrMemory):
		stopped, a.result.Reason = MemoryLimit, err.Error()
	case err != nil && !errors.Is(err, ctx.Err()):
		return Result{}, err
	}
	a.conclude(ctx, members, stopped)
	a.result.Elapsed = time.Since(start)
	return *a.result, nil
}

// topScore returns the score of all vertices together.
func topScore(g *graph.Graph, p club.Problem) int {
	if p.Weights == nil {
		return g.NumVertices()
	}
	return p.Score(everyVertex(g))
}

func everyVertex(g *graph.Graph) []int {
	all := make([]int, g.NumVertices())
	for v := range all {
		all[v] = v
	}
	return all
}

// conclude derives the status from the club and the bound alone.
func (a *attempt) conclude(ctx context.Context, members []int, stopped Stop) {
	r := a.result
	stopped, r.StoppedBy = cmp.Or(stopped, r.StoppedBy), ""
	r.Members, r.score = members, a.problem.Score(members)
	r.setBound(a.graph, a.problem, a.record.Bound())
	switch {
	case r.bound == 0:
		r.Status, r.Reason = Infeasible, whyInfeasible(ctx, a.graph, a.problem)
	case r.score == r.bound:
		r.Status, r.Reason = Optimal, ""
	case len(members) == 0:
		r.Status, r.StoppedBy = Unknown, stopped
	default:
		r.Status, r.StoppedBy = Feasible, stopped
	}
	if r.StoppedBy == "" && (r.Status == Unknown || r.Status == Feasible) {
		r.StoppedBy = stopOf(ctx) // it came during the last verification
	}
}

func stopOf(ctx context.Context) Stop {
	switch err := ctx.Err(); {
	case err == nil:
		return ""
	case errors.Is(err, context.DeadlineExceeded):
		return TimeLimit
	}
	return Interrupt
}

func whyInfeasible(ctx context.Context, g *graph.Graph, p club.Problem) string {
	if len(p.Include) == 0 {
		return "there is no vertex to choose"
	}
	if err := club.CheckIncluded(ctx, g, p); err != nil {
		return err.Error()
	}
	return "no club holds all the included vertices"
}

func (o Options) limit(ctx context.Context) (context.Context, context.CancelFunc) {
	if o.TimeLimit > 0 {
		return context.WithTimeout(ctx, o.TimeLimit)
	}
	return ctx, func() {}
}

func (o Options) withDefaults() (Options, error) {
	namesMILP := o.Formulation != "" || o.Model.Name != "" || o.Backend != "" || o.Solver != nil || len(o.SolverOptions) > 0
	if o.Method == "" {
		o.Method = Search
		if namesMILP {
			o.Method = MILP
		}
	}
	switch {
	case !slices.Contains(Methods(), o.Method):
		return o, invalid.Errorf("unknown method %q; the methods are %s", o.Method,
			strings.ReplaceAll(strings.Trim(fmt.Sprint(Methods()), "[]"), " ", ", "))
	case namesMILP && o.Method != MILP:
		return o, invalid.Errorf("a formulation, a backend or a solver option needs the method milp, not %s", o.Method)
	case o.Formulation != "" && o.Model.Name != "":
		return o, invalid.Errorf("give a formulation by name or as a value, not both")
	case o.NoStableSetBound && o.Method != Bourjolly:
		return o, invalid.Errorf("only the method bourjolly has a stable-set bound to leave out")
	case o.TimeLimit < 0:
		return o, invalid.Errorf("the time limit must not be negative")
	case o.Threads < 0:
		return o, invalid.Errorf("the number of threads must not be negative")
	case o.MaxNonzeros < 0 || o.MaxMemory < 0:
		return o, invalid.Errorf("a limit on size must not be negative")
	}
	if err := o.Job.check(o.Method); err != nil {
		return o, err
	}
	if cores := runtime.GOMAXPROCS(0); o.Threads == 0 {
		o.Threads = cores
	} else {
		o.Threads = min(o.Threads, 8*cores) // more would only cost memory
	}
	if o.MaxNonzeros == 0 {
		o.MaxNonzeros = formulation.DefaultMaxNonzeros
	}
	if o.MaxMemory == 0 {
		o.MaxMemory = club.DefaultMaxMemory
	}
	return o, nil
}
