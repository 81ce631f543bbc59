// Package crew lends the idle threads of a search to its long loops. The crew
// travels in the context, so a loop outside any search just runs alone.
package crew

import (
	"context"
	"sync"
	"sync/atomic"
)

// A Crew counts the threads that have nothing to do.
type Crew struct {
	size   int
	idle   *atomic.Int32
	memory Memory
}

// Memory is where the scratch space of borrowed threads must fit.
type Memory interface {
	// Spare returns how many of the wanted bytes may be used.
	Spare(wanted int64) int64
}

type key struct{}

// With returns a context with a crew of that many threads, the caller's among them.
// A nil memory has no limit.
func With(ctx context.Context, threads int, memory Memory) context.Context {
	c := &Crew{size: max(threads, 1), idle: new(atomic.Int32), memory: memory}
	c.idle.Store(int32(c.size - 1))
	return context.WithValue(ctx, key{}, c)
}

// Of returns the crew of ctx, which may be just the caller.
func Of(ctx context.Context) *Crew {
	if c, ok := ctx.Value(key{}).(*Crew); ok {
		return c
	}
	return &Crew{size: 1, idle: new(atomic.Int32)}
}

// Within returns a view of c for loops that need that many bytes on each thread. It has
// the threads for which there is memory, and always the caller's.
func (c *Crew) Within(bytes int64) *Crew {
	if c.memory == nil || bytes == 0 {
		return c
	}
	return &Crew{size: max(int(c.memory.Spare(bytes*int64(c.size))/bytes), 1), idle: c.idle, memory: c.memory}
}

// Size returns the number of threads.
func (c *Crew) Size() int { return c.size }

// Idle returns about how many threads have nothing to do.
func (c *Crew) Idle() int { return min(max(int(c.idle.Load()), 0), c.size-1) }

// Rest notes that a thread has become idle.
func (c *Crew) Rest() { c.idle.Add(1) }

// Resume notes that an idle thread has work of its own again.
func (c *Crew) Resume() { c.idle.Add(-1) }

// Each calls do for each i below n, here and on the threads that are or become
// idle. Calls that overlap differ in hand, which is below the crew's size.
func (c *Crew) Each(n int, do func(hand, i int)) {
	var next atomic.Int64
	var helpers sync.WaitGroup
	take := func() int { return int(next.Add(1)) - 1 }
	for i, hands := take(), 1; i < n; i = take() {
		for ; hands < min(c.size, n-i) && c.borrow(); hands++ {
			hand := hands
			helpers.Go(func() {
				defer c.Rest()
				for i := take(); i < n; i = take() {
					do(hand, i)
				}
			})
		}
		do(0, i)
	}
	helpers.Wait()
}

// Chunks is like [Crew.Each], for the runs of at most size numbers below n.
func (c *Crew) Chunks(n, size int, do func(hand, from, to int)) {
	c.Each((n+size-1)/size, func(hand, i int) { do(hand, i*size, min((i+1)*size, n)) })
}

func (c *Crew) borrow() bool {
	idle := c.idle.Load()
	return idle > 0 && c.idle.CompareAndSwap(idle, idle-1)
}
