// Package runs lays a study out as one list of runs, planned or done, and takes
// means that leave out the unfinished ones.
package runs

import (
	"cmp"
	"slices"

	"github.com/kclub-go/kclub/compare"
	"github.com/kclub-go/kclub/compare/study/internal/folder"
	"github.com/kclub-go/kclub/compare/study/internal/spec"
)

// A Run is one method, LP or integer program on one case.
type Run struct {
	spec.Case
	spec.Step
	// Unfinished says why the run has no result, or is empty.
	Unfinished string
	Missing    bool // it has yet to run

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
		for _, step := range c.Steps() {
			run := Run{Case: c, Step: step, Record: study.Records[i]}
			run.findResult()
			list = append(list, run)
		}
	}
	return list
}

func (r *Run) findResult() {
	outcome, relaxation, found := r.Record.Result(r.Step)
	switch {
	case !r.Record.Has(r.Step):
		r.Unfinished, r.Missing = "missing", true
	case !found:
		r.Unfinished = r.Record.Failure
	case r.Kind == spec.LP:
		r.Relaxation, r.Unfinished, r.Model = relaxation, relaxation.Skipped, *cmp.Or(relaxation.Size, &compare.Size{})
	default:
		r.Outcome, r.Unfinished = outcome, outcome.Skipped+string(outcome.StoppedBy)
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
func (l List) Only(kind spec.Kind, names ...string) List {
	return l.Where(func(r Run) bool { return r.Kind == kind && (len(names) == 0 || slices.Contains(names, r.Name)) })
}

// Finished returns the runs that have a result.
func (l List) Finished() List { return l.Where(func(r Run) bool { return r.Unfinished == "" }) }

// Ran returns the runs that are not missing.
func (l List) Ran() List { return l.Where(func(r Run) bool { return !r.Missing }) }

// Alike returns the runs that ran, on the cases in which each of their names has.
func (l List) Alike() List {
	ran := l.Ran()
	names := len(ran.ByName())
	return slices.Concat(slices.DeleteFunc(ran.ByCase(), func(c List) bool { return len(c) < names })...)
}

// Comparable returns finished runs in which every name has the same cases. It
// leaves out a name that would cost more than half of them.
func (l List) Comparable() List {
	groups := l.Finished().ByName()
	slices.SortStableFunc(groups, func(a, b List) int { return len(b) - len(a) })
	var kept List
	for _, group := range groups {
		if with := slices.Concat(kept, group).Alike(); 2*len(with.ByCase()) >= len(groups[0]) {
			kept = with
		}
	}
	type key struct {
		number int
		step   spec.Step
	}
	chosen := map[key]bool{}
	for _, r := range kept {
		chosen[key{r.Number, r.Step}] = true
	}
	return l.Where(func(r Run) bool { return chosen[key{r.Number, r.Step}] })
}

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

// Stronger counts the cases in which formulation a has a strictly lower bound
// than b, and those in which both have one.
func (l List) Stronger(a, b string) (count, total int) {
	bounds := map[int]float64{}
	for _, r := range l.Only(spec.LP, a).Finished() {
		bounds[r.Number] = Bound(r)
	}
	for _, r := range l.Only(spec.LP, b).Finished() {
		if bound, found := bounds[r.Number]; found {
			total++
			if compare.Stronger(bound, Bound(r)) {
				count++
			}
		}
	}
	return count, total
}
