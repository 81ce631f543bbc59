package formulation

import (
	"context"
	"math/big"
	"slices"

	"github.com/kclub-go/kclub/model"
)

// A Separation says at which points a separator finds a violated row whenever
// there is one.
type Separation int

const (
	// ExactAtIntegers is enough to solve the model, but leaves it without an LP bound.
	ExactAtIntegers Separation = iota
	// Exact holds at fractional points too.
	Exact
)

// Lazy leaves some rows to a separator. That is called during a solve, with a
// value for each variable, and writes rows with this same builder. Those that the
// point violates are added, and the others are ignored. The point may be
// fractional, whatever the Separation. Calls never overlap.
//
// A model with lazy rows cannot be exported; see [Builder.AllRows].
func (b *Builder) Lazy(exactness Separation, separate func(point []float64)) {
	switch {
	case b.round != nil:
		b.misuse("a separator cannot add a separator")
	case separate == nil:
		b.misuse("the separator is nil")
	default:
		b.lazy = append(b.lazy, &ownSeparator{b, exactness == Exact, separate})
	}
}

// AllRows reports whether the caller wants every row listed, as for a file. A
// formulation that can list its lazy rows should then do so.
func (b *Builder) AllRows() bool { return b.options.AllRows }

// lazyRows are a family of rows that a separator stands for.
type lazyRows interface {
	model.Separator
	// Admits reports whether the point is known to meet every row without any
	// tolerance. Package compare asks it, to certify a bound.
	Admits(ctx context.Context, point []*big.Rat) (bool, error)
}

// separators are all families of one model.
type separators []lazyRows

func (all separators) Exact() bool {
	return !slices.ContainsFunc(all, func(s lazyRows) bool { return !s.Exact() })
}

func (all separators) Separate(ctx context.Context, point []float64) (rows model.Rows, err error) {
	for _, s := range all {
		found, err := s.Separate(ctx, point)
		if err != nil {
			return model.Rows{}, err
		}
		rows.Append(found)
	}
	return rows, nil
}

func (all separators) Admits(ctx context.Context, point []*big.Rat) (bool, error) {
	for _, s := range all {
		if admits, err := s.Admits(ctx, point); !admits {
			return false, err
		}
	}
	return true, nil
}

// wholeMultiple returns the point times its common denominator, the unit. On such
// whole numbers a separator adds and compares without rounding, and no violation
// is below 1. It reports false if the unit is above the limit.
func wholeMultiple(point []*big.Rat, limit int64) (x []float64, unit float64, ok bool) {
	common, scaled := big.NewRat(1, 1), new(big.Rat)
	for _, value := range point {
		common.Mul(common, new(big.Rat).SetInt(scaled.Mul(value, common).Denom()))
		if common.Cmp(big.NewRat(limit, 1)) > 0 {
			return nil, 0, false
		}
	}
	for _, value := range point {
		whole, _ := scaled.Mul(value, common).Float64()
		x = append(x, whole)
	}
	unit, _ = common.Float64()
	return x, unit, true
}

// largestUnit keeps the sums of a built-in separator below 2^53, where a float64
// holds every whole number.
func largestUnit(n int) int64 { return 1 << 52 / int64(n*n+1) }

// An ownSeparator runs a user's function.
type ownSeparator struct {
	b        *Builder
	exact    bool
	separate func(point []float64)
}

// A round collects the rows that one point violates.
type round struct {
	point     []float64
	tolerance float64
	rows      model.Rows
}

func (r *round) keepIfViolated(lower, upper float64, index []int32, value []float64) {
	activity := 0.0
	for e, v := range index {
		activity += value[e] * r.point[v]
	}
	if activity > upper+r.tolerance || activity < lower-r.tolerance {
		r.rows.Add(lower, upper, index, value)
	}
}

func (s *ownSeparator) Exact() bool { return s.exact }

func (s *ownSeparator) Separate(ctx context.Context, point []float64) (model.Rows, error) {
	return s.run(ctx, &round{point: point, tolerance: model.Tolerance})
}

func (s *ownSeparator) run(ctx context.Context, r *round) (model.Rows, error) {
	b := s.b
	b.separating.Lock()
	defer b.separating.Unlock()
	b.ctx, b.err, b.round, b.drafts.open = ctx, nil, r, 0
	if err := b.guard(func() { s.separate(slices.Clone(r.point)) }); err != nil {
		return model.Rows{}, err
	}
	return r.rows, nil
}

// Admits has to take the function's word that it misses no row. With a small unit,
// a violation of a row of small fractions is far above any rounding.
func (s *ownSeparator) Admits(ctx context.Context, point []*big.Rat) (bool, error) {
	x, unit, ok := wholeMultiple(point[:s.b.variables], 0.1/model.Tolerance)
	if !ok || !s.exact {
		return false, nil
	}
	for v := range x {
		x[v] /= unit
	}
	rows, err := s.run(ctx, &round{point: x, tolerance: 1e-11})
	return err == nil && rows.Len() == 0, err
}
