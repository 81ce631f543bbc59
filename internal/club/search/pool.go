package search

import (
	"container/heap"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/kclub-go/kclub/internal/club/crew"
)

// poolRoom is the number of tasks up to which workers fill the pool. It hands out
// the highest bound first, which lowers the upper bound steadily; beyond this
// size, searching depth first saves the memory.
const poolRoom = 4096

// A pool shares tasks between the workers, and derives the upper bound from
// those that are open.
type pool struct {
	record  Record
	size    atomic.Int64 // of tasks that are no pieces, to be read without the lock
	work    atomic.Int64 // that is left until the workers pause
	planted int          // the pieces among the tasks
	around  bool         // its tasks are near the best club
	begun   atomic.Bool  // one of them has had a dive

	mutex   sync.Mutex
	changed sync.Cond
	crew    *crew.Crew
	tasks   taskHeap
	held    []int // the highest bound that each worker holds
	workers int   // that have not retired
	closed  bool
}

func newPool(record Record, tasks []task) *pool {
	p := &pool{record: record}
	p.changed.L = &p.mutex
	p.add(tasks)
	return p
}

// open readies the pool for workers that will do about that much work.
func (p *pool) open(team *crew.Crew, workers int, work int64) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.crew, p.held, p.workers, p.closed = team, make([]int, workers), workers, false
	p.work.Store(work)
}

// spend notes some work, and reports whether it is time to pause.
func (p *pool) spend(work int64) bool { return p.work.Add(-work) < 0 }

// take waits for a task for a worker that holds none. It reports false when the
// search is over or pauses.
func (p *pool) take(worker int) (task, bool) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.hold(worker, 0); p.work.Load() < 0 {
		p.closed = true
		p.changed.Broadcast()
	}
	for len(p.tasks) == 0 && !p.closed {
		p.crew.Rest()
		p.changed.Wait()
		p.crew.Resume()
	}
	if p.closed {
		return task{}, false
	}
	last := len(p.tasks) - 1
	t := p.tasks[0]
	p.tasks[0], p.tasks[last], p.tasks = p.tasks[last], task{}, p.tasks[:last]
	if last > 0 {
		heap.Fix(&p.tasks, 0)
	}
	if p.held[worker] = t.bound; t.vertices == nil {
		p.planted--
	}
	p.size.Store(int64(len(p.tasks) - p.planted))
	return t, true
}

// share moves the oldest tasks of a worker's stack into the pool, as far as it
// has room. bound is that of the node which the worker has at hand.
func (p *pool) share(worker int, stack []task, bound, room int) []task {
	room -= int(p.size.Load())
	if room <= 0 || len(stack) == 0 && bound == 0 {
		return stack
	}
	count := min(room, len(stack))
	for _, t := range stack[count:] {
		bound = max(bound, t.bound)
	}
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.add(stack[:count])
	p.hold(worker, bound)
	return slices.Delete(stack, 0, count)
}

// retire takes back all tasks of a worker, and reports whether another is left.
// The last one keeps its tasks.
func (p *pool) retire(worker int, tasks []task) bool {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.workers == 1 {
		return false
	}
	p.add(tasks)
	p.hold(worker, 0)
	p.workers--
	return true
}

// alone reports whether just one worker is left.
func (p *pool) alone() bool {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	return p.workers == 1
}

func (p *pool) add(tasks []task) {
	for _, t := range tasks {
		if p.tasks = append(p.tasks, t); t.vertices == nil {
			p.planted++
		}
		heap.Fix(&p.tasks, len(p.tasks)-1)
		p.changed.Signal()
	}
	p.size.Store(int64(len(p.tasks) - p.planted))
}

// hold notes a worker's bound, and ends the search if no bound beats the best club.
func (p *pool) hold(worker, bound int) {
	p.held[worker] = bound
	bound = slices.Max(p.held)
	if len(p.tasks) > 0 {
		bound = max(bound, p.tasks[0].bound)
	}
	if p.record.Tighten(bound); p.record.Bound() == p.record.Size() {
		p.closed = true
		p.changed.Broadcast()
	}
}

// close stops the workers, and leaves the upper bound as it is.
func (p *pool) close() {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.closed = true
	p.changed.Broadcast()
}

// A taskHeap has the highest bound first. The pool adds and takes tasks through
// heap.Fix, since Push and Pop would allocate for each.
type taskHeap []task

func (h taskHeap) Len() int           { return len(h) }
func (h taskHeap) Less(i, j int) bool { return h[i].bound > h[j].bound }
func (h taskHeap) Swap(i, j int)      { h[i], h[j] = h[j], h[i] }
func (h *taskHeap) Push(t any)        { *h = append(*h, t.(task)) }

func (h *taskHeap) Pop() any {
	t := (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	return t
}
