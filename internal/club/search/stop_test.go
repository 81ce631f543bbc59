package search_test

import (
	"context"
	"math"
	"slices"
	"testing"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/internal/club/clubtest"
	"github.com/kclub-go/kclub/internal/club/search"
	"github.com/kclub-go/kclub/internal/incumbent"
)

// A diary is a record that keeps every better club, and the size of the best one
// at the time of the first bound.
type diary struct {
	*incumbent.Record
	clubs        [][]int
	beforeBounds int
}

func (d *diary) Offer(members []int) bool {
	better := d.Record.Offer(members)
	if better {
		d.clubs = append(d.clubs, slices.Clone(members))
	}
	return better
}

func (d *diary) Tighten(bound int) {
	d.beforeBounds = min(d.beforeBounds, d.Size())
	d.Record.Tighten(bound)
}

func keepDiary(ctx context.Context, g *graph.Graph, p club.Problem) *diary {
	d := &diary{Record: incumbent.New(g.NumVertices()), beforeBounds: math.MaxInt}
	_, _ = search.Tuned(ctx, g, p, search.Options{}, d) // a stop is no fault here
	return d
}

func graphOf(t *testing.T, n int, edges []graph.Edge) *graph.Graph {
	t.Helper()
	g, err := graph.New(n, edges)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func TestARobustClubIsOfferedBeforeTheSlowSteps(t *testing.T) {
	const dense, n = 40, 600
	var edges []graph.Edge
	for _, part := range []*graph.Graph{clubtest.Random(dense, 20, 1), clubtest.Random(n, 2, 1)} {
		for u, v := range part.Edges() {
			edges = append(edges, graph.Edge{U: int32(u), V: int32(v)})
		}
	}
	if d := keepDiary(t.Context(), graphOf(t, n, edges), club.Problem{K: 3, R: 2}); d.beforeBounds < dense*3/4 {
		t.Errorf("the best club had %d members when the first reduction ended", d.beforeBounds)
	}
}

func TestLongRobustPathsStartFromAClubWithShortOnes(t *testing.T) {
	for seed := range uint64(8) {
		g, short := clubtest.Random(50, 5.5, seed), club.Problem{K: 4, R: 3}
		want, d := keepDiary(t.Context(), g, short).Size(), keepDiary(t.Context(), g, club.Problem{K: 6, R: 3})
		if want < 4 || d.Size() <= want {
			t.Fatalf("graph %d shows nothing: its clubs have %d and %d members", seed, want, d.Size())
		}
		if !slices.ContainsFunc(d.clubs, func(members []int) bool { return len(members) == want && club.Verify(g, short, members) == nil }) {
			t.Errorf("graph %d: no maximum club for k = 4, of %d, is among %v", seed, want, d.clubs)
		}
	}
}

func TestAStopAtOnceLeavesClubsThatAreQuickToVerify(t *testing.T) {
	const n = 20_000
	var edges []graph.Edge
	for v := int32(1); v < n; v++ {
		edges = append(edges, graph.Edge{U: (v - 1) / 2, V: v})
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	d := keepDiary(ctx, graphOf(t, n, edges), club.Problem{K: 21})
	if len(d.clubs) < 3 || len(d.clubs[0]) != 1 || len(d.clubs[1]) > 10 || d.Size() < 1000 {
		t.Errorf("%d clubs were offered, the last of %d members", len(d.clubs), d.Size())
	}
}

// The memory holds the tables and a task for each level, but no pool of them.
func TestLittleMemoryMakesTheSearchGoDepthFirst(t *testing.T) {
	g, p := clubtest.Random(100, 15, 1), club.Problem{K: 2}
	optimum := keepDiary(t.Context(), g, p).Size()
	for _, threads := range []int{1, 3} {
		expectOptimum(t, search.Tuned, g, p, search.Options{Threads: threads, MaxMemory: 24 << 10}, optimum)
	}
}

// One table fits only without its sweepers, which the last worker must not be refused for.
func TestATableThatFitsOneThreadFitsMany(t *testing.T) {
	const n = 4000
	edges := make([]graph.Edge, n-1)
	for v := range edges {
		edges[v] = graph.Edge{U: n - 1, V: int32(v)}
	}
	g := graphOf(t, n, edges)
	for _, threads := range []int{1, 8} {
		expectOptimum(t, search.Tuned, g, club.Problem{K: 3}, search.Options{Threads: threads, NoReduce: true, MaxMemory: n * n / 7}, n)
	}
}
