package scip

import (
	"context"
	"math"
	"slices"
	"sync"
	"time"

	"github.com/kclub-go/kclub/backends"
	"github.com/kclub-go/kclub/model"
)

// A backend is the library with the user's options.
type backend struct {
	*library
	options map[string]string

	// To set a solver up takes longer than most pieces of a graph take to solve.
	mutex sync.Mutex
	idle  []*solver
}

func (b *backend) Load(m *model.Model, settings backends.Settings) (backends.Instance, error) {
	if !slices.Contains(m.Integer, true) {
		return b.loadLP(m, settings.Log)
	}
	return &instance{backend: b, model: m, log: settings.Log}, nil
}

// interruptOn calls interrupt when ctx ends, until the returned function is called.
// It calls again and again, since SCIP forgets an interrupt that comes too early.
func interruptOn(ctx context.Context, interrupt func()) (finish func()) {
	finished, gone := make(chan struct{}), make(chan struct{})
	stop := context.AfterFunc(ctx, func() {
		defer close(gone)
		for {
			interrupt()
			select {
			case <-finished:
				return
			case <-time.After(5 * time.Millisecond):
			}
		}
	})
	return func() {
		if close(finished); !stop() {
			<-gone
		}
	}
}

// secondsLeft returns the time until the deadline of ctx, or SCIP's infinity.
func secondsLeft(ctx context.Context) float64 {
	if deadline, limited := ctx.Deadline(); limited {
		return max(time.Until(deadline).Seconds(), 1e-3)
	}
	return infinity
}

func clamp(value, infinity float64) float64 { return math.Max(-infinity, math.Min(value, infinity)) }
