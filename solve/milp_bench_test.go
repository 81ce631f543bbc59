package solve_test

import (
	"fmt"
	"math"
	"testing"
	"time"

	"github.com/kclub-go/kclub/backends/backendtest"
	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/internal/club/clubtest"
	"github.com/kclub-go/kclub/model/formulation"
	"github.com/kclub-go/kclub/solve"
)

// BenchmarkFormulations is the measurement behind the default formulation and
// solver. It reports how many graphs each pair of them proves, and the geometric
// mean of its times, in which a stopped solve counts as the limit.
func BenchmarkFormulations(b *testing.B) {
	// At these mean degrees, the reductions leave the solver some work at each k.
	degree := map[int]float64{2: 12, 3: 5, 4: 3.5}
	for _, p := range []club.Problem{{K: 2, R: 1}, {K: 3, R: 1}, {K: 3, R: 2}, {K: 4, R: 1}} {
		graphs := []*graph.Graph{readPublicGraph(b, "dolphins"), readPublicGraph(b, "polbooks")}
		for seed := range uint64(4) {
			graphs = append(graphs, clubtest.Random(50, degree[p.K], seed))
		}
		for _, f := range formulation.All() {
			if f.BoundOnly || f.Applies(p) != nil {
				continue
			}
			for _, backend := range []string{"highs", "scip"} {
				b.Run(fmt.Sprintf("k=%d/R=%d/%s/%s", p.K, p.R, f.Name, backend), func(b *testing.B) {
					timeSolves(b, graphs, p, solve.Options{Formulation: f.Name, Solver: backendtest.Require(b, backend), Threads: 1, TimeLimit: 2 * time.Second})
				})
			}
		}
	}
}

func timeSolves(b *testing.B, graphs []*graph.Graph, p club.Problem, options solve.Options) {
	proved, logSum := 0.0, 0.0
	for b.Loop() {
		for _, g := range graphs {
			r, err := solve.Solve(b.Context(), g, p, options)
			if err != nil {
				b.Fatal(err)
			}
			if r.Status == solve.Optimal {
				proved++
			}
			logSum += math.Log(min(r.Elapsed, options.TimeLimit).Seconds() * 1000)
		}
	}
	b.ReportMetric(proved/float64(b.N), "proved")
	b.ReportMetric(math.Exp(logSum/float64(b.N*len(graphs))), "mean-ms")
}
