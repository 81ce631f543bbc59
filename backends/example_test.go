package backends_test

import (
	"context"
	"errors"
	"fmt"
	"log"

	"github.com/kclub-go/kclub/backends"
	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/model"
	"github.com/kclub-go/kclub/solve"
)

// exhaustive is a backend that tries every point of a small binary maximisation.
type exhaustive struct{}

func (exhaustive) Name() string    { return "exhaustive" }
func (exhaustive) Version() string { return "1.0" }

func (exhaustive) Load(m *model.Model, _ backends.Settings) (backends.Instance, error) {
	for v, integer := range m.Integer {
		if !integer || m.Lower[v] < 0 || m.Upper[v] > 1 || !m.Maximise || v >= 30 {
			return nil, errors.New("only a maximisation over up to 30 binary variables can be solved")
		}
	}
	in := &exhaustiveInstance{model: *m}
	in.model.Rows = model.Rows{} // the caller's rows are not ours to add to
	return in, in.AddRows(m.Rows)
}

type exhaustiveInstance struct{ model model.Model }

func (in *exhaustiveInstance) AddRows(rows model.Rows) error {
	in.model.Rows.Append(rows)
	return nil
}

func (in *exhaustiveInstance) Run(ctx context.Context, _ backends.Hints) (backends.Outcome, error) {
	outcome, best := backends.Outcome{Status: backends.Infeasible}, 0.0
	for bits := range 1 << in.model.NumVariables() {
		if ctx.Err() != nil {
			outcome.Status = backends.Stopped
			break
		}
		point, objective := make([]float64, in.model.NumVariables()), 0.0
		for v, cost := range in.model.Objective {
			point[v] = float64(bits >> v & 1)
			objective += cost * point[v]
		}
		if (outcome.Values == nil || objective > best) && in.model.Check(point) == nil {
			outcome, best = backends.Outcome{Status: backends.Optimal, Values: point}, objective
		}
	}
	return outcome, nil
}

func (*exhaustiveInstance) Close() {}

// A backend of your own goes to package solve as Options.Solver. A real one also
// solves LPs, and has the test backendtest.Run(t, backend).
func ExampleBackend() {
	// A ring of five with a tail.
	g, err := graph.New(6, []graph.Edge{{U: 0, V: 1}, {U: 1, V: 2}, {U: 2, V: 3}, {U: 3, V: 4}, {U: 4, V: 0}, {U: 4, V: 5}})
	if err != nil {
		log.Fatal(err)
	}
	options := solve.Options{Solver: exhaustive{}, Formulation: "common-neighbour", NoReduce: true}
	result, err := solve.Solve(context.Background(), g, club.Problem{K: 2}, options)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Backend, result.Status, g.Labels(result.Members))
	// Output: exhaustive optimal [1 2 3 4 5]
}
