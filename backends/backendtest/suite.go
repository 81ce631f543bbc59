// Package backendtest holds the conformance suite for backends, and helps other
// tests to the built-in ones.
package backendtest

import (
	"context"
	"math"
	"strings"
	"sync"
	"testing"

	"github.com/kclub-go/kclub/backends"
	"github.com/kclub-go/kclub/model"
)

// Run checks that a backend does all that [backends.Solve] needs of it.
func Run(t *testing.T, backend backends.Backend) {
	for _, test := range []struct {
		name string
		run  func(*testing.T, backends.Backend)
	}{
		{"known answers", testKnownAnswers},
		{"random models", testRandomModels},
		{"lazy rows", testLazyRows},
		{"start and cutoff", testStartAndCutoff},
		{"extreme coefficients", testExtremeCoefficients},
		{"duals and added columns", testColumns},
		{"log", testLog},
		{"nothing on standard output", testQuiet},
		{"concurrent solves", testConcurrentSolves},
		{"stopped with an incumbent", testStoppedWithIncumbent},
		{"stopped without an incumbent", testStoppedWithoutIncumbent},
		{"no leak", testNoLeak},
	} {
		t.Run(test.name, func(t *testing.T) { test.run(t, backend) })
	}
}

func solve(ctx context.Context, t *testing.T, backend backends.Backend, m *model.Model, options backends.Options) backends.Result {
	t.Helper()
	result, err := backends.Solve(ctx, backend, m, options)
	if err != nil {
		t.Errorf("%v\nmodel: %+v", err, m)
	}
	return result
}

// expect checks a finished solve. The optimum counts only if the status is Optimal.
func expect(t *testing.T, backend backends.Backend, m *model.Model, options backends.Options, status backends.Status, optimum float64) backends.Result {
	t.Helper()
	r := solve(t.Context(), t, backend, m, options)
	if r.Status != status || status == backends.Optimal && (math.Abs(r.Objective-optimum) > 1e-6 || r.Bound != r.Objective) {
		t.Errorf("got %+v, want %s and %g\nmodel: %+v", r, status, optimum, m)
	}
	return r
}

// expectEnumerated checks a solve of m against the enumeration of explicit.
func expectEnumerated(t *testing.T, backend backends.Backend, m, explicit *model.Model, options backends.Options) backends.Result {
	t.Helper()
	if best, _ := enumerate(explicit); best != nil {
		return expect(t, backend, m, options, backends.Optimal, objective(m, best))
	}
	return expect(t, backend, m, options, backends.Infeasible, 0)
}

func knapsack() *model.Model {
	return small(true, []variable{{5, 0, 9, true}, {4, 0, 9, true}}, []float64{-inf, 6, 4, 24}, []float64{-inf, 1, 2, 6})
}

func testKnownAnswers(t *testing.T, backend backends.Backend) {
	for name, c := range map[string]struct {
		model   *model.Model
		status  backends.Status
		optimum float64
	}{
		"integer":      {knapsack(), backends.Optimal, 20},
		"continuous":   {knapsack().Relaxed(), backends.Optimal, 21},
		"mixed":        {small(true, []variable{{1, 0, inf, true}, {0.5, 0, inf, false}}, []float64{-inf, 1, 1, 4.5}), backends.Optimal, 4.25},
		"free":         {small(false, []variable{{1, -inf, inf, true}, {-1, -inf, -2, false}}, []float64{-7.5, 1, 1, 3}), backends.Optimal, -3},
		"half bounds":  {small(true, []variable{{1, 0.5, 2.5, true}, {-1, 0.5, 2.5, true}}, []float64{-inf, 1, 1, 9}), backends.Optimal, 1},
		"no rows":      {small(true, []variable{{2, 0, 3, true}, {-1, 1, 5, false}}), backends.Optimal, 5},
		"no variables": {small(true, nil), backends.Optimal, 0},
		"no objective": {small(false, []variable{{0, 0, 5, true}}, []float64{3, 2, 5}), backends.Optimal, 0},
		"free row":     {small(true, []variable{{1, 0, 5, false}}, []float64{-inf, 2, inf}), backends.Optimal, 5},

		"infeasible":         {small(true, []variable{{1, 0, 1, false}, {1, 0, 1, false}}, []float64{3, 1, 1, inf}), backends.Infeasible, 0},
		"integer infeasible": {small(true, []variable{{1, 0, 9, true}, {1, 0, 9, true}}, []float64{3, 2, 2, 3}), backends.Infeasible, 0},
		"crossed bounds":     {small(true, []variable{{1, 2, 1, false}}), backends.Infeasible, 0},
		"infeasible with a ray": {
			small(true, []variable{{1, 0, inf, false}, {0, 0, 9, true}}, []float64{3, 0, 2, 3}), backends.Infeasible, 0,
		},

		"unbounded":           {small(true, []variable{{1, 0, inf, false}, {1, 0, inf, false}}, []float64{-inf, 1, -1, 1}), backends.Unbounded, 0},
		"integer unbounded":   {small(false, []variable{{-1, 0, inf, true}, {0, 0, inf, true}}, []float64{-inf, 1, -1, 1}), backends.Unbounded, 0},
		"unbounded in no row": {small(true, []variable{{1, 0, inf, false}, {1, 0, 1, false}}, []float64{-inf, 0, 1, 1}), backends.Unbounded, 0},
	} {
		t.Run(name, func(t *testing.T) { expect(t, backend, c.model, backends.Options{}, c.status, c.optimum) })
	}
}

func testExtremeCoefficients(t *testing.T, backend backends.Backend) {
	for name, c := range map[string]struct {
		model   *model.Model
		optimum float64
	}{
		"tiny row":        {small(false, []variable{{1, 0, inf, false}}, []float64{3, 1e-12, inf}), 3e12},
		"tiny term":       {small(true, []variable{{1, 0, 9, true}, {0, 4e10, 5e10, false}}, []float64{-inf, 1, 1e-10, 7.5}), 3},
		"tiny row, whole": {small(true, []variable{{1, 0, 9, true}, {1, 0, 9, true}}, []float64{-inf, 2e-10, 3e-10, 9e-10}), 4},
		"noise":           {small(true, []variable{{1, 0, 9, true}, {1, 0, 1, true}}, []float64{-inf, 1, 1e-19, 7.5}), 8},
		"huge row":        {small(true, []variable{{1, 0, 9, true}}, []float64{-inf, 2e16, 9e16}), 4},
		"tiny cost":       {small(true, []variable{{1e-10, 0, inf, false}}, []float64{-inf, 1, 7e11}), 70},
		"tiny costs, whole": {
			small(true, []variable{{5e-12, 0, 9, true}, {4e-12, 0, 9, true}}, []float64{-inf, 6, 4, 24}, []float64{-inf, 1, 2, 6}), 20e-12,
		},
	} {
		if r := solve(t.Context(), t, backend, c.model, backends.Options{}); r.Status != backends.Optimal || math.Abs(r.Objective/c.optimum-1) > 1e-9 {
			t.Errorf("%s: got %+v, want %g", name, r, c.optimum)
		}
	}
}

func testRandomModels(t *testing.T, backend backends.Backend) {
	for seed := range uint64(300) {
		m := randomModel(seed)
		expectEnumerated(t, backend, m, m, backends.Options{})
	}
}

func testLazyRows(t *testing.T, backend backends.Backend) {
	rounds := 0
	for seed := range uint64(200) {
		m := randomModel(seed)
		rounds += expectEnumerated(t, backend, lazily(m), m, backends.Options{}).Rounds
		relax := backends.Options{Relax: true}
		whole := solve(t.Context(), t, backend, m, relax)
		expect(t, backend, lazily(m), relax, whole.Status, whole.Objective)
	}
	if rounds == 0 {
		t.Error("no rounds were counted")
	}
}

func testStartAndCutoff(t *testing.T, backend backends.Backend) {
	for seed := range uint64(200) {
		m := randomModel(seed)
		best, worst := enumerate(m)
		if best == nil {
			continue
		}
		optimum, step := objective(m, best), -0.25
		if m.Maximise {
			step = 0.25
		}
		expect(t, backend, m, backends.Options{Cutoff: func() float64 { return optimum - step }}, backends.Optimal, optimum)
		r := solve(t.Context(), t, backend, m, backends.Options{Cutoff: func() float64 { return optimum + step }})
		if r.Status != backends.CutOff && r.Status != backends.Optimal || (r.Bound-optimum)*step < -1e-6 {
			t.Errorf("beyond the optimum %g, got %+v\nmodel: %+v", optimum, r, m)
		}
		for _, m.Start = range [][]float64{best, worst} {
			expect(t, backend, m, backends.Options{}, backends.Optimal, optimum)
		}
	}
}

func testLog(t *testing.T, backend backends.Backend) {
	var log strings.Builder
	expect(t, backend, knapsack(), backends.Options{Log: &log}, backends.Optimal, 20)
	if log.Len() == 0 {
		t.Error("the log is empty")
	}
}

func testConcurrentSolves(t *testing.T, backend backends.Backend) {
	var group sync.WaitGroup
	for worker := range 6 {
		group.Go(func() {
			for seed := range 20 {
				m := randomModel(uint64(1000*worker + seed))
				expectEnumerated(t, backend, m, m, backends.Options{Threads: 1 + seed%2})
			}
		})
	}
	group.Wait()
}
