package scip

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/kclub-go/kclub/backends"
	"github.com/kclub-go/kclub/backends/internal/dynlib"
	"github.com/kclub-go/kclub/backends/internal/sparse"
	"github.com/kclub-go/kclub/model"
)

// lpAPI is SCIP's interface to its LP solver.
type lpAPI struct {
	lpCreate     func(lp *uintptr, messenger uintptr, name string, sense int32) code
	lpFree       func(lp *uintptr) code
	lpName       func() string
	lpInfinity   func(lp uintptr) float64
	lpAddColumns func(lp uintptr, count int32, cost, lower, upper []float64, names uintptr, nonzeros int32, start, index []int32, value []float64) code
	lpAddRows    func(lp uintptr, count int32, lower, upper []float64, names uintptr, nonzeros int32, start, index []int32, value []float64) code
	lpSetInt     func(lp uintptr, parameter, value int32) code
	lpSetReal    func(lp uintptr, parameter int32, value float64) code
	lpPrimal     func(lp uintptr) code
	lpDual       func(lp uintptr) code
	lpInterrupt  func(lp uintptr, interrupt flag) code
	lpOptimal    func(lp uintptr) flag
	lpInfeasible func(lp uintptr) flag
	lpUnbounded  func(lp uintptr) flag // or infeasible
	lpIterations func(lp uintptr, iterations *int32) code
	lpSolution   func(lp uintptr, objective *float64, values, duals, activities, reducedCosts []float64) code
}

func (a *lpAPI) functions() dynlib.Functions {
	return dynlib.Functions{
		"SCIPlpiCreate": &a.lpCreate, "SCIPlpiFree": &a.lpFree, "SCIPlpiGetSolverName": &a.lpName, "SCIPlpiInfinity": &a.lpInfinity,
		"SCIPlpiAddCols": &a.lpAddColumns, "SCIPlpiAddRows": &a.lpAddRows, "SCIPlpiSetIntpar": &a.lpSetInt, "SCIPlpiSetRealpar": &a.lpSetReal,
		"SCIPlpiSolvePrimal": &a.lpPrimal, "SCIPlpiSolveDual": &a.lpDual, "SCIPlpiInterrupt": &a.lpInterrupt,
		"SCIPlpiIsOptimal": &a.lpOptimal, "SCIPlpiIsPrimalInfeasible": &a.lpInfeasible, "SCIPlpiIsDualInfeasible": &a.lpUnbounded,
		"SCIPlpiGetIterations": &a.lpIterations, "SCIPlpiGetSol": &a.lpSolution,
	}
}

// Parameters of the LP solver.
const (
	lpFromScratch     = 0
	lpPresolving      = 3
	lpPrimalTolerance = 6
	lpDualTolerance   = 7
	lpRowsSwitch      = 13
)

// An lp is an instance without integer variables. It goes straight to the LP
// solver, which keeps its basis from run to run.
type lp struct {
	failure
	c   *library
	lp  uintptr
	log io.Writer

	variables, rows int
	newColumns      bool // since the last run, so that the basis is still primal feasible
}

func (c *library) loadLP(m *model.Model, log io.Writer) (backends.Instance, error) {
	in := &lp{c: c, log: log}
	sense := int32(minimise)
	if m.Maximise {
		sense = maximise
	}
	if !in.ok(c.lpCreate(&in.lp, 0, "kclub", sense)) {
		return nil, in.err
	}
	// These only tune, and not every LP solver has them.
	c.lpSetReal(in.lp, lpPrimalTolerance, 1e-7)
	c.lpSetReal(in.lp, lpDualTolerance, 1e-8)
	c.lpSetReal(in.lp, lpRowsSwitch, 1.2)
	c.lpSetInt(in.lp, lpPresolving, 0)
	in.addColumns(sparse.Columns{Objective: m.Objective, Lower: m.Lower, Upper: m.Upper})
	if err := in.AddRows(m.Rows); err != nil {
		in.Close()
		return nil, err
	}
	return in, nil
}

func (in *lp) clamped(values []float64) []float64 {
	infinity, clamped := in.c.lpInfinity(in.lp), make([]float64, len(values))
	for i, value := range values {
		clamped[i] = clamp(value, infinity)
	}
	return clamped
}

func (in *lp) addColumns(p sparse.Columns) {
	in.variables += len(p.Objective)
	in.ok(in.c.lpAddColumns(in.lp, int32(len(p.Objective)), p.Objective, in.clamped(p.Lower), in.clamped(p.Upper), 0,
		int32(len(p.Index)), p.Start, p.Index, p.Value))
}

func (in *lp) AddColumns(columns []model.Column) error {
	in.addColumns(sparse.Pack(columns))
	in.newColumns = true
	return in.err
}

func (in *lp) AddRows(rows model.Rows) error {
	if rows.Len() > 0 && in.err == nil {
		in.rows, in.newColumns = in.rows+rows.Len(), false
		in.ok(in.c.lpAddRows(in.lp, int32(rows.Len()), in.clamped(rows.Lower), in.clamped(rows.Upper), 0,
			int32(rows.Nonzeros()), rows.Start, rows.Index, rows.Value))
	}
	return in.err
}

func (in *lp) Run(ctx context.Context, _ backends.Hints) (backends.Outcome, error) {
	c := in.c
	defer interruptOn(ctx, func() { c.lpInterrupt(in.lp, yes) })()
	simplex := c.lpDual
	if in.newColumns {
		simplex, in.newColumns = c.lpPrimal, false
	}
	status := in.solve(ctx, simplex)
	if status == "" {
		c.lpSetInt(in.lp, lpFromScratch, 1)
		status = in.solve(ctx, c.lpPrimal)
		c.lpSetInt(in.lp, lpFromScratch, 0)
	}
	outcome := backends.Outcome{Status: status}
	switch status {
	case "":
		return outcome, errors.New("numerical failure: the LP solver gave up")
	case backends.Optimal:
		outcome.Values, outcome.Duals = make([]float64, in.variables), make([]float64, in.rows)
		in.ok(c.lpSolution(in.lp, nil, outcome.Values, outcome.Duals, nil, nil))
	}
	return outcome, in.err
}

// solve returns "" for a numerical failure.
func (in *lp) solve(ctx context.Context, simplex func(uintptr) code) (status backends.Status) {
	c := in.c
	switch solved := simplex(in.lp) == okay; {
	case ctx.Err() != nil:
		status = backends.Stopped
	case !solved:
	case c.lpOptimal(in.lp) != no:
		status = backends.Optimal
	case c.lpInfeasible(in.lp) != no:
		status = backends.Infeasible
	case c.lpUnbounded(in.lp) != no:
		status = backends.Unbounded
	}
	if in.log != nil { // the LP solver's own log would go to standard output
		var iterations int32
		c.lpIterations(in.lp, &iterations)
		fmt.Fprintf(in.log, "%s: %d rows, %d variables, %d iterations: %s\n", c.lpName(), in.rows, in.variables, iterations, status)
	}
	return status
}

func (in *lp) Close() { in.c.lpFree(&in.lp) }
