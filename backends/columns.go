package backends

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"

	"github.com/kclub-go/kclub/model"
)

// A Pricer takes an optimum of an LP, with its Values and Duals, and returns the
// variables to add to it, and then the rows, which may hold the new variables.
type Pricer func(optimum Outcome) ([]model.Column, model.Rows, error)

// GenerateColumns solves the LP m, adds what price returns for its
// optimum, and solves again, until that is nothing. A [ColumnAdder] goes on from
// its last basis, and any other instance is loaded anew.
//
// It returns m with all that was added, and the last outcome. That is Optimal only
// if price has seen it and returned nothing, and Stopped if ctx ended first.
// Unlike [Solve], it waits for the solver to stop.
func GenerateColumns(ctx context.Context, backend Backend, m *model.Model, price Pricer) (*model.Model, Outcome, error) {
	if err := m.Validate(); err != nil {
		return m, Outcome{}, fmt.Errorf("invalid model: %w", err)
	}
	if m.NumVariables() == 0 || slices.Contains(m.Integer, true) || m.Lazy != nil || m.Start != nil {
		return m, Outcome{}, errors.New("column generation needs an LP with variables, and without Lazy or Start")
	}
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	g := generation{backend: backend, model: m}
	defer g.unload()
	for {
		outcome, err := g.solve(ctx)
		if err != nil {
			return g.model, Outcome{Status: Stopped}, fmt.Errorf("%s: %w", backend.Name(), err)
		} else if outcome.Status != Optimal {
			return g.model, outcome, nil
		}
		columns, rows, err := price(outcome)
		if err == nil && len(columns)+rows.Len() == 0 {
			return g.model, outcome, nil
		} else if err == nil {
			err = g.add(columns, rows)
		}
		if err != nil {
			return g.model, Outcome{Status: Stopped}, err
		}
	}
}

// A generation is the state of one call of GenerateColumns.
type generation struct {
	backend  Backend
	model    *model.Model
	instance Instance // nil if the model is not loaded
}

func (g *generation) solve(ctx context.Context) (outcome Outcome, err error) {
	if ctx.Err() != nil {
		return Outcome{Status: Stopped}, nil
	}
	if plainlyInfeasible(g.model) {
		return Outcome{Status: Infeasible}, nil
	}
	if g.instance == nil {
		if g.instance, err = g.backend.Load(g.model, Settings{Threads: 1}); err != nil {
			g.instance = nil
			return outcome, err
		}
	}
	if outcome, err = g.instance.Run(ctx, noHints(g.model)); err != nil || outcome.Status != Optimal {
		return outcome, err
	}
	if len(outcome.Duals) != g.model.Rows.Len() {
		return outcome, fmt.Errorf("%w: the solver gave %d duals for %d rows", errors.ErrUnsupported, len(outcome.Duals), g.model.Rows.Len())
	}
	if err := checkRelaxed(g.model, outcome.Values); err != nil {
		return outcome, fmt.Errorf("numerical failure: the LP optimum is not feasible: %w", err)
	}
	return outcome, nil
}

func (g *generation) add(columns []model.Column, rows model.Rows) error {
	wider, err := g.model.WithColumns(columns)
	if err == nil {
		err = rows.Validate(wider.NumVariables())
	}
	if err != nil {
		return fmt.Errorf("invalid columns or rows: %w", err)
	}
	wider.Rows.Append(rows)
	g.model = wider
	adder, adds := g.instance.(ColumnAdder)
	if !adds || plainlyInfeasible(wider) {
		g.unload()
		return nil
	}
	if len(columns) > 0 {
		if err := adder.AddColumns(columns); err != nil {
			return err
		}
	}
	return g.instance.AddRows(rows)
}

func (g *generation) unload() {
	if g.instance != nil {
		g.instance.Close()
		g.instance = nil
	}
}
