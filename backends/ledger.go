package backends

import (
	"math"
	"sync"
)

// A ledger holds what a session has proved so far, and is its only link to the
// caller. Once closed it passes nothing on, which makes it safe to walk away
// from a running solver.
//
// It counts in scores: the objective of a maximisation, or minus that of a
// minimisation.
type ledger struct {
	sign    float64
	options Options

	mutex     sync.Mutex
	closed    bool
	result    Result
	best      float64 // the score of result.Values
	bound     float64
	cutoff    float64
	unbounded bool
	boundOnly bool
	limited   bool
}

func newLedger(maximise bool, options Options) *ledger {
	l := &ledger{sign: -1, options: options, best: math.Inf(-1), cutoff: math.Inf(-1), bound: math.Inf(1)}
	if maximise {
		l.sign = 1
	}
	return l
}

// update runs change, unless the ledger is closed.
func (l *ledger) update(change func()) {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	if !l.closed {
		change()
	}
}

// Write passes on the solver's log.
func (l *ledger) Write(text []byte) (n int, err error) {
	n = len(text)
	l.update(func() { n, err = l.options.Log.Write(text) })
	return n, err
}

func (l *ledger) offer(point []float64, score float64) {
	l.update(func() {
		if score > l.best {
			l.best, l.result.Values = score, point
			if l.options.Improved != nil {
				l.options.Improved(point)
			}
		}
	})
}

func (l *ledger) reject(point []float64) {
	if l.options.Rejected != nil {
		l.update(func() { l.options.Rejected(point) })
	}
}

func (l *ledger) suggest(point []float64) {
	if l.options.Fractional != nil {
		l.update(func() { l.options.Fractional(point) })
	}
}

func (l *ledger) tighten(bound float64) {
	l.update(func() {
		if bound = max(bound, l.best); bound < l.bound {
			l.bound = bound
			if l.options.Bounded != nil {
				l.options.Bounded(l.sign * bound)
			}
		}
	})
}

// standing returns the score to beat, and whether the bound says that nothing does.
func (l *ledger) standing() (toBeat float64, settled bool) {
	settled = true // if closed
	l.update(func() {
		if l.options.Cutoff != nil {
			l.cutoff = max(l.cutoff, l.sign*l.options.Cutoff())
		}
		toBeat = max(l.best, l.cutoff)
		settled = l.bound <= toBeat
	})
	return toBeat, settled
}

func (l *ledger) incumbent() (point []float64) {
	l.update(func() { point = l.result.Values })
	return point
}

// close returns the result. Its status follows from the best point and the
// bound alone, so that no early exit can claim more than was proved.
func (l *ledger) close() Result {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	l.closed = true
	r := l.result
	r.Bound = l.sign*max(l.bound, l.best) + 0 // adding 0 turns -0 into 0
	if r.Values != nil {
		r.Objective = l.sign*l.best + 0
	}
	switch {
	case l.unbounded:
		r.Status = Unbounded
	case r.Values != nil && l.bound <= l.best:
		r.Status = Optimal
	case math.IsInf(l.bound, -1):
		r.Status = Infeasible
	case l.bound <= l.cutoff:
		r.Status = CutOff
	case l.limited:
		r.Status = Limited
	case l.boundOnly:
		r.Status = BoundOnly
	default:
		r.Status = Stopped
	}
	return r
}
