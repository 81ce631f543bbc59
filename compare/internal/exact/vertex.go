package exact

import (
	"context"
	"maps"
	"math"
	"math/big"
	"slices"

	"github.com/kclub-go/kclub/model"
)

const (
	// noise is by how much a solver's value may miss the fraction that it stands for.
	noise = 1e-10
	// tight is the slack below which a solver's point lies on a row or a bound.
	tight = 1e-8
)

// vertex returns the rational point that a solver's vertex of m stands for, or nil
// if it finds no feasible one. Nearby fractions usually do. Where the denominators
// are too large for that, it solves the equations of the tight rows.
func vertex(ctx context.Context, m *model.Model, values []float64) []*big.Rat {
	point, atBound := make([]*big.Rat, len(values)), make([]bool, len(values))
	for v, value := range values {
		if limit, reached := limitAt(value, m.Lower[v], m.Upper[v]); reached {
			point[v], atBound[v] = Number(limit), true
		} else {
			point[v] = nearby(value, noise)
		}
	}
	var equations []equation
	solved := true
	for r := 0; r < m.Rows.Len() && ctx.Err() == nil; r++ {
		limit, reached := limitAt(m.Rows.Activity(r, values), m.Rows.Lower[r], m.Rows.Upper[r])
		if !reached {
			continue
		}
		// The unknowns are the corrections to the point.
		e := equation{terms: map[int32]*big.Rat{}, value: Number(limit)}
		e.value.Sub(e.value, activity(&m.Rows, r, point))
		index, value := m.Rows.Row(r)
		for at, v := range index {
			if !atBound[v] && value[at] != 0 {
				e.terms[v] = Number(value[at])
			}
		}
		if solved = solved && e.value.Sign() == 0; len(e.terms) > 0 {
			equations = append(equations, e)
		}
	}
	if !solved {
		for v, correction := range eliminate(ctx, equations) {
			point[v].Add(point[v], correction)
		}
	}
	if ctx.Err() != nil || !feasible(m, point) {
		return nil
	}
	return point
}

func limitAt(value, lower, upper float64) (limit float64, reached bool) {
	if math.Abs(value-upper) < math.Abs(value-lower) {
		lower = upper
	}
	return lower, math.Abs(value-lower) <= tight
}

type equation struct {
	terms map[int32]*big.Rat
	value *big.Rat
	pivot int32
}

// eliminate solves equations by Gauss's method, the short ones first. It passes
// over one that contradicts the others, and leaves a free unknown at 0.
func eliminate(ctx context.Context, equations []equation) map[int32]*big.Rat {
	slices.SortStableFunc(equations, func(a, b equation) int { return len(a.terms) - len(b.terms) })
	unknowns := map[int32]bool{}
	for _, e := range equations {
		for v := range e.terms {
			unknowns[v] = true
		}
	}
	var basis []equation
	for _, e := range equations {
		if len(basis) == len(unknowns) || ctx.Err() != nil {
			break
		}
		for _, earlier := range basis {
			if _, has := e.terms[earlier.pivot]; has {
				e.cancel(earlier)
			}
		}
		if len(e.terms) > 0 {
			e.pivot = slices.Max(slices.Collect(maps.Keys(e.terms)))
			basis = append(basis, e)
		}
	}
	solution := map[int32]*big.Rat{}
	for _, e := range slices.Backward(basis) {
		for v, coefficient := range e.terms {
			if known := solution[v]; known != nil {
				e.value.Sub(e.value, new(big.Rat).Mul(coefficient, known))
			}
		}
		solution[e.pivot] = e.value.Quo(e.value, e.terms[e.pivot])
	}
	return solution
}

// cancel subtracts the multiple of the other equation that removes its pivot.
func (e equation) cancel(other equation) {
	factor, product := new(big.Rat).Quo(e.terms[other.pivot], other.terms[other.pivot]), new(big.Rat)
	e.value.Sub(e.value, product.Mul(factor, other.value))
	for v, coefficient := range other.terms {
		if e.terms[v] == nil {
			e.terms[v] = new(big.Rat)
		}
		if e.terms[v].Sub(e.terms[v], product.Mul(factor, coefficient)).Sign() == 0 {
			delete(e.terms, v)
		}
	}
}
