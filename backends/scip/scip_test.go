package scip_test

import (
	"math"
	"testing"

	"github.com/kclub-go/kclub/backends"
	"github.com/kclub-go/kclub/backends/backendtest"
	"github.com/kclub-go/kclub/model"
)

func TestConformance(t *testing.T) { backendtest.Run(t, backendtest.Require(t, "scip")) }

// barred lazily keeps one variable at 0.
type barred int32

func (b barred) Target() float64                      { return math.Inf(-1) }
func (b barred) Admits(point []float64) (bool, error) { return point[b] < 0.5, nil }

func (b barred) Separate(point []float64) (rows model.Rows, err error) {
	if point[b] > model.Tolerance {
		rows.Add(math.Inf(-1), 0, []int32{int32(b)}, []float64{1})
	}
	return rows, nil
}

// In the rows that SCIP sees, all five variables are alike.
func TestLazyRowsMayBreakASymmetry(t *testing.T) {
	backend := backendtest.Require(t, "scip")
	m := &model.Model{Maximise: true}
	for v := range int32(5) {
		m.AddVariable(1, 0, 1, true)
		m.Rows.Add(math.Inf(-1), 1, []int32{v, (v + 1) % 5}, []float64{1, 1})
	}
	for v := range barred(5) {
		instance, err := backend.Load(m, backends.Settings{Threads: 1})
		if err != nil {
			t.Fatal(err)
		}
		hints := backends.Hints{Target: v.Target(), Bound: func(float64, int64) {}}
		outcome, err := instance.(backends.BranchAndCutter).BranchAndCut(t.Context(), hints, v)
		members := 0.0
		for _, x := range outcome.Values {
			members += math.Round(x)
		}
		if err != nil || outcome.Status != backends.Optimal || members != 2 || outcome.Values[v] > 0.5 {
			t.Errorf("without variable %d: got %+v, %v", v, outcome, err)
		}
		instance.Close()
	}
}
