package backends

import (
	"context"
	"fmt"
	"io"
	"runtime"
	"time"

	"github.com/kclub-go/kclub/model"
)

// Options says how to solve a model. The zero value solves it as it stands. The
// functions and Log are never called at the same time, nor after Solve returns.
type Options struct {
	// Relax solves the LP relaxation, with every lazy row that it needs.
	Relax bool
	// Sift speeds up a binary model with far more rows than variables, by giving
	// the solver most rows only when a point violates them, as if they were lazy.
	Sift bool
	// TrustPresolve keeps the presolve of a solver that is known to have faults in
	// it. It is for kinds of model that have been tested with that solver.
	TrustPresolve bool
	// Threads is the most that the solver may use. It defaults to 1.
	Threads int
	// Log, if set, receives the solver's log.
	Log io.Writer

	// Cutoff, if set, returns an objective that the caller has reached by other
	// means, so that only better points matter. It may improve during the solve.
	Cutoff func() float64
	// Improved, if set, receives each feasible point that is the best so far.
	Improved func(point []float64)
	// Rejected, if set, receives each integer point that violates a lazy row.
	Rejected func(point []float64)
	// Fractional, if set, receives some LP optima of an integer model with lazy rows,
	// as a lead for a heuristic that may improve the Cutoff.
	Fractional func(point []float64)
	// Bounded, if set, receives each bound that is the best so far.
	Bounded func(bound float64)
}

// A Result keeps three facts apart: how the solve ended, the best point, and the bound.
type Result struct {
	Status    Status
	Values    []float64 // the best feasible point, or nil
	Objective float64   // at Values, if there are any
	Bound     float64   // no feasible point is better; infinite if nothing is known

	Nodes  int64 // of branch-and-bound, over all runs
	Rounds int   // of adding lazy rows
	Cuts   int   // lazy rows added
}

// patience is how long a solver is given to stop.
const patience = 250 * time.Millisecond

// Solve optimises m on a backend. Lazy rows are added by cutting planes on the
// relaxation, and then inside the tree of a [BranchAndCutter], or else by solving,
// separating and solving again.
//
// When ctx ends, Solve returns promptly with the status Stopped, the best point,
// a valid bound and no error. A solver that does not stop is left to finish and
// free itself in the background, so m must not be changed after such a stop. If
// the solver fails, the result beside the error is still valid.
func Solve(ctx context.Context, backend Backend, m *model.Model, options Options) (Result, error) {
	if options.Relax {
		m = m.Relaxed()
	}
	s := &session{backend: backend, model: m, ledger: newLedger(m.Maximise, options)}
	done := make(chan error, 1)
	go func() {
		// HiGHS keeps its scheduler in thread-local storage.
		runtime.LockOSThread()
		defer runtime.UnlockOSThread()
		done <- s.solve(ctx)
	}()

	var err error
	select {
	case err = <-done:
	case <-ctx.Done():
		select {
		case err = <-done:
		case <-time.After(patience):
		}
	}
	result := s.ledger.close()
	if err == nil || err == ctx.Err() { //nolint:errorlint // a failure that merely wraps it is still a failure
		return result, nil
	}
	result.Status = Stopped
	return result, fmt.Errorf("%s: %w", backend.Name(), err)
}
