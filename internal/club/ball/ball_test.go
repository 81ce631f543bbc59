package ball_test

import (
	"context"
	"math"
	"runtime"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/internal/club/ball"
	"github.com/kclub-go/kclub/internal/club/clubtest"
	"github.com/kclub-go/kclub/internal/club/crew"
	"github.com/kclub-go/kclub/internal/club/dense"
	"github.com/kclub-go/kclub/internal/testenv"
)

// hubby returns a graph with a dense middle and a sparse rim, of several lanes.
func hubby(n int) *graph.Graph {
	var edges []graph.Edge
	for _, g := range []*graph.Graph{clubtest.Random(n, 2.5, 1), clubtest.Random(n/8, 12, 2)} {
		for u, v := range g.Edges() {
			edges = append(edges, graph.Edge{U: int32(u), V: int32(v)})
		}
	}
	g, _ := graph.New(n, edges)
	return g
}

func walkedSizes(g *graph.Graph, radius int) (sizes []int32) {
	walker := ball.NewWalker(g, ball.Ranks(g, nil))
	for v := range int32(g.NumVertices()) {
		sizes = append(sizes, int32(len(walker.Ball(radius, v))))
	}
	return sizes
}

func TestSizesEqualThoseOfSingleSearches(t *testing.T) {
	g := hubby(2500)
	for _, radius := range []int{1, 2, 4, 20} {
		if !slices.Equal(ball.Sizes(crew.With(t.Context(), 3, nil), g, radius), walkedSizes(g, radius)) {
			t.Errorf("radius %d", radius)
		}
	}
}

func TestPeelKeepsTheCoreAndLittleElse(t *testing.T) {
	g := hubby(4000)
	for _, size := range []int{200, 450} {
		core := ball.Ints(ball.Every(g.NumVertices()))
		for before := 0; before != len(core); {
			sizes, next := walkedSizes(g.Induced(core), 4), []int{}
			for i, v := range core {
				if int(sizes[i]) > size {
					next = append(next, v)
				}
			}
			before, core = len(core), next
		}
		reach := ball.Peel(crew.With(t.Context(), 2, nil), g, 4, size)
		if slices.ContainsFunc(core, func(v int) bool { return int(reach[v]) <= size }) {
			t.Errorf("size %d: a vertex of the core is gone", size)
		}
		if left := len(slices.DeleteFunc(reach, func(r int32) bool { return int(r) <= size })); left > len(core)*11/10 {
			t.Errorf("size %d: %d are left, for a core of %d", size, left, len(core))
		}
	}
}

func TestCoverBoundsHoldForEveryClub(t *testing.T) {
	testenv.Check(t, 300, func(t *rapid.T) {
		g, k := clubtest.Graph(t, 11), rapid.IntRange(1, 4).Draw(t, "k")
		order, _ := ball.CoreFirst(context.Background(), g, k, ball.ByDegree(g))
		bounds := ball.CoverBounds(context.Background(), g, k, order)
		for _, s := range clubtest.Clubs(g, club.Problem{K: k}) {
			last := len(order) - 1
			for !s.Has(int(order[last])) {
				last--
			}
			if s.Len() > int(bounds[last]) {
				t.Fatalf("the club %v has the bound %d", s.Vertices(), bounds[last])
			}
		}
	})
}

// A ball of half the radius is a club, wherever its last vertex stands.
func TestCoverBoundsOverSeveralLanes(t *testing.T) {
	g := hubby(2500)
	order, _ := ball.CoreFirst(t.Context(), g, 4, ball.ByDegree(g))
	bounds := ball.CoverBounds(t.Context(), g, 4, order)
	if !slices.Equal(bounds, ball.CoverBounds(crew.With(t.Context(), 3, nil), g, 4, order)) {
		t.Error("the bounds depend on the threads")
	}
	sizes, walker := walkedSizes(g, 4), ball.NewWalker(g, ball.Ranks(g, nil))
	if slices.Max(bounds) > slices.Max(sizes)/2 {
		t.Errorf("the bound %d is hardly below the largest ball, %d", slices.Max(bounds), slices.Max(sizes))
	}
	for i, v := range order {
		walker.Rank[v] = int32(i)
	}
	for _, v := range order {
		members := walker.Ball(2, v)
		last := slices.MaxFunc(members, func(u, v int32) int { return int(walker.Rank[u] - walker.Rank[v]) })
		if bound := bounds[walker.Rank[last]]; int(bound) < len(members) {
			t.Fatalf("a club of %d has the bound %d", len(members), bound)
		}
	}
}

func TestReachThroughCountsOnlyPathsAmongTheMembers(t *testing.T) {
	g, members := clubtest.Random(1500, 4, 1), ball.Every(700)
	for radius := 1; radius <= 4; radius++ {
		reach := ball.ReachThrough(crew.With(t.Context(), 2, nil), g, radius, members)
		walker := ball.NewWalker(g, ball.Ranks(g, ball.Ints(ball.Every(1500)[700:])))
		for v := int32(700); v < 1500; v++ {
			if want := len(walker.Ball(radius, v)) - 1; int(reach[v]) != want {
				t.Fatalf("radius %d: vertex %d reaches %d, not %d", radius, v, want, reach[v])
			}
		}
	}
}

func TestASurveyBorrowsNoMoreThreadsThanFit(t *testing.T) {
	const n, threads, fitting = 8000, 16, 3
	g := hubby(n)
	allocated := func(ctx context.Context) (int64, []int32) {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		bounds := ball.CoverBounds(ctx, g, 4, ball.Every(n))
		runtime.ReadMemStats(&after)
		return int64(after.TotalAlloc - before.TotalAlloc), bounds
	}
	alone, want := allocated(t.Context())
	together, got := allocated(crew.With(t.Context(), threads, dense.NewBudget(2*fitting*ball.SweeperBytes(n))))
	if sweepers := 1 + float64(together-alone)/float64(ball.SweeperBytes(n)); math.Round(sweepers) != fitting || !slices.Equal(got, want) {
		t.Errorf("%.1f sweepers, want %d; equal bounds: %v", sweepers, fitting, slices.Equal(got, want))
	}
}
