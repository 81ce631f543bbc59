package club

import (
	"context"
	"slices"

	"github.com/kclub-go/kclub/graph"
)

// A pathCounter counts paths of at most k edges to one target.
type pathCounter struct {
	ctx       context.Context
	cancelled bool
	g         *graph.Graph
	k         int
	kind      Paths

	source, target int
	toTarget       []int
	onward         [][]int32 // the neighbours of each vertex, nearest to the target first
	walks          []int     // to the target, for that kind
	queue          []int32
	used           []bool
	trail          []int // the used vertices
	patience       int   // steps left to the greedy search
}

func newPathCounter(ctx context.Context, g *graph.Graph, p Problem) *pathCounter {
	n := g.NumVertices()
	c := &pathCounter{ctx: ctx, g: g, k: min(p.K, n), kind: p.Paths, onward: make([][]int32, n), used: make([]bool, n), toTarget: make([]int, n)}
	if p.Paths == Walks {
		c.k = p.K
	}
	lists := make([]int32, 2*g.NumEdges())
	for v := range n {
		c.onward[v], lists = lists[:0:g.Degree(v)], lists[g.Degree(v):]
	}
	return c
}

func (c *pathCounter) stopped() bool {
	c.cancelled = c.cancelled || c.ctx.Err() != nil
	return c.cancelled
}

// aimAt prepares to count up to limit connections to the target.
func (c *pathCounter) aimAt(target, limit int) {
	if c.target = target; c.kind == Walks && c.k > 2 {
		c.walks = countWalks(c.ctx, c.g, target, c.k, limit)
		c.stopped()
		return
	}
	for v := range c.onward {
		c.onward[v], c.toTarget[v] = c.onward[v][:0], graph.Unreachable
	}
	c.toTarget[target] = 0
	queue := c.queue[:0]
	queue = append(queue, int32(target))
	for head := 0; head < len(queue); head++ {
		v := queue[head]
		for _, w := range c.g.Neighbours(int(v)) {
			if c.onward[w] = append(c.onward[w], v); c.toTarget[w] == graph.Unreachable {
				c.toTarget[w], queue = c.toTarget[v]+1, append(queue, w)
			}
		}
	}
	c.queue = queue
}

// count returns the number of disjoint paths from source, or limit if that is less.
func (c *pathCounter) count(source, limit int) int {
	c.source = source
	defer c.release(0)
	c.use(source)
	c.use(c.target)
	// A path of one or two edges belongs to some largest family.
	short := 0
	for _, w := range c.onward[source] {
		if c.toTarget[w] > 1 || c.toTarget[w] >= c.k || short == limit {
			break
		}
		c.use(int(w))
		short++
	}
	if c.k <= 2 {
		return short
	}
	count, mark := short, len(c.trail)
	c.patience = c.g.NumVertices()
	for _, w := range c.onward[source] {
		if count == limit {
			break
		}
		if c.extendGreedily(int(w), c.k-1) {
			count++
		}
	}
	c.release(mark)
	for count < limit && c.canPack(count+1-short) {
		count++
	}
	return count
}

func (c *pathCounter) use(v int) {
	c.used[v] = true
	c.trail = append(c.trail, v)
}

func (c *pathCounter) release(mark int) {
	for _, v := range c.trail[mark:] {
		c.used[v] = false
	}
	c.trail = c.trail[:mark]
}

// extendGreedily uses up a path of at most left edges from v to the target, if
// it soon finds one.
func (c *pathCounter) extendGreedily(v, left int) bool {
	if c.used[v] || c.toTarget[v] > left || c.patience <= 0 {
		return false
	}
	c.patience--
	c.use(v)
	if c.toTarget[v] == 1 {
		return true
	}
	for _, w := range c.onward[v] {
		if c.toTarget[w] >= left {
			break
		}
		if c.extendGreedily(int(w), left-1) {
			return true
		}
	}
	c.release(len(c.trail) - 1)
	return false
}

// canPack decides whether the unused vertices hold count more paths. Up to k = 4
// the flow has short paths only, and so settles it. Beyond, the first free
// neighbour of the source either starts one of the paths or is on none.
func (c *pathCounter) canPack(count int) bool {
	if c.stopped() {
		return false
	}
	if longest, ok := c.flow(count); !ok || longest <= c.k {
		return ok
	}
	neighbours := c.onward[c.source]
	first := int(neighbours[slices.IndexFunc(neighbours, func(w int32) bool { return !c.used[w] })])
	if c.anyPath(first, c.k-1, func() bool { return c.canPack(count - 1) }) {
		return true
	}
	defer c.release(len(c.trail))
	c.use(first)
	return c.canPack(count)
}

// anyPath reports whether accept holds with some path of at most left edges
// from v to the target in use.
func (c *pathCounter) anyPath(v, left int, accept func() bool) bool {
	if c.stopped() || c.used[v] || c.toTarget[v] > left {
		return false
	}
	defer c.release(len(c.trail))
	c.use(v)
	if c.toTarget[v] == 1 {
		return accept()
	}
	return slices.ContainsFunc(c.onward[v], func(w int32) bool { return c.anyPath(int(w), left-1, accept) })
}
