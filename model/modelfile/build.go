package modelfile

import (
	"errors"
	"fmt"
	"math"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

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
		lower, upper := d.side(c.lower), d.side(c.upper)
		if lower == inf || upper == -inf {
			return nil, fmt.Errorf("no number lies between the bounds of %.40q, %g and %g", c.name, lower, upper)
		}
		if lower > upper && !c.hasLower && !c.semi {
			d.note("%.40q has a negative upper bound, and keeps the lower bound 0", c.name)
		}
		m.AddVariable(c.cost, lower, upper, c.integer)
		names = append(names, d.legibleName(c.name))
	}
	d.addRows(&m.Rows)
	for j, c := range d.columns {
		if c.semi && min(c.lower, c.upper) < 0 {
			d.note("the semi-continuous %.40q has a negative bound, and is taken as 0 or within its bounds", c.name)
		}
		if c.semi && (c.lower > 0 || c.upper < 0) {
			addSwitch(m, int32(j))
			names = append(names, d.switchName(names[j]))
		}
	}
	m.Names = names
	if err := m.Validate(); err != nil {
		return nil, err
	}
	return &File{Model: m, Constant: d.constant, Format: format, Notes: d.notes, position: d.position}, nil
}

// legibleName recodes a name that is not UTF-8, whose letters JSON would lose. That
// comes last, since fixed MPS counts its columns in bytes.
func (d *draft) legibleName(name string) string {
	if utf8.ValidString(name) {
		return name
	}
	recoded, err := charmap.Windows1252.NewDecoder().String(name)
	if err != nil || d.known(recoded) {
		return name
	}
	d.note("the name %.40q is not UTF-8, and is shown as Windows-1252", recoded)
	d.position[recoded] = d.position[name]
	delete(d.position, name)
	return recoded
}

// side returns a bound or a row's side as the backends take it.
func (d *draft) side(value float64) float64 {
	if math.Abs(value) >= mostInfinite && !math.IsInf(value, 0) {
		d.note("the limit %g is taken as infinite, like all from 1e20 on", value)
		return math.Copysign(inf, value)
	}
	return value
}

// addSwitch lets a variable be 0 as well as within its bounds: lower n <= x <= upper n
// for a binary n. An infinite bound needs no big M, because the intervals from
// lower n to 2 lower n, for all whole n, cover everything from lower on.
func addSwitch(m *model.Model, x int32) {
	lower, upper, most := m.Lower[x], m.Upper[x], 1.0
	m.Lower[x], m.Upper[x] = min(lower, 0), max(upper, 0)
	if upper == inf {
		upper, most = 2*lower, inf
	} else if lower == -inf {
		lower, most = 2*upper, inf
	}
	pair := []int32{x, m.AddVariable(0, 0, most, true)}
	m.Rows.Add(0, inf, pair, []float64{1, -lower})
	m.Rows.Add(-inf, 0, pair, []float64{1, -upper})
}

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
		rows.Add(d.side(r.lower), d.side(r.upper), index, value)
	}
}
