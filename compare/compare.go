package compare

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/kclub-go/kclub/backends"
	"github.com/kclub-go/kclub/backends/builtin"
	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/internal/invalid"
	"github.com/kclub-go/kclub/model/formulation"
	"github.com/kclub-go/kclub/solve"
)

// ErrViolated is wrapped by the error for results that contradict a theorem.
// The cause is a fault in a model or a numerical failure of the solver.
var ErrViolated = errors.New("a theorem is violated")

// Options says what to compare. The zero value compares everything that applies.
type Options struct {
	// Formulations defaults, if nil, to all that apply to the problem.
	Formulations []string
	// Methods are names from [Methods]. The default, if nil, is the heuristics,
	// the k-clique bound and the search. The search also runs whenever a gap
	// needs the optimum.
	Methods []string
	// Backend is "highs" or "lpsolve". It defaults to the first that is installed.
	Backend string
	// Integer also solves each model of clubs as an integer program.
	Integer bool

	// TimeLimit applies to each method, LP and integer solve. 0 means no limit.
	TimeLimit time.Duration
	// MaxNonzeros skips larger models. It defaults to 50 million.
	MaxNonzeros int
	// Threads defaults to all cores. With 1, all but the times is reproducible.
	Threads int

	// Known holds earlier results for the same graph and problem. A method, LP or
	// integer solve that it has is taken from it, and does not run again.
	Known Comparison

	// Progress, if set, is told the name of each step as it begins.
	Progress func(step string, done, total int)
}

// A comparer holds what every step of one comparison needs.
type comparer struct {
	Options
	graph   *graph.Graph
	problem club.Problem
	backend backends.Backend
}

// Run compares methods and formulations on the whole of g, one after the other.
// A step that is too large or too slow is skipped, with its reason.
//
// The error for bad input wraps [solve.ErrInvalid]. With an error that wraps
// [ErrViolated], or that of ctx, the comparison is returned as far as it got.
func Run(ctx context.Context, g *graph.Graph, p club.Problem, options Options) (Comparison, error) {
	formulations, methods, err := options.choose(g, p)
	if err != nil {
		return Comparison{}, invalid.Mark(err)
	}
	c := comparer{Options: options, graph: g, problem: p}
	result := Comparison{
		Vertices: g.NumVertices(), Edges: g.NumEdges(), K: p.K, R: p.Robustness(), Paths: p.Paths,
		Methods: []Outcome{}, Formulations: []Relaxation{},
	}
	if len(formulations) > 0 {
		if c.backend, err = builtin.Find(options.Backend); errors.Is(err, builtin.ErrUnknown) {
			return Comparison{}, invalid.Mark(err)
		} else if err != nil {
			return Comparison{}, err
		}
		result.Solver = c.backend.Name() + " " + c.backend.Version()
	}
	announce := func(step string) {
		if options.Progress != nil {
			options.Progress(step, len(result.Methods)+len(result.Formulations), len(methods)+len(formulations))
		}
	}
	for _, name := range methods {
		announce(name)
		outcome, known := options.Known.Method(name)
		if !known {
			if outcome, err = c.runMethod(ctx, name); err != nil {
				return Comparison{}, fmt.Errorf("%s: %w", name, err)
			}
		}
		result.Methods = append(result.Methods, outcome)
	}
	for _, f := range formulations {
		announce(f.Name)
		relaxation, known := options.Known.Relaxation(f.Name)
		if !known {
			relaxation = c.relax(ctx, f)
		}
		if options.Integer && !f.BoundOnly && relaxation.Integer == nil {
			relaxation.Integer = new(c.solveInteger(ctx, f))
		}
		result.Formulations = append(result.Formulations, relaxation)
	}
	result.Conclude()
	if len(result.Violations) > 0 {
		return result, fmt.Errorf("%w: %s", ErrViolated, strings.Join(result.Violations, "; "))
	}
	return result, ctx.Err()
}

// choose checks the input, and fills in the default formulations and methods.
func (o Options) choose(g *graph.Graph, p club.Problem) (formulations []formulation.Formulation, methods []string, err error) {
	switch err := p.Validate(g); {
	case err != nil:
		return nil, nil, err
	case g.NumVertices() == 0:
		return nil, nil, errors.New("the graph has no vertices")
	case len(p.Include)+len(p.Exclude) > 0:
		return nil, nil, errors.New("a comparison cannot include or exclude vertices")
	case o.TimeLimit < 0 || o.MaxNonzeros < 0 || o.Threads < 0:
		return nil, nil, errors.New("the limits on time, non-zeros and threads cannot be negative")
	}
	if o.Formulations == nil {
		formulations = slices.DeleteFunc(formulation.All(), func(f formulation.Formulation) bool { return f.Applies(p) != nil })
	}
	for _, name := range o.Formulations {
		f, err := formulation.Lookup(name)
		if err := cmp.Or(err, f.Applies(p)); err != nil {
			return nil, nil, err
		}
		if !slices.ContainsFunc(formulations, func(other formulation.Formulation) bool { return other.Name == f.Name }) {
			formulations = append(formulations, f)
		}
	}

	if o.Methods == nil {
		o.Methods = []string{string(solve.Constellation), string(solve.Drop), string(solve.KCliqueDrop), KClique, string(solve.Search)}
	} else if len(formulations) > 0 {
		o.Methods = append(slices.Clip(o.Methods), string(solve.Search))
	}
	for _, name := range o.Methods {
		if !slices.Contains(Methods(), name) {
			return nil, nil, fmt.Errorf("unknown method %q: choose from %s", name, strings.Join(Methods(), ", "))
		}
		if !slices.Contains(methods, name) {
			methods = append(methods, name)
		}
	}
	return formulations, methods, nil
}

// limit applies the time limit to one step.
func (c comparer) limit(ctx context.Context) (context.Context, context.CancelFunc) {
	if c.TimeLimit == 0 {
		return context.WithCancel(ctx)
	}
	return context.WithTimeout(ctx, c.TimeLimit)
}

// stopped says why a step with this context did not finish.
func (c comparer) stopped(ctx context.Context) string {
	if errors.Is(ctx.Err(), context.Canceled) {
		return "interrupted"
	}
	return fmt.Sprintf("not finished within the time limit of %v", c.TimeLimit)
}
