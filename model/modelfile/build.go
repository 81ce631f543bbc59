package modelfile

import (
	"errors"
	"fmt"
	"math"
	"strings"
	"unicode"

	"github.com/kclub-go/kclub/model"
)

// build turns the finished draft into a file with a valid model.
func (d *draft) build(format model.Format) (*File, error) {
	if len(d.columns) == 0 {
		return nil, errors.New("the model has no variables")
	}
	m := &model.Model{Maximise: d.maximise}
	var names []string
	for _, c := range d.columns {
		if strings.ContainsFunc(c.name, unicode.IsControl) {
			return nil, fmt.Errorf("the name %.40q holds a control character", c.name)
		}
		m.AddVariable(c.cost, c.lower, c.upper, c.integer)
		names = append(names, c.name)
	}
	d.addRows(&m.Rows)
	for j, c := range d.columns {
		if !c.semi || c.lower <= 0 && c.upper >= 0 {
			continue
		}
		if math.IsInf(c.lower, 0) || math.IsInf(c.upper, 0) {
			return nil, fmt.Errorf("the semi-continuous variable %.40q needs finite bounds", c.name)
		}
		m.Lower[j], m.Upper[j] = min(c.lower, 0), max(c.upper, 0)
		pair := []int32{int32(j), m.AddVariable(0, 0, 1, true)}
		names = append(names, d.switchName(c.name))
		m.Rows.Add(0, inf, pair, []float64{1, -c.lower})
		m.Rows.Add(-inf, 0, pair, []float64{1, -c.upper})
	}
	m.Names = names
	if err := m.Validate(); err != nil {
		return nil, err
	}
	return &File{Model: m, Constant: d.constant, Format: format, Notes: d.notes, position: d.position}, nil
}

// switchName names the binary that turns a semi-continuous variable on.
func (d *draft) switchName(variable string) string {
	for name := variable + "_on"; ; name += "n" {
		if _, taken := d.position[name]; !taken {
			return name
		}
	}
}

// addRows adds the rows, with the terms of each variable summed.
func (d *draft) addRows(rows *model.Rows) {
	sum := make([]float64, len(d.columns))
	var index []int32
	var value []float64
	for _, r := range d.rows {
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
