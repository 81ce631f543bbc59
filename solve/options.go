package solve

import (
	"io"
	"time"

	"github.com/kclub-go/kclub/backends"
	"github.com/kclub-go/kclub/model/formulation"
)

// A Method is an algorithm for the maximum club.
type Method string

// The first three methods are exact, and the others are the heuristics of
// Bourjolly, Laporte and Pesant (2000).
const (
	Search        Method = "search"    // the tuned branch-and-bound
	MILP          Method = "milp"      // a formulation, on a MILP solver
	Bourjolly     Method = "bourjolly" // the branch-and-bound of Bourjolly, Laporte and Pesant (2002)
	Constellation Method = "constellation"
	Drop          Method = "drop"
	KCliqueDrop   Method = "k-clique-drop"
)

// Methods lists every method, the default first.
func Methods() []Method {
	return []Method{Search, MILP, Bourjolly, Constellation, Drop, KCliqueDrop}
}

// Options says how to solve. The zero value is the tuned search on all cores,
// without a limit.
type Options struct {
	// Method defaults to Search, or to MILP if Formulation, Model, Backend, Solver or
	// SolverOptions is set.
	Method Method
	// Formulation is a name that package formulation knows. It defaults to the
	// fastest one for the problem.
	Formulation string
	// Model is a formulation as a value, to use in place of a named one. One of your
	// own is solved on the whole graph, and the search then checks its bound. If the
	// search or the verifier contradicts it, the error wraps [formulation.ErrFaulty].
	Model formulation.Formulation
	// Backend is "highs", "lpsolve" or "scip". It defaults to the fastest one for the
	// formulation that is installed.
	Backend string
	// Solver is a backend of your own, to use in place of a named one.
	Solver backends.Backend
	// SolverOptions are the solver's own, by its names for them. An unknown one is an
	// error. If one ends the solve before the proof, the result is stopped by [SolverLimit].
	SolverOptions map[string]string
	// NoReduce works on the whole graph, without a first club or reductions.
	NoReduce bool
	// NoStableSetBound runs Bourjolly without its upper bound.
	NoStableSetBound bool
	// Job, if it names a folder, keeps the search there. It needs the method Search.
	Job Job

	// TimeLimit ends the solve with the best club so far. 0 means no limit.
	TimeLimit time.Duration
	// Threads defaults to all cores. With 1, the result is reproducible.
	Threads int
	// MaxNonzeros refuses larger models. It defaults to formulation.DefaultMaxNonzeros.
	MaxNonzeros int
	// MaxMemory bounds the bytes in the tables of the combinatorial methods. It
	// defaults to club.DefaultMaxMemory.
	MaxMemory int64

	// Progress, if set, is called about ten times a second, from one goroutine.
	Progress func(Progress)
	// Log, if set, receives the log of the MILP solver.
	Log io.Writer
}

// Progress is the state of a running solve.
type Progress struct {
	Size       int // of the best club so far
	UpperBound int
	// Weight and WeightBound are as in [Result].
	Weight, WeightBound float64
	Elapsed             time.Duration
	Parts, PartsDone    int // as in [Stats]
}
