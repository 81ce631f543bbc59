// Package backends solves models on LP and MILP solvers. It knows no graph.
//
// [Solve] is the way in. It checks the model and the solver's answer, adds lazy
// rows, and returns promptly when its context ends, so a [Backend] need only
// hand a model to a solver. Package builtin finds HiGHS, lp_solve and SCIP, and
// package backendtest holds the suite that every backend must pass. A backend can
// offer more as a [Configurable], and its instances as a [BranchAndCutter] or a
// [ColumnAdder].
package backends

import (
	"context"
	"io"

	"github.com/kclub-go/kclub/model"
)

// A Backend is a solver. It is safe for concurrent use.
type Backend interface {
	// Name returns a short name in lower case, such as "highs".
	Name() string
	// Version returns the solver's version.
	Version() string
	// Load hands over a valid model, which it must not change. The model has at
	// least one variable, no crossed bounds, no Lazy and no Start.
	Load(m *model.Model, settings Settings) (Instance, error)
}

// Settings hold for the life of an [Instance].
type Settings struct {
	Threads int       // at least 1
	Log     io.Writer // nil for no log; nothing may go to standard output
	// TrustPresolve is that of [Options].
	TrustPresolve bool
}

// An Instance is a model inside a solver. Every call, from Load to Close, comes
// from one goroutine that is locked to its thread.
type Instance interface {
	// AddRows adds rows for the next run.
	AddRows(rows model.Rows) error
	// Run solves the model, with no optimality gap. When ctx ends it should soon
	// return the status Stopped. A numerical failure is an error.
	Run(ctx context.Context, hints Hints) (Outcome, error)
	// Close frees the instance.
	Close()
}

// Hints help with a model that has integer variables. A backend may ignore any
// of them.
type Hints struct {
	// Start, if not nil, is a feasible point.
	Start []float64
	// Target, if finite, is the worst objective of interest. The run may go as if
	// a row forbade worse points. It never loosens from one run to the next.
	Target float64
	// Solution takes a point found on the way, and does not keep the slice.
	Solution func(point []float64)
	// Bound takes a bound proved on the way, and the run's nodes so far.
	Bound func(bound float64, nodes int64)
}

// An Outcome is what one run found.
type Outcome struct {
	// Status is Optimal, Infeasible, Stopped, Limited or Unbounded. The last is
	// also for a solver that cannot tell unbounded from infeasible.
	Status Status
	Values []float64 // the best point, or nil
	// Duals, at the optimum of an LP, say for each row by how much the objective
	// rises as its binding side does. Only [GenerateColumns] needs them.
	Duals []float64
	Nodes int64
}

// Status says how a solve ended.
type Status string

// The statuses.
const (
	Optimal    Status = "optimal"    // proved
	Infeasible Status = "infeasible" // proved
	Unbounded  Status = "unbounded"  // proved
	Stopped    Status = "stopped"    // the context ended first, or the solver failed
	// Limited means that an option of the solver, such as a gap or a limit on
	// nodes, ended the search before the proof.
	Limited Status = "limited"
	// CutOff means that no point is better than [Options].Cutoff.
	CutOff Status = "cut-off"
	// BoundOnly means that the cutting planes of a relaxation ran out, but their
	// separator is not exact: the bound is valid, and may not be the LP optimum.
	BoundOnly Status = "bound-only"
)
