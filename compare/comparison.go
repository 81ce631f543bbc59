// Package compare sets the LP relaxations of the formulations beside the
// heuristics and the optimum, on one whole graph. Package study does the same
// for many graphs.
package compare

import (
	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/solve"
)

// A Comparison is the result of [Run].
type Comparison struct {
	Vertices int        `json:"vertices"`
	Edges    int        `json:"edges"`
	K        int        `json:"k"`
	R        int        `json:"R"`
	Paths    club.Paths `json:"paths"`
	// ReducedFrom is the number of vertices before [Options].Reduce.
	ReducedFrom int `json:"reduced_from,omitempty"`
	// TotalWeight is that of all vertices, if the problem has weights. The LP bounds
	// and the gaps are then about weight.
	TotalWeight *float64 `json:"total_weight,omitempty"`
	// Solver is the backend and its version, if a model was solved.
	Solver string `json:"solver,omitempty"`

	// Optimum is the size of a maximum club, or nil if no method proved it. With
	// weights it is the size of the heaviest club found, which has OptimumWeight.
	Optimum       *int         `json:"optimum"`
	OptimumWeight *float64     `json:"optimum_weight,omitempty"`
	Methods       []Outcome    `json:"methods"`
	Formulations  []Relaxation `json:"formulations"`
	Relations     []Relation   `json:"relations"`
	// Trivial says that every LP bound is n/2, or half the weight, which tells no models apart.
	Trivial bool `json:"trivial"`
	// Violations lists the results that contradict a theorem.
	Violations []string `json:"violations,omitempty"`
}

// An Outcome is what one method, or the integer solve of one model, achieved.
type Outcome struct {
	Name    string `json:"name"`
	Skipped string `json:"skipped,omitempty"` // the reason; then nothing else is set

	// Status is empty for [KClique], which has an UpperBound and no club.
	Status     solve.Status `json:"status,omitempty"`
	StoppedBy  solve.Stop   `json:"stopped_by,omitempty"`
	Size       int          `json:"size,omitempty"` // of a verified club
	UpperBound int          `json:"upper_bound,omitempty"`
	// Weight and WeightBound are set if the problem has weights, as in [solve.Result].
	Weight      float64 `json:"weight,omitempty"`
	WeightBound float64 `json:"weight_bound,omitempty"`
	Seconds     float64 `json:"seconds,omitempty"`

	Nodes         int64       `json:"nodes,omitempty"`
	TerminalNodes int64       `json:"terminal_nodes,omitempty"`
	StableSets    *StableSets `json:"stable_sets,omitempty"`
}

// StableSets describes the stable-set problems behind Bourjolly's bound.
type StableSets solve.StableSets

// Finished reports whether the method ran to its end.
func (o Outcome) Finished() bool { return o.Skipped == "" && o.StoppedBy == "" }

// A Relaxation describes one formulation and its LP bound.
type Relaxation struct {
	Name    string `json:"name"`
	Skipped string `json:"skipped,omitempty"` // why there is no LP bound
	// Fault says what is wrong with a user's model: it could not be built, or the
	// verifier or the search contradicts it.
	Fault string `json:"fault,omitempty"`

	LPBound float64 `json:"lp_bound,omitempty"`
	// Exact is the LP bound as a fraction, such as "88/3" or "25", under
	// [Options].Exact. A feasible point and multipliers of the rows prove it, in
	// rational arithmetic. If that failed, NotExact says why.
	Exact    string `json:"lp_exact,omitempty"`
	NotExact string `json:"not_exact,omitempty"`
	// Point is set under [Options].Points.
	Point *Point `json:"point,omitempty"`
	// Gap is (LPBound - optimum) / LPBound, or nil if either is unknown.
	Gap *float64 `json:"gap"`
	// Seconds is the time to build the model and solve its relaxation.
	Seconds float64 `json:"seconds,omitempty"`

	// Size is nil if the model was not built.
	*Size
	// Integer is set under [Options].Integer.
	Integer *Outcome `json:"integer,omitempty"`
}

// Size measures a model as built, and the lazy rows that its LP then needed.
type Size struct {
	Variables int `json:"variables"`
	Rows      int `json:"rows"`
	Nonzeros  int `json:"nonzeros"`
	Cuts      int `json:"cuts"`
}
