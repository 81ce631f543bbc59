package scip

import (
	"fmt"
	"io"

	"github.com/kclub-go/kclub/backends/internal/dynlib"
	"github.com/kclub-go/kclub/model"
)

// A verdict is a SCIP_RESULT.
type verdict int32

const (
	didNotRun       verdict = 1
	didNotFind      verdict = 3
	feasible        verdict = 4
	infeasible      verdict = 5
	cutOff          verdict = 7
	separated       verdict = 8
	constraintAdded verdict = 11
)

// callbacks holds the C pointers to the functions below.
type callbacks struct {
	onMessage, onEvent                                        uintptr
	onCheck, onEnforceLP, onEnforcePseudo, onSeparate, onLock uintptr
}

func newCallbacks() callbacks {
	// answer runs the part of a callback that is ours. An error is kept for the end
	// of the run, since SCIP would print a trace of one that it is handed.
	answer := func(s uintptr, result *verdict, decide func(*run) verdict) uintptr {
		r := solverOf(s).run
		if *result = decide(r); r.err != nil {
			r.interrupt(s)
		}
		return uintptr(okay)
	}
	enforce := func(s uintptr, refuted flag, result *verdict) uintptr {
		return answer(s, result, func(r *run) verdict { return r.enforce(refuted != no) })
	}
	return callbacks{
		onMessage: dynlib.Callback(onMessage),
		onEvent:   dynlib.Callback(onEvent),
		onLock:    dynlib.Callback(onLock),
		onCheck: dynlib.Callback(func(s, _, _ uintptr, _ int32, solution uintptr, _, _, _, _ uintptr, result *verdict) uintptr {
			return answer(s, result, func(r *run) verdict { return r.check(solution) })
		}),
		onEnforceLP: dynlib.Callback(func(s, _, _ uintptr, _, _ int32, refuted flag, result *verdict) uintptr {
			return enforce(s, refuted, result)
		}),
		onEnforcePseudo: dynlib.Callback(func(s, _, _ uintptr, _, _ int32, refuted flag, _ uintptr, result *verdict) uintptr {
			return enforce(s, refuted, result)
		}),
		onSeparate: dynlib.Callback(func(s, _, _ uintptr, _, _ int32, result *verdict) uintptr {
			return answer(s, result, (*run).separate)
		}),
	}
}

func onMessage(messenger, _ uintptr, text *byte) uintptr {
	if s := solverOf(messenger); s != nil && s.run != nil && s.run.instance.log != nil {
		_, _ = io.WriteString(s.run.instance.log, dynlib.String(text)) // a broken log is no reason to stop
	}
	return 0
}

func onEvent(s, _, event, _ uintptr) uintptr {
	r := solverOf(s).run
	switch kind := r.eventType(event); {
	case !r.searching || r.err != nil: // the tree may have lost nodes
	case kind == eventBestSolution:
		if r.lazy == nil { // otherwise it was seen when it was checked
			r.hints.Solution(r.pointOf(r.bestSolution(s)))
		}
	case r.stage(s) == stageSolving:
		r.reportBound()
	}
	return uintptr(okay)
}

// onLock tells SCIP that a lazy row may keep any variable from moving either way.
func onLock(s, _, _ uintptr, kind, positive, negative int32) uintptr {
	r := solverOf(s).run
	for _, variable := range r.variables {
		r.ok(r.addLocks(s, variable, kind, positive+negative, positive+negative))
	}
	return uintptr(okay)
}

func (r *run) fail(err error) bool {
	if r.err == nil {
		r.err = err
	}
	return r.err != nil
}

func (r *run) check(solution uintptr) verdict {
	if admitted, err := r.lazy.Admits(r.pointOf(solution)); r.fail(err) || !admitted {
		return infeasible
	}
	return feasible
}

// enforce judges an integer point of the tree, unless another handler has refuted it.
func (r *run) enforce(refuted bool) verdict {
	if refuted {
		return feasible
	}
	rows, err := r.lazy.Separate(r.pointOf(0))
	if r.fail(err) {
		return cutOff
	}
	if rows.Len() == 0 {
		return feasible
	}
	r.aimAt(r.lazy.Target())
	// A row that SCIP has, and still finds met within its tolerance, would come back for ever.
	result := infeasible
	for row := range rows.Len() {
		if r.isNew(rows, row) {
			r.addLinear(rows, row, false)
			result = constraintAdded
		}
	}
	return result
}

func (r *run) isNew(rows model.Rows, row int) bool {
	index, value := rows.Row(row)
	key := fmt.Sprint(index, value, rows.Lower[row], rows.Upper[row])
	if r.enforced == nil {
		r.enforced = map[string]bool{}
	}
	known := r.enforced[key]
	r.enforced[key] = true
	return !known
}

// separate cuts off a fractional point. SCIP picks among the rows, and forgets
// those that stop binding.
func (r *run) separate() verdict {
	rows, err := r.lazy.Separate(r.pointOf(0))
	if r.fail(err) {
		return didNotRun
	}
	r.aimAt(r.lazy.Target())
	result := didNotFind
	for i := 0; i < rows.Len() && result != cutOff; i++ {
		index, value := rows.Row(i)
		var row uintptr
		var impossible flag
		if !r.ok(r.createRow(r.s, &row, r.handler, "", clamp(rows.Lower[i], infinity), clamp(rows.Upper[i], infinity), no, no, yes)) {
			break
		}
		r.ok(r.fillRow(r.s, row, int32(len(index)), r.termsOf(index), value))
		r.ok(r.addRow(r.s, row, no, &impossible))
		r.ok(r.releaseRow(r.s, &row))
		if result = separated; impossible != no {
			result = cutOff
		}
	}
	return result
}
