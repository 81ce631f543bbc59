package solve

import (
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/kclub-go/kclub/backends"
	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/club/heuristic"
	"github.com/kclub-go/kclub/club/search"
	"github.com/kclub-go/kclub/internal/invalid"
	"github.com/kclub-go/kclub/model"
	"github.com/kclub-go/kclub/model/formulation"
)

// solveOwn solves a user's model as it is stated, on the whole graph, and takes
// its word for nothing: the verifier checks its clubs, and the search its bound.
func (m *milpAttempt) solveOwn(ctx context.Context) error {
	if !m.options.NoReduce {
		m.record.Offer(heuristic.Start(ctx, m.graph, m.problem))
	}
	claimed, err := m.runOwn(ctx)
	if err == nil && ctx.Err() == nil {
		options := m.searchOptions()
		options.NoReduce = false
		_, err = search.Tuned(ctx, m.graph, m.problem, options, m.record)
	}
	members, p := m.record.Members(), m.problem
	// A bound on a weight is not rounded to a whole number, and so has the solver's noise.
	exceeds := func(score int) bool { return p.Weight(score) > claimed+model.Tolerance*max(claimed, 1) }
	switch {
	case errors.Is(err, formulation.ErrFaulty):
	case exceeds(p.Score(members)) && club.Verify(m.graph, p, members) == nil:
		if p.Weights != nil {
			return m.fault("it allows at most the weight %v, but the search found a club of %v", claimed, p.Weight(p.Score(members)))
		}
		return m.fault("it allows at most %v members, but the search found a club of %d", claimed, len(members))
	case exceeds(m.record.Bound()):
		m.result.Reason = fmt.Sprintf("the model's own bound is %v, which the search has not confirmed", claimed)
	}
	return err
}

// runOwn offers the model's clubs to the record, and returns its bound.
func (m *milpAttempt) runOwn(ctx context.Context) (bound float64, err error) {
	model, err := m.formulation.Build(ctx, m.graph, m.problem, formulation.Options{MaxNonzeros: m.options.MaxNonzeros, Threads: m.options.Threads, QuickCuts: true})
	if errors.Is(err, formulation.ErrTooLarge) {
		err = invalid.Mark(err)
	}
	if err != nil {
		return math.Inf(1), err
	}
	running, stop := context.WithCancel(ctx)
	defer stop()
	whole := part{graph: m.graph, problem: m.problem}
	var fault error
	result, err := backends.Solve(running, m.backend, model, backends.Options{Log: m.options.Log, Improved: func(point []float64) {
		members := whole.chosen(point)
		if m.formulation.BoundOnly || len(members) == 0 {
			m.take(ctx, whole, point, false)
		} else if err := club.VerifyContext(ctx, m.graph, m.problem, members); err == nil {
			m.record.Offer(members)
		} else if fault == nil && !errors.Is(err, ctx.Err()) {
			fault = m.fault("it admits a set of %d vertices that is no club: %w", len(members), err)
			stop()
		}
	}})
	m.count(result)
	if fault != nil {
		return math.Inf(1), fault
	}
	return max(result.Bound, 0), err
}

func (m *milpAttempt) fault(format string, args ...any) error {
	return fmt.Errorf("%w %s: %w", formulation.ErrFaulty, m.formulation.Name, fmt.Errorf(format, args...))
}
