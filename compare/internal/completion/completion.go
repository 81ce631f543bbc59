// Package completion decides whether a model has a point with given values of its
// first variables. An audit asks that many thousand times, so a solver gets only
// the cases that propagation and a dive leave open.
package completion

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/kclub-go/kclub/backends"
	"github.com/kclub-go/kclub/model"
)

// A Completer answers for one model.
type Completer struct {
	// LazyRows gains each row that the model's separator finds.
	LazyRows model.Rows

	model   *model.Model
	backend backends.Backend
	rowsOf  [][]int32 // of each variable

	lower, upper []float64
	queue        []int32 // of rows to look at
	queued       []bool
}

// New returns a completer for a valid model.
func New(m *model.Model, backend backends.Backend) *Completer {
	c := &Completer{model: m, backend: backend, rowsOf: make([][]int32, m.NumVariables()), queued: make([]bool, m.Rows.Len())}
	for r := range m.Rows.Len() {
		index, _ := m.Rows.Row(r)
		for _, v := range index {
			c.rowsOf[v] = append(c.rowsOf[v], int32(r))
		}
	}
	return c
}

// Admits reports whether the model has a point that begins with x.
func (c *Completer) Admits(ctx context.Context, x []float64) (bool, error) {
	c.lower, c.upper = append(c.lower[:0], c.model.Lower...), append(c.upper[:0], c.model.Upper...)
	for v, integer := range c.model.Integer {
		if integer {
			c.lower[v], c.upper[v] = math.Ceil(c.lower[v]-model.Tolerance), math.Floor(c.upper[v]+model.Tolerance)
		}
	}
	for v, value := range x {
		if value < c.lower[v] || value > c.upper[v] {
			return false, nil
		}
		c.lower[v], c.upper[v] = value, value
	}
	c.queue = c.queue[:0]
	for r := range c.queued {
		c.queue, c.queued[r] = append(c.queue, int32(r)), true
	}
	if !c.propagate() {
		return false, ctx.Err()
	}
	point := c.dive()
	if point == nil {
		return c.solve(ctx, x)
	}
	if c.model.Lazy == nil {
		return true, ctx.Err()
	}
	rows, err := c.model.Lazy.Separate(ctx, point)
	if err != nil || rows.Len() == 0 {
		return err == nil, err
	}
	c.LazyRows.Append(rows)
	if int(slices.Max(append(rows.Index, 0))) < len(x) {
		return false, nil // no other completion could meet these
	}
	return c.solve(ctx, x)
}

// propagate narrows the bounds row by row, and reports false if a row cannot hold.
func (c *Completer) propagate() bool {
	rows := &c.model.Rows
	// Continuous bounds can creep towards a limit for ever.
	for at := 0; at < len(c.queue) && at < 50*len(c.queued); at++ {
		r := c.queue[at]
		c.queued[r] = false
		index, value := rows.Row(int(r))
		if !c.narrow(index, value, 1, rows.Upper[r]) || !c.narrow(index, value, -1, -rows.Lower[r]) {
			return false
		}
	}
	for _, r := range c.queue {
		c.queued[r] = false
	}
	c.queue = c.queue[:0]
	return true
}

// narrow applies the row sign * sum <= limit.
func (c *Completer) narrow(index []int32, value []float64, sign, limit float64) bool {
	if math.IsInf(limit, 1) {
		return true
	}
	slack, unbounded := limit, 0
	for e, v := range index {
		if least := c.least(v, sign*value[e]); math.IsInf(least, 0) {
			unbounded++
		} else {
			slack -= least
		}
	}
	if unbounded > 0 || slack < -model.Tolerance {
		return unbounded > 0
	}
	for e, v := range index {
		coefficient := sign * value[e]
		room := max(slack, 0) / math.Abs(coefficient)
		if c.model.Integer[v] {
			room = math.Floor(room + model.Tolerance)
		}
		switch {
		case !(room < c.upper[v]-c.lower[v]-1e-9):
		case coefficient > 0:
			c.bound(v, c.lower[v], c.lower[v]+room)
		default:
			c.bound(v, c.upper[v]-room, c.upper[v])
		}
	}
	return true
}

func (c *Completer) least(v int32, coefficient float64) float64 {
	if coefficient > 0 {
		return coefficient * c.lower[v]
	}
	return coefficient * c.upper[v]
}

func (c *Completer) bound(v int32, lower, upper float64) {
	c.lower[v], c.upper[v] = lower, upper
	for _, r := range c.rowsOf[v] {
		if !c.queued[r] {
			c.queue, c.queued[r] = append(c.queue, r), true
		}
	}
}

// dive takes each variable in turn as large as it can be. It returns a feasible
// point, or nil, which proves nothing.
func (c *Completer) dive() []float64 {
	for v, upper := range c.upper {
		if math.IsInf(upper, 1) {
			upper = max(c.lower[v], 0)
		}
		if c.lower[v] < c.upper[v] {
			if c.bound(int32(v), upper, upper); !c.propagate() {
				return nil
			}
		}
	}
	if c.model.Check(c.upper) != nil {
		return nil
	}
	return c.upper
}

func (c *Completer) solve(ctx context.Context, x []float64) (bool, error) {
	fixed := *c.model
	fixed.Lower, fixed.Upper, fixed.Start = slices.Clone(fixed.Lower), slices.Clone(fixed.Upper), nil
	copy(fixed.Lower, x)
	copy(fixed.Upper, x)
	result, err := backends.Solve(ctx, c.backend, &fixed, backends.Options{})
	switch {
	case err != nil:
		return false, err
	case result.Values != nil || result.Status == backends.Infeasible:
		return result.Values != nil, nil
	case ctx.Err() != nil:
		return false, ctx.Err()
	}
	return false, fmt.Errorf("the solver's status is %v", result.Status)
}
