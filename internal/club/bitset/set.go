// Package bitset has sets of small integers and tables of them, with kernels
// for the processor at hand.
package bitset

import (
	"iter"
	"math/bits"
)

// block is the number of words that a kernel handles at once. Every set is a
// whole number of blocks.
const block = 4

// A Set holds the integer i in bit i. Sets that meet in an operation have the
// same length.
type Set []uint64

// Words returns the length of a set of integers below n.
func Words(n int) int {
	words := (max(n, 1) + 64*block - 1) / (64 * block) * block
	if words > block {
		return (words + 2*block - 1) &^ (2*block - 1) // whole cache lines
	}
	return words
}

// New returns an empty set for the integers below n.
func New(n int) Set { return make(Set, Words(n)) }

// Reset makes s an empty set for the integers below n, in its own memory if it can.
func (s *Set) Reset(n int) {
	*s = Grow(*s, Words(n))
	clear(*s)
}

// Grow returns a slice of length n with arbitrary contents, reusing s if it can.
func Grow[S ~[]E, E any](s S, n int) S {
	if cap(s) < n {
		return make(S, n)
	}
	return s[:n]
}

// Has reports whether i is in s.
func (s Set) Has(i int) bool { return s[i>>6]>>(i&63)&1 == 1 }

// Add puts i into s.
func (s Set) Add(i int) { s[i>>6] |= 1 << (i & 63) }

// Remove takes i out of s.
func (s Set) Remove(i int) { s[i>>6] &^= 1 << (i & 63) }

// Fill makes s the set of all integers below n.
func (s Set) Fill(n int) {
	clear(s)
	for i := range n >> 6 {
		s[i] = ^uint64(0)
	}
	if n&63 != 0 {
		s[n>>6] = 1<<(n&63) - 1
	}
}

// Len returns the number of elements.
func (s Set) Len() int { return s.CountCommon(s) }

// CountCommon returns the number of elements in both s and t.
func (s Set) CountCommon(t Set) int {
	count := 0
	t = t[:len(s)]
	for i, word := range s {
		count += bits.OnesCount64(word & t[i])
	}
	return count
}

// First returns the least element, or -1.
func (s Set) First() int { return s.FirstCommon(s) }

// FirstCommon returns the least element of both s and t, or -1.
func (s Set) FirstCommon(t Set) int {
	t = t[:len(s)]
	for i, word := range s {
		if word &= t[i]; word != 0 {
			return i<<6 + bits.TrailingZeros64(word)
		}
	}
	return -1
}

// EndsOfCommon returns the least and the greatest element of both s and t, or -1 twice.
func (s Set) EndsOfCommon(t Set) (first, last int) {
	first, last = -1, -1
	t = t[:len(s)]
	// Loops without an early exit compile to conditional moves.
	for i, word := range s {
		word &= t[i]
		if at := i<<6 + bits.Len64(word) - 1; word != 0 {
			last = at
		}
	}
	for i := len(s) - 1; i >= 0; i-- {
		word := s[i] & t[i]
		if at := i<<6 + bits.TrailingZeros64(word); word != 0 {
			first = at
		}
	}
	return first, last
}

// Meets reports whether s and t have an element in common.
func (s Set) Meets(t Set) bool { return s.FirstCommon(t) >= 0 }

// Within reports whether every element of s is in t.
func (s Set) Within(t Set) bool {
	t = t[:len(s)]
	for i, word := range s {
		if word&^t[i] != 0 {
			return false
		}
	}
	return true
}

// And makes s the intersection of a and b.
func (s Set) And(a, b Set) {
	a, b = a[:len(s)], b[:len(s)]
	for i := range s {
		s[i] = a[i] & b[i]
	}
}

// Or makes s the union of a and b.
func (s Set) Or(a, b Set) {
	a, b = a[:len(s)], b[:len(s)]
	for i := range s {
		s[i] = a[i] | b[i]
	}
}

// AndNot makes s the elements of a that are not in b.
func (s Set) AndNot(a, b Set) {
	a, b = a[:len(s)], b[:len(s)]
	for i := range s {
		s[i] = a[i] &^ b[i]
	}
}

// longSet is the number of words from which a kernel pays for its call.
const longSet = 3 * block

// Subtract takes the elements of t out of s. Both may be the tails of sets.
func (s Set) Subtract(t Set) {
	done := 0
	if len(s) >= longSet {
		done = subtractBlocks(s, t)
	}
	s[done:].AndNot(s[done:], t[done:])
}

// WordOutside returns the first word, from the given one on, in which s has an
// element that t lacks, or len(s).
func (s Set) WordOutside(t Set, from int) int {
	if t = t[:len(s)]; len(s)-from >= longSet {
		from += blocksWithin(s[from:], t[from:])
	}
	for from < len(s) && s[from]&^t[from] == 0 {
		from++
	}
	return from
}

// All yields the elements in increasing order. The loop may remove the element at hand.
func (s Set) All() iter.Seq[int] { return s.Common(s) }

// Common yields the elements of both s and t in increasing order.
func (s Set) Common(t Set) iter.Seq[int] {
	return func(yield func(int) bool) {
		for i, word := range s {
			for word &= t[i]; word != 0; word &= word - 1 {
				if !yield(i<<6 + bits.TrailingZeros64(word)) {
					return
				}
			}
		}
	}
}

// AppendTo appends the elements to list in increasing order.
func (s Set) AppendTo(list []int32) []int32 {
	for i, word := range s {
		for ; word != 0; word &= word - 1 {
			list = append(list, int32(i<<6+bits.TrailingZeros64(word)))
		}
	}
	return list
}
