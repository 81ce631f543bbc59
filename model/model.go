// Package model holds a mixed-integer linear program as plain sparse data, and
// writes it as an MPS or LP file. It knows nothing of graphs or of solvers:
// package formulation builds models, and package backends solves them.
package model

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
)

// A Model optimises a linear objective over bounded variables and rows. The
// variables are numbered from 0, and have one entry in each of Objective, Lower,
// Upper and Integer. A missing bound is ±[math.Inf].
type Model struct {
	Maximise bool

	Objective    []float64
	Lower, Upper []float64
	Integer      []bool
	Names        []string // all different; variables past its end are x1, x2, .. by their number

	Rows Rows

	// Lazy, if not nil, stands for more rows than Rows could hold. A point is
	// feasible only if Lazy finds no row that it violates.
	Lazy Separator
	// Start, if not nil, is a feasible point for a solver to begin with.
	Start []float64
}

// A Separator finds the lazy rows that a point violates. It is safe for
// concurrent use.
type Separator interface {
	// Separate returns rows that the point violates by more than [Tolerance], the
	// same ones in the same order on each call. The point has a value for each
	// variable. If it is integer, no rows means that it violates none. The only
	// error is that of the context.
	Separate(ctx context.Context, point []float64) (Rows, error)
	// Exact reports whether no rows means the same at a fractional point. If not,
	// cutting planes give a valid bound, but not that of the LP relaxation.
	Exact() bool
}

// Tolerance is by how much a point may miss a bound, a row or an integer.
const Tolerance = 1e-6

// NumVariables returns the number of variables.
func (m *Model) NumVariables() int { return len(m.Objective) }

// AddVariable adds a variable and returns its number. Append to Names to name it.
// In Start, if there is one, it gets the value nearest to 0 within its bounds.
func (m *Model) AddVariable(objective, lower, upper float64, integer bool) int32 {
	m.Objective = append(m.Objective, objective)
	m.Lower = append(m.Lower, lower)
	m.Upper = append(m.Upper, upper)
	m.Integer = append(m.Integer, integer)
	if m.Start != nil {
		m.Start = append(m.Start, min(max(0, lower), upper))
	}
	return int32(len(m.Objective) - 1)
}

// Name returns the name of a variable.
func (m *Model) Name(variable int) string {
	if variable >= len(m.Names) {
		return fmt.Sprint("x", variable+1)
	}
	return m.Names[variable]
}

// Relaxed returns the LP relaxation, which shares its other data with m.
func (m *Model) Relaxed() *Model {
	relaxed := *m
	relaxed.Integer = make([]bool, len(m.Integer))
	// Without spare room, adding to one model cannot overwrite what the other added.
	rows := &relaxed.Rows
	for _, list := range []*[]float64{&relaxed.Objective, &relaxed.Lower, &relaxed.Upper, &relaxed.Start, &rows.Value, &rows.Lower, &rows.Upper} {
		*list = slices.Clip(*list)
	}
	relaxed.Names, rows.Start, rows.Index = slices.Clip(m.Names), slices.Clip(rows.Start), slices.Clip(rows.Index)
	return &relaxed
}

// Validate reports why m is malformed, or nil. A valid model may be infeasible.
func (m *Model) Validate() error {
	n := m.NumVariables()
	if len(m.Lower) != n || len(m.Upper) != n || len(m.Integer) != n ||
		len(m.Names) > n || m.Start != nil && len(m.Start) != n {
		return errors.New("the model's lists of variables differ in length")
	}
	for v, cost := range m.Objective {
		if !finite(cost) || !validBounds(m.Lower[v], m.Upper[v]) {
			return fmt.Errorf("variable %s has the objective %g and the bounds %g and %g", m.Name(v), cost, m.Lower[v], m.Upper[v])
		}
	}
	return m.Rows.Validate(n)
}

// Check reports the first bound, integrality or row that the point misses by
// more than [Tolerance], or nil. It does not ask Lazy.
func (m *Model) Check(point []float64) error {
	if len(point) != m.NumVariables() {
		return fmt.Errorf("the point has %d values for %d variables", len(point), m.NumVariables())
	}
	for v, value := range point {
		if !within(value, m.Lower[v], m.Upper[v]) {
			return fmt.Errorf("%s = %g is not between %g and %g", m.Name(v), value, m.Lower[v], m.Upper[v])
		}
		if m.Integer[v] && math.Abs(value-math.Round(value)) > Tolerance {
			return fmt.Errorf("%s = %g is not an integer", m.Name(v), value)
		}
	}
	for r := range m.Rows.Len() {
		if sum := m.Rows.Activity(r, point); !within(sum, m.Rows.Lower[r], m.Rows.Upper[r]) {
			return fmt.Errorf("row %d is %g, not between %g and %g", r+1, sum, m.Rows.Lower[r], m.Rows.Upper[r])
		}
	}
	return nil
}

func within(value, lower, upper float64) bool {
	return value >= lower-Tolerance && value <= upper+Tolerance
}

func finite(value float64) bool { return value-value == 0 }

func allFinite(values []float64) bool {
	return !slices.ContainsFunc(values, func(value float64) bool { return !finite(value) })
}

func validBounds(lower, upper float64) bool { return lower < math.Inf(1) && upper > math.Inf(-1) }
