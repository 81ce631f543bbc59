package heuristic_test

import (
	"context"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/club/heuristic"
	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/internal/club/clubtest"
	"github.com/kclub-go/kclub/internal/club/local"
	"github.com/kclub-go/kclub/internal/testenv"
)

func TestHeuristicsGiveClubs(t *testing.T) {
	testenv.Check(t, 800, func(t *rapid.T) {
		ctx, g := context.Background(), clubtest.Graph(t, 30)
		p := clubtest.Problem(t, g, 6, rapid.IntRange(1, 3).Draw(t, "most R"))
		dropped, err := heuristic.Drop(ctx, g, p)
		if err != nil {
			t.Fatal(err)
		}
		found := map[string][]int{
			"drop": dropped, "ball": heuristic.Ball(ctx, g, p), "dive": local.Dive(ctx, g, p, 0), "start": heuristic.Start(ctx, g, p),
		}
		if stars, err := heuristic.Constellation(ctx, g, p); err == nil {
			found["constellation"] = stars
		} else if p.K > 1 && p.R == 1 && len(p.Include) == 0 {
			t.Fatal(err)
		}
		for name, members := range found {
			mayFail := len(p.Include) > 0 || len(p.Exclude) == g.NumVertices() || name == "dive"
			if err := club.Verify(g, p, members); err != nil && (len(members) > 0 || !mayFail) {
				t.Fatalf("%s gave %v: %v", name, members, err)
			}
		}
	})
}

// dropByTheBook measures all distances anew after each removal.
func dropByTheBook(g *graph.Graph, k int) []int {
	members := (clubtest.Set(1)<<g.NumVertices() - 1).Vertices()
	for {
		inside := g.Induced(members)
		worst, most := -1, 0
		for v := range members {
			far := len(slices.DeleteFunc(inside.Distances(v), func(d int) bool { return d >= 0 && d <= k }))
			if far > most || far > 0 && far == most && inside.Degree(v) < inside.Degree(worst) {
				worst, most = v, far
			}
		}
		if worst < 0 {
			return members
		}
		members = slices.Delete(members, worst, worst+1)
	}
}

func TestDropFollowsThePaper(t *testing.T) {
	testenv.Check(t, 300, func(t *rapid.T) {
		g, k := clubtest.Graph(t, 30), rapid.IntRange(1, 5).Draw(t, "k")
		got, err := heuristic.Drop(context.Background(), g, club.Problem{K: k})
		if want := dropByTheBook(g, k); err != nil || !slices.Equal(got, want) {
			t.Fatalf("got %v, %v, want %v", got, err, want)
		}
	})
}

func TestConstellationAddsTheLargestStarInTurn(t *testing.T) {
	g := clubtest.Digits("12 13 14 15 26 37 38 89")
	for k, want := range map[int]int{2: 5, 3: 7, 4: 8, 5: 9, 9: 9} {
		if got, err := heuristic.Constellation(t.Context(), g, club.Problem{K: k}); err != nil || len(got) != want {
			t.Errorf("k = %d: got %v, %v, want %d members", k, got, err, want)
		}
	}
}

func TestBallOfALargeRadiusStartsInTheMiddle(t *testing.T) {
	// Lone edges come first, and then a path of 201 vertices.
	var edges []graph.Edge
	for v := range int32(800) {
		if v%2 == 0 || v >= 600 {
			edges = append(edges, graph.Edge{U: v, V: v + 1})
		}
	}
	g, _ := graph.New(801, edges)
	if got := heuristic.Ball(t.Context(), g, club.Problem{K: 200}); len(got) != 201 {
		t.Errorf("got %d members", len(got))
	}
}
