package solve

import (
	"context"
	"errors"
	"math"
	"slices"
	"sync"

	"github.com/kclub-go/kclub/backends"
	"github.com/kclub-go/kclub/backends/builtin"
	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/club/heuristic"
	"github.com/kclub-go/kclub/internal/invalid"
	"github.com/kclub-go/kclub/model"
	"github.com/kclub-go/kclub/model/formulation"
)

const (
	// tallModel is the number of rows for each variable from which sifting pays.
	tallModel = 4
	// favourite is the value in an LP optimum above which the heuristics try a vertex.
	favourite = 0.3
)

// A milpAttempt solves by models. Heuristics and reductions make the models
// smaller, but it never branches: that is left to the solver.
type milpAttempt struct {
	*attempt
	formulation formulation.Formulation
	backend     backends.Backend
	mutex       sync.Mutex // guards the statistics and the log
}

func (a *attempt) milp(ctx context.Context) (err error) {
	m := &milpAttempt{attempt: a}
	if m.formulation, err = chooseFormulation(a.options, a.problem); err != nil {
		return invalid.Mark(err)
	}
	request := builtin.Request{Name: a.options.Backend, Solver: a.options.Solver, Options: a.options.SolverOptions}
	// Its tree pays where rows are lazy, which at k <= 2 only the reductions make them.
	if (m.formulation.Lazy || m.formulation.Name == "common-neighbour") && (a.problem.K > 2 || !a.options.NoReduce) {
		request.Prefer = "scip" // docs/solvers.md has the measurements
	}
	if m.backend, err = builtin.Choose(request); err != nil {
		return err
	}
	a.result.Formulation, a.result.Backend = m.formulation.Name, m.backend.Name()
	if !m.formulation.BuiltIn() {
		return m.solveOwn(ctx)
	}
	if step := coarseness(a.problem); step > 1 {
		return m.solveCoarsely(ctx, step)
	}

	whole := part{graph: a.graph, problem: a.problem}
	if a.options.NoReduce {
		defer m.settleEmptyPoint(ctx)
		return m.solvePart(ctx, whole, a.options.Threads, a.record.Tighten)
	}
	a.record.Offer(heuristic.Start(ctx, a.graph, a.problem))
	core, promising := m.narrow(ctx, whole)
	if !promising {
		a.record.Tighten(0)
		return nil
	}
	a.record.Tighten(core.score())
	if worthSplitting(core.score(), a.record.Size()) && len(a.problem.Include) == 0 {
		return m.solvePieces(ctx, core)
	}
	return m.solvePart(ctx, core, a.options.Threads, a.record.Tighten)
}

// chooseFormulation looks a name up, or picks the fastest formulation for p.
// docs/solvers.md has the measurements.
func chooseFormulation(options Options, p club.Problem) (formulation.Formulation, error) {
	if options.Model.Name != "" {
		return options.Model, options.Model.Applies(p)
	}
	name := options.Formulation
	if name == "" {
		name = "cut-like"
		if p.K > 2 && p.Robustness() > 1 && p.Paths == club.Walks {
			name = "walk-count"
		}
	}
	f, err := formulation.Lookup(name)
	if err != nil {
		return f, err
	}
	return f, f.Applies(p)
}

// solvePart looks in a part for clubs larger than the best one, and tells
// bounded how large they can be.
func (m *milpAttempt) solvePart(ctx context.Context, part part, threads int, bounded func(size int)) error {
	build := formulation.Options{MaxNonzeros: m.options.MaxNonzeros, Threads: threads, QuickCuts: true, Strengthen: !m.options.NoReduce}
	options := backends.Options{
		TrustPresolve: true,
		Improved:      func(point []float64) { m.take(ctx, part, point, !m.formulation.BoundOnly) },
		Rejected:      func(point []float64) { m.take(ctx, part, point, false) },
		Bounded:       func(bound float64) { bounded(m.scoreOf(bound, part)) },
	}
	if !m.options.NoReduce {
		options.Cutoff = func() float64 { return m.objectiveOf(m.record.Size()) }
		options.Fractional = func(point []float64) { m.round(ctx, part, point) }
		build.Start = part.locate(m.record.Members())
	}
	if m.options.Log != nil {
		options.Log = m
	}
	model, err := m.formulation.Build(ctx, part.graph, part.problem, build)
	if errors.Is(err, formulation.ErrTooLarge) {
		return invalid.Mark(err)
	} else if err != nil {
		return err
	}
	for v, units := range part.problem.Weights.Units() {
		model.Objective[v] = float64(units)
	}
	// Sifting adds cliques to the LP, which the model as stated does not have.
	options.Sift = !m.options.NoReduce && model.NumVariables() == part.size() && (model.Lazy != nil || model.Rows.Len() > tallModel*part.size())
	if options.Sift && !m.formulation.BoundOnly {
		m.addImpliedRows(model, part, build.Start)
	}
	result, err := backends.Solve(ctx, m.backend, model, options)
	m.count(result)
	return err
}

// addImpliedRows adds rows that every better club of a robust problem meets, and
// that its LP lacks: no two members are in conflict, and each has R neighbours.
func (m *milpAttempt) addImpliedRows(to *model.Model, part part, start []int) {
	if part.conflicts == nil {
		return
	}
	for u, v := range part.conflicts {
		if to.Rows.Nonzeros() >= m.options.MaxNonzeros {
			return
		}
		to.Rows.Add(math.Inf(-1), 1, []int32{int32(u), int32(v)}, []float64{1, 1})
	}
	// A club of one vertex has no neighbours, so neither the start nor a better club may be that.
	if p := part.problem; p.Paths == club.Disjoint && p.Weights == nil && len(start) != 1 && m.record.Size() > 0 {
		for v := range part.size() {
			index := append([]int32{int32(v)}, part.graph.Neighbours(v)...)
			value := slices.Repeat([]float64{-1}, len(index))
			value[0] = float64(p.R)
			to.Rows.Add(math.Inf(-1), 0, index, value)
		}
	}
}

func (m *milpAttempt) count(result backends.Result) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	if result.Status == backends.Limited {
		m.result.StoppedBy = SolverLimit
	}
	m.result.Stats.Nodes += result.Nodes
	m.result.Stats.Rounds += result.Rounds
	m.result.Stats.Cuts += result.Cuts
}

// chosen returns the vertices of an integer point.
func (p part) chosen(point []float64) (members []int) {
	for v, x := range point[:p.size()] {
		if math.Round(x) == 1 {
			members = append(members, v)
		}
	}
	return members
}

// take offers the vertices of an integer point to the record. If they need not
// be a club, DROP first makes them one.
func (m *milpAttempt) take(ctx context.Context, part part, point []float64, isClub bool) {
	members := part.chosen(point)
	if part.problem.Score(members) <= m.record.Size() {
		return
	}
	if !isClub {
		part, _ = part.induced(members) // the point has the included vertices
		var err error
		if members, err = heuristic.Drop(ctx, part.graph, part.problem); err != nil {
			return // a repair is only a chance of a better club
		}
	}
	m.record.Offer(part.lift(members))
}

// round looks for a better club among the vertices that an LP optimum favours.
func (m *milpAttempt) round(ctx context.Context, part part, point []float64) {
	var favoured []int
	for v, x := range point[:part.size()] {
		if x > favourite {
			favoured = append(favoured, v)
		}
	}
	if part.problem.Score(favoured) > m.record.Size() {
		part, _ = part.induced(favoured) // the included vertices are at 1
		m.record.Offer(part.lift(heuristic.Start(ctx, part.graph, part.problem)))
	}
}

// Write keeps the logs of concurrent solves from tearing each other's lines.
func (m *milpAttempt) Write(text []byte) (int, error) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	return m.options.Log.Write(text)
}
