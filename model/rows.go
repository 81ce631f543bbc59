package model

import (
	"errors"
	"fmt"
	"slices"
)

// Rows holds linear constraints in compressed sparse row form, as the solvers'
// C interfaces take them. Row r keeps the sum of Value[e] times the variable
// Index[e], for e from Start[r] up to Start[r+1], between Lower[r] and Upper[r].
// No variable appears twice in a row. The zero value holds no rows.
type Rows struct {
	Start        []int32 // one more than there are rows; may be empty if there are none
	Index        []int32
	Value        []float64
	Lower, Upper []float64
}

// Len returns the number of rows.
func (rows *Rows) Len() int { return len(rows.Upper) }

// Nonzeros returns the number of coefficients.
func (rows *Rows) Nonzeros() int { return len(rows.Index) }

// Row returns the variables and coefficients of row r, without copying them.
func (rows *Rows) Row(r int) (index []int32, value []float64) {
	from, to := rows.Start[r], rows.Start[r+1]
	return rows.Index[from:to:to], rows.Value[from:to:to]
}

// Activity returns the sum of row r at the point.
func (rows *Rows) Activity(r int, point []float64) float64 {
	sum := 0.0
	index, value := rows.Row(r)
	for e, v := range index {
		sum += value[e] * point[v]
	}
	return sum
}

// Add appends a copy of one row.
func (rows *Rows) Add(lower, upper float64, index []int32, value []float64) {
	if len(rows.Start) == 0 {
		rows.Start = append(rows.Start, 0)
	}
	rows.Index = append(rows.Index, index...)
	rows.Value = append(rows.Value, value...)
	rows.Start = append(rows.Start, int32(len(rows.Index)))
	rows.Lower = append(rows.Lower, lower)
	rows.Upper = append(rows.Upper, upper)
}

// Append appends a copy of each of the other rows.
func (rows *Rows) Append(other Rows) {
	for r := range other.Len() {
		index, value := other.Row(r)
		rows.Add(other.Lower[r], other.Upper[r], index, value)
	}
}

// Validate reports why these are no rows over so many variables, or nil.
func (rows *Rows) Validate(variables int) error {
	start := rows.Start
	if len(start) == 0 {
		start = []int32{0}
	}
	if len(start) != rows.Len()+1 || len(rows.Lower) != rows.Len() || len(rows.Value) != len(rows.Index) ||
		start[0] != 0 || int(start[rows.Len()]) != len(rows.Index) || !slices.IsSorted(start) {
		return errors.New("the model's lists of rows and coefficients do not fit each other")
	}
	lastRow := make([]int32, variables) // from 1
	for r := range rows.Len() {
		index, value := rows.Row(r)
		if !allFinite(value) || !validBounds(rows.Lower[r], rows.Upper[r]) {
			return fmt.Errorf("row %d has a coefficient or a bound that is out of range", r+1)
		}
		for _, v := range index {
			if v < 0 || int(v) >= variables {
				return fmt.Errorf("row %d has variable %d, but the model has %d variables", r+1, v, variables)
			}
			if lastRow[v] == int32(r+1) {
				return fmt.Errorf("row %d has variable %d twice", r+1, v)
			}
			lastRow[v] = int32(r + 1)
		}
	}
	return nil
}
