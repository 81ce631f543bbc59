package backendtest

import (
	"context"
	"math"
	"math/rand/v2"

	"github.com/kclub-go/kclub/model"
)

var inf = math.Inf(1)

// A variable is one of a small model that is written out in full.
type variable struct {
	cost, lower, upper float64
	integer            bool
}

// small returns a model whose rows are each a lower side, a coefficient for each
// variable, and an upper side.
func small(maximise bool, variables []variable, rows ...[]float64) *model.Model {
	m := &model.Model{Maximise: maximise}
	for _, v := range variables {
		m.AddVariable(v.cost, v.lower, v.upper, v.integer)
	}
	for _, row := range rows {
		addDense(&m.Rows, row[0], row[len(row)-1], row[1:len(row)-1])
	}
	return m
}

func addDense(rows *model.Rows, lower, upper float64, coefficients []float64) {
	var index []int32
	var value []float64
	for v, coefficient := range coefficients {
		if coefficient != 0 {
			index, value = append(index, int32(v)), append(value, coefficient)
		}
	}
	rows.Add(lower, upper, index, value)
}

// randomModel returns a model of a few integer variables, each with at most four values.
func randomModel(seed uint64) *model.Model {
	random := rand.New(rand.NewPCG(seed, 1))
	between := func(low, high int) float64 { return float64(low + random.IntN(high-low+1)) }
	m := &model.Model{Maximise: random.IntN(2) == 0}
	unit := []float64{1, 1, 0.37}[random.IntN(3)]
	for range 2 + random.IntN(6) {
		lower := between(-2, 1)
		m.AddVariable(unit*between(-5, 9), lower, lower+between(0, 3), true)
	}
	coefficients := make([]float64, m.NumVariables())
	for range random.IntN(6) {
		for v := range coefficients {
			coefficients[v] = between(-3, 6) * between(0, 1)
		}
		side := between(-3, 9)
		lower, upper := -inf, side
		if random.IntN(3) == 0 {
			lower, upper = side-between(0, 8), []float64{side, inf}[random.IntN(2)]
		}
		addDense(&m.Rows, lower, upper, coefficients)
	}
	return m
}

// enumerate returns a best and a worst feasible point of a randomModel, or nil.
func enumerate(m *model.Model) (best, worst []float64) {
	point := make([]float64, m.NumVariables())
	var fill func(v int)
	fill = func(v int) {
		if v < len(point) {
			for point[v] = m.Lower[v]; point[v] <= m.Upper[v]; point[v]++ {
				fill(v + 1)
			}
		} else if m.Check(point) == nil {
			if best == nil || objective(m, point) > objective(m, best) == m.Maximise {
				best = append(best[:0], point...)
			}
			if worst == nil || objective(m, point) < objective(m, worst) == m.Maximise {
				worst = append(worst[:0], point...)
			}
		}
	}
	fill(0)
	return best, worst
}

func objective(m *model.Model, point []float64) float64 {
	sum := 0.0
	for v, cost := range m.Objective {
		sum += cost * point[v]
	}
	return sum
}

// lazily returns m with all its rows held back.
func lazily(m *model.Model) *model.Model {
	lazy := *m
	lazy.Rows, lazy.Lazy = model.Rows{}, heldBack{m.Rows}
	return &lazy
}

// heldBack gives out one violated row at a time, to make many rounds.
type heldBack struct{ rows model.Rows }

func (heldBack) Exact() bool { return true }

func (h heldBack) Separate(ctx context.Context, point []float64) (violated model.Rows, err error) {
	for r := range h.rows.Len() {
		lower, upper := h.rows.Lower[r], h.rows.Upper[r]
		if sum := h.rows.Activity(r, point); sum < lower-model.Tolerance || sum > upper+model.Tolerance {
			index, value := h.rows.Row(r)
			violated.Add(lower, upper, index, value)
			break
		}
	}
	return violated, ctx.Err()
}

// marketSplit returns a problem of Cornuéjols and Dawande (1999), which no
// branch-and-bound finishes, and a point that meets its equations. With inequalities in their place, feasible
// points are easy to find and that one is optimal.
func marketSplit(equations bool) (m *model.Model, planted []float64) {
	random := rand.New(rand.NewPCG(1, 2))
	m = &model.Model{Maximise: true}
	for range 70 {
		m.AddVariable(0, 0, 1, true)
		planted = append(planted, float64(random.IntN(2)))
	}
	coefficients := make([]float64, len(planted))
	for range 8 {
		side := 0.0
		for v := range coefficients {
			coefficients[v] = float64(random.IntN(100))
			side += coefficients[v] * planted[v]
			m.Objective[v] += coefficients[v]
		}
		lower := -inf
		if equations {
			lower = side
		}
		addDense(&m.Rows, lower, side, coefficients)
	}
	return m, planted
}
