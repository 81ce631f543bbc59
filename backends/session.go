package backends

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/kclub-go/kclub/model"
)

// A session is the solver's side of one call of Solve.
type session struct {
	backend Backend
	model   *model.Model
	ledger  *ledger

	relaxation *model.Model // that the cutting planes start from
	integer    bool         // some variable is integer
	integral   bool         // every feasible point has a whole objective
	cuts       cutPool

	// The solver gets the objective times a factor.
	costs      []float64
	costFactor float64
}

var errUnbounded = errors.New("the model is unbounded or infeasible")

func (s *session) solve(ctx context.Context) error {
	m := s.model
	if err := m.Validate(); err != nil {
		return fmt.Errorf("invalid model: %w", err)
	}
	if err := s.scale(); err != nil {
		return err
	}
	m = s.model
	s.integer = slices.Contains(m.Integer, true)
	s.integral = s.integer && hasWholeObjective(m)
	if plainlyInfeasible(m) {
		s.ledger.tighten(math.Inf(-1))
		return nil
	}
	s.tighten(boundWithoutRows(m, s.ledger.sign))
	if m.NumVariables() == 0 {
		s.ledger.offer([]float64{}, 0)
	} else if m.Start != nil {
		if _, err := s.consider(ctx, m.Start); err != nil && ctx.Err() == nil {
			return fmt.Errorf("invalid start: %w", err)
		}
	}

	s.relaxation = m.Relaxed()
	var sieve *sieve
	if s.ledger.options.Sift && isBinary(m) && m.NumVariables() <= mostSifted {
		sieve = newSieve(m)
		m.Rows, m.Lazy = model.Rows{}, sieve // m is our copy
		s.relaxation.Rows = model.Rows{}
	}

	var err error
	if s.model.Lazy != nil || !s.integer {
		err = s.withInstance(ctx, s.relaxation, s.cutRelaxation)
	}
	if err == nil && s.integer {
		if _, settled := s.ledger.standing(); sieve != nil && !settled {
			s.model.Rows = sieve.conflicts.cover()
		}
		err = s.withInstance(ctx, s.model, s.solveIntegers)
	}
	if errors.Is(err, errUnbounded) {
		return s.settleUnbounded(ctx)
	}
	return err
}

// scale brings the model's numbers into the range that solvers take.
func (s *session) scale() (err error) {
	scaled := *s.model
	if scaled.Rows, err = scaleRows(s.model, s.model.Rows); err != nil {
		return err
	}
	s.model = &scaled
	s.costs, s.costFactor, err = scaleObjective(s.model)
	return err
}

// withInstance runs a loop on m and the cuts so far, unless nothing is left to do.
func (s *session) withInstance(ctx context.Context, m *model.Model, loop func(context.Context, Instance) error) error {
	if _, settled := s.ledger.standing(); settled || ctx.Err() != nil {
		return nil
	}
	settings := Settings{Threads: max(s.ledger.options.Threads, 1), TrustPresolve: s.ledger.options.TrustPresolve}
	if s.ledger.options.Log != nil {
		settings.Log = s.ledger
	}
	plain := *m
	plain.Objective, plain.Lazy, plain.Start = s.costs, nil, nil
	instance, err := s.backend.Load(&plain, settings)
	if err != nil {
		return err
	}
	defer instance.Close()
	if s.cuts.added.Len() > 0 {
		if err := instance.AddRows(s.cuts.added); err != nil {
			return err
		}
	}
	return loop(ctx, instance)
}

// run runs the solver once, without hints.
func (s *session) run(ctx context.Context, instance Instance) (Outcome, error) {
	outcome, err := instance.Run(ctx, noHints(s.model))
	return outcome, s.checkOutcome(ctx, outcome, err)
}

// checkOutcome checks the form of a solver's answer.
func (s *session) checkOutcome(ctx context.Context, outcome Outcome, err error) error {
	switch {
	case err != nil:
	case outcome.Status == Unbounded:
		err = errUnbounded
	case outcome.Status == Stopped && ctx.Err() == nil:
		err = errors.New("the solver stopped of its own accord")
	case outcome.Status == Optimal && len(outcome.Values) != s.model.NumVariables():
		err = fmt.Errorf("the solver gave %d values for %d variables", len(outcome.Values), s.model.NumVariables())
	case !slices.Contains([]Status{Optimal, Infeasible, Stopped, Limited}, outcome.Status):
		err = fmt.Errorf("the solver gave the status %q", outcome.Status)
	}
	return err
}

// consider makes a point the incumbent if it violates no lazy row, and otherwise
// pools the rows that it violates. It returns the point's score.
func (s *session) consider(ctx context.Context, values []float64) (float64, error) {
	score, violated, err := s.judge(ctx, values)
	s.cuts.pool(violated)
	return score, err
}

// judge is consider without the pool.
func (s *session) judge(ctx context.Context, values []float64) (score float64, violated model.Rows, err error) {
	if err := checkPoint(s.model, values); err != nil {
		return 0, violated, fmt.Errorf("the point is not feasible: %w", err)
	}
	point := snap(s.model, values)
	score = s.score(point)
	if s.model.Lazy != nil {
		if violated, err = s.violatedRows(ctx, point); err != nil {
			return 0, violated, err
		} else if violated.Len() > 0 {
			s.ledger.reject(point)
			return score, violated, nil
		}
	}
	if s.integer || s.model.Lazy == nil || s.model.Lazy.Exact() || isWhole(point) {
		s.ledger.offer(point, score)
	}
	return score, violated, nil
}

func (s *session) score(point []float64) float64 {
	sum := 0.0
	for v, cost := range s.model.Objective {
		sum += cost * point[v]
	}
	return s.ledger.sign * sum
}

// tighten notes a bound that the solver worked out. The margin covers its error.
func (s *session) tighten(bound float64) {
	if s.integral && !math.IsInf(bound, 0) {
		bound += max(1e-4, 1e-9*math.Abs(bound))
	}
	s.nothingBeats(bound)
}

// nothingBeats notes that no point is better than a score of our own. That needs
// no margin, which from 1e9 on would keep the bound a whole step away.
func (s *session) nothingBeats(score float64) {
	if s.integral {
		score = math.Floor(score)
	}
	s.ledger.tighten(score)
}

// settleUnbounded tells unbounded from infeasible, by asking for any point at all.
func (s *session) settleUnbounded(ctx context.Context) error {
	if s.model.Lazy != nil {
		return errors.New("a model must be bounded without its lazy rows")
	}
	if !math.IsInf(boundWithoutRows(s.model, s.ledger.sign), 1) {
		return errors.New("the solver called a bounded model unbounded")
	}
	clear(s.costs)
	return s.withInstance(ctx, s.model, func(ctx context.Context, instance Instance) error {
		outcome, err := s.run(ctx, instance)
		switch {
		case err != nil:
		case outcome.Status == Infeasible:
			s.ledger.tighten(math.Inf(-1))
		case outcome.Status == Optimal:
			s.ledger.update(func() { s.ledger.unbounded, s.ledger.result.Values = true, nil })
		case outcome.Status == Limited:
			s.ledger.update(func() { s.ledger.limited = true })
		}
		return err
	})
}

func noHints(m *model.Model) Hints {
	hints := Hints{Target: math.Inf(1), Solution: func([]float64) {}, Bound: func(float64, int64) {}}
	if m.Maximise {
		hints.Target = math.Inf(-1)
	}
	return hints
}
