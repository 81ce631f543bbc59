package cover

import (
	"cmp"
	"runtime"
	"slices"
	"time"

	"github.com/kclub-go/kclub/backends"
	"github.com/kclub-go/kclub/backends/builtin"
	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/internal/invalid"
	"github.com/kclub-go/kclub/solve"
)

// A Method is an algorithm for the fewest clubs.
type Method string

// The first two methods are exact, and need a solver. Both start with the third.
const (
	Columns    Method = "columns"    // column generation, and an exact finish
	Assignment Method = "assignment" // a variable for each vertex and club (Zhang et al. 2024)
	Quick      Method = "quick"      // balls, local search, and the bound from vertices that are far apart
)

// Methods lists every method, the default first.
func Methods() []Method { return []Method{Columns, Assignment, Quick} }

// Options says what to look for, and how. The zero value asks for a smallest cover,
// on all cores and without a limit.
type Options struct {
	// Partition asks for clubs that do not overlap.
	Partition bool
	// Method defaults to Columns, or to Quick if no solver is named or installed.
	Method Method
	// Backend is the name of a solver. It defaults to the first that is installed,
	// and for Assignment to SCIP.
	Backend string
	// SolverOptions are set in the solver, by its own names.
	SolverOptions map[string]string
	// Solver is a backend of your own, to use in place of a named one. Columns
	// needs the duals of its LPs.
	Solver backends.Backend

	// TimeLimit ends the solve with the best clubs so far. 0 means no limit.
	TimeLimit time.Duration
	// Threads defaults to all cores.
	Threads int
	// MaxMemory bounds the bytes in the tables of the search, and apart from those
	// the clubs that it keeps, and a model. It defaults to [club.DefaultMaxMemory].
	MaxMemory int64

	// Progress, if set, is called about ten times a second, from the caller's goroutine.
	Progress func(Progress)
}

// Progress is the state of a running solve.
type Progress struct {
	Count      int // of the clubs in the best family so far
	LowerBound int
	Elapsed    time.Duration
}

// NoSolver is what stops a solve that needs a solver for its proof, and finds none.
const NoSolver solve.Stop = "no-solver"

// A Result is a verified family of clubs, with what was proved about it.
type Result struct {
	Status     solve.Status // Optimal or Feasible
	StoppedBy  solve.Stop
	Reason     string  // why no solver was found, or the memory was too small
	Clubs      [][]int // the largest first, each in increasing order
	LowerBound int     // no such family has fewer clubs
	Partition  bool    // as in the options

	Method  Method
	Backend string // empty if no solver was needed
	Elapsed time.Duration
}

func (o Options) namesSolver() bool {
	return o.Solver != nil || o.Backend != "" || len(o.SolverOptions) > 0
}

func (o Options) withDefaults() (Options, error) {
	switch {
	case o.Method != "" && !slices.Contains(Methods(), o.Method):
		return o, invalid.Errorf("unknown method %q; the methods are %s, %s and %s", o.Method, Columns, Assignment, Quick)
	case o.Method == Quick && o.namesSolver():
		return o, invalid.Errorf("the method %s uses no backend", Quick)
	case o.TimeLimit < 0:
		return o, invalid.Errorf("the time limit must not be negative")
	case o.Threads < 0:
		return o, invalid.Errorf("the number of threads must not be negative")
	case o.MaxMemory < 0:
		return o, invalid.Errorf("the memory limit must not be negative")
	}
	cores := runtime.GOMAXPROCS(0)
	o.Threads = min(cmp.Or(o.Threads, cores), 8*cores) // more would only cost memory
	o.MaxMemory = cmp.Or(o.MaxMemory, club.DefaultMaxMemory)

	var err error
	if request := (builtin.Request{Name: o.Backend, Solver: o.Solver, Options: o.SolverOptions}); o.Method == Assignment {
		request.Prefer = "scip" // it takes lazy rows inside its tree
		o.Solver, err = builtin.Choose(request)
	} else if o.Method == Columns || o.namesSolver() {
		o.Solver, err = builtin.Choose(request)
	}
	o.Method = cmp.Or(o.Method, Columns)
	return o, err
}
