package compare_test

import (
	"context"
	"math/big"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/kclub-go/kclub/backends"
	"github.com/kclub-go/kclub/backends/backendtest"
	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/compare"
	"github.com/kclub-go/kclub/internal/club/clubtest"
	"github.com/kclub-go/kclub/internal/testenv"
)

func TestWeightedComparisonsHoldTheTheoremsAndTheOptimum(t *testing.T) {
	backendtest.Each(t, func(t *testing.T, backend backends.Backend) {
		testenv.Check(t, 25, func(t *rapid.T) {
			g := clubtest.Graph(t, 9)
			p := club.Problem{K: rapid.IntRange(2, 3).Draw(t, "k"), Weights: clubtest.Weights(t, g)}
			c, err := compare.Run(context.Background(), g, p, compare.Options{Solver: backend, Integer: true, Reduce: rapid.Bool().Draw(t, "reduce")})
			want := p.Weight(clubtest.Optimum(g, p))
			if err != nil || c.OptimumWeight == nil || *c.OptimumWeight != want {
				t.Fatalf("the optimum weighs %v, but got %+v, %v", want, c, err)
			}
			for _, r := range c.Formulations {
				if r.Skipped != "" || compare.Stronger(r.LPBound, want) || r.Integer != nil && r.Integer.Weight != want {
					t.Fatalf("the optimum weighs %v, but got %+v and %+v", want, r, r.Integer)
				}
			}
		})
	})
}

// On a path of four at k = 2 only the ends are in conflict, so the bound leaves out
// the lighter end.
func TestWeightedBoundsAtAnyScale(t *testing.T) {
	backendtest.Each(t, func(t *testing.T, backend backends.Backend) {
		for want, values := range map[string][]float64{
			"3/4": {0.5, 0, 0.25, 0.4}, "3/40000000": {5e-8, 0, 2.5e-8, 4e-8}, "7500000000000": {5e12, 0, 2.5e12, 4e12}, "0": {0, 0, 0, 0},
		} {
			weights, _ := club.NewWeights(values)
			options := compare.Options{Solver: backend, Formulations: []string{"chain"}, Exact: true}
			c, err := compare.Run(t.Context(), clubtest.Digits("12 23 34"), club.Problem{K: 2, Weights: weights}, options)
			if err != nil {
				t.Fatal(err)
			}
			fraction, _ := new(big.Rat).SetString(want)
			var text strings.Builder
			if r := c.Formulations[0]; r.Exact != want || *r.Gap != 0 || c.Trivial != (want == "0") {
				t.Errorf("want %s, got %+v", want, r)
			} else if err := c.Write(&text, compare.CSV); err != nil || !strings.Contains(text.String(), strings.TrimRight(fraction.FloatString(12), "0.")) {
				t.Errorf("want %s in\n%s%v", want, &text, err)
			}
		}
	})
}
