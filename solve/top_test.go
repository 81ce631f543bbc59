package solve_test

import (
	"context"
	"runtime"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/internal/club/clubtest"
	"github.com/kclub-go/kclub/internal/testenv"
	"github.com/kclub-go/kclub/solve"
)

// After many rounds, Top cuts even a small graph into balls.
func drawRounds(t *rapid.T) int {
	return rapid.SampledFrom([]int{1024, 1, 1023, 7}).Draw(t, "rounds")
}

func TestTopTakesTheHeaviestClubsFirst(t *testing.T) {
	testenv.Check(t, 600, func(t *rapid.T) {
		g := clubtest.Graph(t, 11)
		p := clubtest.Variant(t, g, rapid.IntRange(2, 5).Draw(t, "most k"), 2)
		left := p
		for r, err := range solve.TopAfter(context.Background(), g, p, solve.Options{}, drawRounds(t)) {
			if expectHeaviest(t, g, left, r, err); len(r.Members) == 0 {
				return
			}
			if err := club.Verify(g, left, r.Members); err != nil {
				t.Fatal(err)
			}
			left.Include, left.Exclude = nil, slices.Concat(left.Exclude, r.Members)
		}
		if len(left.Exclude) != g.NumVertices() {
			t.Fatalf("the clubs hold only %v", left.Exclude)
		}
	})
}

func TestAStoppedTopSaysSoAndKeepsItsStatusTrue(t *testing.T) {
	seen := map[solve.Status]int{}
	testenv.Check(t, 400, func(t *rapid.T) {
		g := clubtest.Random(12, rapid.Float64Range(1, 3).Draw(t, "degree"), rapid.Uint64().Draw(t, "seed"))
		left := club.Problem{K: rapid.IntRange(1, 2).Draw(t, "k")}
		ctx, cancel := context.WithCancel(context.Background())
		defer cancel()
		var last solve.Result
		for r, err := range solve.TopAfter(ctx, g, left, solve.Options{}, drawRounds(t)) {
			optimum := clubtest.Optimum(g, left)
			if err != nil || r.UpperBound < optimum || (r.Status == solve.Optimal) != (len(r.Members) == r.UpperBound) {
				t.Fatalf("the optimum is %d, but the result is %+v, %v", optimum, r, err)
			}
			if err := club.Verify(g, left, r.Members); err != nil && r.Status != solve.Unknown {
				t.Fatal(err)
			}
			last, left.Exclude = r, slices.Concat(left.Exclude, r.Members)
			cancel()
		}
		if cutShort := len(left.Exclude) < g.NumVertices(); cutShort != (last.StoppedBy == solve.Interrupt) {
			t.Fatalf("the clubs hold %v, and the last is %+v", left.Exclude, last)
		} else if cutShort {
			seen[last.Status]++
		}
	})
	if seen[solve.Optimal] == 0 || seen[solve.Feasible] == 0 {
		t.Errorf("the stopped results were %v", seen)
	}
}

// Memory stands in for time, which a busy machine would blur.
func TestTopWorksInProportionToALongGraph(t *testing.T) {
	allocated := func(n int) float64 {
		var edges []graph.Edge
		var values []float64
		for v := range int32(n) {
			edges, values = append(edges, graph.Edge{U: v, V: (v + 1) % int32(n)}), append(values, float64(1000+v))
		}
		ring, _ := graph.New(n, edges)
		weights, _ := club.NewWeights(values)
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		for r, err := range solve.Top(t.Context(), ring, club.Problem{K: 2, Weights: weights}, solve.Options{Threads: 1}) {
			if err != nil || r.Status != solve.Optimal {
				t.Fatalf("%+v, %v", r, err)
			}
		}
		runtime.ReadMemStats(&after)
		return float64(after.TotalAlloc - before.TotalAlloc)
	}
	if ratio := allocated(3000) / allocated(750); ratio > 8 {
		t.Errorf("four times the vertices take %.1f times the memory", ratio)
	}
}
