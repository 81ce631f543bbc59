package search

import (
	"container/heap"
	"slices"
	"sync"
	"sync/atomic"
)

// poolTarget is the number of tasks that the workers keep in the pool. The pool
// hands out the highest bound first, which lowers the upper bound; its size
// limits the memory that this takes.
const poolTarget = 4096

// A pool shares tasks between the workers, and derives the upper bound from
// those that are open.
type pool struct {
	record Record
	size   atomic.Int64

	mutex   sync.Mutex
	changed sync.Cond
	tasks   taskHeap
	running []int // the bound of what each worker holds, or 0
	closed  bool
}

func newPool(record Record, workers int, tasks []task) *pool {
	p := &pool{record: record, tasks: tasks, running: make([]int, workers)}
	p.changed.L = &p.mutex
	heap.Init(&p.tasks)
	p.size.Store(int64(len(tasks)))
	return p
}

// take ends the worker's last task and waits for another. It reports false when
// the search is over.
func (p *pool) take(worker int) (task, bool) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.running[worker] = 0
	for !p.closed {
		bound := slices.Max(p.running)
		if len(p.tasks) > 0 {
			bound = max(bound, p.tasks[0].bound)
		}
		p.record.Tighten(bound)
		if best := p.record.Size(); bound <= best {
			p.closed = true
			p.changed.Broadcast()
		} else if len(p.tasks) > 0 && p.tasks[0].bound > best {
			t := heap.Pop(&p.tasks).(task)
			p.running[worker] = t.bound
			p.size.Add(-1)
			return t, true
		} else {
			p.tasks = p.tasks[:0]
			p.size.Store(0)
			p.changed.Wait()
		}
	}
	return task{}, false
}

// share moves the oldest tasks of a stack into the pool, as far as it has room.
func (p *pool) share(stack []task) []task {
	count := min(K("pool", poolTarget)-int(p.size.Load()), len(stack))
	if count <= 0 {
		return stack
	}
	p.mutex.Lock()
	defer p.mutex.Unlock()
	for _, t := range stack[:count] {
		heap.Push(&p.tasks, t)
	}
	p.size.Add(int64(count))
	p.changed.Broadcast()
	return slices.Delete(stack, 0, count)
}

// close stops the workers, and leaves the upper bound as it is.
func (p *pool) close() {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.closed = true
	p.changed.Broadcast()
}

type taskHeap []task

func (h taskHeap) Len() int           { return len(h) }
func (h taskHeap) Less(i, j int) bool { return h[i].bound > h[j].bound }
func (h taskHeap) Swap(i, j int)      { h[i], h[j] = h[j], h[i] }
func (h *taskHeap) Push(t any)        { *h = append(*h, t.(task)) }

func (h *taskHeap) Pop() any {
	last := len(*h) - 1
	t := (*h)[last]
	(*h)[last], *h = task{}, (*h)[:last]
	return t
}
