package search

import (
	"context"
	"math/bits"

	"github.com/kclub-go/kclub/internal/club/bitset"
)

const unmatched = -1

// A matcher keeps a maximum fractional matching of the conflicts, as a matching
// between a left and a right copy of the vertices. It repairs the last matching
// rather than start again.
type matcher struct {
	ctx         context.Context
	near        *bitset.Table
	right, left []int32 // the partner of each left copy, and of each right copy
	vacant      bitset.Set
	unvisited   bitset.Set
	remote      bitset.Set // the vertices that conflict with no vacant one
	parent      []int32
	queue       []int32
}

func (m *matcher) reset(ctx context.Context, near *bitset.Table, n int) {
	m.ctx, m.near = ctx, near
	m.right, m.left, m.parent = bitset.Grow(m.right, n), bitset.Grow(m.left, n), bitset.Grow(m.parent, n)
	for v := range n {
		m.right[v], m.left[v] = unmatched, unmatched
	}
	m.vacant.Reset(n)
	m.unvisited.Reset(n)
	m.remote.Reset(n)
}

// coverTwice fills classes with the fewest pairs in conflict and single vertices
// that hold each vertex twice, and returns their number. A set without conflicts
// has at most half that many members. It may stop at any number below enough.
func (m *matcher) coverTwice(classes *bitset.Lists, vertices bitset.Set, enough int) int {
	m.repair(vertices)
	for v := range vertices.All() {
		if m.right[v] == unmatched {
			m.takeVacant(int32(v))
		}
	}
	// What a search visited in vain stays useless, and the rest waits for the next pass.
	for grew := true; grew && vertices.Len()+m.vacant.Len() >= enough && m.ctx.Err() == nil; {
		grew = false
		copy(m.unvisited, vertices)
		copy(m.remote, vertices)
		for w := range m.vacant.All() {
			m.remote.And(m.remote, m.near.Row(w))
		}
		for v := range vertices.All() {
			if m.right[v] == unmatched && m.augment(int32(v)) {
				grew = true
			}
		}
	}
	classes.Reset()
	for v := range vertices.All() {
		if classes.Items = append(classes.Items, int32(v)); m.right[v] != unmatched {
			classes.Items = append(classes.Items, m.right[v])
		}
		classes.Close()
	}
	for v := range m.vacant.All() {
		classes.Items = append(classes.Items, int32(v))
		classes.Close()
	}
	return classes.Len()
}

// repair undoes the pairs that have lost a vertex.
func (m *matcher) repair(vertices bitset.Set) {
	copy(m.vacant, vertices)
	for v, w := range m.right {
		switch {
		case w == unmatched:
		case vertices.Has(v) && vertices.Has(int(w)):
			m.vacant.Remove(int(w))
		default:
			m.right[v], m.left[w] = unmatched, unmatched
		}
	}
}

// takeVacant matches v to a vacant right copy, if there is one, and passes its
// old partner back along the path that led to it.
func (m *matcher) takeVacant(v int32) bool {
	near := m.near.Row(int(v))
	i := m.vacant.WordOutside(near, 0)
	if i == len(m.vacant) {
		return false
	}
	w := int32(i<<6 + bits.TrailingZeros64(m.vacant[i]&^near[i]))
	m.vacant.Remove(int(w))
	for w != unmatched {
		m.left[w] = v
		m.right[v], w = w, m.right[v]
		v = m.parent[v]
	}
	return true
}

func (m *matcher) augment(root int32) bool {
	m.queue = append(m.queue[:0], root)
	for head := 0; head < len(m.queue); head++ {
		v := m.queue[head]
		near := m.near.Row(int(v))[:len(m.unvisited)]
		for i := m.unvisited.WordOutside(near, 0); i < len(near); i = m.unvisited.WordOutside(near, i+1) {
			for word := m.unvisited[i] &^ near[i]; word != 0; word &= word - 1 {
				m.unvisited[i] &^= word & -word
				next := m.left[i<<6+bits.TrailingZeros64(word)]
				if m.parent[next] = v; !m.remote.Has(int(next)) && m.takeVacant(next) {
					return true
				}
				m.queue = append(m.queue, next)
			}
		}
	}
	return false
}

// zeros returns the vertices that are 0 in every optimum of the linear
// relaxation, after coverTwice: those that its last searches visited.
func (m *matcher) zeros(vertices bitset.Set) bitset.Set {
	m.unvisited.AndNot(vertices, m.unvisited)
	return m.unvisited
}
