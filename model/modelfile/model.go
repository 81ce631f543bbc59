package modelfile

import (
	"fmt"
	"math"

	"github.com/kclub-go/kclub/model"
)

// Model returns the model without its objective's constant. Its first variables
// are the file's columns; each semi-continuous one adds a binary after them.
func (f *File) Model() (*model.Model, error) {
	m := &model.Model{Maximise: f.Maximise}
	var names []string
	for _, c := range f.Columns {
		m.AddVariable(c.Cost, c.lower, c.upper, c.integer)
		names = append(names, fmt.Sprintf("%q", c.Name)) // for messages
	}
	f.addRows(&m.Rows)
	for j, c := range f.Columns {
		if !c.semi || c.lower <= 0 && c.upper >= 0 {
			continue
		}
		if math.IsInf(c.lower, 0) || math.IsInf(c.upper, 0) {
			return nil, fmt.Errorf("the semi-continuous variable %.40q needs finite bounds", c.Name)
		}
		m.Lower[j], m.Upper[j] = min(c.lower, 0), max(c.upper, 0)
		pair := []int32{int32(j), m.AddVariable(0, 0, 1, true)}
		names = append(names, fmt.Sprintf("the switch of %q", c.Name))
		m.Rows.Add(0, inf, pair, []float64{1, -c.lower})
		m.Rows.Add(-inf, 0, pair, []float64{1, -c.upper})
	}
	m.Names = names
	return m, m.Validate()
}

// addRows adds the rows, with the terms of each variable summed.
func (f *File) addRows(rows *model.Rows) {
	sum := make([]float64, len(f.Columns))
	var index []int32
	var value []float64
	for _, r := range f.rows {
		index, value = index[:0], value[:0]
		for _, t := range r.terms {
			sum[t.column] += t.coefficient
		}
		for _, t := range r.terms {
			if sum[t.column] != 0 {
				index, value = append(index, int32(t.column)), append(value, sum[t.column])
				sum[t.column] = 0
			}
		}
		rows.Add(r.lower, r.upper, index, value)
	}
}

// Position returns the place of a named column.
func (f *File) Position(name string) (int, bool) {
	j, found := f.position[name]
	return j, found
}
