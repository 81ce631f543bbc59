package formulation

import (
	"math"
	"slices"
)

// A Row is a sum of variables that is being written. [Row.AtMost], [Row.AtLeast]
// or [Row.Equals] must end it. Other rows and variables may be added meanwhile,
// and a variable may appear in it more than once.
type Row struct {
	b      *Builder
	draft  *draft
	serial int // that of the draft, until the row ends
}

// A draft holds the terms of an open row, and then serves the next one.
type draft struct {
	index  []int32
	value  []float64
	serial int
}

type drafts struct {
	spare    []*draft
	open     int
	position []int32 // of each variable in the row being merged, from 1
}

// Plus starts a row with the sum of the variables.
func (b *Builder) Plus(variables ...int32) Row { return b.Times(1, variables...) }

// Minus starts a row with minus the sum of the variables.
func (b *Builder) Minus(variables ...int32) Row { return b.Times(-1, variables...) }

// Times starts a row with a multiple of the sum of the variables.
func (b *Builder) Times(coefficient float64, variables ...int32) Row {
	var d *draft
	if last := len(b.drafts.spare) - 1; last >= 0 {
		d, b.drafts.spare = b.drafts.spare[last], b.drafts.spare[:last]
	} else {
		d = &draft{}
	}
	b.drafts.open++
	return Row{b, d, d.serial}.Times(coefficient, variables...)
}

// Plus adds the variables to the row.
func (r Row) Plus(variables ...int32) Row { return r.Times(1, variables...) }

// Minus subtracts the variables from the row.
func (r Row) Minus(variables ...int32) Row { return r.Times(-1, variables...) }

// Times adds the variables to the row, each with the coefficient.
func (r Row) Times(coefficient float64, variables ...int32) Row {
	b, d := r.b, r.draft
	switch {
	case b.model == nil:
		b.nonzeros += len(variables)
	case b.own && !(r.isOpen() && b.checkTerms(coefficient, variables)):
	default:
		for _, v := range variables {
			d.index, d.value = append(d.index, v), append(d.value, coefficient)
		}
	}
	return r
}

// AtMost ends the row, which must not exceed the limit.
func (r Row) AtMost(limit float64) { r.end(math.Inf(-1), r.checked(limit)) }

// AtLeast ends the row, which must reach the limit.
func (r Row) AtLeast(limit float64) { r.end(r.checked(limit), math.Inf(1)) }

// Equals ends the row, which must have the value.
func (r Row) Equals(value float64) { r.end(r.checked(value), value) }

func (r Row) checked(limit float64) float64 {
	r.b.checkNumber("limit", limit)
	return limit
}

func (r Row) end(lower, upper float64) {
	b, d := r.b, r.draft
	if b.own {
		if !r.isOpen() || b.Stopped() {
			return
		}
		b.drafts.merge(d, b.variables)
	}
	if b.round != nil {
		b.round.keepIfViolated(lower, upper, d.index, d.value)
	} else {
		b.rows++
		b.nonzeros += len(d.index)
		if b.model != nil {
			b.model.Rows.Add(lower, upper, d.index, d.value)
		}
	}
	d.index, d.value = d.index[:0], d.value[:0]
	d.serial++
	b.drafts.spare = append(b.drafts.spare, d)
	b.drafts.open--
}

func (r Row) isOpen() bool {
	return r.serial == r.draft.serial || r.b.misuse("a row is used after its end")
}

func (b *Builder) checkTerms(coefficient float64, variables []int32) bool {
	for _, v := range variables {
		if v < 0 || int(v) >= b.variables {
			return b.misuse("there is no variable %d: they go from 0 to %d", v, b.variables-1)
		}
	}
	return b.checkNumber("coefficient", coefficient) && b.err == nil
}

func (b *Builder) checkNumber(kind string, number float64) bool {
	return !math.IsNaN(number) && !math.IsInf(number, 0) || b.misuse("a row has the %s %g", kind, number)
}

// merge sums the terms of each variable, and drops those that cancel.
func (ds *drafts) merge(d *draft, variables int) {
	ds.position = slices.Grow(ds.position, variables-len(ds.position))[:variables]
	merged := 0
	for e, v := range d.index {
		if at := ds.position[v]; at > 0 {
			d.value[at-1] += d.value[e]
			continue
		}
		d.index[merged], d.value[merged] = v, d.value[e]
		merged++
		ds.position[v] = int32(merged)
	}
	kept := 0
	for e, v := range d.index[:merged] {
		if ds.position[v] = 0; d.value[e] != 0 {
			d.index[kept], d.value[kept] = v, d.value[e]
			kept++
		}
	}
	d.index, d.value = d.index[:kept], d.value[:kept]
}

// CapBy adds the row v <= the sum of the others.
func (b *Builder) CapBy(v int32, others ...int32) { b.capByTimes(v, 1, others...) }

// capByTimes adds the row v <= factor times the sum of the others, and lowers v
// in the start solution to meet it. The others must have all their caps by now.
func (b *Builder) capByTimes(v int32, factor float64, others ...int32) {
	b.Plus(v).Times(-factor, others...).AtMost(0)
	if start := b.start(); start != nil && b.err == nil && v >= b.n {
		start[v] = min(start[v], factor*sum(start, others))
	}
}

func sum(point []float64, variables []int32) float64 {
	total := 0.0
	for _, v := range variables {
		total += point[v]
	}
	return total
}
