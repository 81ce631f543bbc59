package solve

import (
	"time"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/club/search"
	"github.com/kclub-go/kclub/graph"
)

// Status says what is known about the answer.
type Status string

// The statuses.
const (
	Optimal    Status = "optimal"    // no club is larger: proved
	Feasible   Status = "feasible"   // a club, perhaps not a largest one
	Infeasible Status = "infeasible" // there is no club: proved
	Unknown    Status = "unknown"    // no club was found, and none was ruled out
)

// Stop says what ended a solve before its method had finished.
type Stop string

// The reasons to stop. A method that finished has the empty Stop.
const (
	TimeLimit   Stop = "time-limit" // Options.TimeLimit, or the context's deadline
	Interrupt   Stop = "interrupt"  // the context was cancelled
	MemoryLimit Stop = "memory-limit"
	SolverLimit Stop = "solver-option" // one of Options.SolverOptions, such as a gap
)

// A Result is a verified club, with what was proved about it.
type Result struct {
	Status     Status
	StoppedBy  Stop
	Members    []int  // in increasing order; empty if no club was found
	UpperBound int    // no club is larger
	Reason     string // why the problem is infeasible or the memory too small, where known

	// With weights, Weight is that of the members, and no club is heavier than
	// WeightBound. The status is then about weight, and UpperBound is only the number
	// of vertices.
	Weight, WeightBound float64
	score, bound        int // as in club.Problem.Score

	Method      Method
	Formulation string // for MILP
	Backend     string // for MILP
	Elapsed     time.Duration
	Stats       Stats
}

func (r *Result) setBound(g *graph.Graph, p club.Problem, bound int) {
	r.bound, r.UpperBound = bound, bound
	if p.Weights != nil && bound > 0 {
		r.Weight, r.WeightBound, r.UpperBound = p.Weight(r.score), p.Weight(bound), g.NumVertices()
	}
}

// Stats counts the work done. A count that does not apply to the method is 0.
type Stats struct {
	Nodes  int64 // of the branch-and-bound trees
	Rounds int   // of lazy separation
	Cuts   int   // lazy rows added

	Parts, PartsDone int // of a [Job], over all its runs and shards

	TerminalNodes int64 // leaves of Bourjolly's tree
	StableSets    StableSets
}

// StableSets describes the stable-set problems behind Bourjolly's bound.
type StableSets = search.StableSets
