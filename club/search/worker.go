package search

import (
	"context"
	"fmt"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/club/internal/dense"
	"github.com/kclub-go/kclub/internal/bitset"
)

// A task is a node of the search tree: the clubs among its vertices that hold
// the first few of them.
type task struct {
	vertices []int32
	kept     int
	bound    int
	piece    int // which piece to fetch, if there are no vertices yet
}

// A worker explores tasks depth first, on one goroutine.
type worker struct {
	*search
	ctx         context.Context
	graph       *dense.Subgraph
	stack       []task
	spare       [][]int32 // the memory of finished tasks
	nodes       int64
	lastRefresh int

	kept                  bitset.Set
	childAlive, childKept bitset.Set
	beside                bitset.Set
	bounder, childBounder bounder
	starts                []int32
}

// explore removes one vertex after another from the task, until it is a club or
// its bound is too low. The alternative to each removal, keeping that vertex,
// becomes a new task.
func (w *worker) explore(t task) error {
	g := w.graph
	if err := g.Load(t.vertices); err != nil {
		return err
	}
	w.reset(t.kept)
	g.Refresh()
	bound := t.bound
	for w.ctx.Err() == nil {
		need := w.record.Size() + 1
		if K("peelfirst", 1) == 1 {
			if !w.bounder.peel(g.Alive, w.kept, need) {
				return nil
			}
			if len(w.bounder.live) < w.lastRefresh-w.lastRefresh/K("pf", 16) && g.Refresh() {
				w.lastRefresh = len(w.bounder.live)
				continue
			}
		}
		if bound = min(bound, w.bounder.tighten(g.Alive, w.kept, need)); bound < need {
			return nil
		}
		v := w.bounder.mostConflicting()
		live := len(w.bounder.live)
		if (v < 0 || live < w.lastRefresh-w.lastRefresh/K("lazy", 1000000)) && g.Refresh() {
			w.lastRefresh = live
			if v >= 0 && w.problem.R > 1 {
				w.lastRefresh = live + 1
			}
			continue
		}
		if w.ctx.Err() != nil {
			break
		}
		w.nodes++
		if v < 0 {
			w.offer(g.Members(g.Alive))
			return nil
		}
		if live > 256 && live < g.Len()*2/3 {
			return w.push(&w.bounder, w.kept, bound)
		}
		if err := w.keep(v, need, bound); err != nil {
			return err
		}
		w.remove(v, need)
	}
	return w.ctx.Err()
}

func (w *worker) reset(kept int) {
	n := w.graph.Len()
	for _, set := range []*bitset.Set{&w.kept, &w.childAlive, &w.childKept, &w.beside} {
		set.Reset(n)
	}
	w.kept.Fill(kept)
	w.lastRefresh = n + 1
	w.bounder.reset(w.ctx, &w.graph.Near, n)
	w.childBounder.reset(w.ctx, &w.graph.Near, n)
}

// keep adds the task in which v is kept, unless the conflicts at hand rule it out.
func (w *worker) keep(v, need, bound int) error {
	copy(w.childAlive, w.graph.Alive)
	copy(w.childKept, w.kept)
	w.childKept.Add(v)
	if K("pretest", 1) == 0 {
		if !w.childBounder.peel(w.childAlive, w.childKept, need) {
			return nil
		}
	} else if bound = min(bound, w.childBounder.tighten(w.childAlive, w.childKept, need)); bound < need {
		return nil
	}
	return w.push(&w.childBounder, w.childKept, bound)
}

// remove takes out v and the vertices that it dominates. If each neighbour of u
// is v or next to v, a club with u can take v too, and so is not a largest one.
func (w *worker) remove(v, need int) {
	g := w.graph
	g.Alive.Remove(v)
	if w.problem.Robustness() > 1 || w.problem.K == 1 || need < 2 || K("dom", 1) == 0 {
		return
	}
	w.beside.AndNot(g.Alive, w.beside[:len(g.Alive)])
	copy(w.beside, g.Alive)
	for _, u := range g.Neighbours.At(v) {
		w.beside.Remove(int(u))
	}
next:
	for u := range w.bounder.contested.Common(g.Alive) {
		if w.bounder.reach[u] > w.bounder.reach[v] {
			continue
		}
		for _, x := range g.Neighbours.At(u) {
			if w.beside.Has(int(x)) {
				continue next
			}
		}
		g.Alive.Remove(u)
	}
}

// push adds the task that b has just tightened: the kept vertices first, then
// the others from the fewest conflicts to the most.
func (w *worker) push(b *bounder, kept bitset.Set, bound int) error {
	n := len(b.live)
	vertices, ok := w.allocate(n)
	if !ok {
		return fmt.Errorf("%w for the open subproblems", club.ErrMemory)
	}
	key := func(v int32) int {
		if kept.Has(int(v)) {
			return 0
		}
		return 1 + n - int(b.reach[v])
	}
	w.starts = bitset.Grow(w.starts, n+2)
	clear(w.starts)
	for _, v := range b.live {
		w.starts[key(v)+1]++
	}
	for i := range n + 1 {
		w.starts[i+1] += w.starts[i]
	}
	for _, v := range b.live {
		at := &w.starts[key(v)]
		vertices[*at] = w.graph.Origin[v]
		*at++
	}
	w.stack = append(w.stack, task{vertices: vertices, kept: kept.Len(), bound: bound})
	return nil
}

func (w *worker) allocate(n int) ([]int32, bool) {
	if last := len(w.spare) - 1; last >= 0 {
		memory := w.spare[last]
		if w.spare = w.spare[:last]; cap(memory) >= n {
			return memory[:n], true
		}
		w.budget.Give(4 * int64(cap(memory)))
	}
	if !w.budget.Take(4 * int64(n+n/4)) {
		return nil, false
	}
	return make([]int32, n, n+n/4), true
}
