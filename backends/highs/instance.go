package highs

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"slices"
	"time"

	"github.com/kclub-go/kclub/backends"
	"github.com/kclub-go/kclub/backends/internal/sparse"
	"github.com/kclub-go/kclub/model"
)

// Constants of the C API.
const (
	callOK           = 0
	callFailed       = -1
	chooseSimplex    = 0
	senseMaximise    = -1
	solutionFeasible = 2
	statusTimeLimit  = 13

	smallestCoefficient = 1e-9 // and it is dropped

	parallelRowsAndColumns = 1 << 13
)

var statuses = map[int32]backends.Status{
	7:               backends.Optimal,
	8:               backends.Infeasible,
	9:               backends.Unbounded, // or infeasible
	10:              backends.Unbounded,
	12:              backends.Limited, // by objective_target
	statusTimeLimit: backends.Stopped,
	14:              backends.Limited, // by iterations
	16:              backends.Limited, // by nodes or solutions
	17:              backends.Stopped, // by our callback
}

type instance struct {
	c      *backend
	h      uintptr // the solver's object
	handle uintptr // by which callbacks find us
	log    io.Writer

	variables int
	rows      int
	integer   bool
	maximise  bool

	// For the callbacks of the current run.
	done  <-chan struct{}
	hints backends.Hints
}

func (b *backend) Load(m *model.Model, settings backends.Settings) (backends.Instance, error) {
	in := &instance{
		c: b, h: b.create(), log: settings.Log,
		variables: m.NumVariables(), integer: slices.Contains(m.Integer, true), maximise: m.Maximise,
	}
	in.handle = instances.Add(in)
	err := in.configure(settings)
	if err == nil {
		err = in.addVariables(m)
	}
	if err == nil {
		err = in.AddRows(m.Rows)
	}
	if err != nil {
		in.Close()
		return nil, err
	}
	return in, nil
}

// check turns the codes of some calls into an error.
func check(task string, codes ...int32) error {
	if slices.Contains(codes, callFailed) {
		return fmt.Errorf("the solver refused %s; its log says why", task)
	}
	return nil
}

func (in *instance) configure(settings backends.Settings) error {
	c, h := in.c, in.h
	codes := []int32{c.setCallback(h, c.callback, in.handle)}
	if in.log == nil {
		codes = append(codes, c.setBoolOption(h, "output_flag", 0))
	} else {
		// Some versions call back only if they also have a console or a file to write to.
		codes = append(codes, c.setBoolOption(h, "log_to_console", 0), c.setOption(h, "log_file", os.DevNull),
			c.startCallback(h, callbackLog))
	}
	kinds := []int32{callbackSimplexInterrupt, callbackIPMInterrupt}
	if in.integer {
		kinds = []int32{callbackImproving, callbackMIPInterrupt}
		// In 1.10 this rule of presolve loses optima when it merges integer columns.
		codes = append(codes, c.setIntOption(h, "presolve_rule_off", parallelRowsAndColumns))
	}
	for _, kind := range kinds {
		codes = append(codes, c.startCallback(h, kind))
	}
	if c.faultyPresolve() && !settings.TrustPresolve {
		// Without the second option, the LPs inside the tree are presolved all the same.
		codes = append(codes, c.setOption(h, "presolve", "off"), c.setBoolOption(h, "mip_root_presolve_only", 1))
	}
	codes = append(codes,
		c.setIntOption(h, "threads", int32(min(settings.Threads, 1024))),
		c.setDoubleOption(h, "mip_rel_gap", 0),
		c.setDoubleOption(h, "mip_abs_gap", 0),
	)
	for name, value := range c.options {
		codes = append(codes, c.setOption(h, name, value))
	}
	return check("an option", codes...)
}

func (in *instance) addVariables(m *model.Model) error {
	c, h, n := in.c, in.h, int32(in.variables)
	codes := []int32{c.addCols(h, n, m.Objective, m.Lower, m.Upper, 0, nil, nil, nil)}
	if m.Maximise {
		codes = append(codes, c.changeSense(h, senseMaximise))
	}
	if in.integer {
		integrality := make([]int32, n)
		for v, integer := range m.Integer {
			if integer {
				integrality[v] = 1
			}
		}
		codes = append(codes, c.changeIntegrality(h, 0, n-1, integrality))
	}
	return check("the variables", codes...)
}

func (in *instance) AddRows(rows model.Rows) error {
	if rows.Len() == 0 {
		return nil
	}
	in.rows += rows.Len()
	return checkMatrix("the rows", rows.Value, in.c.addRows(in.h, int32(rows.Len()), rows.Lower, rows.Upper,
		int32(rows.Nonzeros()), rows.Start, rows.Index, rows.Value))
}

func (in *instance) AddColumns(columns []model.Column) error {
	in.variables += len(columns)
	if _, chosen := in.c.options["simplex_strategy"]; !chosen {
		in.c.setIntOption(in.h, "simplex_strategy", chooseSimplex) // new columns call for the primal one
	}
	p := sparse.Pack(columns)
	return checkMatrix("the columns", p.Value, in.c.addCols(in.h, int32(len(columns)), p.Objective, p.Lower, p.Upper,
		int32(len(p.Index)), p.Start, p.Index, p.Value))
}

// checkMatrix also heeds the warning with which HiGHS drops a coefficient.
func checkMatrix(task string, values []float64, code int32) error {
	dropped := func(value float64) bool { return value != 0 && math.Abs(value) <= smallestCoefficient }
	if code != callOK {
		if e := slices.IndexFunc(values, dropped); e >= 0 {
			return fmt.Errorf("the solver would drop the coefficient %g", values[e])
		}
	}
	return check(task, code)
}

func (in *instance) Run(ctx context.Context, hints backends.Hints) (backends.Outcome, error) {
	in.done, in.hints = ctx.Done(), hints
	if err := in.prepare(ctx); err != nil {
		return backends.Outcome{}, err
	}
	failed := in.c.run(in.h) == callFailed
	code := in.c.modelStatus(in.h)
	status, known := statuses[code]
	if failed || !known {
		return backends.Outcome{}, fmt.Errorf("the solver failed, with model status %d", code)
	}
	if _, limited := ctx.Deadline(); limited && code == statusTimeLimit {
		<-ctx.Done() // its clock may be a moment ahead of ours
	}
	return in.outcome(status)
}

// prepare sets what must be set anew before each run.
func (in *instance) prepare(ctx context.Context) error {
	c, h := in.c, in.h
	// Presolve and sub-MIPs heed the time limit, though not the callback.
	seconds := math.Inf(1)
	if deadline, limited := ctx.Deadline(); limited {
		seconds = max(time.Until(deadline).Seconds(), 0)
	}
	codes := []int32{c.zeroClocks(h), c.setDoubleOption(h, "time_limit", seconds)}
	if !in.integer {
		return check("the time limit", codes...)
	}
	// Left alone, HiGHS would try to repair the last run's point.
	codes = append(codes, c.clearSolver(h))
	if target := in.hints.Target; !math.IsInf(target, 0) {
		if in.maximise { // the option bounds the minimisation that HiGHS solves inside
			target = -target
		}
		codes = append(codes, c.setDoubleOption(h, "objective_bound", target+max(1e-3, 1e-8*math.Abs(target))))
	}
	if in.hints.Start != nil {
		codes = append(codes, c.setSolution(h, in.hints.Start, nil, nil, nil))
	}
	return check("the time limit, the target or the start", codes...)
}

func (in *instance) outcome(status backends.Status) (backends.Outcome, error) {
	c, h := in.c, in.h
	outcome := backends.Outcome{Status: status}
	if in.integer && c.int64Info(h, "mip_node_count", &outcome.Nodes) != 0 {
		outcome.Nodes = 0 // it ended before the search began
	}
	var solution int32
	c.intInfo(h, "primal_solution_status", &solution)
	early := status == backends.Stopped || status == backends.Limited
	if status == backends.Optimal || early && solution == solutionFeasible {
		outcome.Values = make([]float64, in.variables)
		if status == backends.Optimal && !in.integer {
			outcome.Duals = make([]float64, in.rows)
		}
		if c.getSolution(h, outcome.Values, nil, nil, outcome.Duals) == callFailed {
			return outcome, errors.New("the solver has no solution to give")
		}
	}
	if in.integer && (status == backends.Limited || status == backends.Optimal && in.allowsGap()) {
		outcome.Status = in.reportGap(status, outcome.Nodes)
	}
	return outcome, nil
}

func (in *instance) allowsGap() bool {
	var relative, absolute float64
	in.c.doubleOption(in.h, "mip_rel_gap", &relative)
	in.c.doubleOption(in.h, "mip_abs_gap", &absolute)
	return relative > 0 || absolute > 0
}

// reportGap passes on the last bound. HiGHS calls a point optimal that is only
// within the gap of it.
func (in *instance) reportGap(status backends.Status, nodes int64) backends.Status {
	var bound, objective float64
	if in.c.doubleInfo(in.h, "mip_dual_bound", &bound) != callOK || in.c.doubleInfo(in.h, "objective_function_value", &objective) != callOK {
		return backends.Limited
	}
	if status == backends.Optimal && math.Abs(bound-objective) <= 1e-9 {
		return status
	}
	in.hints.Bound(bound, nodes)
	return backends.Limited
}

func (in *instance) Close() {
	in.c.destroy(in.h)
	// The thread's scheduler would refuse a later instance with another thread count.
	in.c.resetScheduler(1)
	instances.Remove(in.handle)
}
