package club

import (
	"context"
	"slices"

	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/internal/club/ball"
)

// Reduce returns, in increasing order, vertices that hold every solution of p
// with more than size members, or with weights, a [Problem.Score] above size. If
// ctx ends first, it just removes fewer.
func Reduce(ctx context.Context, g *graph.Graph, p Problem, size int) []int {
	c := newCore(g, p)
	// Each rule waits until the cheaper ones have run dry. A last few removals
	// are not worth another round.
	rules := c.rules(ctx, size)
	for i := 0; i < len(rules) && c.score() > size && ctx.Err() == nil; i++ {
		before := len(c.origin)
		if rules[i]() && len(c.origin) <= before-before/32 {
			i = -1
		}
	}
	if c.score() <= size {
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
func (c *core) rules(ctx context.Context, score int) []func() bool {
	k := c.problem.K
	byEstimate := func() bool { return peel(c, ball.Estimates(ctx, c.graph, k), score) }
	byBall := func() bool { return score > 0 && peel(c, ball.Peel(ctx, c.graph, k, score), score) }
	if c.weights() != nil {
		byEstimate = func() bool { return peel(c, c.weights().Estimates(ctx, c.graph, k), score) }
		byBall = func() bool { return peel(c, c.weights().Scores(ctx, c.graph, k), score) }
	}
	return []func() bool{
		func() bool { return c.peelByDegree(c.weights().SizeWithin(score)) },
		func() bool { return c.keepNearIncluded(ctx) },
		byEstimate,
		func() bool { return c.peelComponents(score) },
		byBall,
	}
}

func (c *core) weights() ball.Weights { return c.problem.Weights.Units() }

func (c *core) score() int { return c.weights().Total(len(c.origin)) }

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
		kept, problem.Weights = nil, problem.Weights.restrict(nil)
	}
	c.graph, c.problem = c.graph.Induced(kept), problem
	c.origin = ball.Originals(kept, c.origin)
	return true
}

// peel removes the vertices that reach no more than the given score.
func peel[N int | int32](c *core, reach []N, score int) bool {
	return reach != nil && c.retain(func(v int) bool { return int(reach[v]) > score })
}

func (c *core) peelComponents(score int) bool {
	reach := make([]int, len(c.origin))
	for _, component := range c.graph.Components() {
		total := c.problem.Score(component)
		for _, v := range component {
			reach[v] = total
		}
	}
	return peel(c, reach, score)
}

// peelByDegree keeps the vertices with enough neighbours for a club of more than
// size members.
func (c *core) peelByDegree(size int) bool {
	least := c.problem.leastDegree(size)
	if least <= 1 {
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
		for _, w := range walker.RobustBall(c.problem.K, int32(v), c.problem.firstSteps()) {
			if rank[w] == walker.Floor {
				rank[w]++
			}
		}
		walker.Floor++
	}
	return slices.Min(rank) < walker.Floor && c.retain(func(v int) bool { return rank[v] == walker.Floor })
}

// leastDegree returns the fewest neighbours that a member can have in a club of
// more than size.
func (p Problem) leastDegree(size int) int {
	switch {
	case size == 0:
		return 0
	case p.Paths == Hereditary:
		return min(p.Robustness(), size) // a member with fewer than R is next to all others
	case p.Paths == Distinct && p.K > 2:
		return min(p.Robustness(), 2) // a leaf has one path to its neighbour
	}
	return p.firstSteps()
}

// firstSteps returns how many different first edges the connections of every pair
// have. Walks and paths of up to two edges are disjoint.
func (p Problem) firstSteps() int {
	if p.Paths == Hereditary || p.Paths != Disjoint && p.K > 2 {
		return 1
	}
	return p.Robustness()
}
