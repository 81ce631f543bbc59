package search

import (
	"cmp"
	"slices"

	"github.com/kclub-go/kclub/internal/club/bitset"
	"github.com/kclub-go/kclub/internal/club/relax"
)

// branching is a worker's scratch space for the branches of a node.
type branching struct {
	children []child // for each thread of the crew
	// The vertices to branch on, who was alive before each went, and what keeping it leaves.
	victims   []int32
	before    bitset.Table
	branches  []outcome
	elsewhere bitset.Set
	burden    []int32 // of each vertex, if conflicts were implied
}

// A child is a node that is bounded in the table of its parent.
type child struct {
	ready       bool // for the table at hand
	alive, kept bitset.Set
	bounder
	relaxation relax.Relaxation
	saved      []int32
}

type outcome struct {
	task
	err error
}

// explore removes one vertex after another from a task, until it is a club or
// its bound is too low. The alternative to each removal, keeping that vertex,
// becomes a new task.
func (w *worker) explore(t task) error {
	if err := w.load(t); err != nil {
		return err
	}
	g, b := w.graph, &w.bounder
	for i := range w.children {
		w.children[i].ready = false
	}
	w.nodes++
	for bound := t.bound; ; {
		if bound = min(bound, w.evaluate()); t.fresh {
			t.fresh = false
			w.gaps.note(t.bound-w.record.Size(), bound-w.record.Size())
		}
		if w.relaxed && bound > w.record.Size() {
			bound = min(bound, w.evaluateRelaxed())
		}
		switch {
		case w.ctx.Err() != nil:
			return w.ctx.Err()
		case bound <= w.record.Size() || w.rules.listing && w.extendable():
			return nil
		case b.contested.First() < 0:
			return w.finish(bound)
		case len(b.live) > 256 && len(b.live) < g.Len()*2/3:
			return w.postpone(bound) // go on in a smaller table
		}
		waiting := len(w.stack)
		if err := w.branch(bound); err != nil {
			return err
		}
		if w.ctx.Err() != nil {
			return w.ctx.Err() // the branches may have been cut short
		}
		if w.maxNodes > 0 && w.nodes > w.maxNodes {
			return errNodes
		}
		if len(w.stack) > waiting && w.frugal() {
			err := w.postpone(bound)
			slices.Reverse(w.stack[waiting:])
			return err
		}
		stubborn := len(w.stack) > waiting
		if !w.share(bound) {
			return w.postpone(bound)
		}
		if stubborn && !w.relaxed {
			w.considerRelaxing(bound)
		}
	}
}

// choose returns the vertices to branch on: one, or in a large table several, since
// bounding it anew after each would change little.
func (w *worker) choose(bound int) []int32 {
	b, several := &w.bounder, !w.frugal()
	switch {
	case w.relaxed && several:
		return w.mostContentious(1 + max(bound-w.record.Size(), 0)/8) // the record may have passed the bound by now
	case w.relaxed:
		return w.mostContentious(1)
	case several && len(b.live) >= w.rules.large:
		return b.mostConflictingFew(w.victims, 1+b.contested.Len()/max(w.rules.large/16, 2))
	case w.burden != nil && w.units == nil:
		return append(w.victims[:0], w.mostBurdened())
	}
	return b.mostConflictingFew(w.victims, 1)
}

// branch removes the chosen vertices, and makes a task of keeping each.
func (w *worker) branch(bound int) error {
	g, b := w.graph, &w.bounder
	candidates := w.choose(bound)
	w.before.Resize(len(candidates), g.Len())
	w.victims = candidates[:0]
	for _, v := range candidates {
		if g.Alive.Has(int(v)) {
			copy(w.before.Row(len(w.victims)), g.Alive)
			w.victims = append(w.victims, v)
			w.remove(int(v))
		}
	}
	w.nodes += int64(len(w.victims))
	w.branches = bitset.Grow(w.branches, len(w.victims))
	if need := w.need(); len(w.victims) == 1 {
		w.branches[0] = w.keep(&w.children[0], 0, need, bound)
	} else {
		w.graph.Crew().Each(len(w.victims), func(hand, i int) { w.branches[i] = w.keep(&w.children[hand], i, need, bound) })
	}
	for i := range w.children {
		b.work, w.children[i].work = b.work+w.children[i].work, 0
	}
	var err error
	for _, kept := range w.branches {
		if err = cmp.Or(err, kept.err); kept.vertices != nil {
			w.stack = append(w.stack, kept.task)
		}
	}
	return err
}

// mostBurdened returns the vertex that costs most on both sides: by its conflicts if
// it is kept, and by the pairs that it joins if it goes.
func (w *worker) mostBurdened() (best int32) {
	b, highest := &w.bounder, int32(0)
	if w.problem.Robustness() == 1 {
		w.graph.AddBurden(w.likelyMembers())
	}
	for _, v := range b.live {
		if score := (int32(len(b.live)) - b.reach[v]) * (w.burden[v] + 1); score >= highest {
			best, highest = v, score
		}
	}
	return best
}

// likelyMembers returns the live vertices with at most nine tenths of the mean conflicts.
func (w *worker) likelyMembers() bitset.Set {
	b, conflicts := &w.bounder, 0
	live := len(b.live)
	for _, v := range b.live {
		conflicts += live - int(b.reach[v])
	}
	w.taken.Reset(w.graph.Len())
	least := int32(live - conflicts*9/(10*live))
	for _, v := range b.live {
		if b.reach[v] >= least {
			w.taken.Add(int(v))
		}
	}
	return w.taken
}

// evaluate removes what the node at hand can do without, and returns its bound.
func (w *worker) evaluate() int {
	g := w.graph
	imply := w.rules.implication && w.problem.K == 2 && w.kept.First() >= 0
	for w.burden = nil; w.ctx.Err() == nil; {
		need := w.need()
		bound := w.bounder.tighten(g.Alive, w.kept, need)
		switch {
		case bound < need:
			return 0
		case w.refresh():
		case imply:
			w.burden = g.Imply(w.kept)
			w.bounder.forget()
			imply = false
		default:
			return bound + w.outside
		}
	}
	return 0
}

// keep returns the task in which a victim is kept, unless the conflicts at hand rule it out.
func (w *worker) keep(c *child, victim, need, bound int) (kept outcome) {
	if !c.ready {
		c.reset(w.ctx, &w.graph.Near, w.graph.Len(), w.rules)
		c.weigh(w.units)
		c.ready = true
	}
	c.alive, c.kept = append(c.alive[:0], w.before.Row(victim)...), append(c.kept[:0], w.kept...)
	c.kept.Add(int(w.victims[victim]))
	c.inherit(&w.bounder)
	own := c.tighten(c.alive, c.kept, need)
	if c.saved = c.saved[:0]; own >= need && w.relaxed {
		c.relaxation.Inherit(&w.relaxation)
		if own = min(own, c.relaxation.Improve(c.alive, c.kept, c.contested, need)); own >= need {
			c.saved = c.relaxation.Save(c.saved)
		}
		c.work, c.relaxation.Work = c.work+c.relaxation.Work, 0
	}
	if own >= need {
		kept.task, kept.err = w.task(&c.bounder, c.alive, c.kept, c.saved, min(bound, own+w.outside))
		kept.fresh = !w.relaxed
	}
	return kept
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
