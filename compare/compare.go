package compare

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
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
	// Formulations defaults, if nil, to all that apply to the problem. A name may
	// have cuts, as in "chain+far-sets", and may be that of one of the Models.
	Formulations []string
	// Models are formulations as values, such as your own. Those that Formulations
	// does not name are compared too, after the others.
	Models []formulation.Formulation
	// Methods are names from [Methods]. The default, if nil, is the heuristics,
	// the k-clique bound and the search; with weights, the search alone. The search
	// also runs whenever a gap needs the optimum.
	Methods []string
	// Backend is "highs", "lpsolve" or "scip". It defaults to the first that is installed.
	Backend string
	// Solver is a backend of your own, to use in place of a named one.
	Solver backends.Backend
	// SolverOptions go to the solver for each LP and integer program, as in [solve.Options].
	SolverOptions map[string]string
	// Reduce first leaves out the vertices that are in no maximum club, as
	// [formulation.ExportOptions].Reduce does. All else is then about that graph.
	Reduce bool
	// Integer also solves each model of clubs as an integer program.
	Integer bool
	// Exact also gives each LP bound as a fraction, or says why it could not.
	Exact bool
	// Points keeps the x of each LP optimum.
	Points bool

	// TimeLimit applies to each method, LP, proof and integer solve. 0 means no limit.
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
// [ErrViolated] or [formulation.ErrFaulty], or that of ctx, the comparison is
// returned as far as it got.
func Run(ctx context.Context, g *graph.Graph, p club.Problem, options Options) (Comparison, error) {
	formulations, methods, err := options.choose(g, p)
	if err != nil {
		return Comparison{}, invalid.Mark(err)
	}
	c := comparer{Options: options, graph: g, problem: p}
	if options.Reduce {
		c.reduce(ctx)
	}
	result := Comparison{
		Vertices: c.graph.NumVertices(), Edges: c.graph.NumEdges(), K: p.K, R: p.Robustness(), Paths: p.Paths,
		Methods: []Outcome{}, Formulations: []Relaxation{},
	}
	if options.Reduce {
		result.ReducedFrom = g.NumVertices()
	}
	if p.Weights != nil {
		units := 0
		for _, some := range c.problem.Weights.Units() {
			units += some
		}
		result.TotalWeight = new(p.Weight(units + 1))
	}
	if len(formulations) > 0 {
		request := builtin.Request{Name: options.Backend, Solver: options.Solver, Options: options.SolverOptions}
		if c.backend, err = builtin.Choose(request); err != nil {
			return Comparison{}, err
		}
		result.Solver = c.backend.Name() + " " + c.backend.Version() + inBrackets(options.SolverOptions)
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
		if !known || c.wantsMoreThan(relaxation) {
			relaxation = c.relax(ctx, f)
		}
		if options.Integer && !f.BoundOnly && relaxation.Integer == nil && relaxation.Fault == "" {
			c.solveInteger(ctx, f, &relaxation)
		}
		result.Formulations = append(result.Formulations, relaxation)
	}
	result.Conclude()
	return result, cmp.Or(result.err(), ctx.Err())
}

// err reports the violations and the faults.
func (c Comparison) err() error {
	var all []error
	if len(c.Violations) > 0 {
		all = append(all, fmt.Errorf("%w: %s", ErrViolated, strings.Join(c.Violations, "; ")))
	}
	for _, r := range c.Formulations {
		if r.Fault != "" {
			all = append(all, fmt.Errorf("%w %s: %s", formulation.ErrFaulty, r.Name, r.Fault))
		}
	}
	return errors.Join(all...)
}

func chooseBackend(name string, own backends.Backend) (backends.Backend, error) {
	return builtin.Choose(builtin.Request{Name: name, Solver: own})
}

// inBrackets lists options as in " (presolve=off, solver=ipm)", so that each result names them.
func inBrackets(options map[string]string) string {
	var pairs []string
	for _, name := range slices.Sorted(maps.Keys(options)) {
		pairs = append(pairs, name+"="+options[name])
	}
	if pairs == nil {
		return ""
	}
	return " (" + strings.Join(pairs, ", ") + ")"
}

func (c *comparer) reduce(ctx context.Context) {
	ctx, cancel := c.limit(ctx)
	defer cancel()
	c.graph, c.problem = formulation.Reduce(ctx, c.graph, c.problem)
}

// formulations returns those that are named or given, each once.
func (o Options) formulations(p club.Problem) (chosen []formulation.Formulation, err error) {
	if o.Formulations == nil {
		chosen = slices.DeleteFunc(formulation.All(), func(f formulation.Formulation) bool { return f.Applies(p) != nil })
	}
	add := func(f formulation.Formulation) error {
		if !slices.ContainsFunc(chosen, func(other formulation.Formulation) bool { return other.Name == f.Name }) {
			chosen = append(chosen, f)
		}
		return f.Applies(p)
	}
	for _, name := range o.Formulations {
		f, err := formulation.Find(name, o.Models...)
		if err := cmp.Or(err, add(f)); err != nil {
			return nil, err
		}
	}
	named := slices.Clone(chosen)
	for at, f := range o.Models {
		if earlier, err := formulation.Find(f.Name, o.Models[:at]...); err == nil && !earlier.BuiltIn() && !strings.Contains(f.Name, "+") {
			return nil, fmt.Errorf("two models have the name %s", f.Name)
		}
		if f.BuiltIn() || !slices.ContainsFunc(named, func(other formulation.Formulation) bool { return strings.HasPrefix(other.Name, f.Name+"+") }) {
			if err := add(f); err != nil {
				return nil, err
			}
		}
	}
	return chosen, nil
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
	if formulations, err = o.formulations(p); err != nil {
		return nil, nil, err
	}
	switch {
	case o.Methods == nil && p.Weights != nil:
		o.Methods = []string{string(solve.Search)}
	case o.Methods == nil:
		o.Methods = []string{string(solve.Constellation), string(solve.Drop), string(solve.KCliqueDrop), KClique, string(solve.Search)}
	case len(formulations) > 0:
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
