package solve_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/kclub-go/kclub/backends"
	"github.com/kclub-go/kclub/backends/backendtest"
	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/graph/format"
	"github.com/kclub-go/kclub/internal/club/clubtest"
	"github.com/kclub-go/kclub/internal/testenv"
	"github.com/kclub-go/kclub/model"
	"github.com/kclub-go/kclub/model/formulation"
	"github.com/kclub-go/kclub/solve"
)

// problemFor draws a problem that f can state, each k, R and path mode alike.
func problemFor(t *rapid.T, f formulation.Formulation, g *graph.Graph) club.Problem {
	var fitting []club.Problem
	p := clubtest.Problem(t, g, 1, 1)
	for _, p.K = range []int{3, 4, 2, 5, 1} {
		for p.R = 1; p.R <= 4; p.R++ {
			for _, p.Paths = range []club.Paths{club.Disjoint, club.Walks} {
				if f.Applies(p) == nil {
					fitting = append(fitting, p)
				}
			}
		}
	}
	return fitting[rapid.Uint64().Draw(t, "choice")%uint64(len(fitting))]
}

func TestMILPEqualsBruteForce(t *testing.T) {
	backendtest.Each(t, func(t *testing.T, backend backends.Backend) {
		for _, f := range formulation.All() {
			cases := 30
			if f.Name == "cut-like" || f.Name == "walk-count" { // these state the most problems
				cases = 120
			}
			t.Run(f.Name, func(t *testing.T) {
				testenv.Check(t, cases, func(t *rapid.T) {
					g := clubtest.Graph(t, 10)
					p := problemFor(t, f, g)
					want := clubtest.Optimum(g, p)
					for _, noReduce := range []bool{true, false} {
						r, err := solve.Solve(context.Background(), g, p, solve.Options{Formulation: f.Name, Solver: backend, NoReduce: noReduce})
						proved := len(r.Members) == want && r.UpperBound == want
						if err != nil || !proved && !f.BoundOnly || r.UpperBound < want || r.StoppedBy != "" ||
							len(r.Members) > 0 && !clubtest.IsClub(g, p, clubtest.SetOf(r.Members)) {
							t.Fatalf("%+v, without reductions %t: got %+v, %v; want %d", p, noReduce, r, err, want)
						}
					}
				})
			})
		}
	})
}

// On these graphs the club is a small part of the core, so that it is split.
func TestMILPByPiecesEqualsOneModel(t *testing.T) {
	backendtest.Each(t, func(t *testing.T, backend backends.Backend) {
		loads := 0
		for seed := range uint64(12) {
			g := clubtest.Random(45, 4, seed)
			p := club.Problem{K: 1 + int(seed%3), R: 1 + int(seed%3/2), Exclude: []int{int(seed)}}
			whole, err := solve.Solve(t.Context(), g, p, solve.Options{Solver: backend, NoReduce: true})
			if err != nil {
				t.Fatal(err)
			}
			counting := &spy{Backend: backend}
			pieces, err := solve.Solve(t.Context(), g, p, solve.Options{Solver: counting, Threads: 1})
			if err != nil || pieces.Status != solve.Optimal || len(pieces.Members) != len(whole.Members) {
				t.Errorf("seed %d: got %+v, %v; want %d members", seed, pieces, err, len(whole.Members))
			}
			loads = max(loads, len(counting.models))
		}
		if loads < 3 {
			t.Errorf("no graph was split: at most %d models", loads)
		}
	})
}

// A spy keeps the models that it is given, and calls before for each.
type spy struct {
	backends.Backend
	models []*model.Model
	before func() error
}

func (s *spy) Load(m *model.Model, settings backends.Settings) (backends.Instance, error) {
	s.models = append(s.models, m)
	if s.before != nil {
		if err := s.before(); err != nil {
			return nil, err
		}
	}
	return s.Backend.Load(m, settings)
}

func TestNoReduceSolvesTheModelAsStated(t *testing.T) {
	g, p := clubtest.Random(12, 2.5, 3), club.Problem{K: 3}
	f, _ := formulation.Lookup("recursive")
	want, err := f.Build(t.Context(), g, p, formulation.Options{})
	if err != nil {
		t.Fatal(err)
	}
	backend := &spy{Backend: backendtest.Require(t, "highs")}
	if _, err := solve.Solve(t.Context(), g, p, solve.Options{Formulation: f.Name, Solver: backend, NoReduce: true}); err != nil {
		t.Fatal(err)
	}
	if len(backend.models) != 1 || fmt.Sprint(backend.models[0]) != fmt.Sprint(want) {
		t.Errorf("the solver was given %d models, or another one", len(backend.models))
	}
}

func TestStoppedMILPKeepsAValidBound(t *testing.T) {
	backendtest.Each(t, func(t *testing.T, backend backends.Backend) {
		g, p := clubtest.Random(70, 5, 1), club.Problem{K: 3}
		full, err := solve.Solve(t.Context(), g, p, solve.Options{Solver: backend})
		if err != nil {
			t.Fatal(err)
		}
		for stopAt := 1; stopAt <= 2; stopAt++ {
			ctx, cancel := context.WithCancel(t.Context())
			stopping := &spy{Backend: backend}
			stopping.before = func() error {
				if len(stopping.models) == stopAt {
					cancel()
				}
				return nil
			}
			r, err := solve.Solve(ctx, g, p, solve.Options{Solver: stopping, Threads: 1})
			if err != nil || r.Status != solve.Feasible || r.StoppedBy != solve.Interrupt || r.UpperBound < len(full.Members) {
				t.Errorf("stopped at model %d: got %+v, %v; the optimum is %d", stopAt, r, err, len(full.Members))
			}
			cancel()
		}
	})
}

func TestFailingSolverIsAnError(t *testing.T) {
	broken := errors.New("no licence")
	backend := &spy{Backend: backendtest.Require(t, "highs"), before: func() error { return broken }}
	if _, err := solve.Solve(t.Context(), clubtest.Random(70, 5, 1), club.Problem{K: 3}, solve.Options{Solver: backend, Threads: 1}); !errors.Is(err, broken) {
		t.Errorf("got %v", err)
	}
}

func TestLazyMILPCountsItsWorkAndLogs(t *testing.T) {
	backendtest.Each(t, func(t *testing.T, backend backends.Backend) {
		var log strings.Builder
		r, err := solve.Solve(t.Context(), clubtest.Random(30, 4, 1), club.Problem{K: 3}, solve.Options{Solver: backend, NoReduce: true, Log: &log})
		if err != nil || r.Formulation != "cut-like" || r.Backend != backend.Name() || r.Stats.Rounds == 0 || r.Stats.Cuts < r.Stats.Rounds || log.Len() == 0 {
			t.Errorf("got %+v, %v and %d bytes of log", r, err, log.Len())
		}
	})
}

func TestKCliqueIsOnlyABound(t *testing.T) {
	options := solve.Options{Formulation: "k-clique", Solver: backendtest.Require(t, "highs"), NoReduce: true}
	gaps := 0
	for seed := range uint64(60) {
		g, p := clubtest.Random(12, 3.5, seed), club.Problem{K: 2}
		r, err := solve.Solve(t.Context(), g, p, options)
		gap := r.UpperBound > clubtest.Optimum(g, p)
		if err != nil || !clubtest.IsClub(g, p, clubtest.SetOf(r.Members)) || gap && r.Status != solve.Feasible {
			t.Errorf("seed %d: got %+v, %v", seed, r, err)
		}
		if gap {
			gaps++
		}
	}
	if gaps == 0 {
		t.Error("no graph had a 2-clique larger than its 2-clubs")
	}
}

func TestMILPRefusesWithAdvice(t *testing.T) {
	backend := backendtest.Require(t, "highs")
	for advice, c := range map[string]struct {
		problem club.Problem
		options solve.Options
	}{
		"choose from chain":          {club.Problem{K: 2}, solve.Options{Formulation: "best"}},
		"use highs, lpsolve or scip": {club.Problem{K: 2}, solve.Options{Backend: "gurobi"}},
		"not both":                   {club.Problem{K: 2}, solve.Options{Backend: "highs", Solver: backend}},
		"needs the method":           {club.Problem{K: 2}, solve.Options{Method: solve.Drop, Solver: backend}},
		"not 4; use chain":           {club.Problem{K: 4}, solve.Options{Formulation: "F_N"}},
		"use walk-count":             {club.Problem{K: 3, R: 2, Paths: club.Walks}, solve.Options{Formulation: "cut-like"}},
		"the search solves it":       {club.Problem{K: 5, R: 2}, solve.Options{Method: solve.MILP}},
		"cut-like is smaller":        {club.Problem{K: 4}, solve.Options{Formulation: "chain", NoReduce: true, MaxNonzeros: 100}},
	} {
		_, err := solve.Solve(t.Context(), clubtest.Random(30, 4, 1), c.problem, c.options)
		if !errors.Is(err, solve.ErrInvalid) || !strings.Contains(err.Error(), advice) {
			t.Errorf("got %v, want an invalid request that says %q", err, advice)
		}
	}
}

func readPublicGraph(t testing.TB, name string) *graph.Graph {
	t.Helper()
	g, _, err := format.ReadFile(testenv.Data(t, "dimacs10/"+name+".graph"), format.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return g
}

// The optima are those of Salemi and Buchanan (2020).
func TestRecursiveProvesPublishedOptima(t *testing.T) {
	for _, c := range []struct {
		graph, backend string
		k, want        int
	}{
		{"karate", "highs", 2, 18}, {"karate", "highs", 3, 25}, {"dolphins", "highs", 3, 29}, {"polbooks", "highs", 3, 53},
		{"karate", "lpsolve", 2, 18}, {"karate", "lpsolve", 3, 25},
	} {
		for _, noReduce := range slices.Compact([]bool{false, c.graph == "karate"}) {
			t.Run(fmt.Sprint(c, noReduce), func(t *testing.T) {
				options := solve.Options{Formulation: "recursive", Solver: backendtest.Require(t, c.backend), NoReduce: noReduce}
				r, err := solve.Solve(t.Context(), readPublicGraph(t, c.graph), club.Problem{K: c.k}, options)
				if err != nil || r.Status != solve.Optimal || len(r.Members) != c.want {
					t.Errorf("got %+v, %v", r, err)
				}
			})
		}
	}
}
