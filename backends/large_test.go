package backends_test

import (
	"math"
	"testing"

	"github.com/kclub-go/kclub/backends"
	"github.com/kclub-go/kclub/backends/backendtest"
	"github.com/kclub-go/kclub/model"
)

// With 3a + 2b <= 3n + 2, the best of 900a + 599b is at a = n and b = 1.
func TestLargeWholeObjectivesAreSettled(t *testing.T) {
	backendtest.Each(t, func(t *testing.T, backend backends.Backend) {
		for _, n := range []float64{1e3, 2e6} {
			for _, sign := range []float64{1, -1} {
				m := &model.Model{Maximise: sign > 0}
				pair := []int32{m.AddVariable(sign*900, 0, 2*n, true), m.AddVariable(sign*599, 0, 5, true)}
				m.Rows.Add(math.Inf(-1), 3*n+2, pair, []float64{3, 2})
				want := sign * (900*n + 599)
				for _, m.Start = range [][]float64{nil, {n, 0}, {n, 1}} {
					r, err := backends.Solve(t.Context(), backend, m, backends.Options{})
					if err != nil || r.Status != backends.Optimal || r.Objective != want || r.Bound != want {
						t.Errorf("from %v: got %+v, %v; want %.0f", m.Start, r, err, want)
					}
				}
			}
		}
	})
}

func TestLargeIntegerThatIsOneStepOffIsAnError(t *testing.T) {
	m := &model.Model{Maximise: true}
	m.Rows.Add(math.Inf(-1), 210_000_002, []int32{m.AddVariable(1, 0, 1e9, true)}, []float64{3})
	roundedUp := answering(backends.Outcome{Status: backends.Optimal, Values: []float64{70_000_001}}, nil)
	if r, err := backends.Solve(t.Context(), roundedUp, m, backends.Options{}); err == nil || r.Values != nil {
		t.Errorf("got %+v, %v", r, err)
	}
}
