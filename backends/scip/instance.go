package scip

import (
	"context"
	"fmt"
	"io"
	"math"

	"github.com/kclub-go/kclub/backends"
	"github.com/kclub-go/kclub/model"
)

// Constants of the C API.
const (
	binary, integer, continuous = 0, 1, 3

	statusTimeLimit = 23
	firstLimit      = 20
	stageSolving    = 9

	eventNodeSolved   = 0x700000
	eventBetterBound  = 0x1000000
	eventBestSolution = 0x10000000
)

var statuses = map[int32]backends.Status{
	1: backends.Optimal,
	2: backends.Infeasible,
	3: backends.Unbounded,
	4: backends.Unbounded, // or infeasible
}

// An instance is a model with integer variables. Each run loads it anew.
type instance struct {
	backend *backend
	model   *model.Model
	added   model.Rows
	log     io.Writer
}

func (in *instance) AddRows(rows model.Rows) error {
	in.added.Append(rows)
	return nil
}

func (in *instance) Close() {}

func (in *instance) Run(ctx context.Context, hints backends.Hints) (backends.Outcome, error) {
	return in.BranchAndCut(ctx, hints, nil)
}

func (in *instance) BranchAndCut(ctx context.Context, hints backends.Hints, lazy backends.Lazy) (backends.Outcome, error) {
	s, err := in.backend.take(lazy != nil)
	if err != nil {
		return backends.Outcome{}, err
	}
	r := &run{solver: s, instance: in, hints: hints, lazy: lazy, target: math.NaN()}
	s.run = r
	defer func() { s.giveBack(s.err == nil && ctx.Err() == nil) }()
	if r.load(ctx); s.err != nil || ctx.Err() != nil {
		return backends.Outcome{Status: backends.Stopped}, s.err
	}
	finish := interruptOn(ctx, func() { s.interruptLP(s.s, yes) })
	r.searching = true
	s.ok(s.solve(s.s))
	r.searching = false
	finish()
	if s.err != nil && ctx.Err() != nil {
		return backends.Outcome{Status: backends.Stopped}, nil
	} else if s.err != nil {
		return backends.Outcome{}, s.err
	}
	return r.outcome(ctx)
}

// A run is one solve of an instance.
type run struct {
	*solver
	instance *instance
	hints    backends.Hints
	lazy     backends.Lazy // or nil

	// SCIP also has events while it frees its tree, when the bound meets the best
	// point for lack of nodes.
	searching bool

	variables []uintptr
	target    float64 // that SCIP has
	enforced  map[string]bool

	point []float64 // scratch
	terms []uintptr
}

func (r *run) load(ctx context.Context) {
	m := r.instance.model
	verbosity := int32(0)
	if r.instance.log != nil {
		verbosity = 4
	}
	if _, chosen := r.options["display/verblevel"]; !chosen {
		r.ok(r.setInt(r.s, "display/verblevel", verbosity))
	}
	r.ok(r.setReal(r.s, "limits/time", secondsLeft(ctx))) // for the SCIPs that heuristics start
	if !r.ok(r.createProblem(r.s, "kclub")) {
		return
	}
	if m.Maximise {
		r.ok(r.setSense(r.s, maximise))
	}
	r.addVariables()
	// The rows that were added are those that the LP has needed before.
	r.addLinears(ctx, m.Rows, r.lazy == nil)
	r.addLinears(ctx, r.instance.added, true)
	if r.err != nil || ctx.Err() != nil {
		return
	}
	r.aimAt(r.hints.Target)
	if start := r.hints.Start; start != nil {
		var solution uintptr
		var stored flag
		_ = r.ok(r.createSolution(r.s, &solution, 0)) &&
			r.ok(r.setValues(r.s, solution, int32(len(start)), r.variables, start)) &&
			r.ok(r.addSolution(r.s, &solution, &stored))
	}
	_ = r.ok(r.transform(r.s)) && r.ok(r.catchEvent(r.s, eventNodeSolved|eventBetterBound|eventBestSolution, r.watcher, 0, 0))
}

func (r *run) addVariables() {
	m := r.instance.model
	r.point = make([]float64, m.NumVariables())
	for v, cost := range m.Objective {
		lower, upper, kind := m.Lower[v], m.Upper[v], int32(continuous)
		if m.Integer[v] {
			lower, upper, kind = math.Ceil(lower-model.Tolerance), math.Floor(upper+model.Tolerance), integer
			if lower >= 0 && upper <= 1 {
				kind = binary
			}
		}
		var variable uintptr
		if !r.ok(r.createVariable(r.s, &variable, fmt.Sprint("x", v+1), clamp(lower, infinity), clamp(upper, infinity), cost, kind)) {
			return
		}
		r.variables = append(r.variables, variable) // the problem keeps it alive
		r.ok(r.addVariable(r.s, variable))
		r.ok(r.releaseVariable(r.s, &variable))
	}
}

func (r *run) addLinears(ctx context.Context, rows model.Rows, always bool) {
	for row := 0; row < rows.Len() && r.err == nil && ctx.Err() == nil; row++ {
		r.addLinear(rows, row, always)
	}
}

// addLinear adds a row as a constraint. One that is not always in the LP enters it
// when it is violated.
func (r *run) addLinear(rows model.Rows, row int, always bool) {
	index, value := rows.Row(row)
	var constraint uintptr
	if !r.ok(r.createLinear(r.s, &constraint, "", int32(len(index)), r.termsOf(index), value,
		clamp(rows.Lower[row], infinity), clamp(rows.Upper[row], infinity))) {
		return
	}
	if !always {
		if r.stage(r.s) != stageSolving {
			r.ok(r.setInitial(r.s, constraint, no))
		}
		r.ok(r.setRemovable(r.s, constraint, yes))
	}
	r.ok(r.addConstraint(r.s, constraint))
	r.ok(r.releaseConstraint(r.s, &constraint))
}

func (r *run) termsOf(index []int32) []uintptr {
	r.terms = r.terms[:0]
	for _, v := range index {
		r.terms = append(r.terms, r.variables[v])
	}
	return r.terms
}

// aimAt makes SCIP ignore the points that are worse than the target.
func (r *run) aimAt(target float64) {
	if target == r.target || math.Abs(target) >= infinity {
		return
	}
	r.target = target
	margin := max(1e-3, 1e-8*math.Abs(target)) // SCIP wants better than the limit
	if r.instance.model.Maximise {
		margin = -margin
	}
	r.ok(r.setLimit(r.s, target+margin))
}

// pointOf returns the values of a solution, or for 0 those of the current node.
// They last until the next call.
func (r *run) pointOf(solution uintptr) []float64 {
	r.ok(r.values(r.s, solution, int32(len(r.point)), r.variables, r.point))
	return r.point
}

func (r *run) reportBound() {
	// Where nothing beats the target, the status says so.
	if bound := r.dualBound(r.s); math.Abs(bound) < infinity {
		r.hints.Bound(bound, r.nodes(r.s))
	}
}

func (r *run) outcome(ctx context.Context) (backends.Outcome, error) {
	code := r.status(r.s)
	if _, limited := ctx.Deadline(); limited && code == statusTimeLimit {
		<-ctx.Done() // its clock may be a moment ahead of ours
	}
	outcome := backends.Outcome{Status: statuses[code], Nodes: r.nodes(r.s)}
	switch {
	case ctx.Err() != nil:
		outcome.Status = backends.Stopped
	case code >= firstLimit:
		outcome.Status = backends.Limited
		r.reportBound()
	case outcome.Status == "":
		return outcome, fmt.Errorf("the solver failed, with the status %d", code)
	}
	if best := r.bestSolution(r.s); best != 0 && outcome.Status != backends.Infeasible && outcome.Status != backends.Unbounded {
		outcome.Values = r.pointOf(best)
	}
	return outcome, r.err
}
