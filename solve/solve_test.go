package solve_test

import (
	"context"
	"errors"
	"slices"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/internal/club/clubtest"
	"github.com/kclub-go/kclub/internal/testenv"
	"github.com/kclub-go/kclub/solve"
)

var combinatorial = []solve.Method{solve.Search, solve.Bourjolly, solve.Constellation, solve.Drop, solve.KCliqueDrop}

func expectTruthful(t *rapid.T, g *graph.Graph, p club.Problem, r solve.Result) {
	optimum, size := clubtest.Optimum(g, p), len(r.Members)
	want := map[[2]bool]solve.Status{
		{true, true}: solve.Optimal, {true, false}: solve.Feasible, {false, true}: solve.Infeasible, {false, false}: solve.Unknown,
	}[[2]bool{size > 0, size == r.UpperBound}]
	exact := r.Method == solve.Search || r.Method == solve.Bourjolly
	if r.Status != want || r.UpperBound < optimum || exact && r.UpperBound != size ||
		size > 0 && !clubtest.IsClub(g, p, clubtest.SetOf(r.Members)) || r.Status == solve.Infeasible && r.Reason == "" {
		t.Fatalf("the optimum of %+v is %d, and the result %+v", p, optimum, r)
	}
}

func TestEveryCombinatorialMethodIsTruthful(t *testing.T) {
	testenv.Check(t, 600, func(t *rapid.T) {
		g := clubtest.Graph(t, 10)
		p := clubtest.Problem(t, g, 5, 4)
		for _, method := range combinatorial {
			r, err := solve.Solve(context.Background(), g, p, solve.Options{Method: method, NoReduce: rapid.Bool().Draw(t, "whole")})
			if method == solve.Constellation && errors.Is(err, solve.ErrInvalid) {
				continue
			}
			if err != nil {
				t.Fatal(err)
			}
			expectTruthful(t, g, p, r)
		}
	})
}

func TestTopPartitionsGreedily(t *testing.T) {
	testenv.Check(t, 400, func(t *rapid.T) {
		g := clubtest.Graph(t, 11)
		p := clubtest.Problem(t, g, 3, 2)
		left := p
		options := solve.Options{Method: rapid.SampledFrom([]solve.Method{solve.Search, solve.Drop}).Draw(t, "method")}
		for r, err := range solve.Top(context.Background(), g, p, options) {
			if err != nil {
				t.Fatal(err)
			}
			if expectTruthful(t, g, left, r); len(r.Members) == 0 {
				return
			}
			left.Include, left.Exclude = nil, slices.Concat(left.Exclude, r.Members)
		}
		if len(left.Exclude) != g.NumVertices() {
			t.Fatalf("the clubs hold only %v", left.Exclude)
		}
	})
}

func TestRobustClubsSurviveFailures(t *testing.T) {
	graphs, tried := 0, 0
	testenv.Check(t, 120, func(t *rapid.T) {
		graphs++
		g := clubtest.Random(9, rapid.Float64Range(3.5, 6).Draw(t, "degree"), rapid.Uint64().Draw(t, "seed"))
		p := club.Problem{K: rapid.IntRange(2, 5).Draw(t, "k"), R: rapid.IntRange(2, 4).Draw(t, "R")}
		r, err := solve.Solve(context.Background(), g, p, solve.Options{})
		if err != nil {
			t.Fatal(err)
		}
		if len(r.Members) > 1 {
			tried++
			expectSurvival(t, g.Induced(r.Members), p.K, p.R-1)
		}
	})
	if 2*tried < graphs {
		t.Errorf("only %d of %d graphs had a robust club", tried, graphs)
	}
}

// expectSurvival deletes vertices and edges in every way, up to that many.
func expectSurvival(t *rapid.T, g *graph.Graph, k, failures int) {
	all := (clubtest.Set(1)<<g.NumVertices() - 1).Vertices()
	if err := club.Verify(g, club.Problem{K: k}, all); err != nil {
		t.Fatalf("after failures: %v", err)
	}
	if failures == 0 {
		return
	}
	var edges []graph.Edge
	for u, v := range g.Edges() {
		edges = append(edges, graph.Edge{U: int32(u), V: int32(v)})
	}
	for i := range edges {
		rest, _ := graph.New(len(all), slices.Concat(edges[:i], edges[i+1:]))
		expectSurvival(t, rest, k, failures-1)
	}
	for v := range all {
		expectSurvival(t, g.Induced(slices.Concat(all[:v], all[v+1:])), k, failures-1)
	}
}

// No exact method proves this graph in hours, so only the stop can end the solve.
func TestAStopGivesAClubAndABound(t *testing.T) {
	g, p := clubtest.Random(400, 40, 1), club.Problem{K: 2}
	for _, method := range []solve.Method{solve.Search, solve.Bourjolly} {
		ctx, cancel := context.WithCancel(t.Context())
		r, err := solve.Solve(ctx, g, p, solve.Options{Method: method, Progress: func(now solve.Progress) {
			if now.Size > 0 {
				cancel()
			}
		}, NoStableSetBound: method == solve.Bourjolly})
		if cancel(); err != nil || r.StoppedBy != solve.Interrupt || r.UpperBound <= len(r.Members) {
			t.Errorf("%s: %+v, %v", method, r, err)
		}
	}
	r, err := solve.Solve(t.Context(), g, p, solve.Options{TimeLimit: time.Millisecond})
	if err != nil || r.StoppedBy != solve.TimeLimit || r.Status != solve.Feasible || club.Verify(g, p, r.Members) != nil {
		t.Errorf("%+v, %v", r, err)
	}
}

func TestOneThreadIsReproducible(t *testing.T) {
	g, p := clubtest.Random(90, 15, 4), club.Problem{K: 2}
	var results []solve.Result
	for _, threads := range []int{1, 1, 4} {
		r, err := solve.Solve(t.Context(), g, p, solve.Options{Threads: threads})
		if err != nil {
			t.Fatal(err)
		}
		results = append(results, r)
	}
	if a, b, c := results[0], results[1], results[2]; !slices.Equal(a.Members, b.Members) || a.Stats != b.Stats || len(c.Members) != len(a.Members) {
		t.Errorf("%+v", results)
	}
}

func TestExtremeProblems(t *testing.T) {
	const huge = 1 << 30
	cycle := clubtest.Digits("12 23 34 45 56 61")
	for _, c := range []struct {
		g    *graph.Graph
		p    club.Problem
		size int
	}{
		{clubtest.Digits(""), club.Problem{K: 2}, 0},
		{clubtest.Digits("11"), club.Problem{K: 2, R: 3}, 1},
		{cycle, club.Problem{K: huge}, 6},
		{cycle, club.Problem{K: huge, R: 2}, 6},
		{cycle, club.Problem{K: huge, R: 3}, 1},
		{cycle, club.Problem{K: huge, R: 50, Paths: club.Walks}, 6},
		{cycle, club.Problem{K: 3, R: 1_000_000}, 1},
		{cycle, club.Problem{K: 2, Include: []int{0, 0, 3}}, 0},
	} {
		for _, method := range []solve.Method{solve.Search, solve.Bourjolly} {
			if r, err := solve.Solve(t.Context(), c.g, c.p, solve.Options{Method: method}); err != nil || len(r.Members) != c.size || r.UpperBound != c.size {
				t.Errorf("%s, %+v: %+v, %v", method, c.p, r, err)
			}
		}
	}
}

func TestBadRequestsAreInvalid(t *testing.T) {
	g := clubtest.Digits("12")
	for _, options := range []solve.Options{
		{Method: "guess"}, {Method: solve.Drop, Formulation: "chain"}, {NoStableSetBound: true}, {Threads: -1}, {TimeLimit: -1}, {MaxMemory: -1},
	} {
		if _, err := solve.Solve(t.Context(), g, club.Problem{K: 2}, options); !errors.Is(err, solve.ErrInvalid) {
			t.Errorf("%+v: %v", options, err)
		}
	}
	for _, p := range []club.Problem{{}, {K: 2, R: -1}, {K: 2, Paths: 7}, {K: 2, Include: []int{2}}, {K: 2, Include: []int{1}, Exclude: []int{1}}} {
		if _, err := solve.Solve(t.Context(), g, p, solve.Options{}); !errors.Is(err, solve.ErrInvalid) {
			t.Errorf("%+v: %v", p, err)
		}
	}
}
