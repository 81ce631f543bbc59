package solve_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/kclub-go/kclub/backends/backendtest"
	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/internal/club/clubtest"
	"github.com/kclub-go/kclub/solve"
)

func TestAnOptionThatEndsTheProofIsNeverOptimal(t *testing.T) {
	g, p := clubtest.Random(60, 9, 1), club.Problem{K: 2}
	exact, err := solve.Solve(t.Context(), g, p, solve.Options{})
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct{ backend, formulation, name, value string }{
		{"highs", "common-neighbour", "mip_rel_gap", "5"},
		{"highs", "common-neighbour", "mip_max_improving_sols", "1"},
		{"lpsolve", "common-neighbour", "mip_gap_abs", "20"},
		{"scip", "common-neighbour", "limits/absgap", "20"},
		{"scip", "cut-like+far-sets", "limits/solutions", "0"},
	} {
		t.Run(c.name, func(t *testing.T) {
			r, err := solve.Solve(t.Context(), g, p, solve.Options{
				Formulation: c.formulation, Solver: backendtest.Require(t, c.backend), NoReduce: true, SolverOptions: map[string]string{c.name: c.value},
			})
			if err != nil || r.Status == solve.Optimal || r.StoppedBy != solve.SolverLimit || r.UpperBound < len(exact.Members) {
				t.Errorf("got %+v, %v; the optimum is %d", r, err, len(exact.Members))
			}
		})
	}
}

func TestBadSolverOptionsAreErrors(t *testing.T) {
	for _, c := range []struct{ backend, name, value, message string }{
		{"highs", "mip_rel_gpa", "1", "did you mean mip_rel_gap"},
		{"highs", "mip_rel_gap", "much", `cannot be "much"`},
		{"highs", "mip_feasibility_tolerance", "0.1", "a looser one"},
		{"highs", "solution_file", "x", "writes a file"},
		{"lpsolve", "depth", "1", "has no option"},
		{"scip", "limits/gpa", "1", "did you mean limits/gap"},
		{"scip", "limits/nodes", "1.5", `cannot be "1.5"`},
		{"scip", "numerics/feastol", "1e-4", "a looser one"},
		{"scip", "limits/time", "1", "kclub sets it"},
		{"scip", "misc/usesymmetry", "7", "lazy rows"},
		{"scip", "constraints/lazy/sepafreq", "-2", "cannot be"},
	} {
		t.Run(c.name, func(t *testing.T) {
			options := solve.Options{Solver: backendtest.Require(t, c.backend), NoReduce: true, SolverOptions: map[string]string{c.name: c.value}}
			_, err := solve.Solve(t.Context(), clubtest.Random(30, 4, 1), club.Problem{K: 3}, options)
			if !errors.Is(err, solve.ErrInvalid) || !strings.Contains(err.Error(), c.message) {
				t.Errorf("got %v, want an invalid request that says %q", err, c.message)
			}
		})
	}
}
