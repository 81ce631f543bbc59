package club

import (
	"context"
	"slices"

	"github.com/kclub-go/kclub/graph"
)

// findPairShortOfPaths returns two vertices of the connected graph g with fewer
// than r connections of the kind that p asks for, or nil.
func findPairShortOfPaths(ctx context.Context, g *graph.Graph, p Problem, r int) *weakPair {
	c := newPathCounter(ctx, g, p)
	for target := range g.NumVertices() {
		c.aimAt(target)
		for source := range g.NumVertices() {
			// Greedy paths get in each other's way least when they end at the larger degree.
			if excess := g.Degree(source) - g.Degree(target); excess > 0 || excess == 0 && source >= target {
				continue
			}
			count := c.connections(source, r)
			if c.cancelled {
				return nil
			}
			if count < r {
				return &weakPair{source, target, count}
			}
		}
		if ctx.Err() != nil {
			return nil
		}
	}
	return nil
}

// A pathCounter counts disjoint paths of at most k edges to one target.
type pathCounter struct {
	ctx       context.Context
	cancelled bool
	g         *graph.Graph
	k         int
	kind      Paths

	source, target int
	toTarget       []int
	onward         [][]int32 // the neighbours of each vertex, nearest to the target first
	used           []bool
	trail          []int // the used vertices
	patience       int   // steps left to the greedy search
}

func newPathCounter(ctx context.Context, g *graph.Graph, p Problem) *pathCounter {
	n := g.NumVertices()
	c := &pathCounter{ctx: ctx, g: g, k: min(p.K, n), kind: p.Paths, onward: make([][]int32, n), used: make([]bool, n)}
	for v := range n {
		c.onward[v] = make([]int32, g.Degree(v))
	}
	return c
}

func (c *pathCounter) stopped() bool {
	c.cancelled = c.cancelled || c.ctx.Err() != nil
	return c.cancelled
}

func (c *pathCounter) aimAt(target int) {
	c.target, c.toTarget = target, c.g.Distances(target)
	for v, list := range c.onward {
		list = list[:0]
		for step := -1; step <= 1; step++ {
			for _, w := range c.g.Neighbours(v) {
				if c.toTarget[w] == c.toTarget[v]+step {
					list = append(list, w)
				}
			}
		}
	}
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
