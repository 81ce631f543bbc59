package search

import (
	"context"
	"errors"
	"fmt"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/club/internal/ball"
	"github.com/kclub-go/kclub/club/internal/bitset"
	"github.com/kclub-go/kclub/club/internal/dense"
)

// A task is a node of the search tree: the clubs among its vertices that hold
// the first few of them.
type task struct {
	vertices []int32
	piece    int // which piece to fetch, if there are no vertices yet
	kept     int
	bound    int
}

// A worker explores tasks on one goroutine. Those that the pool has no room for,
// it explores depth first.
type worker struct {
	*search
	ctx      context.Context
	id       int
	pool     *pool
	stack    []task
	spare    [][]int32 // the memory of finished tasks
	nodes    int64
	maxNodes int64 // or 0

	graph  *dense.Subgraph
	kept   bitset.Set
	starts []int32
	units  []int // of the vertices in the table; nil without weights
	// outside is what each club of the task scores beyond its vertices in the table.
	outside int
	// How many vertices were alive when the table was last measured, and settled.
	measuredAt, settledAt int
	bounder               bounder
	branching
	localSearch
	outsiders
}

func (w *worker) work() error {
	for {
		t, ok := w.pool.take(w.id)
		if !ok {
			return w.ctx.Err()
		}
		for w.stack = append(w.stack, t); len(w.stack) > 0; {
			t, w.stack = w.stack[len(w.stack)-1], w.stack[:len(w.stack)-1]
			if err := w.solve(t); errors.Is(err, club.ErrMemory) {
				return w.retire(t, err)
			} else if err != nil {
				return err
			}
			w.stack = w.pool.share(w.id, w.stack, 0)
		}
	}
}

// retire leaves the worker's tasks and memory to the others, if there are any.
func (w *worker) retire(unfinished task, shortage error) error {
	w.graph.Release()
	if w.pool.retire(w.id, append(w.stack, unfinished)) {
		return nil
	}
	return shortage
}

func (w *worker) solve(t task) (err error) {
	if t.bound <= w.record.Size() {
		w.recycle(t.vertices)
		return nil
	}
	if t.vertices == nil {
		piece := w.pieces.Piece(t.piece)
		if t.vertices, err = w.allocate(len(piece)); err != nil {
			return err
		}
		for i, v := range piece {
			t.vertices[i] = int32(v)
		}
	}
	if t.bound = min(t.bound, w.score(t.vertices)); w.rules.localSearch && t.bound > w.record.Size() {
		err = w.improve(t)
	}
	if err == nil && t.bound > w.record.Size() {
		err = w.explore(t)
	}
	if err == nil || errors.Is(err, errNodes) {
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
	const staleShare = 100 // one in this many may be removed before a refresh
	live, leaf := len(w.bounder.live), w.bounder.contested.First() < 0
	if (leaf || live < w.measuredAt-w.measuredAt/staleShare) && w.graph.Measure() {
		w.measuredAt = live
		return true
	}
	if (leaf || live < w.settledAt-w.settledAt/staleShare) && w.graph.Settle() {
		w.settledAt = live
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
		return w.push(&w.bounder, w.kept, bound) // idle vertices may have conflicts by now
	}
	w.offer(g.Members(g.Alive))
	return nil
}

// push adds the task that b has just peeled: the kept vertices first, and then
// the others from the fewest conflicts to the most.
func (w *worker) push(b *bounder, kept bitset.Set, bound int) error {
	n := len(b.live)
	vertices, err := w.allocate(n + len(w.graph.Idle))
	if err != nil {
		return err
	}
	key := func(v int32) int {
		if kept.Has(int(v)) {
			return 0
		}
		return 1 + n - int(b.reach[v])
	}
	w.starts = bitset.Grow(w.starts, n+3)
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
	copy(vertices[n:], w.graph.Idle)
	w.stack = append(w.stack, task{vertices: vertices, kept: kept.Len(), bound: bound})
	return nil
}

const vertexBytes = 4

func (w *worker) allocate(n int) ([]int32, error) {
	if last := len(w.spare) - 1; last >= 0 {
		memory := w.spare[last]
		if w.spare = w.spare[:last]; cap(memory) >= n {
			return memory[:n], nil
		}
		w.budget.Give(vertexBytes * int64(cap(memory)))
	}
	if !w.budget.Take(vertexBytes * int64(n+n/4)) {
		return nil, fmt.Errorf("%w for the open subproblems", club.ErrMemory)
	}
	return make([]int32, n, n+n/4), nil
}

func (w *worker) recycle(memory []int32) {
	const mostSpare = 256
	if len(w.spare) < mostSpare && memory != nil {
		w.spare = append(w.spare, memory)
	} else {
		w.budget.Give(vertexBytes * int64(cap(memory)))
	}
}
