package club

import (
	"context"
	"slices"

	"github.com/kclub-go/kclub/club/internal/ball"
	"github.com/kclub-go/kclub/graph"
)

// Reduce returns, in increasing order, vertices that hold every solution of p
// with more than size members. If ctx ends first, it just removes fewer.
func Reduce(ctx context.Context, g *graph.Graph, p Problem, size int) []int {
	c := newCore(g, p)
	// Each rule waits until the cheaper ones have run dry. A last few removals
	// are not worth another round.
	rules := c.rules(ctx, size)
	for i := 0; i < len(rules) && len(c.origin) > size && ctx.Err() == nil; i++ {
		before := len(c.origin)
		if rules[i]() && len(c.origin) <= before-before/32 {
			i = -1
		}
	}
	if len(c.origin) <= size {
		return nil
	}
	return c.origin
}

// A core is what is left of a problem during its reduction.
type core struct {
	graph   *graph.Graph
	problem Problem
	origin  []int // the vertex of the whole graph behind each vertex
}

func newCore(g *graph.Graph, p Problem) *core {
	c := &core{graph: g, problem: p, origin: ball.Ints(ball.Every(g.NumVertices()))}
	rank := ball.Ranks(g, p.Exclude)
	c.retain(func(v int) bool { return rank[v] != ball.Absent })
	return c
}

// rules lists the reductions, cheapest first. Each reports whether it removed a vertex.
func (c *core) rules(ctx context.Context, size int) []func() bool {
	return []func() bool{
		func() bool { return size > 0 && c.peelByDegree() },
		func() bool { return c.keepNearIncluded(ctx) },
		func() bool { return c.peel(ball.Estimates(ctx, c.graph, c.problem.K), size) },
		func() bool { return c.peelComponents(size) },
		func() bool { return size > 0 && c.peel(ball.SizesUpTo(ctx, c.graph, c.problem.K, size), size) },
	}
}

// retain removes the other vertices, and reports whether there were any.
func (c *core) retain(keep func(v int) bool) bool {
	var kept []int
	for v := range c.origin {
		if keep(v) {
			kept = append(kept, v)
		}
	}
	if len(kept) == len(c.origin) {
		return false
	}
	problem, feasible := c.problem.Restrict(kept)
	if !feasible {
		kept = nil
	}
	c.graph, c.problem = c.graph.Induced(kept), problem
	c.origin = ball.Originals(kept, c.origin)
	return true
}

// peel removes the vertices that reach at most size vertices.
func (c *core) peel(reach []int32, size int) bool {
	return reach != nil && c.retain(func(v int) bool { return int(reach[v]) > size })
}

func (c *core) peelComponents(size int) bool {
	reach := make([]int32, len(c.origin))
	for _, component := range c.graph.Components() {
		for _, v := range component {
			reach[v] = int32(len(component))
		}
	}
	return c.peel(reach, size)
}

// peelByDegree keeps the R-core: in a club of two or more, each member needs a
// neighbour for each of its disjoint paths.
func (c *core) peelByDegree() bool {
	least := c.problem.leastDegree()
	if least == 1 {
		return false
	}
	degree := make([]int, len(c.origin))
	var doomed []int
	for v := range degree {
		if degree[v] = c.graph.Degree(v); degree[v] < least {
			doomed = append(doomed, v)
		}
	}
	for ; len(doomed) > 0; doomed = doomed[1:] {
		for _, w := range c.graph.Neighbours(doomed[0]) {
			if degree[w]--; degree[w] == least-1 {
				doomed = append(doomed, int(w))
			}
		}
	}
	return c.retain(func(v int) bool { return degree[v] >= least })
}

// keepNearIncluded removes the vertices too far from an included one.
func (c *core) keepNearIncluded(ctx context.Context) bool {
	if len(c.problem.Include) == 0 {
		return false
	}
	rank := ball.Ranks(c.graph, nil)
	walker := ball.NewWalker(c.graph, rank)
	for _, v := range c.problem.Include {
		if ctx.Err() != nil {
			break
		}
		// Each ball raises its vertices to the next floor.
		for _, w := range walker.RobustBall(c.problem.K, int32(v), c.problem.leastDegree()) {
			if rank[w] == walker.Floor {
				rank[w]++
			}
		}
		walker.Floor++
	}
	return slices.Min(rank) < walker.Floor && c.retain(func(v int) bool { return rank[v] == walker.Floor })
}

// leastDegree returns the fewest neighbours that a member can have in a club of
// two or more. Walks of up to two edges are disjoint paths.
func (p Problem) leastDegree() int {
	if p.Paths == Walks && p.K > 2 {
		return 1
	}
	return p.Robustness()
}
