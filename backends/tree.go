package backends

import (
	"context"
	"fmt"
	"math"

	"github.com/kclub-go/kclub/model"
)

// suggestEvery is how many of a tree's fractional points there are for each one
// that the caller's heuristic sees.
const suggestEvery = 16

// A tree is one run on an integer model. It turns the solver's news into scores,
// and is the [Lazy] of a [BranchAndCutter].
type tree struct {
	*session
	ctx  context.Context //nolint:containedctx // the solver's callbacks bring none
	stop context.CancelFunc

	// The solver may ignore points that do not beat this, so its bounds say
	// nothing about them.
	toBeat     float64
	nodes      int64 // counted so far
	fractional int   // points separated
}

// runIntegers runs the solver once. It reports whether more rows may change the answer.
func (s *session) runIntegers(ctx context.Context, instance Instance) (again bool, err error) {
	t := &tree{session: s}
	t.ctx, t.stop = context.WithCancel(ctx)
	defer t.stop()
	hints := Hints{Start: s.ledger.incumbent(), Target: t.Target(), Solution: t.pass, Bound: t.bound}
	var outcome Outcome
	cutter, cuts := instance.(BranchAndCutter)
	if cuts = cuts && s.model.Lazy != nil; cuts {
		outcome, err = cutter.BranchAndCut(t.ctx, hints, t)
	} else {
		outcome, err = instance.Run(t.ctx, hints)
	}
	if err := s.checkOutcome(t.ctx, outcome, err); err != nil {
		return false, err
	}
	t.count(outcome.Nodes)
	violations := s.cuts.violations
	switch outcome.Status {
	case Infeasible:
		s.nothingBeats(t.toBeat)
	case Optimal:
		score, err := s.consider(ctx, outcome.Values)
		if err != nil && ctx.Err() == nil {
			return false, fmt.Errorf("numerical failure: %w", err)
		} else if err == nil {
			s.nothingBeats(max(score, t.toBeat))
		}
	default:
		if outcome.Values != nil {
			_, _ = s.consider(ctx, outcome.Values) // nothing rests on a stopped run's point
		}
	}
	if outcome.Status == Limited && s.cuts.violations == violations {
		s.ledger.update(func() { s.ledger.limited = true })
		return false, nil
	}
	return true, nil
}

// pass takes a point on the way. It may be dropped: the last one is checked apart.
func (t *tree) pass(point []float64) { _, _ = t.consider(t.ctx, point) }

func (t *tree) bound(bound float64, nodes int64) {
	t.count(nodes)
	t.tighten(max(t.ledger.sign*bound/t.costFactor, t.toBeat))
	if _, settled := t.ledger.standing(); settled {
		t.stop()
	}
}

func (t *tree) count(nodes int64) {
	t.ledger.update(func() { t.ledger.result.Nodes += max(nodes-t.nodes, 0) })
	t.nodes = max(nodes, t.nodes)
}

func (t *tree) Target() float64 {
	t.toBeat, _ = t.ledger.standing()
	target := t.toBeat
	if t.integral {
		target = math.Floor(target) + 1
	}
	return t.ledger.sign * target * t.costFactor
}

func (t *tree) Admits(point []float64) (bool, error) {
	if checkPoint(t.model, point) != nil {
		return false, nil //nolint:nilerr // a heuristic may propose anything
	}
	_, violated, err := t.judge(t.ctx, point)
	return violated.Len() == 0, err
}

func (t *tree) Separate(point []float64) (rows model.Rows, err error) {
	// A whole point may miss rows of the model, which the solver need not keep in its LP.
	if checkPoint(t.model, point) == nil {
		_, rows, err = t.judge(t.ctx, point)
	} else {
		if t.fractional++; t.fractional%suggestEvery == 0 {
			t.ledger.suggest(point)
		}
		rows, err = t.violatedRows(t.ctx, point)
	}
	if rows.Len() > 0 {
		t.countRound(rows)
	}
	return rows, err
}
