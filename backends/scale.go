package backends

import (
	"fmt"
	"math"

	"github.com/kclub-go/kclub/internal/invalid"
	"github.com/kclub-go/kclub/model"
)

// Solvers drop a coefficient of 1e-9 or less, refuse one of 1e15 or more, and
// take a side of 1e20 for infinity. They overlook a cost below their tolerances.
const (
	tinyCoefficient = 1e-8
	tinyCost        = 1e-5
	hugeCoefficient = 1e15
	hugeSide        = 1e20
)

// scaleFactor returns the power of two that brings the coefficients of a row, or
// the costs, into the solvers' range. It is 1 if they are there already.
func scaleFactor(m *model.Model, index []int32, value []float64, tiny float64) (float64, error) {
	largest := 0.0
	for _, coefficient := range value {
		largest = max(largest, math.Abs(coefficient))
	}
	smallest, at := largest, 0
	for e, coefficient := range value {
		if size := math.Abs(coefficient); size > 0 && size <= smallest && !negligible(m, index[e], size, largest) {
			smallest, at = size, e
		}
	}
	if largest == 0 || smallest > tiny && largest < hugeCoefficient {
		return 1, nil
	}
	factor := math.Exp2(math.Round(-(math.Log2(smallest) + math.Log2(largest)) / 2))
	if smallest*factor <= tinyCoefficient/2 || math.IsInf(factor, 0) {
		return 0, fmt.Errorf("the coefficient %g of %s is too small beside %g, and the solver would drop it: change the variable's unit",
			value[at], m.Name(int(index[at])), largest)
	}
	return factor, nil
}

// negligible reports whether a term stays far below the tolerances, whatever its
// variable is, so that a solver may drop it.
func negligible(m *model.Model, v int32, size, largest float64) bool {
	return size < largest && size*max(-m.Lower[v], m.Upper[v]) <= 1e-9*min(largest, 1)
}

// scaleRows returns rows with the same points, which the solvers take as they are.
func scaleRows(m *model.Model, rows model.Rows) (model.Rows, error) {
	inRange := true
	for _, coefficient := range rows.Value {
		size := math.Abs(coefficient)
		inRange = inRange && (size == 0 || size > tinyCoefficient && size < hugeCoefficient)
	}
	if inRange {
		return rows, nil
	}
	var scaled model.Rows
	for r := range rows.Len() {
		index, value := rows.Row(r)
		factor, err := scaleFactor(m, index, value, tinyCoefficient)
		for _, side := range []float64{rows.Lower[r], rows.Upper[r]} {
			if side = math.Abs(side); err == nil && side < hugeSide && side*factor >= hugeSide {
				err = fmt.Errorf("the coefficient %g of %s is too small beside the side %g: change the variable's unit", value[0], m.Name(int(index[0])), side)
			}
		}
		if err != nil {
			return rows, invalid.Errorf("row %d: %w", r+1, err)
		}
		var keptIndex []int32
		var keptValue []float64
		for e, coefficient := range value {
			if coefficient *= factor; math.Abs(coefficient) > tinyCoefficient/2 || !negligible(m, index[e], math.Abs(value[e]), math.Inf(1)) {
				keptIndex, keptValue = append(keptIndex, index[e]), append(keptValue, coefficient)
			}
		}
		scaled.Add(factor*rows.Lower[r], factor*rows.Upper[r], keptIndex, keptValue)
	}
	return scaled, nil
}

// scaleObjective returns the costs to give the solver, and their factor.
func scaleObjective(m *model.Model) (costs []float64, factor float64, err error) {
	all := make([]int32, m.NumVariables())
	for v := range all {
		all[v] = int32(v)
	}
	if factor, err = scaleFactor(m, all, m.Objective, tinyCost); err != nil {
		return nil, 0, invalid.Errorf("the objective: %w", err)
	}
	factor = max(factor, 1) // a smaller one would hide differences in the tolerances
	for _, cost := range m.Objective {
		costs = append(costs, factor*cost)
	}
	return costs, factor, nil
}
