package solve_test

import (
	"context"
	"errors"
	"os"
	"testing"

	"pgregory.net/rapid"

	"github.com/kclub-go/kclub/backends"
	"github.com/kclub-go/kclub/backends/backendtest"
	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/graph/format"
	"github.com/kclub-go/kclub/internal/club/clubtest"
	"github.com/kclub-go/kclub/internal/testenv"
	"github.com/kclub-go/kclub/solve"
)

func expectHeaviest(t *rapid.T, g *graph.Graph, p club.Problem, r solve.Result, err error) {
	optimum, want := clubtest.Optimum(g, p), solve.Optimal
	if optimum == 0 {
		want = solve.Infeasible
	}
	if err != nil || r.Status != want || p.Score(r.Members) != optimum ||
		p.Weights != nil && (r.Weight != p.Weight(optimum) || r.WeightBound != r.Weight) {
		t.Fatalf("the optimum weighs %v, but the result is %+v, %v", p.Weight(optimum), r, err)
	}
}

func TestMILPsOfTheVariantsEqualBruteForce(t *testing.T) {
	backendtest.Each(t, func(t *testing.T, backend backends.Backend) {
		testenv.Check(t, 100, func(t *rapid.T) {
			g := clubtest.Graph(t, 10)
			p := clubtest.Variant(t, g, 5, rapid.IntRange(1, 3).Draw(t, "most R"))
			if p.Paths != club.Hereditary && (p.K > 3 || p.Paths == club.Distinct) {
				p.R = 1
			}
			r, err := solve.Solve(context.Background(), g, p, solve.Options{Solver: backend, NoReduce: rapid.Bool().Draw(t, "whole")})
			expectHeaviest(t, g, p, r, err)
		})
	})
}

func TestMethodsRefuseWhatTheyDoNotModel(t *testing.T) {
	g := clubtest.Digits("12 23")
	weights, _ := club.NewWeights([]float64{1, 2, 3})
	for _, c := range []struct {
		p       club.Problem
		options solve.Options
	}{
		{club.Problem{K: 2, Weights: weights}, solve.Options{Method: solve.Drop}},
		{club.Problem{K: 3, R: 2, Paths: club.Distinct}, solve.Options{Method: solve.MILP}},
		{club.Problem{K: 2, R: 2, Paths: club.Hereditary}, solve.Options{Formulation: "walk-count"}},
		{club.Problem{K: 3, R: 2, Paths: club.Hereditary}, solve.Options{Formulation: "enhanced-chain"}},
	} {
		if _, err := solve.Solve(t.Context(), g, c.p, c.options); !errors.Is(err, solve.ErrInvalid) {
			t.Errorf("%+v: got %v", c, err)
		}
	}
}

func TestSolutionOfVersion2(t *testing.T) {
	file, err := os.Open("../testdata/solution-v2.json")
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	solutions, err := solve.ReadSolutions(file)
	if err != nil {
		t.Fatal(err)
	}
	g, _, err := format.ReadFile("../testdata/karate.graph", format.Options{})
	if err != nil {
		t.Fatal(err)
	}
	p, members, err := solutions[0].Resolve(g)
	if err != nil || p.Paths != club.Hereditary || *solutions[0].Weight != 7.5 || club.Verify(g, p, members) != nil {
		t.Errorf("read %+v: %v", solutions[0], err)
	}
}
