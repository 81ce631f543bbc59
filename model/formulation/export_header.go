package formulation

import (
	"cmp"
	"fmt"
	"strconv"

	"github.com/kclub-go/kclub/internal/usertext"
	"github.com/kclub-go/kclub/model"
)

var languages = map[model.Format]string{model.MPS: "MPS", model.CPLEX: "CPLEX LP", model.LPSolve: "lp_solve LP"}

// Summary gives the language and the size of the model.
func (e *Export) Summary() string {
	return fmt.Sprintf("%s, %s, %s, %s", languages[e.options.Format],
		usertext.Count(e.Model.NumVariables(), "variable"), usertext.Count(e.Model.Rows.Len(), "row"), usertext.Count(e.Model.Rows.Nonzeros(), "non-zero"))
}

// header says what the model is. It has no date, version or folder in it, so that
// the same request gives the same bytes.
func (e *Export) header() []string {
	p := e.problem
	problem := fmt.Sprintf("Maximum k-club, k = %d, R = %d", p.K, p.Robustness())
	if p.Robustness() > 1 {
		problem += fmt.Sprintf(" (paths: %s)", p.Paths)
	}
	if p.Weights != nil {
		problem += ", by the weight of its members"
	}
	lines := []string{
		problem + ", written by kclub.",
		fmt.Sprintf("Graph: %q, %d vertices, %d edges.", e.options.GraphName, e.whole.NumVertices(), e.whole.NumEdges()),
		fmt.Sprintf("Formulation: %s (%s).", e.formulation.Name, cmp.Or(e.formulation.Source, "the user's own")),
		"Model: " + e.Summary() + ".",
	}
	if e.options.Reduce {
		lines = append(lines, fmt.Sprintf("Reduced to %d vertices, which hold every maximum club.", e.graph.NumVertices()))
	}
	if e.formulation.BoundOnly {
		lines = append(lines, "The optimum is only an upper bound: a solution need not be a club.")
	}
	if e.options.Relax {
		lines = append(lines, "This is the LP relaxation: no variable has to be an integer.")
	}
	return append(lines, e.legend()...)
}

// legend lists the variables that are fixed, and all of them unless x<v> is simply
// the vertex labelled v.
func (e *Export) legend() []string {
	numbered := true
	for v, vertex := range e.Map.Vertices {
		numbered = numbered && vertex.Label == strconv.Itoa(v+1)
	}
	lines := []string{"Each x is 1 if its vertex is chosen:"}
	if numbered {
		lines[0] = "x<v> is 1 if vertex v is chosen."
	}
	for _, vertex := range e.Map.Vertices {
		line := fmt.Sprintf("  %s is %q", vertex.Variable, vertex.Label)
		switch {
		case vertex.Included:
			lines = append(lines, line+", included")
		case vertex.Excluded:
			lines = append(lines, line+", excluded")
		case !numbered:
			lines = append(lines, line)
		}
	}
	return lines
}
