package search

import (
	"github.com/kclub-go/kclub/internal/club/bitset"
	"github.com/kclub-go/kclub/internal/club/local"
)

// Local search runs on a schedule of tasks and work, not of time, so that one
// thread gives the same club in every run.
const (
	mostTasksBetweenDives = 64
	nodesBeforeTabu       = 2000
	tabuSteps             = 100
	largestTabuCore       = 1024
)

// localSearch is what a worker needs to look for better clubs beside the tree.
type localSearch struct {
	tasks, nextDive int
	tabu            *local.Tabu
}

// swap goes on with the tabu search if that is due. It gets a quarter of the work in
// the first second or so, and then ever less.
func (w *worker) swap() {
	p := w.problem
	if w.nodes < nodesBeforeTabu || p.K != 2 || p.Robustness() > 1 || len(p.Include) > 0 || p.Weights != nil || w.core.NumVertices() > largestTabuCore {
		return
	}
	if w.tabu == nil {
		w.tabu = local.NewTabu(w.core, w.seed+uint64(w.id))
	}
	if done := w.tabu.Work; done*max(4, done>>26) < w.reported {
		w.offer(w.tabu.Run(w.record.Size(), tabuSteps))
	}
}

// improve runs the heuristics that are due, less often as the search goes on.
func (w *worker) improve(t task) error {
	p := w.problem
	w.swap()
	// The trunk is worth a dive whenever it has new prices, and so is each new start.
	trunk := t.kept == len(p.Include) && (len(t.prices) > 0 || w.pool.around && !w.pool.begun.Swap(true))
	if w.tasks++; w.tasks <= w.nextDive && !trunk || t.bound <= w.record.Size()+1 {
		return nil
	}
	w.nextDive = w.tasks + min(w.tasks/2, mostTasksBetweenDives)
	return w.dive(t)
}

// dive looks for a large club in a task, without branching. It settles conflicts
// as for a stable set: first against the vertices at 0 in the linear relaxation
// (Nemhauser and Trotter 1975), and then for the vertex with the fewest.
func (w *worker) dive(t task) error {
	if err := w.load(t); err != nil {
		return err
	}
	g, b := w.graph, &w.bounder
	w.settledAt = 0 // counting paths can wait until distances show no conflict
	if len(t.prices) == 0 && w.pool.around && b.peel(g.Alive, w.kept, w.need()) && w.sparserThan(sparse) {
		w.relax()
	}
	for w.ctx.Err() == nil && b.peel(g.Alive, w.kept, w.need()) {
		if w.refresh() {
			continue
		}
		contested := b.contested.Len()
		if contested == 0 {
			return w.finish(t.bound)
		}
		if b.units != nil {
			if !b.resolveByWeight(g.Alive, w.need()) {
				break
			}
			continue
		}
		if w.relaxed {
			if !w.round() {
				break
			}
			continue
		}
		var zeros bitset.Set
		if free := len(b.live) - contested; free+contested/2 <= t.bound || len(b.live) < w.rules.large {
			if free+b.matcher.coverTwice(&b.classes, b.contested, 2*(w.need()-free))/2 < w.need() {
				break
			}
			zeros = b.matcher.zeros(b.contested)
		}
		switch {
		case zeros.First() >= 0:
			g.Alive.AndNot(g.Alive, zeros)
		case len(b.live) >= w.rules.large:
			w.victims = b.mostConflictingFew(w.victims, 1+contested/32)
			for _, v := range w.victims {
				g.Alive.Remove(int(v))
			}
		default:
			g.Alive.And(g.Alive, g.Near.Row(b.leastConflicting()))
		}
	}
	return nil
}
