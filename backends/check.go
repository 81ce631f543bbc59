package backends

import (
	"fmt"
	"math"
	"slices"

	"github.com/kclub-go/kclub/model"
)

// slack is by how much a solver's point may miss, relative to the numbers
// involved. It is wider than the solvers' own tolerances, which hold after scaling.
const slack = 10 * model.Tolerance

// checkRelaxed reports the first bound or row that a solver's point misses.
func checkRelaxed(m *model.Model, point []float64) error {
	if len(point) != m.NumVariables() {
		return fmt.Errorf("it has %d values for %d variables", len(point), m.NumVariables())
	}
	for v, value := range point {
		if !within(value, m.Lower[v], m.Upper[v], magnitude(m, v, value)) {
			return fmt.Errorf("%s = %g is out of bounds", m.Name(v), value)
		}
	}
	for r := range m.Rows.Len() {
		sum, scale := 0.0, 0.0
		index, value := m.Rows.Row(r)
		for e, v := range index {
			sum, scale = sum+value[e]*point[v], max(scale, math.Abs(value[e])*magnitude(m, int(v), point[v]))
		}
		if !within(sum, m.Rows.Lower[r], m.Rows.Upper[r], scale) {
			return fmt.Errorf("row %d is %g, not between %g and %g", r+1, sum, m.Rows.Lower[r], m.Rows.Upper[r])
		}
	}
	return nil
}

// magnitude returns the size to which a value's error is relative. However large
// an integer is, it must not be off by a good part of a step.
func magnitude(m *model.Model, v int, value float64) float64 {
	size := math.Abs(value)
	if m.Integer[v] {
		return min(size, 1e3+1e-10*size)
	}
	return size
}

// checkPoint is checkRelaxed with integrality.
func checkPoint(m *model.Model, point []float64) error {
	if err := checkRelaxed(m, point); err != nil {
		return err
	}
	for v, value := range point {
		if m.Integer[v] && fractional(value) {
			return fmt.Errorf("%s = %g is not an integer", m.Name(v), value)
		}
	}
	return nil
}

func within(value, lower, upper, scale float64) bool {
	margin := slack * max(scale, 1)
	return !math.IsInf(value, 0) && value >= lower-margin && value <= upper+margin
}

func fractional(value float64) bool { return math.Abs(value-math.Round(value)) > slack }

func isWhole(point []float64) bool { return !slices.ContainsFunc(point, fractional) }

// snap returns a copy of the point that lies within its bounds, with its
// integer variables rounded.
func snap(m *model.Model, point []float64) []float64 {
	snapped := make([]float64, len(point))
	for v, value := range point {
		snapped[v] = min(max(value, m.Lower[v]), m.Upper[v])
		if m.Integer[v] {
			snapped[v] = math.Round(value)
		}
	}
	return snapped
}

func hasWholeObjective(m *model.Model) bool {
	for v, cost := range m.Objective {
		// Adding 1 to a huge objective would be lost in the solver's tolerances.
		if cost != 0 && (!m.Integer[v] || cost != math.Round(cost) || math.Abs(cost) > 1e4) {
			return false
		}
	}
	return true
}

// plainlyInfeasible finds the faults that solvers take for errors: crossed
// bounds, and an empty row that excludes 0.
func plainlyInfeasible(m *model.Model) bool {
	for v, lower := range m.Lower {
		if lower > m.Upper[v] || m.Integer[v] && math.Ceil(lower-model.Tolerance) > m.Upper[v]+model.Tolerance {
			return true
		}
	}
	for r, lower := range m.Rows.Lower {
		index, _ := m.Rows.Row(r)
		if upper := m.Rows.Upper[r]; lower > upper || len(index) == 0 && !within(0, lower, upper, 1) {
			return true
		}
	}
	return false
}

// boundWithoutRows returns the best score that the variables' bounds allow.
func boundWithoutRows(m *model.Model, sign float64) float64 {
	bound := 0.0
	for v, cost := range m.Objective {
		if cost != 0 {
			bound += max(sign*cost*m.Lower[v], sign*cost*m.Upper[v])
		}
	}
	return bound
}
