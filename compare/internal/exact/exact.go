// Package exact turns a solver's LP optimum into a proof in rational arithmetic: a
// feasible point from below, and multipliers of the rows from above. The solver
// only suggests both, so nothing rests on its tolerances.
package exact

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"

	"github.com/kclub-go/kclub/backends"
	"github.com/kclub-go/kclub/model"
)

// An LP is the relaxation of a maximisation, as a solver left it.
type LP struct {
	backends.Result
	// LazyRows are those that the separator found, some perhaps twice.
	LazyRows model.Rows

	backend backends.Backend
	model   *model.Model
}

// Solve solves the relaxation of m in floating point, as [backends.Solve] does.
func Solve(ctx context.Context, backend backends.Backend, m *model.Model, options backends.Options) (*LP, error) {
	relaxed, found := m.Relaxed(), &recorder{Separator: m.Lazy}
	if m.Lazy != nil {
		relaxed.Lazy = found
	}
	result, err := backends.Solve(ctx, backend, relaxed, options)
	lp := &LP{Result: result, backend: backend, model: m}
	if ctx.Err() == nil { // or the solver may still be running
		lp.LazyRows = found.rows
	}
	return lp, err
}

type recorder struct {
	model.Separator
	rows model.Rows
}

func (r *recorder) Separate(ctx context.Context, point []float64) (model.Rows, error) {
	rows, err := r.Separator.Separate(ctx, point)
	r.rows.Append(rows)
	return rows, err
}

// An admitter is a separator that can decide a rational point without tolerance,
// as those of package formulation can.
type admitter interface {
	Admits(ctx context.Context, point []*big.Rat) (bool, error)
}

// listed returns the model with the lazy rows found in place of its separator.
func (lp *LP) listed() *model.Model {
	m := lp.model.Relaxed()
	m.Rows.Append(lp.LazyRows)
	m.Lazy = nil
	return m
}

// Point returns the solver's optimum as fractions that meet every row, lazy or not.
func (lp *LP) Point(ctx context.Context) ([]*big.Rat, error) {
	if lp.Status != backends.Optimal {
		return nil, fmt.Errorf("the solver's status is %v", lp.Status)
	}
	point := vertex(ctx, lp.listed(), lp.Values)
	if point == nil {
		return nil, errors.New("no feasible fractions were found near the solver's point")
	}
	if lp.model.Lazy == nil {
		return point, nil
	}
	if lazy, able := lp.model.Lazy.(admitter); able {
		if admits, err := lazy.Admits(ctx, point); admits || err != nil {
			return point, err
		}
	}
	return nil, errors.New("the point could not be checked exactly against every lazy row")
}

// A Proof shows that the maximum is Value.
type Proof struct {
	Value       *big.Rat
	Point       []*big.Rat
	Multipliers []*big.Rat // of the model's rows, and then of the lazy rows found
}

// Prove certifies the optimum from both sides, or says why it could not.
func (lp *LP) Prove(ctx context.Context) (Proof, error) {
	point, err := lp.Point(ctx)
	if err != nil {
		return Proof{}, err
	}
	m := lp.listed()
	multipliers, err := findMultipliers(ctx, lp.backend, m, point)
	if err != nil {
		return Proof{}, err
	}
	value := Dot(m.Objective, point)
	if bound := upperBound(m, multipliers); bound == nil || bound.Cmp(value) != 0 {
		return Proof{}, errNoMultipliers
	}
	return Proof{value, point, multipliers}, nil
}

var errNoMultipliers = errors.New("no multipliers of the rows were found that prove the point optimal")

// findMultipliers solves the conditions of complementary slackness as an LP. That
// asks nothing more of a backend, and only the tight rows take part.
func findMultipliers(ctx context.Context, backend backends.Backend, m *model.Model, point []*big.Rat) ([]*big.Rat, error) {
	type side struct {
		row  int
		sign float64
	}
	var sides []side // for each variable of the dual
	dual := &model.Model{}
	index, value := make([][]int32, len(point)), make([][]float64, len(point))
	multipliers := make([]*big.Rat, m.Rows.Len())
	for r := range m.Rows.Len() {
		multipliers[r] = new(big.Rat)
		sum := activity(&m.Rows, r, point)
		for at, limit := range [...]float64{m.Rows.Lower[r], m.Rows.Upper[r]} {
			if compare(sum, limit) != 0 {
				continue
			}
			u, sign := dual.AddVariable(1, 0, math.Inf(1), false), float64(2*at-1)
			sides = append(sides, side{r, sign})
			variables, coefficients := m.Rows.Row(r)
			for e, v := range variables {
				index[v], value[v] = append(index[v], u), append(value[v], sign*coefficients[e])
			}
		}
	}
	for v, cost := range m.Objective {
		lower, upper := cost, cost
		if compare(point[v], m.Upper[v]) == 0 {
			lower = math.Inf(-1)
		}
		if compare(point[v], m.Lower[v]) == 0 {
			upper = math.Inf(1)
		}
		if len(index[v]) > 0 && (lower == cost || upper == cost) {
			dual.Rows.Add(lower, upper, index[v], value[v])
		}
	}
	result, err := backends.Solve(ctx, backend, dual, backends.Options{})
	if err != nil {
		return nil, err
	}
	var amounts []*big.Rat
	if result.Status == backends.Optimal {
		amounts = vertex(ctx, dual, result.Values)
	}
	if amounts == nil {
		return nil, errNoMultipliers
	}
	for u, s := range sides {
		addProduct(multipliers[s.row], s.sign, amounts[u])
	}
	return multipliers, nil
}
