// Package runs lays a study out as one list of runs, planned or done, and takes
// means that leave out the unfinished ones.
package runs

import (
	"slices"

	"github.com/kclub-go/kclub/compare"
	"github.com/kclub-go/kclub/compare/study/internal/folder"
	"github.com/kclub-go/kclub/compare/study/internal/spec"
	"github.com/kclub-go/kclub/model/formulation"
)

// A Kind says what was done in a run.
type Kind string

// The kinds.
const (
	Method  Kind = "method"
	LP      Kind = "lp"
	Integer Kind = "integer"
)

// A Run is one method, LP or integer program on one case.
type Run struct {
	spec.Case
	Kind Kind
	Name string
	// Unfinished says why the run has no result, or is empty.
	Unfinished string

	Record     *folder.Record // nil if the case is missing
	Outcome    compare.Outcome
	Relaxation compare.Relaxation
	Model      compare.Size
}

// A List holds runs in the order of the spec.
type List []Run

// Of lists every run that the study plans.
func Of(study *folder.Study) List {
	var list List
	for i, c := range study.Cases {
		add := func(kind Kind, name string) {
			run := Run{Case: c, Kind: kind, Name: name, Record: study.Records[i]}
			run.findResult()
			list = append(list, run)
		}
		for _, name := range c.Methods() {
			add(Method, name)
		}
		for _, name := range c.Options().Formulations {
			add(LP, name)
			if f, _ := formulation.Lookup(name); c.Block.Integer && !f.BoundOnly {
				add(Integer, name)
			}
		}
	}
	return list
}

func (r *Run) findResult() {
	r.Unfinished = "missing"
	if r.Record == nil {
		return
	}
	if r.Record.Failure != "" {
		r.Unfinished = r.Record.Failure
	}
	take := func(o compare.Outcome) { r.Outcome, r.Unfinished = o, o.Skipped+string(o.StoppedBy) }
	for _, o := range r.Record.Methods {
		if r.Kind == Method && o.Name == r.Name {
			take(o)
		}
	}
	for _, f := range r.Record.Formulations {
		if r.Kind == LP && f.Name == r.Name {
			r.Relaxation, r.Unfinished = f, f.Skipped
			if f.Size != nil {
				r.Model = *f.Size
			}
		} else if r.Kind == Integer && f.Name == r.Name && f.Integer != nil {
			take(*f.Integer)
		}
	}
}

// Where returns the runs that keep accepts.
func (l List) Where(keep func(Run) bool) List {
	var kept List
	for _, r := range l {
		if keep(r) {
			kept = append(kept, r)
		}
	}
	return kept
}

// Only returns the runs of one kind, and of the names if any are given.
func (l List) Only(kind Kind, names ...string) List {
	return l.Where(func(r Run) bool { return r.Kind == kind && (len(names) == 0 || slices.Contains(names, r.Name)) })
}

// Finished returns the runs that have a result.
func (l List) Finished() List { return l.Where(func(r Run) bool { return r.Unfinished == "" }) }

// Split groups the runs that have the same key, in order of first appearance.
func Split[Key comparable](l List, key func(Run) Key) []List {
	var groups []List
	position := map[Key]int{}
	for _, r := range l {
		k := key(r)
		if _, found := position[k]; !found {
			position[k] = len(groups)
			groups = append(groups, nil)
		}
		groups[position[k]] = append(groups[position[k]], r)
	}
	return groups
}

// ByName groups the runs of each method or formulation.
func (l List) ByName() []List { return Split(l, Run.Label) }

// BySetting groups the runs that differ only in seed and name.
func (l List) BySetting() []List { return Split(l, func(r Run) spec.Setting { return r.Setting }) }

// ByProblem groups the runs of each k and R.
func (l List) ByProblem() []List { return Split(l, Run.ProblemName) }

// ByCase groups the runs of each case.
func (l List) ByCase() []List { return Split(l, func(r Run) int { return r.Number }) }

// Label tells the integer program of a formulation from its LP.
func (r Run) Label() string {
	if r.Kind == Integer {
		return r.Name + " MILP"
	}
	return r.Name
}

// Stronger counts the cases in which formulation a has a strictly lower bound
// than b, and those in which both have one.
func (l List) Stronger(a, b string) (count, total int) {
	bounds := map[int]float64{}
	for _, r := range l.Only(LP, a).Finished() {
		bounds[r.Number] = Bound(r)
	}
	for _, r := range l.Only(LP, b).Finished() {
		if bound, found := bounds[r.Number]; found {
			total++
			if compare.Stronger(bound, Bound(r)) {
				count++
			}
		}
	}
	return count, total
}
