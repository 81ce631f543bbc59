package backends_test

import (
	"context"
	"errors"
	"io"
	"math"
	"strings"
	"testing"

	"github.com/kclub-go/kclub/backends"
	"github.com/kclub-go/kclub/backends/backendtest"
	"github.com/kclub-go/kclub/model"
)

// A scripted backend misbehaves as the test says.
type scripted struct {
	run    func(ctx context.Context, hints backends.Hints, log io.Writer) (backends.Outcome, error)
	log    io.Writer
	closed chan struct{}
}

func (*scripted) Name() string             { return "scripted" }
func (*scripted) Version() string          { return "1" }
func (*scripted) AddRows(model.Rows) error { return nil }

func (s *scripted) Load(_ *model.Model, settings backends.Settings) (backends.Instance, error) {
	s.log = settings.Log
	return s, nil
}

func (s *scripted) Run(ctx context.Context, hints backends.Hints) (backends.Outcome, error) {
	return s.run(ctx, hints, s.log)
}

func (s *scripted) Close() {
	if s.closed != nil {
		close(s.closed)
	}
}

func answering(outcome backends.Outcome, err error) *scripted {
	return &scripted{run: func(context.Context, backends.Hints, io.Writer) (backends.Outcome, error) { return outcome, err }}
}

// pick returns the model that picks at most two of four things.
func pick() *model.Model {
	m := &model.Model{Maximise: true}
	for range 4 {
		m.AddVariable(1, 0, 1, true)
	}
	m.Rows.Add(math.Inf(-1), 2, []int32{0, 1, 2, 3}, []float64{1, 1, 1, 1})
	return m
}

func TestDeafSolverIsLeftBehind(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	release := make(chan struct{})
	deaf := &scripted{closed: make(chan struct{})}
	deaf.run = func(_ context.Context, hints backends.Hints, log io.Writer) (backends.Outcome, error) {
		hints.Solution([]float64{1, 0, 0, 0})
		hints.Bound(3.5, 7)
		cancel()
		<-release
		hints.Solution([]float64{1, 1, 0, 0})
		_, err := io.WriteString(log, "too late")
		return backends.Outcome{Status: backends.Optimal, Values: []float64{1, 1, 0, 0}}, err
	}
	var log strings.Builder
	points := 0
	r, err := backends.Solve(ctx, deaf, pick(), backends.Options{Log: &log, Improved: func([]float64) { points++ }})
	if err != nil || r.Status != backends.Stopped || r.Objective != 1 || r.Bound != 3 || r.Nodes != 7 {
		t.Errorf("got %+v, %v", r, err)
	}
	close(release)
	<-deaf.closed
	if points != 1 || log.Len() > 0 {
		t.Errorf("after the return came %d more points and the log %q", points-1, log.String())
	}
}

func TestWrongAnswersAreErrors(t *testing.T) {
	optimal := func(values ...float64) *scripted {
		return answering(backends.Outcome{Status: backends.Optimal, Values: values}, nil)
	}
	for message, backend := range map[string]*scripted{
		"row 1 is 3":        optimal(1, 1, 1, 0),
		"not an integer":    optimal(0.5, 0.5, 1, 0),
		"out of bounds":     optimal(math.NaN(), 0, 0, 0),
		"2 values for 4":    optimal(1, 1),
		"of its own accord": answering(backends.Outcome{Status: backends.Stopped}, nil),
		"a bounded model":   answering(backends.Outcome{Status: backends.Unbounded}, nil),
		"the status":        answering(backends.Outcome{}, nil),
		"singular basis":    answering(backends.Outcome{Status: backends.Optimal}, errors.New("singular basis")),
	} {
		r, err := backends.Solve(t.Context(), backend, pick(), backends.Options{})
		if err == nil || !strings.Contains(err.Error(), message) || r.Status != backends.Stopped || r.Values != nil || r.Bound < 2 {
			t.Errorf("got %+v, %v; want the error %q", r, err, message)
		}
	}
}

func TestInvalidModelsNeverReachTheSolver(t *testing.T) {
	badRow, badStart := pick(), pick()
	badRow.Rows.Index[0] = 9
	badStart.Start = []float64{1, 1, 1, 1}
	for message, m := range map[string]*model.Model{"invalid model": badRow, "invalid start": badStart} {
		if _, err := backends.Solve(t.Context(), &scripted{}, m, backends.Options{}); err == nil || !strings.Contains(err.Error(), message) {
			t.Errorf("got %v, want %q", err, message)
		}
	}
}

// pairs lazily allows only one of any two variables.
type pairs struct {
	exact  bool
	before func()
}

func (p pairs) Exact() bool { return p.exact }

func (p pairs) Separate(ctx context.Context, point []float64) (rows model.Rows, err error) {
	if p.before != nil {
		p.before()
	}
	for i := range int32(len(point)) {
		for j := range i {
			if point[i]+point[j] > 1+model.Tolerance {
				rows.Add(math.Inf(-1), 1, []int32{j, i}, []float64{1, 1})
			}
		}
	}
	return rows, ctx.Err()
}

func lazyPick(separator pairs) *model.Model {
	m := pick()
	m.Rows.Upper[0], m.Lazy = 3, separator
	return m
}

func TestLazyLoops(t *testing.T) {
	backendtest.Each(t, func(t *testing.T, backend backends.Backend) {
		rejected := 0
		r, err := backends.Solve(t.Context(), backend, lazyPick(pairs{exact: true}), backends.Options{Rejected: func([]float64) { rejected++ }})
		if err != nil || r.Status != backends.Optimal || r.Objective != 1 || r.Rounds == 0 || r.Cuts > 6 || rejected == 0 {
			t.Errorf("integer: got %+v, %v and %d rejected points", r, err, rejected)
		}
		relax := backends.Options{Relax: true}
		for exact, status := range map[bool]backends.Status{true: backends.Optimal, false: backends.BoundOnly} {
			r, err = backends.Solve(t.Context(), backend, lazyPick(pairs{exact: exact}), relax)
			if err != nil || r.Status != status || math.Abs(r.Bound-2) > 1e-9 {
				t.Errorf("exact %t: got %+v, %v", exact, r, err)
			}
		}
		ctx, cancel := context.WithCancel(t.Context())
		defer cancel()
		r, err = backends.Solve(ctx, backend, lazyPick(pairs{exact: true, before: cancel}), relax)
		if err != nil || r.Status != backends.Stopped || r.Values != nil || r.Bound != 3 {
			t.Errorf("stopped: got %+v, %v", r, err)
		}
	})
}

func TestSolverThatIgnoresCutsIsAnError(t *testing.T) {
	stuck := answering(backends.Outcome{Status: backends.Optimal, Values: []float64{1, 1, 1, 0}}, nil)
	if r, err := backends.Solve(t.Context(), stuck, lazyPick(pairs{exact: true}), backends.Options{Relax: true}); err == nil || r.Status != backends.Stopped {
		t.Errorf("got %+v, %v", r, err)
	}
}
