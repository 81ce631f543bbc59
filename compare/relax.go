package compare

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/kclub-go/kclub/backends"
	"github.com/kclub-go/kclub/compare/internal/exact"
	"github.com/kclub-go/kclub/model"
	"github.com/kclub-go/kclub/model/formulation"
)

// relax builds a model and solves its LP relaxation.
func (c comparer) relax(whole context.Context, f formulation.Formulation) Relaxation {
	ctx, cancel := c.limit(whole)
	defer cancel()
	start := time.Now()
	r := Relaxation{Name: f.Name}
	skip := func(err error) Relaxation {
		r.Skipped = strings.TrimPrefix(err.Error(), f.Name+": ")
		if errors.Is(err, formulation.ErrFaulty) {
			r.Fault = faultOf(f, err)
			r.Skipped, _, _ = strings.Cut(r.Fault, "; its stderr:")
		} else if ctx.Err() != nil {
			r.Skipped = c.stopped(ctx)
		}
		return r
	}
	if err := ctx.Err(); err != nil {
		return skip(err)
	}
	m, err := f.Build(ctx, c.graph, c.problem, formulation.Options{MaxNonzeros: c.MaxNonzeros, Threads: c.Threads})
	if err != nil {
		return skip(err)
	}
	r.Size = &Size{Variables: m.NumVariables(), Rows: m.Rows.Len(), Nonzeros: m.Rows.Nonzeros()}
	if inexact := m.Lazy != nil && !m.Lazy.Exact(); inexact && !f.BuiltIn() {
		return skip(errors.New("no LP bound, since its separator is exact at integer points only"))
	} else if inexact {
		return skip(fmt.Errorf("no LP bound at k = %d, where exact separation is hard", c.problem.K))
	}
	unit := c.countInUnits(m)
	result, err := exact.Solve(ctx, c.backend, m, backends.Options{Threads: c.Threads, TrustPresolve: f.BuiltIn()})
	r.Cuts = result.Cuts
	if err != nil {
		return skip(err)
	}
	if result.Status == backends.Infeasible && !f.BuiltIn() {
		return skip(fmt.Errorf("%w %s: its LP is infeasible, but each vertex is a club", formulation.ErrFaulty, f.Name))
	}
	if result.Status == backends.Limited {
		return skip(errors.New("a solver option ended the LP early"))
	}
	if result.Status != backends.Optimal {
		return skip(fmt.Errorf("the solver's status is %v", result.Status))
	}
	r.LPBound, r.Seconds = result.Objective*exact.Float(unit), time.Since(start).Seconds()
	if c.Points {
		r.Point = &Point{}
		for v, x := range result.Values[:c.graph.NumVertices()] {
			r.Point.Labels = append(r.Point.Labels, c.graph.Label(v))
			r.Point.Values = append(r.Point.Values, math.Round(x*1e12)/1e12+0) // without the solver's noise, or -0
		}
	}
	if c.Exact {
		r.Exact, r.NotExact = c.prove(whole, result, unit)
	}
	return r
}

// countInUnits states the objective in the whole units of the weights, so that an
// exact bound is about the decimals as written. It returns the weight of a unit.
func (c comparer) countInUnits(m *model.Model) *big.Rat {
	const mostUnits = 1e9 // finer weights do better as they are
	unit, units := big.NewRat(1, 1), c.problem.Weights.Units()
	if len(units) > 0 && slices.Max(units) <= mostUnits {
		for v := range units {
			m.Objective[v] = float64(units[v])
		}
		unit.SetString(strconv.FormatFloat(c.problem.Weight(2), 'e', 0, 64)) // a score of 2 is one unit
	}
	return unit
}

func (c comparer) prove(ctx context.Context, lp *exact.LP, unit *big.Rat) (fraction, failure string) {
	ctx, cancel := c.limit(ctx)
	defer cancel()
	proof, err := lp.Prove(ctx)
	switch {
	case err == nil:
		return new(big.Rat).Mul(proof.Value, unit).RatString(), ""
	case ctx.Err() != nil:
		return "", c.stopped(ctx)
	}
	return "", err.Error()
}

// wantsMoreThan reports whether a known LP lacks something that is asked for.
func (c comparer) wantsMoreThan(r Relaxation) bool {
	return r.Skipped == "" && (c.Points && r.Point == nil || c.Exact && r.Exact+r.NotExact == "")
}

// faultOf returns the cause in an error that wraps [formulation.ErrFaulty].
func faultOf(f formulation.Formulation, err error) string {
	_, cause, found := strings.Cut(err.Error(), fmt.Sprintf("%v %s: ", formulation.ErrFaulty, f.Name))
	if !found {
		return err.Error()
	}
	return cause
}
