package backends

import (
	"context"

	"github.com/kclub-go/kclub/internal/invalid"
	"github.com/kclub-go/kclub/model"
)

// A Configurable is a [Backend] that passes options on to its solver.
type Configurable interface {
	// WithOptions returns a backend that sets these options, by the solver's own
	// names. An unknown name or a bad value is an error. A run that an option ends
	// before the proof, as a gap does, must have the status [Limited].
	WithOptions(options map[string]string) (Backend, error)
}

// Configure returns a backend that runs with the solver's own options set. With
// none it returns the backend itself.
func Configure(backend Backend, options map[string]string) (Backend, error) {
	if len(options) == 0 {
		return backend, nil
	}
	configurable, ok := backend.(Configurable)
	if !ok {
		return nil, invalid.Errorf("the backend %s takes no options", backend.Name())
	}
	return configurable.WithOptions(options)
}

// Caveat returns what a user should know before a backend solves a model of
// theirs, or "". A backend tells it by a method Caveat() string.
func Caveat(backend Backend) string {
	if b, ok := backend.(interface{ Caveat() string }); ok {
		return b.Caveat()
	}
	return ""
}

// A BranchAndCutter is an [Instance] of an integer model that takes lazy rows
// inside its search tree, so that one run is enough.
type BranchAndCutter interface {
	// BranchAndCut is Run on a model that has the lazy rows too.
	BranchAndCut(ctx context.Context, hints Hints, lazy Lazy) (Outcome, error)
}

// Lazy is what a [BranchAndCutter] asks while it runs, on the goroutine of the run.
// An error must end the run.
type Lazy interface {
	// Admits reports whether a candidate for the incumbent is feasible.
	Admits(point []float64) (bool, error)
	// Separate returns rows that the optimum of a node's LP violates. At an integer
	// point, no rows means that it is feasible.
	Separate(point []float64) (model.Rows, error)
	// Target returns [Hints].Target as it is now.
	Target() float64
}

// A ColumnAdder is an [Instance] of an LP that takes more variables, and goes on
// from its last basis.
type ColumnAdder interface {
	// AddColumns adds continuous variables for the next run.
	AddColumns(columns []model.Column) error
}
