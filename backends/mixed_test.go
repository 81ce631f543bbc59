package backends_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/kclub-go/kclub/backends"
	"github.com/kclub-go/kclub/backends/backendtest"
	"github.com/kclub-go/kclub/model"
)

func mixedModel(seed uint64) *model.Model {
	random := rand.New(rand.NewPCG(seed, 0))
	between := func(low, high int) float64 { return float64(low + random.IntN(high-low+1)) }
	m := &model.Model{Maximise: random.IntN(2) == 0}
	n := 2 + random.IntN(12)
	for range n {
		lower := between(-4, 1)
		upper := lower + between(0, 9)
		integer := random.IntN(3) > 0
		switch random.IntN(12) {
		case 0:
			lower = math.Inf(-1)
		case 1, 2:
			upper = math.Inf(1)
		case 3:
			lower, upper, integer = math.Inf(-1), math.Inf(1), false
		}
		m.AddVariable(between(-6, 9)*between(0, 2), lower, upper, integer)
	}
	for range 1 + random.IntN(9) {
		var index []int32
		var value []float64
		for _, v := range random.Perm(n)[:1+random.IntN(n)] {
			index, value = append(index, int32(v)), append(value, between(1, 7)*(2*between(0, 1)-1))
		}
		side := between(0, 25)
		m.Rows.Add([]float64{math.Inf(-1), side - between(0, 40)}[random.IntN(2)], side, index, value)
	}
	return m
}

// With their default settings, lp_solve 5.5.2.5 misses the first two optima and
// HiGHS 1.10.0 the others. The solver that is right in each case gave the figure.
func TestOptimaThatDefaultSettingsMiss(t *testing.T) {
	backendtest.Each(t, func(t *testing.T, backend backends.Backend) {
		for _, c := range []struct {
			seed    uint64
			optimum float64
		}{{1494, 91}, {2081, -68}, {3140, 150}, {4972, -112}, {5442, 57}} {
			r, err := backends.Solve(t.Context(), backend, mixedModel(c.seed), backends.Options{})
			if err != nil || r.Status != backends.Optimal || math.Abs(r.Objective-c.optimum) > 1e-5 {
				t.Errorf("seed %d: got %+v, %v; want %g", c.seed, r, err, c.optimum)
			}
		}
	})
}
