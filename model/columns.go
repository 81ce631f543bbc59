package model

import (
	"fmt"
	"slices"
)

// A Column is a continuous variable with its coefficients: Value[e] in the row Index[e].
type Column struct {
	Objective, Lower, Upper float64

	Index []int32
	Value []float64
}

// WithColumns returns a valid model with more variables, and leaves m as it is.
// The result has no Names and no Start.
func (m *Model) WithColumns(columns []Column) (*Model, error) {
	wider := &Model{
		Maximise: m.Maximise, Lazy: m.Lazy, Objective: slices.Clone(m.Objective),
		Lower: slices.Clone(m.Lower), Upper: slices.Clone(m.Upper), Integer: slices.Clone(m.Integer),
	}
	index, value := make([][]int32, m.Rows.Len()), make([][]float64, m.Rows.Len())
	for r := range index {
		index[r], value[r] = m.Rows.Row(r)
	}
	for c, column := range columns {
		if len(column.Index) != len(column.Value) {
			return nil, fmt.Errorf("column %d has %d rows and %d coefficients", c+1, len(column.Index), len(column.Value))
		}
		v := wider.AddVariable(column.Objective, column.Lower, column.Upper, false)
		for e, r := range column.Index {
			if r < 0 || int(r) >= len(index) {
				return nil, fmt.Errorf("column %d has row %d, but the model has %d rows", c+1, r, len(index))
			}
			index[r], value[r] = append(index[r], v), append(value[r], column.Value[e])
		}
	}
	for r := range index {
		wider.Rows.Add(m.Rows.Lower[r], m.Rows.Upper[r], index[r], value[r])
	}
	return wider, wider.Validate()
}
