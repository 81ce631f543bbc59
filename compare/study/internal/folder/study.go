package folder

import (
	"cmp"
	"slices"

	"github.com/kclub-go/kclub/compare"
	"github.com/kclub-go/kclub/compare/study/internal/spec"
)

// A Study is a spec and the results that hold for it.
type Study struct {
	Spec  *spec.Spec
	Cases []spec.Case
	// Records has one for each case, or nil. It may lack some steps of the case.
	Records []*Record
	// Versions are those of kclub and of the solvers behind the results.
	Versions []string
}

// assemble gives each step of each case the first result that holds for it.
func assemble(s *spec.Spec, lines []line) *Study {
	linesOf := map[string][]line{}
	for _, l := range lines {
		linesOf[l.Name] = append(linesOf[l.Name], l)
	}
	study := &Study{Spec: s, Cases: s.Cases(), Versions: []string{}}
	for _, c := range study.Cases {
		candidates := slices.DeleteFunc(linesOf[c.String()], func(l line) bool { return c.GraphChange(l.ranAs) != "" })
		study.Records = append(study.Records, study.combine(c, candidates))
	}
	return study
}

func (s *Study) combine(c spec.Case, lines []line) *Record {
	if len(lines) == 0 {
		return nil
	}
	first := lines[0]
	if first.Failure != "" || len(lines) == 1 && c.SameSteps(first.ranAs) {
		s.credit(first)
		return first.Record
	}
	r := *first.Record
	r.Methods, r.Formulations = nil, nil
	for _, step := range c.Steps() {
		i := slices.IndexFunc(lines, func(l line) bool { return l.holdsFor(c, step) })
		if i < 0 {
			continue
		}
		s.credit(lines[i])
		outcome, relaxation, _ := lines[i].Result(step)
		switch last := len(r.Formulations) - 1; {
		case step.Kind == spec.Method:
			r.Methods = append(r.Methods, outcome)
		case step.Kind == spec.LP:
			relaxation.Integer = nil
			r.Formulations = append(r.Formulations, relaxation)
		case last >= 0 && r.Formulations[last].Name == step.Name:
			r.Formulations[last].Integer = &outcome
		}
	}
	r.Conclude()
	return &r
}

func (s *Study) credit(l line) {
	for _, version := range []string{"kclub " + l.Kclub, l.Solver} {
		if version != "" && !slices.Contains(s.Versions, version) {
			s.Versions = append(s.Versions, version)
		}
	}
}

// holdsFor reports whether the line has the result that a step of c would give.
// A result that finished within the limits of c does, whatever its own were.
func (l line) holdsFor(c spec.Case, step spec.Step) bool {
	outcome, relaxation, found := l.Result(step)
	if !found || c.ModelChange(l.ranAs, step) != "" {
		return false
	}
	finished, seconds := outcome.Finished(), outcome.Seconds
	if step.Kind == spec.LP {
		finished, seconds = relaxation.Skipped == "", relaxation.Seconds
	}
	nonzeros := cmp.Or(relaxation.Size, &compare.Size{}).Nonzeros
	return c.LimitChange(l.ranAs, step) == "" ||
		finished && nonzeros <= c.Block.MaxNonzeros && (c.Block.TimeLimit == 0 || seconds <= c.Block.TimeLimit.Seconds())
}

// Result returns the outcome of a method, the relaxation of an LP, or both for an
// integer program. The record may be nil.
func (r *Record) Result(step spec.Step) (outcome compare.Outcome, relaxation compare.Relaxation, found bool) {
	if r == nil {
		return outcome, relaxation, false
	}
	if step.Kind == spec.Method {
		outcome, found = r.Method(step.Name)
		return outcome, relaxation, found
	}
	relaxation, found = r.Relaxation(step.Name)
	if step.Kind == spec.Integer {
		if found = relaxation.Integer != nil; found {
			outcome = *relaxation.Integer
		}
	}
	return outcome, relaxation, found
}

// Has reports whether nothing is left to run for a step. The record may be nil.
func (r *Record) Has(step spec.Step) bool {
	_, _, found := r.Result(step)
	return found || r != nil && r.Failure != ""
}

// Done reports whether nothing is left to run for the case at an index.
func (s *Study) Done(i int) bool {
	r := s.Records[i]
	return r != nil && !slices.ContainsFunc(s.Cases[i].Steps(), func(step spec.Step) bool { return !r.Has(step) })
}
