package scip

import (
	"runtime"
	"slices"
	"sync"
)

// A solver is one SCIP with its plug-ins, which solves one problem after another.
type solver struct {
	failure
	*backend
	s                           uintptr
	messenger, watcher, handler uintptr // the last only for lazy rows
	run                         *run    // the current one
}

// solvers leads callbacks from a SCIP, or its messenger, to the solver.
var solvers sync.Map

func solverOf(pointer uintptr) *solver {
	found, _ := solvers.Load(pointer)
	s, _ := found.(*solver)
	return s
}

// last is a priority below that of all of SCIP's handlers, so that ours sees only
// the points that they accept.
const last = -9_999_999

// take returns an idle solver, or a new one.
func (b *backend) take(lazy bool) (*solver, error) {
	b.mutex.Lock()
	if i := slices.IndexFunc(b.idle, func(s *solver) bool { return (s.handler != 0) == lazy }); i >= 0 {
		s := b.idle[i]
		b.idle = slices.Delete(b.idle, i, i+1)
		b.mutex.Unlock()
		return s, nil
	}
	b.mutex.Unlock()
	s, err := b.newSolver(lazy)
	if err == nil {
		if err = s.configure(); err != nil {
			s.destroy()
		}
	}
	return s, err
}

func (b *backend) newSolver(lazy bool) (*solver, error) {
	s := &solver{backend: b}
	if !s.ok(b.create(&s.s)) {
		return nil, s.err
	}
	solvers.Store(s.s, s)
	if s.ok(b.createMessenger(&s.messenger, yes, 0, no, b.onMessage, b.onMessage, b.onMessage, 0, 0)) {
		solvers.Store(s.messenger, s)
		s.ok(b.setMessenger(s.s, s.messenger))
	}
	s.ok(b.includeDefaults(s.s))
	s.ok(b.includeWatcher(s.s, &s.watcher, "kclub", "passes on points and bounds", b.onEvent, 0))
	if lazy && s.ok(b.includeHandler(s.s, &s.handler, "lazy", "the model's lazy rows", last, last, -1, no,
		b.onEnforceLP, b.onEnforcePseudo, b.onCheck, b.onLock, 0)) {
		s.ok(b.setSeparation(s.s, s.handler, b.onSeparate, 0, 1, 1, no))
	}
	if s.err != nil {
		s.destroy()
	}
	return s, s.err
}

// giveBack keeps a sound solver for the next run, unless it has grown large.
func (s *solver) giveBack(sound bool) {
	const mostKept = 64 << 20
	keep := sound && s.memory(s.s) < mostKept && s.ok(s.freeProblem(s.s))
	s.mutex.Lock()
	if keep = keep && len(s.idle) < 2*runtime.GOMAXPROCS(0); keep {
		s.run, s.idle = nil, append(s.idle, s)
	}
	s.mutex.Unlock()
	if !keep {
		s.destroy()
	}
}

func (s *solver) destroy() {
	address := s.s
	s.free(&s.s)
	// By now another SCIP may live at that address.
	solvers.CompareAndDelete(address, s)
	if solvers.Delete(s.messenger); s.messenger != 0 {
		s.releaseMessenger(&s.messenger)
	}
}
