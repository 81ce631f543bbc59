package search

import (
	"errors"
	"math"
	"slices"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/internal/club/ball"
	"github.com/kclub-go/kclub/internal/club/bitset"
	"github.com/kclub-go/kclub/internal/club/crew"
	"github.com/kclub-go/kclub/internal/club/dense"
)

// A task is a node of the search tree: the clubs among its vertices that hold
// the first few of them.
type task struct {
	vertices []int32
	// A task without vertices has those up to root: all of them, or if it keeps
	// the root, those near it.
	root  int32
	kept  int
	fresh bool // its bound comes from the table of its parent, without the relaxation
	// prices, if any, start the relaxation. They share the memory of the vertices.
	prices []int32
	bound  int
}

// A worker explores tasks on one goroutine. Those that the pool has no room for,
// it explores depth first.
type worker struct {
	*search
	id    int
	pool  *pool
	stack []task
	spares
	nodes    int64
	maxNodes int64 // or 0

	graph    *dense.Subgraph
	walker   *ball.Walker
	reported int64 // the work that the pool knows of
	kept     bitset.Set
	units    []int // of the vertices in the table; nil without weights
	// outside is what each club of the task scores beyond its vertices in the table.
	outside int
	// How many vertices were alive when the table was last measured, and settled.
	measuredAt, settledAt int
	bounder               bounder
	branching
	relaxing
	localSearch
	outsiders
}

func newWorker(s *search, id int) *worker {
	w := &worker{search: s, id: id, graph: dense.New(s.ctx, s.neighbours, s.problem, s.budget)}
	w.children = make([]child, crew.Of(s.ctx).Size())
	return w
}

func (w *worker) work() error {
	crew.Of(w.ctx).Resume()
	defer crew.Of(w.ctx).Rest()
	alone := w.pool.alone()
	// The table, the relaxation and a child each sweep. A lone worker is not refused for that.
	if w.graph.Sweepers = 0; !alone {
		w.graph.Sweepers = 3
	}
	for {
		t, ok := w.pool.take(w.id)
		if !ok {
			return w.ctx.Err()
		}
		for w.stack = append(w.stack, t); len(w.stack) > 0; {
			t, w.stack = w.stack[len(w.stack)-1], w.stack[:len(w.stack)-1]
			err := w.solve(t)
			if errors.Is(err, club.ErrMemory) {
				// Its tasks and memory go to the others. The last worker tries once more with theirs.
				w.release()
				if w.stack = append(w.stack, t); w.pool.retire(w.id, w.stack) {
					w.stack = nil
					return nil
				}
				if !alone {
					alone = true
					continue
				}
			}
			if err != nil {
				w.abandon()
				return err
			}
			w.share(0)
		}
	}
}

// abandon ends the work on a pool, and leaves the bound as it is.
func (w *worker) abandon() {
	w.pool.close()
	for _, t := range w.stack {
		w.recycle(t.vertices)
	}
	w.stack = w.stack[:0]
}

// share gives the pool the tasks that it has room for, and at a pause all. bound
// is that of the node at hand. It reports whether the work should go on.
func (w *worker) share(bound int) bool {
	done := w.graph.Work + w.bounder.work + w.relaxation.Work
	if done>>24 != w.reported>>24 {
		w.budget.Tidy()
	}
	room, pause := poolRoom, w.pool.spend(done-w.reported)
	switch w.reported = done; {
	case pause:
		room = math.MaxInt
	case w.frugal():
		room = w.threads - 1
	}
	w.stack = w.pool.share(w.id, w.stack, bound, room)
	return !pause
}

// fetch lists the vertices of a task that has only its root.
func (w *worker) fetch(t task) ([]int32, error) {
	var list []int32
	if t.kept == 0 {
		list = ball.Every(int(t.root) + 1)
	} else {
		if w.walker == nil {
			rank := ball.Every(w.core.NumVertices())
			slices.Reverse(rank)
			w.walker = ball.NewWalker(w.core, rank)
		}
		w.walker.Floor = w.walker.Rank[t.root]
		list = w.walker.RobustBall(w.problem.K, t.root, firstSteps(w.problem))
		w.sort(list[1:])
	}
	vertices, err := w.allocate(len(list))
	copy(vertices, list)
	return vertices, err
}

// sort puts vertices of the core in order, through a set if they are many.
func (w *worker) sort(list []int32) {
	if n := w.core.NumVertices(); len(list) < n/256 {
		slices.Sort(list)
	} else {
		w.elsewhere.Reset(n)
		for _, v := range list {
			w.elsewhere.Add(int(v))
		}
		w.elsewhere.AppendTo(list[:0])
	}
}

func (w *worker) solve(t task) (err error) {
	if t.bound <= w.record.Size() {
		w.recycle(t.vertices)
		return nil
	}
	fetched := t.vertices == nil
	if fetched {
		if t.vertices, err = w.fetch(t); err != nil {
			return err
		}
	}
	if t.bound = min(t.bound, w.score(t.vertices)); w.rules.localSearch && t.bound > w.record.Size() {
		err = w.improve(t)
	}
	if err == nil && t.bound > w.record.Size() {
		err = w.explore(t)
	}
	if fetched || !errors.Is(err, club.ErrMemory) {
		w.recycle(t.vertices)
	}
	return err
}

// load makes a task the one at hand.
func (w *worker) load(t task) error {
	tabled := len(t.vertices)
	if tabled >= w.rules.idleFrom && w.problem.Robustness() == 1 {
		tabled = t.kept + w.graph.ContestedFirst(t.vertices, t.kept)
	}
	if err := w.graph.LoadWithIdle(t.vertices, tabled); err != nil {
		return err
	}
	w.graph.Measure()
	w.measuredAt, w.settledAt = tabled, 4*tabled
	w.kept.Reset(tabled)
	w.kept.Fill(t.kept)
	w.bounder.reset(w.ctx, &w.graph.Near, tabled, w.rules)
	w.weighTable()
	if w.relaxed, w.tried = false, false; len(t.prices) > 0 {
		w.relax()
		w.relaxation.Resume(t.prices, w.core.NumVertices())
	}
	return nil
}

func (w *worker) weighTable() {
	w.outside = w.score(w.graph.Idle)
	if all := w.problem.Weights.Units(); all == nil {
		w.units = nil
	} else {
		w.outside, w.units = max(w.outside, ball.Base), bitset.Grow(w.units, w.graph.Len())
		for i, v := range w.graph.Origin {
			w.units[i] = all[v]
		}
	}
	w.bounder.weigh(w.units)
}

// need returns how many vertices of the table a better club has, at least, or
// how many of their units.
func (w *worker) need() int { return w.record.Size() + 1 - w.outside }

// refresh looks for the conflicts that removals have caused, and reports whether
// it did. Old conflicts stay true, so in a large table it lets removals add up,
// until no conflict is left to work on.
func (w *worker) refresh() bool {
	staleShare := 100 // one in this many may be removed before a refresh
	if w.relaxed {
		staleShare = 25 // the relaxation looks for far pairs itself
	}
	live, leaf := len(w.bounder.live), w.bounder.contested.First() < 0
	if (leaf || live < w.measuredAt-w.measuredAt/staleShare) && w.graph.Measure() {
		w.measuredAt = live
		w.bounder.forget()
		return true
	}
	if (leaf || w.problem.Robustness() > 1 && live < w.settledAt-w.settledAt/staleShare) && w.graph.Settle() {
		w.settledAt = live
		w.bounder.forget()
		return true
	}
	return false
}

// finish takes the live vertices, which have no conflict in a settled table.
func (w *worker) finish(bound int) error {
	g := w.graph
	switch {
	case w.ctx.Err() != nil:
		return w.ctx.Err()
	case len(g.Idle) > 0 && len(w.bounder.live) < g.Len():
		return w.postpone(bound) // idle vertices may have conflicts by now
	}
	w.offer(g.Members(g.Alive))
	return nil
}

// postpone makes a task of what is left of the node at hand.
func (w *worker) postpone(bound int) error {
	if w.saved = w.saved[:0]; w.relaxed {
		w.saved = w.relaxation.Save(w.saved)
	}
	t, err := w.task(&w.bounder, w.graph.Alive, w.kept, w.saved, bound)
	if err == nil {
		w.stack = append(w.stack, t)
	}
	return err
}

// task lists the vertices that b has peeled and that are still alive: the kept
// ones first, and then the others from the fewest conflicts to the most.
func (w *worker) task(b *bounder, alive, kept bitset.Set, prices []int32, bound int) (task, error) {
	n := alive.Len()
	vertices, err := w.allocate(n + len(w.graph.Idle) + len(prices))
	if err != nil {
		return task{}, err
	}
	key := func(v int) int {
		if kept.Has(v) {
			return 0
		}
		return 1 + len(b.live) - int(b.reach[v])
	}
	b.starts = bitset.Grow(b.starts, len(b.live)-int(b.leastReach)+3)
	clear(b.starts)
	for v := range alive.All() {
		b.starts[key(v)+1]++
	}
	for i := 1; i < len(b.starts); i++ {
		b.starts[i] += b.starts[i-1]
	}
	for v := range alive.All() {
		at := &b.starts[key(v)]
		vertices[*at] = w.graph.Origin[v]
		*at++
	}
	n += copy(vertices[n:], w.graph.Idle)
	copy(vertices[n:], prices)
	return task{vertices: vertices[:n], prices: vertices[n:], kept: kept.Len(), bound: bound}, nil
}
