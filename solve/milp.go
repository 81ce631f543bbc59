package solve

import (
	"context"
	"errors"
	"math"
	"sync"

	"github.com/kclub-go/kclub/backends"
	"github.com/kclub-go/kclub/backends/builtin"
	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/club/heuristic"
	"github.com/kclub-go/kclub/internal/invalid"
	"github.com/kclub-go/kclub/model/formulation"
)

// tallModel is the number of rows for each variable from which sifting pays.
const tallModel = 4

// A milpJob solves a job by models. Heuristics and reductions make the models
// smaller, but it never branches: that is left to the solver.
type milpJob struct {
	*job
	formulation formulation.Formulation
	backend     backends.Backend
	mutex       sync.Mutex // guards the statistics and the log
}

func (j *job) milp(ctx context.Context) (err error) {
	m := &milpJob{job: j}
	if m.formulation, err = chooseFormulation(j.options, j.problem); err != nil {
		return invalid.Mark(err)
	}
	request := builtin.Request{Name: j.options.Backend, Solver: j.options.Solver, Options: j.options.SolverOptions}
	if m.backend, err = builtin.Choose(request); err != nil {
		return err
	}
	j.result.Formulation, j.result.Backend = m.formulation.Name, m.backend.Name()
	if !m.formulation.BuiltIn() {
		return m.solveOwn(ctx)
	}
	if step := coarseness(j.problem); step > 1 {
		return m.solveCoarsely(ctx, step)
	}

	whole := part{graph: j.graph, problem: j.problem}
	if j.options.NoReduce {
		defer m.settleEmptyPoint(ctx)
		return m.solvePart(ctx, whole, j.options.Threads, j.record.Tighten)
	}
	j.record.Offer(heuristic.Start(ctx, j.graph, j.problem))
	core, promising := whole.reduce(ctx, j.record.Size())
	if !promising {
		j.record.Tighten(0)
		return nil
	}
	j.record.Tighten(core.score())
	if worthSplitting(core.score(), j.record.Size()) && len(j.problem.Include) == 0 {
		return m.solvePieces(ctx, core)
	}
	return m.solvePart(ctx, core, j.options.Threads, j.record.Tighten)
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
func (m *milpJob) solvePart(ctx context.Context, part part, threads int, bounded func(size int)) error {
	build := formulation.Options{MaxNonzeros: m.options.MaxNonzeros, Threads: threads, QuickCuts: true}
	options := backends.Options{
		TrustPresolve: true,
		Improved:      func(point []float64) { m.take(ctx, part, point, !m.formulation.BoundOnly) },
		Rejected:      func(point []float64) { m.take(ctx, part, point, false) },
		Bounded:       func(bound float64) { bounded(m.scoreOf(bound, part)) },
	}
	if !m.options.NoReduce {
		options.Cutoff = func() float64 { return m.objectiveOf(m.record.Size()) }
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
	options.Sift = !m.options.NoReduce && model.NumVariables() == part.size() && model.Rows.Len() > tallModel*part.size()
	result, err := backends.Solve(ctx, m.backend, model, options)
	m.count(result)
	return err
}

func (m *milpJob) count(result backends.Result) {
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
func (m *milpJob) take(ctx context.Context, part part, point []float64, isClub bool) {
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

// Write keeps the logs of concurrent solves from tearing each other's lines.
func (m *milpJob) Write(text []byte) (int, error) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	return m.options.Log.Write(text)
}
