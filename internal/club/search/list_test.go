package search_test

import (
	"context"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/internal/club/clubtest"
	"github.com/kclub-go/kclub/internal/club/search"
	"github.com/kclub-go/kclub/internal/testenv"
)

func list(ctx context.Context, g *graph.Graph, p club.Problem, options search.ListOptions) (groups [][]int, _ error) {
	for members, err := range search.List(ctx, g, p, options) {
		if err != nil {
			return groups, err
		}
		groups = append(groups, members)
	}
	return groups, nil
}

func TestListEqualsBruteForce(t *testing.T) {
	testenv.Check(t, 1500, func(t *rapid.T) {
		g := clubtest.Graph(t, 11)
		p := clubtest.AnyPaths(t, g, 5, rapid.IntRange(1, 3).Draw(t, "most R"))
		options := search.ListOptions{Threads: rapid.IntRange(1, 2).Draw(t, "threads"), MinSize: rapid.IntRange(0, 4).Draw(t, "least")}
		want := slices.DeleteFunc(clubtest.Maximal(g, p), func(members []int) bool { return len(members) < options.MinSize })
		if options.Largest = rapid.IntRange(0, 3).Draw(t, "largest") == 3; options.Largest && len(want) > 0 {
			size := len(want[0])
			want = slices.DeleteFunc(want, func(members []int) bool { return len(members) < size })
		}
		if got, err := list(context.Background(), g, p, options); err != nil || fmt.Sprint(got) != fmt.Sprint(want) {
			t.Fatalf("%+v: got %v and %v, want %v", options, got, err, want)
		}
	})
}

func TestACutListHoldsTheLargestGroupsOnAnyNumberOfThreads(t *testing.T) {
	g, p := clubtest.Random(40, 5, 1), club.Problem{K: 2}
	all, err := list(t.Context(), g, p, search.ListOptions{})
	if err != nil || len(all) < 100 {
		t.Fatalf("%d groups, error %v", len(all), err)
	}
	for _, limit := range []int{1, 7, 50, len(all) - 1, len(all)} {
		first, err := list(t.Context(), g, p, search.ListOptions{Limit: limit})
		if errors.Is(err, search.ErrLimit) != (limit < len(all)) || len(first) != limit {
			t.Fatalf("limit %d: %d groups, error %v", limit, len(first), err)
		}
		for i, members := range first {
			if len(members) != len(all[i]) || !slices.ContainsFunc(all, func(m []int) bool { return slices.Equal(m, members) }) {
				t.Fatalf("limit %d: group %d is %v", limit, i, members)
			}
		}
		if again, _ := list(t.Context(), g, p, search.ListOptions{Limit: limit, Threads: 4}); !reflect.DeepEqual(again, first) {
			t.Errorf("limit %d: four threads give another list", limit)
		}
	}
}

// Without a perfect matching, a complete graph has 2^(n/2) largest cliques.
func withoutMatching(n int32) *graph.Graph {
	var edges []graph.Edge
	for u := range n {
		for v := range u &^ 1 {
			edges = append(edges, graph.Edge{U: u, V: v})
		}
	}
	g, _ := graph.New(int(n), edges)
	return g
}

func TestALaterStopNeverEmptiesAList(t *testing.T) {
	g, options := withoutMatching(24), search.ListOptions{Limit: 40, Threads: 2}
	most, cut := 0, 0
	for looks := int64(0); most < options.Limit || looks < 1500; looks += 10 {
		ctx := &countdown{}
		ctx.Context, ctx.cancel = context.WithCancel(t.Context())
		ctx.left.Store(looks)
		groups, _ := list(ctx, g, club.Problem{K: 1}, options)
		if ctx.cancel(); len(groups) < most-options.Limit*3/4 {
			t.Fatalf("%d groups after %d looks, and %d before", len(groups), looks, most)
		}
		if most = max(most, len(groups)); len(groups) < options.Limit {
			cut++
		}
	}
	if cut == 0 {
		t.Error("no list was stopped")
	}
}

func TestAnEndlessListObeysItsLimits(t *testing.T) {
	g := withoutMatching(120)
	for want, options := range map[error]search.ListOptions{search.ErrLimit: {Limit: 100}, club.ErrMemory: {MaxMemory: 1 << 20}} {
		if groups, err := list(t.Context(), g, club.Problem{K: 1}, options); !errors.Is(err, want) || len(groups) < 100 {
			t.Errorf("%+v: %d groups, error %v", options, len(groups), err)
		}
	}
}

func TestAStoppedListHoldsOnlyMaximalClubs(t *testing.T) {
	cut := 0
	testenv.Check(t, 500, func(t *rapid.T) {
		g := clubtest.Graph(t, 11)
		p := clubtest.Problem(t, g, 3, 1)
		ctx := &countdown{}
		ctx.Context, ctx.cancel = context.WithCancel(context.Background())
		defer ctx.cancel()
		ctx.left.Store(int64(rapid.IntRange(30, 200).Draw(t, "looks")))
		got, err := list(ctx, g, p, search.ListOptions{})
		want := clubtest.Maximal(g, p)
		for _, members := range got {
			if !slices.ContainsFunc(want, func(m []int) bool { return slices.Equal(m, members) }) {
				t.Fatalf("%v is not maximal", members)
			}
		}
		if len(got) < len(want) {
			if cut++; !errors.Is(err, context.Canceled) {
				t.Fatalf("%d of %d groups, and the error %v", len(got), len(want), err)
			}
		}
	})
	if cut < 20 {
		t.Errorf("only %d lists were cut short", cut)
	}
}
