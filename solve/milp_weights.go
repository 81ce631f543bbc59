package solve

import (
	"context"
	"math"
	"slices"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/club/heuristic"
	"github.com/kclub-go/kclub/club/search"
	"github.com/kclub-go/kclub/internal/incumbent"
)

// mostCost is the largest objective coefficient at which a solver's tolerances
// stay well below one unit.
const mostCost = 100_000

// coarseness returns how many units of the weights make one that a solver can tell.
func coarseness(p club.Problem) int {
	if units := p.Weights.Units(); len(units) > 0 {
		return max((slices.Max(units)+mostCost-1)/mostCost, 1)
	}
	return 1
}

// solveCoarsely solves the model with the weights rounded up, which gives a club
// and a valid bound. The search then closes the gap that the rounding has left.
func (m *milpAttempt) solveCoarsely(ctx context.Context, step int) (err error) {
	var rounded []float64
	for _, units := range m.problem.Weights.Units() {
		rounded = append(rounded, float64((units+step-1)/step))
	}
	coarse := *m.attempt
	if coarse.problem.Weights, err = club.NewWeights(rounded); err != nil {
		return err
	}
	coarse.record = incumbent.NewScored(topScore(m.graph, coarse.problem), coarse.problem.Score)
	err = coarse.milp(ctx)
	m.record.Offer(coarse.record.Members())
	m.record.Tighten(max((coarse.record.Bound()-1)*step+1, 0))
	if err == nil && coarse.record.Proved() {
		_, err = search.Tuned(ctx, m.graph, m.problem, search.Options{Threads: m.options.Threads, MaxMemory: m.options.MaxMemory}, m.record)
	}
	return err
}

// objectiveOf returns the objective of a club with the given score, in a model
// whose costs are the units of the weights.
func (m *milpAttempt) objectiveOf(score int) float64 {
	if m.problem.Weights != nil {
		score--
	}
	return float64(score)
}

// scoreOf is the inverse of objectiveOf, for a bound on a part.
func (m *milpAttempt) scoreOf(bound float64, part part) int {
	return int(min(max(math.Floor(bound)-m.objectiveOf(0), 0), float64(part.score())))
}

// settleEmptyPoint serves a whole model with weights, where choosing no vertex is
// as good as a club of weight 0.
func (m *milpAttempt) settleEmptyPoint(ctx context.Context) {
	if m.problem.Weights != nil && len(m.problem.Include) == 0 && m.record.Size() == 0 {
		if !m.record.Offer(heuristic.Ball(ctx, m.graph, m.problem)) {
			m.record.Tighten(0)
		}
	}
}
