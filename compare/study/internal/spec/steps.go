package spec

import (
	"cmp"
	"fmt"
	"maps"
	"reflect"
	"slices"

	"github.com/kclub-go/kclub/compare"
	"github.com/kclub-go/kclub/solve"
)

// A Kind says what is done in a step.
type Kind string

// The kinds.
const (
	Method  Kind = "method"
	LP      Kind = "lp"
	Integer Kind = "integer"
)

// A Step is one method, LP or integer program.
type Step struct {
	Kind      Kind
	Name      string
	BoundOnly bool // of an LP whose integer points need not be clubs
}

// Label tells the integer program of a formulation from its LP.
func (s Step) Label() string {
	if s.Kind == Integer {
		return s.Name + " MILP"
	}
	return s.Name
}

// Steps lists what runs on the case. It must not be changed.
func (c Case) Steps() []Step { return c.steps }

// plan lists the methods, and the formulations that apply to the setting. A gap
// needs the search.
func (b *Block) plan(setting Setting) []Step {
	var methods, models []Step
	for _, name := range b.Methods {
		methods = append(methods, Step{Kind: Method, Name: name})
	}
	for _, name := range b.Formulations {
		if m, applies := b.describe(name, setting); applies {
			models = append(models, Step{LP, name, m.BoundOnly})
			if b.Integer && !m.BoundOnly {
				models = append(models, Step{Kind: Integer, Name: name})
			}
		}
	}
	if search := (Step{Kind: Method, Name: string(solve.Search)}); len(models) > 0 && !slices.Contains(methods, search) {
		methods = append(methods, search)
	}
	return append(methods, models...)
}

// Options returns what to run on the case.
func (c Case) Options() compare.Options {
	b := c.Block
	options := compare.Options{
		Methods: b.Methods, Formulations: []string{}, Backend: b.Backend, Integer: b.Integer, Reduce: b.Reduce,
		TimeLimit: b.TimeLimit, MaxNonzeros: b.MaxNonzeros, SolverOptions: b.SolverOptions,
		Threads: 1, // the cases run side by side, and each is then reproducible
	}
	for _, step := range c.steps {
		if step.Kind == LP {
			options.Formulations = append(options.Formulations, step.Name)
			if m, own := b.Models[step.Name]; own {
				options.Models = append(options.Models, m.value)
			}
		}
	}
	return options
}

// SameSteps reports whether two cases run the same steps in the same way.
func (c Case) SameSteps(other Case) bool {
	return slices.Equal(c.steps, other.steps) && !slices.ContainsFunc(c.steps, func(step Step) bool { return c.Change(other, step) != "" })
}

// Change names something that bears on the result of a step, and is not as it was
// in an earlier case of the same name. If there is nothing, it returns "".
func (c Case) Change(earlier Case, step Step) string {
	return cmp.Or(c.GraphChange(earlier), c.ModelChange(earlier, step), c.LimitChange(earlier, step))
}

// GraphChange is [Case.Change] for what bears on every step.
func (c Case) GraphChange(earlier Case) string {
	now, then := c.Source, earlier.Source
	now.path, then.path = "", ""
	switch {
	case now.SHA256 != then.SHA256:
		return fmt.Sprintf("the graph file %q differs", c.File)
	case !reflect.DeepEqual(now.Reading, then.Reading):
		return fmt.Sprintf("the keys that say how to read %q differ", c.File)
	case !reflect.DeepEqual(now, then):
		return fmt.Sprintf("the parameters of %q differ", c.Setting)
	case c.Block.Reduce != earlier.Block.Reduce:
		return differs("reduce", earlier.Block.Reduce, c.Block.Reduce)
	}
	return ""
}

// ModelChange is [Case.Change] for the model and its solver.
func (c Case) ModelChange(earlier Case, step Step) string {
	now, then := c.Block, earlier.Block
	switch {
	case step.Kind == Method:
		return ""
	case now.Backend != then.Backend:
		return differs("backend", cmp.Or(then.Backend, "the default"), cmp.Or(now.Backend, "the default"))
	case !maps.Equal(now.SolverOptions, then.SolverOptions):
		return "solver_options differ"
	}
	return now.Models[step.Name].change(then.Models[step.Name], step.Name, c.ProblemName())
}

// LimitChange is [Case.Change] for the limits.
func (c Case) LimitChange(earlier Case, step Step) string {
	switch now, then := c.Block, earlier.Block; {
	case now.TimeLimit != then.TimeLimit:
		return differs("time_limit", then.TimeLimit, now.TimeLimit)
	case now.MaxNonzeros != then.MaxNonzeros && step.Kind != Method:
		return differs("max_nonzeros", then.MaxNonzeros, now.MaxNonzeros)
	}
	return ""
}

func differs(key string, then, now any) string {
	return fmt.Sprintf("%s differs (%v, and now %v)", key, then, now)
}
