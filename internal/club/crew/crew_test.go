package crew

import (
	"runtime"
	"sync"
	"sync/atomic"
	"testing"
)

func TestEachNumberIsDoneOnceAndNoHandTwiceAtOnce(t *testing.T) {
	for _, c := range []*Crew{Of(t.Context()), Of(With(t.Context(), 4, nil))} {
		done, busy := make([]atomic.Int32, 1000), make([]atomic.Bool, c.Size())
		c.Chunks(len(done), 7, func(hand, from, to int) {
			if busy[hand].Swap(true) {
				t.Errorf("hand %d is in use", hand)
			}
			for i := from; i < to; i++ {
				done[i].Add(1)
			}
			runtime.Gosched()
			busy[hand].Store(false)
		})
		for i := range done {
			if done[i].Load() != 1 {
				t.Fatalf("%d was done %d times", i, done[i].Load())
			}
		}
	}
}

// The calls wait for each other, so this ends only if all threads take part, each time.
func TestIdleThreadsHelp(t *testing.T) {
	c := Of(With(t.Context(), 3, nil))
	for range 2 {
		var all sync.WaitGroup
		all.Add(3)
		c.Each(3, func(int, int) { all.Done(); all.Wait() })
	}
	c.Resume()
	c.Resume()
	c.Each(100, func(hand, _ int) {
		if runtime.Gosched(); hand != 0 {
			t.Error("a busy thread was borrowed")
		}
	})
}
