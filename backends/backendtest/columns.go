package backendtest

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/kclub-go/kclub/backends"
	"github.com/kclub-go/kclub/backends/builtin"
	"github.com/kclub-go/kclub/model"
)

// testColumns prices variables into random LPs. Only right duals lead to the
// optimum of the LP that has them all from the start.
func testColumns(t *testing.T, backend backends.Backend) {
	for seed := range uint64(40) {
		m, columns := pricingProblem(seed)
		whole, err := m.WithColumns(columns)
		if err != nil {
			t.Fatal(err)
		}
		want := solve(t.Context(), t, backend, whole, backends.Options{}).Objective
		first := *m
		first.Rows = model.Rows{}
		var late model.Rows // which arrive between two runs
		for r := range m.Rows.Len() {
			index, value := m.Rows.Row(r)
			[]*model.Rows{&first.Rows, &late}[r/4].Add(m.Rows.Lower[r], m.Rows.Upper[r], index, value)
		}
		last, outcome, err := backends.GenerateColumns(t.Context(), backend, &first, func(optimum backends.Outcome) ([]model.Column, model.Rows, error) {
			if len(optimum.Duals) < m.Rows.Len() {
				return nil, late, nil
			}
			for c, column := range columns {
				gain := column.Objective
				for e, r := range column.Index {
					gain -= column.Value[e] * optimum.Duals[r]
				}
				if m.Maximise && gain > 1e-7 || !m.Maximise && gain < -1e-7 {
					columns = append(columns[:c:c], columns[c+1:]...)
					return []model.Column{column}, model.Rows{}, nil
				}
			}
			return nil, model.Rows{}, nil
		})
		if errors.Is(err, errors.ErrUnsupported) && !slices.Contains(builtin.Names(), backend.Name()) {
			t.Skip(err)
		}
		if err != nil || outcome.Status != backends.Optimal || math.Abs(objective(last, outcome.Values)-want) > 1e-6 {
			t.Fatalf("seed %d: got %+v, %v; want %g", seed, outcome, err, want)
		}
	}
}

// pricingProblem returns an LP that a costly variable for each row makes feasible,
// with rows of every kind, and cheaper columns for it.
func pricingProblem(seed uint64) (*model.Model, []model.Column) {
	random := rand.New(rand.NewPCG(seed, 3))
	m := &model.Model{Maximise: seed%2 == 0}
	sign := []float64{-1, 1}[seed%2]
	const rows = 6
	for range rows {
		side := float64(1 + random.IntN(5))
		sides := [][2]float64{{side, inf}, {side, side}, {side, side + 1}, {-inf, side}, {-inf, inf}}[random.IntN(5)]
		m.Rows.Add(sides[0], sides[1], []int32{m.AddVariable(sign*50, 0, inf, false)}, []float64{1})
	}
	columns := make([]model.Column, 15)
	for c := range columns {
		columns[c] = model.Column{Objective: sign * float64(random.IntN(20)-4), Upper: float64(1 + random.IntN(4))}
		for _, r := range random.Perm(rows)[:3] {
			columns[c].Index = append(columns[c].Index, int32(r))
			columns[c].Value = append(columns[c].Value, float64(1+random.IntN(3)))
		}
	}
	return m, columns
}
