package formulation_test

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/kclub-go/kclub/backends"
	"github.com/kclub-go/kclub/backends/backendtest"
	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/graph/format"
	"github.com/kclub-go/kclub/internal/club/clubtest"
	"github.com/kclub-go/kclub/internal/testenv"
	"github.com/kclub-go/kclub/model"
	"github.com/kclub-go/kclub/model/formulation"
)

func relax(t *testing.T, backend backends.Backend, m *model.Model) backends.Result {
	t.Helper()
	result, err := backends.Solve(t.Context(), backend, m, backends.Options{Relax: true})
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func readGraph(t *testing.T, path string) *graph.Graph {
	t.Helper()
	g, _, err := format.ReadFile(path, format.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return g
}

// The bounds come from an independent implementation.
func TestKnownLPBounds(t *testing.T) {
	equallyStrong := map[string][]string{"chain": {"edge-product"}, "enhanced-chain": {"cut-like"}}
	backendtest.Each(t, func(t *testing.T, backend backends.Backend) {
		for _, row := range testenv.Published(t, "lp-bounds.tsv") {
			file, listed, p := row["file"], row["formulation"], club.Problem{K: row.Int("k", 0), R: row.Int("R", 0)}
			want, err := strconv.ParseFloat(row["bound"], 64)
			if err != nil {
				t.Fatal(err)
			}
			if backend.Name() != "highs" && !strings.HasPrefix(file, "small/") {
				continue
			}
			for _, name := range append([]string{listed}, equallyStrong[listed]...) {
				if name != listed && (p.K != 3 || p.R != 1) {
					continue
				}
				t.Run(fmt.Sprintf("%s/k=%d/R=%d/%s", file, p.K, p.R, name), func(t *testing.T) {
					t.Parallel()
					result := relax(t, backend, build(t, name, readGraph(t, testenv.Data(t, file)), p, formulation.Options{}))
					if result.Status != backends.Optimal || math.Abs(result.Objective-want) > 1e-6 {
						t.Errorf("%v at %.7f, want %.6f", result.Status, result.Objective, want)
					}
				})
			}
		}
	})
}

// admits reports whether the LP relaxation is feasible with x fixed.
func admits(t *testing.T, backend backends.Backend, m *model.Model, x []float64) bool {
	t.Helper()
	copy(m.Lower, x)
	copy(m.Upper, x)
	status := relax(t, backend, m).Status
	if status != backends.Optimal && status != backends.Infeasible {
		t.Fatal(status)
	}
	return status == backends.Optimal
}

// All points but "mixed" are from the figures of Almeida and Carvalho (2014).
// That one refutes their proposition 6: F_ER admits it and F_EC does not.
func TestPointsThatTellTheModelsApart(t *testing.T) {
	const third = 1.0 / 3
	names := []string{"chain", "recursive", "enhanced-recursive", "neighbourhood", "enhanced-chain", "node-cut-set", "weighted-cut-set"}
	points := []struct {
		name, edges string
		k           int
		x           []float64
		admitted    string // by each of the names
	}{
		{"fork", "13 34 35 24 25", 3, []float64{2 * third, 1, third, third, third}, "ynnynny"},
		{"join", "13 14 35 45 25", 3, []float64{2 * third, 1, third, third, third}, "yynynny"},
		{"shortcut", "13 23 34 24", 3, []float64{2 * third, 1, third, third}, "yynnnnn"},
		{"zigzag", "13 14 35 36 46 25 26", 3, []float64{0.625, 1, 0.25, 0.125, 0.125, 0.25}, "nnnnnny"},
		{"mixed", "13 14 15 26 27 28 36 37 48 58", 3, []float64{1, 0.3, 0.1, 0.1, 0.1, 0.1, 0.1, 0.1}, "yyyynny"},
		{"appendix A", "13 23 34 24 15 45 46 26", 4, []float64{1, 1, 0.2, 0.2, 0.2, 0.05}, "nyn"},
	}
	backendtest.Each(t, func(t *testing.T, backend backends.Backend) {
		for _, point := range points {
			for column, cell := range point.admitted {
				m := build(t, names[column], clubtest.Digits(point.edges), club.Problem{K: point.k}, formulation.Options{})
				if got := admits(t, backend, m, point.x); got != (cell == 'y') {
					t.Errorf("%s admits %s: %t", names[column], point.name, got)
				}
			}
		}
	})
}

func TestEveryRelaxationAdmitsOneHalf(t *testing.T) {
	highs, g := backendtest.Require(t, "highs"), clubtest.Random(12, 2, 1)
	for _, f := range formulation.All() {
		for _, p := range []club.Problem{{K: 2, R: 3}, {K: 3}, {K: 4}} {
			if f.Applies(p) == nil && !admits(t, highs, build(t, f.Name, g, p, formulation.Options{}), slices.Repeat([]float64{0.5}, 12)) {
				t.Errorf("%s, %+v", f.Name, p)
			}
		}
	}
}

// With R > 1 the rows (18) bite, and cut-like has nothing to match them.
func TestEnhancedChainCanBeatCutLikeWithR(t *testing.T) {
	highs, karate := backendtest.Require(t, "highs"), readGraph(t, "../../testdata/karate.graph")
	bound := func(name string) float64 {
		return relax(t, highs, build(t, name, karate, club.Problem{K: 3, R: 2}, formulation.Options{AllRows: true})).Objective
	}
	if chain, cuts := bound("enhanced-chain"), bound("cut-like"); math.Abs(chain-22.375) > 1e-6 || math.Abs(cuts-23.5) > 1e-6 {
		t.Errorf("the bounds are %g and %g", chain, cuts)
	}
}
