package compare

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/kclub-go/kclub/backends/backendtest"
	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/graph/generate"
	"github.com/kclub-go/kclub/internal/club/clubtest"
	"github.com/kclub-go/kclub/internal/testenv"
	"github.com/kclub-go/kclub/solve"
)

// On most small graphs all bounds are equal, and any relation would hold. So the
// test starts from graphs that tell the models apart, renumbers them, changes a
// few edges, and insists that each inequality was strict at least once.
func TestRelationsHoldWhereBoundsDiffer(t *testing.T) {
	backendtest.Require(t, "highs")
	strict := map[string]int{}
	testenv.Check(t, 30, func(rt *rapid.T) {
		g, err := generate.Uniform(28, 0.16, rapid.SampledFrom([]uint64{20, 404, 55, 481}).Draw(rt, "seed"))
		if err != nil {
			rt.Fatal(err)
		}
		for _, r := range checkRelations(t.Context(), rt, vary(rt, g), 3) {
			if r.Finding == Strict {
				strict[r.String()]++
			}
		}
	})
	for _, r := range theorems(3) {
		if r.Claim == Dominates && strict[r.String()] == 0 {
			t.Errorf("%v was never strict; these were: %v", r, strict)
		}
	}
}

func TestRelationsHoldForOtherK(t *testing.T) {
	backendtest.Require(t, "highs")
	testenv.Check(t, 30, func(rt *rapid.T) {
		k := rapid.SampledFrom([]int{2, 4, 5, 1}).Draw(rt, "k")
		degree := map[int]float64{1: 5, 2: 6.5, 4: 2.6, 5: 2.2}[k] // the best club then has over half the vertices
		checkRelations(t.Context(), rt, clubtest.Random(20, degree, rapid.Uint64().Draw(rt, "seed")), k)
	})
}

func checkRelations(ctx context.Context, t *rapid.T, g *graph.Graph, k int) []Relation {
	c, err := Run(ctx, g, club.Problem{K: k}, Options{Threads: 1})
	if err != nil {
		t.Fatal(err)
	}
	if len(c.Relations) != len(theorems(k)) {
		t.Fatalf("only %v were checked", c.Relations)
	}
	return c.Relations
}

// vary renumbers the vertices, which matters to recursive, and moves up to two edges.
func vary(t *rapid.T, g *graph.Graph) *graph.Graph {
	random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "variation"), 0))
	number := random.Perm(g.NumVertices())
	var edges []graph.Edge
	for u, v := range g.Edges() {
		edges = append(edges, graph.Edge{U: int32(number[u]), V: int32(number[v])})
	}
	for range rapid.IntRange(0, 2).Draw(t, "moved edges") {
		edges[random.IntN(len(edges))].V = int32(random.IntN(len(number)))
	}
	varied, err := graph.New(len(number), edges)
	if err != nil {
		t.Fatal(err)
	}
	return varied
}

func TestRelationsReachAcrossMissingFormulations(t *testing.T) {
	for _, c := range []struct {
		bounds map[string]float64
		want   []string
	}{
		{map[string]float64{"cut-like": 10, "edge-product": 11}, []string{"cut-like <= edge-product strict"}},
		{map[string]float64{"cut-like": 10, "enhanced-chain": 10 + 1e-7}, []string{"enhanced-chain = cut-like equal"}},
		{map[string]float64{"cut-like": 10, "enhanced-chain": 9.99}, []string{"enhanced-chain = cut-like violated"}},
		{map[string]float64{"enhanced-recursive": 12, "chain": 11}, []string{"enhanced-recursive <= chain violated"}},
		{map[string]float64{"neighbourhood": 12, "recursive": 11}, []string{"neighbourhood <> recursive strict"}},
		{map[string]float64{"weighted-cut-set": 12, "recursive": 11}, nil},
	} {
		var got []string
		for _, r := range relate(3, c.bounds) {
			got = append(got, fmt.Sprint(r, " ", r.Finding))
		}
		if diff := cmp.Diff(c.want, got); diff != "" {
			t.Errorf("%v: %s", c.bounds, diff)
		}
	}
}

func TestContradictionsAreViolations(t *testing.T) {
	optimum := Outcome{Name: "search", Status: solve.Optimal, Size: 12, UpperBound: 12}
	for want, c := range map[string]Comparison{
		"recursive <= chain must hold": {Formulations: []Relaxation{{Name: "recursive", LPBound: 14}, {Name: "chain", LPBound: 13}}},
		"a club has 12 members":        {Methods: []Outcome{optimum}, Formulations: []Relaxation{{Name: "chain", LPBound: 11.5}}},
		"n/2 is 10":                    {Formulations: []Relaxation{{Name: "chain", LPBound: 9}}},
		"search gives the upper bound": {Methods: []Outcome{optimum, {Name: "drop", Size: 13, UpperBound: 20}}},
	} {
		c.Vertices, c.K, c.R = 20, 3, 1
		c.Conclude()
		if !slices.ContainsFunc(c.Violations, func(text string) bool { return strings.Contains(text, want) }) {
			t.Errorf("got %q, want a violation with %q", c.Violations, want)
		}
	}
}
