// Package incumbent keeps the best club and the best upper bound of a running
// solve, for all goroutines that work on it.
package incumbent

import (
	"slices"
	"sync"
	"sync/atomic"
)

// A Record holds the largest club found and the smallest bound proved. The
// solve is complete when the two meet. With weights, each size is a score.
type Record struct {
	score   func(members []int) int
	size    atomic.Int64
	mutex   sync.Mutex
	members []int
	earlier [][]int
	bound   int
}

// New returns a record without a club.
func New(bound int) *Record {
	return NewScored(bound, func(members []int) int { return len(members) })
}

// NewScored is like [New], for clubs whose size is their score.
func NewScored(bound int, score func(members []int) int) *Record {
	return &Record{bound: bound, score: score}
}

// Size returns the size of the best club, or 0. It is cheap enough for an inner loop.
func (r *Record) Size() int { return int(r.size.Load()) }

// Offer keeps a copy of members if it is larger than the best club, and reports
// whether it was.
func (r *Record) Offer(members []int) bool {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	size := r.score(members)
	if size <= r.Size() {
		return false
	}
	if len(r.members) > 0 && (len(r.earlier) == 0 || len(r.members) >= 2*len(r.earlier[len(r.earlier)-1])) {
		r.earlier = append(r.earlier, r.members)
	}
	r.members = slices.Sorted(slices.Values(members))
	r.size.Store(int64(size))
	return true
}

// Members returns the best club in increasing order. It must not be changed.
func (r *Record) Members() []int {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	return r.members
}

// Earlier returns some of the clubs that were beaten, each at least twice the
// size of the one before. They must not be changed.
func (r *Record) Earlier() [][]int {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	return r.earlier
}

// Tighten notes that any club larger than the best one has at most bound members.
func (r *Record) Tighten(bound int) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	r.bound = min(r.bound, bound)
}

// Bound returns an upper bound on the size of every club.
func (r *Record) Bound() int {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	return max(r.bound, r.Size())
}

// Proved reports whether no club is larger than the best one.
func (r *Record) Proved() bool { return r.Bound() == r.Size() }
