package dense

import (
	"math/bits"
	"slices"

	"github.com/kclub-go/kclub/internal/club/bitset"
)

// opener stands before a vertex that starts a path of the flow.
const opener = -1

// A packer settles the pairs for which greedy paths were too few. Up to k = 4 a
// maximum flow counts the paths. Beyond, the flow may use longer ones and is
// only a bound, which guides an exhaustive search.
type packer struct {
	*pathFinder
	k       int
	open    bitset.Set // the vertices that paths may use
	inner   bitset.Set // those that are not next to the source
	unseen  bitset.Set // those that the search for an augmenting path has not entered
	carries bitset.Set // the vertices with flow
	before  []int32    // where the flow into each comes from
	depth   []int32    // the distance from the source, for k > 4
	queue   []int32
}

func (p *packer) prepare(f *pathFinder, k int) {
	p.pathFinder, p.k = f, k
	for _, set := range []*bitset.Set{&p.open, &p.inner, &p.unseen, &p.carries} {
		set.Reset(f.Len())
	}
	p.before, p.depth = bitset.Grow(p.before, f.Len()), bitset.Grow(p.depth, f.Len())
}

// byFlow decides whether count paths fit, unless the flow has one that is too long.
func (p *packer) byFlow(count int) (enough, decided bool) {
	if count == 0 {
		return true, true
	}
	if !p.flows(count) {
		return false, true
	}
	return true, p.k <= 4 || p.flowIsShort() || p.ctx.Err() != nil
}

// holds decides whether count paths fit. The first open neighbour of the source
// either starts one of them or is on none.
func (p *packer) holds(count int) bool {
	if enough, decided := p.byFlow(count); decided {
		return enough
	}
	first := p.open.FirstCommon(p.adjacent.Row(p.source))
	p.open.Remove(first)
	defer p.open.Add(first)
	return p.holdsAfter(first, p.k-1, count-1) || p.holds(count)
}

// withstands decides whether it takes count losses to cut every short path. Up to
// k = 4 that is the number of disjoint ones (Lovász, Neumann-Lara and Plummer 1978).
// Beyond, one of the losses lies on a shortest path.
func (p *packer) withstands(count int) bool {
	if enough, decided := p.byFlow(count); decided {
		return enough
	}
	path := p.shortestPath()
	return len(path) < p.k && !slices.ContainsFunc(path, func(v int) bool {
		p.open.Remove(v)
		defer p.open.Add(v)
		return !p.withstands(count - 1)
	})
}

// shortestPath returns the inner vertices of one, after a flow for k > 4.
func (p *packer) shortestPath() (inner []int) {
	for next := p.target; len(inner) == 0 || p.inner.Has(next); inner = append(inner, next) {
		row := p.adjacent.Row(next)
		next = int(p.queue[slices.IndexFunc(p.queue, func(v int32) bool { return row.Has(int(v)) })])
	}
	return inner
}

// holdsAfter tries each way to finish the path that has reached v.
func (p *packer) holdsAfter(v, left, count int) bool {
	if p.aroundTarget.Row(1).Has(v) {
		return p.holds(count)
	}
	for w := range p.adjacent.Row(v).Common(p.open) {
		if p.aroundTarget.Row(left-1).Has(w) && !p.adjacent.Row(p.source).Has(w) {
			p.open.Remove(w)
			held := p.ctx.Err() != nil || p.holdsAfter(w, left-1, count)
			p.open.Add(w)
			if held {
				return true
			}
		}
	}
	return false
}

// flows reports whether count units of flow get through, one to a vertex, along
// the edges that lie on a short path.
func (p *packer) flows(count int) bool {
	openers := p.adjacent.Row(p.source)
	p.inner.AndNot(p.open, openers)
	if p.k > 4 {
		p.measureDepths()
	}
	clear(p.carries)
	copy(p.unseen, p.inner)
	// A neighbour without an augmenting path never gets one later.
	for v := range openers.Common(p.open) {
		if p.leave(v) {
			p.carry(v, opener)
			if count--; count == 0 {
				return true
			}
			copy(p.unseen, p.inner)
		}
	}
	return false
}

func (p *packer) carry(v int, from int32) {
	p.before[v] = from
	p.carries.Add(v)
}

// leave looks for a new way from v to the target, trying the nearest neighbours first.
func (p *packer) leave(v int) bool {
	if p.aroundTarget.Row(1).Has(v) {
		return true
	}
	row := p.adjacent.Row(v)
	for d := 1; d < p.k-p.depthOf(v); d++ {
		ring := p.aroundTarget.Row(d)
		for i := range p.unseen {
			for word := row[i] & ring[i]; word&p.unseen[i] != 0; {
				if w := i<<6 + bits.TrailingZeros64(word&p.unseen[i]); p.enter(w) {
					p.carry(w, int32(v))
					return true
				}
			}
		}
	}
	return false
}

// enter looks for a way on from w, or for a new way for the path that holds w.
func (p *packer) enter(w int) bool {
	p.unseen.Remove(w)
	if !p.carries.Has(w) {
		return p.leave(w)
	}
	v := int(p.before[w])
	// That path may turn off at v, or before v and give it up.
	passed := p.unseen.Has(v)
	p.unseen.Remove(v)
	if p.leave(v) {
		return true
	}
	if passed && p.enter(v) {
		p.carries.Remove(v)
		return true
	}
	return false
}

func (p *packer) depthOf(v int) int {
	switch {
	case !p.inner.Has(v):
		return 1
	case p.k <= 4:
		return 2
	}
	return int(p.depth[v])
}

func (p *packer) measureDepths() {
	p.unseen.And(p.open, p.adjacent.Row(p.source))
	p.queue = p.unseen.AppendTo(p.queue[:0])
	copy(p.unseen, p.inner)
	for head := 0; head < len(p.queue); head++ {
		v := int(p.queue[head])
		for w := range p.adjacent.Row(v).Common(p.unseen) {
			p.unseen.Remove(w)
			p.depth[w], p.queue = int32(p.depthOf(v)+1), append(p.queue, int32(w))
		}
	}
}

// flowIsShort reports whether each path of the flow has at most k edges.
func (p *packer) flowIsShort() bool {
	for last := range p.aroundTarget.Row(1).Common(p.carries) {
		length := 1
		for v := int32(last); v != opener; v = p.before[v] {
			length++
		}
		if length > p.k {
			return false
		}
	}
	return true
}
