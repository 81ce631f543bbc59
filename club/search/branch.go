package search

import "github.com/kclub-go/kclub/club/internal/bitset"

// branching is a worker's scratch space for the branches of a node.
type branching struct {
	childAlive, childKept bitset.Set
	childBounder          bounder
	elsewhere             bitset.Set
}

// explore removes one vertex after another from a task, until it is a club or
// its bound is too low. The alternative to each removal, keeping that vertex,
// becomes a new task.
func (w *worker) explore(t task) error {
	if err := w.load(t); err != nil {
		return err
	}
	g, b := w.graph, &w.bounder
	w.childAlive.Reset(g.Len())
	w.childKept.Reset(g.Len())
	w.childBounder.reset(w.ctx, &g.Near, g.Len(), w.rules)
	w.childBounder.weigh(w.units)
	w.nodes++
	for bound := t.bound; ; w.nodes++ {
		bound = min(bound, w.evaluate())
		switch {
		case w.ctx.Err() != nil:
			return w.ctx.Err()
		case bound <= w.record.Size() || w.rules.listing && w.extendable():
			return nil
		case b.contested.First() < 0:
			return w.finish(bound)
		case len(b.live) > 256 && len(b.live) < g.Len()*2/3:
			return w.push(b, w.kept, bound) // go on in a smaller table
		}
		v := b.mostConflicting()
		if err := w.keep(v, bound); err != nil {
			return err
		}
		w.stack = w.pool.share(w.id, w.stack, bound)
		if w.maxNodes > 0 && w.nodes >= w.maxNodes {
			return errNodes
		}
		w.remove(v)
	}
}

// evaluate removes what the node at hand can do without, and returns its bound.
func (w *worker) evaluate() int {
	g := w.graph
	imply := w.rules.implication && w.problem.K == 2 && w.kept.First() >= 0
	for w.ctx.Err() == nil {
		need := w.need()
		bound := w.bounder.tighten(g.Alive, w.kept, need)
		switch {
		case bound < need:
			return 0
		case w.refresh():
		case imply:
			g.Imply(w.kept)
			imply = false
		default:
			return bound + w.outside
		}
	}
	return 0
}

// keep adds the task in which v is kept, unless the conflicts at hand rule it out.
func (w *worker) keep(v, bound int) error {
	copy(w.childAlive, w.graph.Alive)
	copy(w.childKept, w.kept)
	w.childKept.Add(v)
	w.childBounder.flow.inherit(&w.bounder.flow)
	need := w.need()
	childBound := w.childBounder.tighten(w.childAlive, w.childKept, need)
	if childBound < need {
		return nil
	}
	return w.push(&w.childBounder, w.childKept, min(bound, childBound+w.outside))
}

// remove takes out v and the vertices that it dominates. If each neighbour of u
// is v or next to v, a club with u can take v too, and so is not a largest one.
func (w *worker) remove(v int) {
	g, b := w.graph, &w.bounder
	g.Alive.Remove(v)
	if !w.rules.dominance || w.problem.Robustness() > 1 || w.problem.K == 1 || w.record.Size() == 0 || len(g.Idle) > 0 {
		return
	}
	w.elsewhere = append(w.elsewhere[:0], g.Alive...)
	for _, u := range g.Neighbours.At(v) {
		w.elsewhere.Remove(int(u))
	}
candidates:
	for u := range b.contested.Common(g.Alive) {
		if b.reach[u] > b.reach[v] {
			continue // a dominated vertex has all the conflicts of v
		}
		if w.units != nil && w.units[u] >= w.need() {
			continue // u alone is a better club
		}
		for _, x := range g.Neighbours.At(u) {
			if w.elsewhere.Has(int(x)) {
				continue candidates
			}
		}
		g.Alive.Remove(u)
	}
}
