package search

import (
	"fmt"
	"sync"

	"github.com/kclub-go/kclub/club"
)

const vertexBytes = 4

// allocate returns a list for the vertices of a task, out of the budget.
func (s *search) allocate(n int) ([]int32, error) {
	bytes := vertexBytes * int64(n+n/4)
	if !s.budget.Take(bytes) {
		return nil, fmt.Errorf("%w for the open subproblems", club.ErrMemory)
	}
	s.taskBytes.Add(bytes)
	return make([]int32, n, n+n/4), nil
}

func (s *search) free(memory []int32) {
	s.budget.Give(vertexBytes * int64(cap(memory)))
	s.taskBytes.Add(-vertexBytes * int64(cap(memory)))
}

// frugal reports whether the open tasks have taken a quarter of what the tables
// leave. The workers then go strictly depth first, with a task for each level.
func (s *search) frugal() bool { return 3*s.taskBytes.Load() > s.budget.Left() }

// spares is the memory of a worker's finished tasks.
type spares struct {
	guard sync.Mutex // for the crew
	lists [][]int32
}

func (w *worker) allocate(n int) ([]int32, error) {
	w.guard.Lock()
	defer w.guard.Unlock()
	if last := len(w.lists) - 1; last >= 0 {
		memory := w.lists[last]
		if w.lists = w.lists[:last]; cap(memory) >= n {
			return memory[:n], nil
		}
		w.free(memory)
	}
	return w.search.allocate(n)
}

func (w *worker) recycle(memory []int32) {
	const mostSpare = 256
	if len(w.lists) < mostSpare && memory != nil && !w.frugal() {
		w.lists = append(w.lists, memory)
	} else {
		w.free(memory)
	}
}

// release gives back the worker's tables, sweepers and spare lists.
func (w *worker) release() {
	w.reported -= w.graph.Work + w.relaxation.Work
	w.graph.Release()
	w.relaxing = relaxing{}
	clear(w.children)
	for _, memory := range w.lists {
		w.free(memory)
	}
	w.lists = nil
}
