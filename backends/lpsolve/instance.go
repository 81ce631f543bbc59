package lpsolve

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/kclub-go/kclub/backends"
	"github.com/kclub-go/kclub/backends/internal/dynlib"
	"github.com/kclub-go/kclub/model"
)

const stoppedWithPoint = 1

var statuses = map[int32]backends.Status{
	0:                backends.Optimal,
	stoppedWithPoint: backends.Stopped,
	2:                backends.Infeasible,
	3:                backends.Unbounded,
	6:                backends.Stopped,
	7:                backends.Stopped,
}

// scalings are tried in turn after a numerical failure: lp_solve's default
// (geometric, equilibrated), none, and powers of two by extreme values.
var scalings = []int32{4 | 64 | 128, 0, 1 | 32}

var errNumerical = errors.New("numerical failure")

type instance struct {
	c      *backend
	model  *model.Model
	added  model.Rows
	handle uintptr // by which callbacks find us
	log    io.Writer

	// An LP keeps its problem, and so its basis, from run to run. An integer
	// model is loaded afresh, since branching leaves the problem in no fit state.
	problem *problem

	// For the callbacks of the current run.
	done  <-chan struct{}
	hints backends.Hints
}

var instances dynlib.Handles[instance]

func (b *backend) Load(m *model.Model, settings backends.Settings) (backends.Instance, error) {
	return b.newInstance(m, settings.Log), nil
}

func (b *backend) newInstance(m *model.Model, log io.Writer) *instance {
	in := &instance{c: b, model: m, log: log}
	in.handle = instances.Add(in)
	return in
}

func (in *instance) AddRows(rows model.Rows) error {
	in.added.Append(rows)
	if in.problem != nil && !in.problem.addRows(rows) {
		return errRefused
	}
	return nil
}

func (in *instance) AddColumns(columns []model.Column) (err error) {
	whole := *in.model
	whole.Rows = model.Rows{}
	whole.Rows.Append(in.model.Rows)
	whole.Rows.Append(in.added)
	if in.model, err = whole.WithColumns(columns); err != nil {
		return err
	}
	in.added = model.Rows{}
	for _, column := range columns {
		if in.problem != nil && !in.problem.addColumn(column) {
			return errRefused
		}
	}
	return nil
}

func (in *instance) Run(ctx context.Context, hints backends.Hints) (outcome backends.Outcome, err error) {
	in.done, in.hints = ctx.Done(), hints
	for _, scaling := range scalings {
		if outcome, err = in.attempt(ctx, scaling); !errors.Is(err, errNumerical) {
			break
		}
		in.discard()
	}
	return outcome, err
}

func (in *instance) attempt(ctx context.Context, scaling int32) (outcome backends.Outcome, err error) {
	if in.problem == nil {
		if in.problem, err = in.newProblem(scaling); err != nil {
			return outcome, err
		}
	}
	m, p := in.model, in.problem
	outcome, err = in.solve()
	if !slices.Contains(m.Integer, true) {
		if err == nil && outcome.Status == backends.Optimal {
			outcome.Duals = p.duals()
		}
		return outcome, err
	}
	defer in.discard()
	if err != nil || outcome.Status != backends.Optimal {
		return backends.Outcome{Status: outcome.Status}, err
	}
	// lp_solve tells no bound while it branches, so the relaxation's must do.
	in.hints.Bound(in.c.objectiveValue(p.lp), 0)

	in.discard()
	if err := in.boundFreeIntegers(ctx); err != nil {
		return outcome, err
	}
	m = in.model
	if p, err = in.newProblem(scaling); err != nil {
		return outcome, err
	}
	in.problem = p
	// A row, since set_obj_bound reports an optimum where it cuts off everything.
	if target := in.hints.Target; !math.IsInf(target, 0) {
		row := objectiveRow(m, math.Inf(-1), target)
		if m.Maximise {
			row = objectiveRow(m, target, math.Inf(1))
		}
		if !p.addRows(row) {
			return outcome, errRefused
		}
	}
	p.requireIntegers(m, in.handle)
	outcome, err = in.solve()
	outcome.Nodes = in.c.totalNodes(p.lp)
	if p.gap && outcome.Status == backends.Optimal {
		outcome.Status = backends.Limited
	}
	return outcome, err
}

func (in *instance) solve() (backends.Outcome, error) {
	p := in.problem
	code := in.c.solve(p.lp)
	status, known := statuses[code]
	switch {
	case in.stopped():
		status = backends.Stopped // an aborted search may call itself optimal or infeasible
	case p.gap && code == stoppedWithPoint:
		status = backends.Limited
	case !known || status == backends.Stopped:
		return backends.Outcome{}, fmt.Errorf("%w: %s (code %d)", errNumerical, in.c.statusText(p.lp, code), code)
	}
	outcome := backends.Outcome{Status: status}
	if status == backends.Optimal || code == stoppedWithPoint {
		outcome.Values = p.point(in.model.NumVariables())
	}
	// A variable that is in no row goes to infinity without a word.
	if status == backends.Optimal && math.Abs(in.c.objectiveValue(p.lp)) >= 1e20 {
		return backends.Outcome{Status: backends.Unbounded}, nil
	}
	return outcome, nil
}

func (in *instance) stopped() bool {
	select {
	case <-in.done:
		return true
	default:
		return false
	}
}

func (in *instance) discard() {
	if in.problem != nil {
		in.problem.free()
		in.problem = nil
	}
}

func (in *instance) Close() {
	in.discard()
	instances.Remove(in.handle)
}

func onAbort(_, handle uintptr) uintptr {
	if instances.Get(handle).stopped() {
		return 1
	}
	return 0
}

func onLog(_, handle uintptr, text *byte) uintptr {
	_, _ = io.WriteString(instances.Get(handle).log, dynlib.String(text)) // a broken log is no reason to stop
	return 0
}

func onPoint(_, handle uintptr, _ int32) uintptr {
	in := instances.Get(handle)
	if point := in.problem.point(in.model.NumVariables()); point != nil {
		in.hints.Solution(point)
	}
	return 0
}
