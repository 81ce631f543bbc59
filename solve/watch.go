package solve

import (
	"context"
	"errors"
	"sync"
	"time"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/internal/linger"
)

const (
	watchInterval = 100 * time.Millisecond
	// grace is how long the last club may take to verify after a stop. If that is
	// too short, the answer is an earlier club that was verified meanwhile.
	grace = 500 * time.Millisecond
)

// A watcher reports the progress of an attempt and verifies its clubs as they come.
type watcher struct {
	attempt  *attempt
	ctx      context.Context // ends a moment after the attempt's
	release  func()
	done     chan struct{}
	running  sync.WaitGroup
	verified []int
	fault    error
}

func newWatcher(ctx context.Context) *watcher {
	lenient, release := linger.Past(ctx, grace)
	return &watcher{ctx: lenient, release: release, done: make(chan struct{})}
}

func (a *attempt) watch(ctx context.Context, start time.Time) *watcher {
	w := newWatcher(ctx)
	w.attempt = a
	w.repeat(w.verifyInTurn)
	if a.options.Progress != nil {
		w.repeat(func() {
			now := Result{Members: a.record.Members(), score: a.record.Size()}
			now.setBound(a.graph, a.problem, a.record.Bound())
			parts := a.ledger.Load().Progress()
			a.options.Progress(Progress{
				Size: len(now.Members), UpperBound: now.UpperBound, Weight: now.Weight, WeightBound: now.WeightBound, Elapsed: time.Since(start),
				Parts: parts.Parts, PartsDone: parts.Done,
			})
		})
	}
	return w
}

func (w *watcher) repeat(task func()) {
	w.running.Go(func() {
		for {
			select {
			case <-w.done:
				return
			case <-time.After(watchInterval):
				task()
			}
		}
	})
}

// verifyInTurn starts with smaller clubs, which are quick, to have one to fall back on.
func (w *watcher) verifyInTurn() {
	for _, members := range w.attempt.record.Earlier() {
		w.verify(members)
	}
	w.verify(w.attempt.record.Members())
}

func (w *watcher) verify(members []int) {
	if p := w.attempt.problem; p.Score(members) <= p.Score(w.verified) || w.fault != nil {
		return
	}
	ctx := w.ctx
	if len(members) == 1 {
		ctx = context.Background()
	}
	switch err := club.VerifyContext(ctx, w.attempt.graph, w.attempt.problem, members); {
	case err == nil:
		w.verified = members
	case !errors.Is(err, context.Canceled):
		w.fault = err
	}
}

func (w *watcher) stop() {
	close(w.done)
	w.running.Wait()
}

// finish returns the best verified club, or why a club failed.
func (w *watcher) finish(stopped bool) ([]int, error) {
	defer w.release()
	if w.stop(); stopped {
		w.verifyInTurn()
	} else {
		w.verify(w.attempt.record.Members())
	}
	return w.verified, w.fault
}
