package solve_test

import (
	"context"
	"os"
	"testing"

	"github.com/kclub-go/kclub/backends"
	"github.com/kclub-go/kclub/backends/backendtest"
	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/internal/club/clubtest"
	"github.com/kclub-go/kclub/model/formulation"
	"github.com/kclub-go/kclub/solve"
)

// circulant joins each of n vertices on a ring to those so many steps on.
func circulant(t *testing.T, n int, steps ...int) *graph.Graph {
	t.Helper()
	var edges []graph.Edge
	for v := range n {
		for _, step := range steps {
			edges = append(edges, graph.Edge{U: int32(v), V: int32((v + step) % n)})
		}
	}
	g, err := graph.New(n, edges)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

// The rows that a solver sees at first have more symmetries than the whole model,
// and reasoning from those loses optima.
func TestSCIPOnSymmetricGraphs(t *testing.T) {
	backend := backendtest.Require(t, "scip")
	graphs := []*graph.Graph{circulant(t, 8, 1), circulant(t, 10, 2), circulant(t, 10, 2, 5), circulant(t, 11, 1, 2), circulant(t, 12, 3, 4), circulant(t, 12, 1, 6)}
	for _, f := range formulation.All() {
		for _, p := range []club.Problem{{K: 2}, {K: 3}, {K: 2, R: 2}, {K: 3, R: 2}, {K: 4, R: 3}} {
			if f.BoundOnly || f.Applies(p) != nil {
				continue
			}
			for i, g := range graphs {
				if !f.Lazy && (i > 2 || testing.Short()) {
					break
				}
				want := clubtest.Optimum(g, p)
				for _, noReduce := range []bool{true, false} {
					r, err := solve.Solve(t.Context(), g, p, solve.Options{Formulation: f.Name, Solver: backend, NoReduce: noReduce})
					if err != nil || r.Status != solve.Optimal || len(r.Members) != want {
						t.Errorf("%s, graph %d, %+v, without reductions %t: got %+v, %v; want %d", f.Name, i, p, noReduce, r, err, want)
					}
				}
			}
		}
	}
}

// These graphs are too large for brute force, and for the reductions to settle.
func TestSCIPEqualsTheSearchWhereItBranches(t *testing.T) {
	backend := backendtest.Require(t, "scip")
	nodes := int64(0)
	for seed := range uint64(12) {
		p := club.Problem{K: 2 + int(seed%3), R: 1 + int(seed/3%3)}
		g := clubtest.Random(40, []float64{7, 3.5, 2.5}[seed%3]+1.5*float64(p.R-1), seed)
		want, err := solve.Solve(t.Context(), g, p, solve.Options{})
		if err != nil {
			t.Fatal(err)
		}
		r, err := solve.Solve(t.Context(), g, p, solve.Options{Solver: backend, Threads: 1})
		if nodes += r.Stats.Nodes; err != nil || r.Status != solve.Optimal || len(r.Members) != len(want.Members) {
			t.Errorf("seed %d: got %+v, %v; want %d members", seed, r, err, len(want.Members))
		}
	}
	if nodes < 20 {
		t.Errorf("only %d nodes", nodes)
	}
}

func TestSCIPStopsInsideItsOneTree(t *testing.T) {
	backend := &spy{Backend: backendtest.Require(t, "scip")}
	g, p := clubtest.Random(150, 7, 1), club.Problem{K: 3}
	f, _ := formulation.Lookup("cut-like")
	m, err := f.Build(t.Context(), g, p, formulation.Options{Threads: 1})
	if err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	r, err := backends.Solve(ctx, backend, m, backends.Options{Rejected: func([]float64) {
		if len(backend.models) == 2 { // the LP, and then the tree
			cancel()
		}
	}})
	if err != nil || r.Status != backends.Stopped || r.Bound < 60 || r.Bound >= 150 {
		t.Errorf("got %+v, %v", r, err)
	}
}

func TestSCIPIsTheDefaultForLazyRows(t *testing.T) {
	backendtest.Require(t, "scip")
	backendtest.Require(t, "highs")
	if os.Getenv("KCLUB_HIGHS_LIB")+os.Getenv("KCLUB_SCIP_LIB") != "" {
		t.Skip("the environment chooses the solver")
	}
	for name, want := range map[string]string{"cut-like": "scip", "recursive": "highs"} {
		if r, err := solve.Solve(t.Context(), circulant(t, 8, 1), club.Problem{K: 3}, solve.Options{Formulation: name}); err != nil || r.Backend != want {
			t.Errorf("%s: got %+v, %v", name, r, err)
		}
	}
}
