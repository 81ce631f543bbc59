package backends

import (
	"context"
	"errors"
	"fmt"
	"math"
)

// Before an integer solve, cutting planes end after maxStalls rounds in a row
// that each gain less than minGain.
const (
	maxStalls = 5
	minGain   = 0.02
)

var errNoProgress = errors.New("numerical failure: the solver's point violates a row that it was given")

// cutRelaxation solves the LP, adds the lazy rows that its optimum violates, and
// solves again from the last basis.
func (s *session) cutRelaxation(ctx context.Context, instance Instance) error {
	for last, stalls := math.Inf(1), 0; ; {
		outcome, err := s.run(ctx, instance)
		if err != nil || outcome.Status == Stopped {
			return err
		}
		if outcome.Status == Limited {
			s.ledger.update(func() { s.ledger.limited = !s.integer })
			return nil
		}
		if outcome.Status == Infeasible {
			s.ledger.tighten(math.Inf(-1))
			return nil
		}
		violated, err := s.examineRelaxed(ctx, outcome.Values)
		if _, settled := s.ledger.standing(); err != nil || settled {
			return err
		}
		score := s.score(outcome.Values)
		if stalls++; last-score >= minGain {
			stalls = 0
		}
		last = score
		ends := !violated || s.integer && stalls >= maxStalls
		if s.integer && ends {
			s.ledger.suggest(outcome.Values)
		}
		if !violated {
			s.ledger.update(func() { s.ledger.boundOnly = !s.integer })
			return nil
		}
		if err := s.addCuts(instance); err != nil || ends {
			return err
		}
	}
}

// examineRelaxed takes the bound of an LP optimum, and reports whether it
// violates a lazy row.
func (s *session) examineRelaxed(ctx context.Context, point []float64) (violated bool, err error) {
	if err := checkRelaxed(s.relaxation, point); err != nil {
		return false, fmt.Errorf("numerical failure: the LP optimum is not feasible: %w", err)
	}
	if s.integer && checkPoint(s.model, point) != nil {
		s.tighten(s.score(point))
		if _, settled := s.ledger.standing(); settled {
			return false, nil
		}
		return s.separate(ctx, point)
	}
	s.tighten(s.score(snap(s.model, point)))
	before := s.cuts.violations
	_, err = s.consider(ctx, point)
	return s.cuts.violations > before, err
}

// solveIntegers solves, adds the lazy rows that the points found violate, and
// solves again, until the bound meets a feasible point.
func (s *session) solveIntegers(ctx context.Context, instance Instance) error {
	for {
		if again, err := s.runIntegers(ctx, instance); !again {
			return err
		}
		if _, settled := s.ledger.standing(); settled || ctx.Err() != nil {
			return nil
		}
		if err := s.addCuts(instance); err != nil {
			return err
		}
	}
}
