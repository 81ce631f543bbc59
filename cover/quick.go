package cover

import (
	"context"
	"fmt"
	"slices"

	"github.com/kclub-go/kclub/cover/internal/apart"
)

// room is how many vertices a table of lists may hold: a multiple of the size of
// the graph, and enough for all the balls of a small one.
func (c *component) room() int { return 1<<20 + 8*c.size() }

// survey gathers balls, fixes those that are sure to be good, and runs both local
// searches for as long as they gain quickly.
func (c *component) survey(ctx context.Context) error {
	first := c.answer
	for v := range int32(len(c.origin)) {
		if c.answer == nil {
			first = append(first, newGroup([]int32{v}))
		}
	}
	clubs := slices.Concat(c.balls(ctx), first)
	needed := c.fix(ctx, clubs)
	if ctx.Err() != nil {
		return nil
	}
	c.pool = newPool(len(c.origin), needed)
	c.pool.addAll(clubs)
	if err := c.choose(c.pool.addAll(first)); err != nil {
		return err
	}
	c.pool.Restart(c.chosen)
	c.apart = apart.New(c.graph, c.problem.K, needed, c.room())
	c.raise(len(c.fixed) + len(c.apart.Best()))
	c.effort = min(int64(1000*len(needed)+4*c.pool.members), 1<<26)
	return c.searchWhileGaining(ctx, 1)
}

// balls returns balls of radius k/2 around vertices, or for odd k around cliques, as
// far as there is room. Centres of high degree come first, and each vertex has its
// first clique before any has a second.
func (c *component) balls(ctx context.Context) (balls []*group) {
	if !c.hasBalls() {
		return nil
	}
	centres := slices.DeleteFunc(c.byDegree(), func(v int32) bool { return c.graph.Degree(int(v)) == 1 && c.problem.K > 1 })
	slices.Reverse(centres)
	room, limit := c.room(), c.walker.Work+32*int64(c.room())
	add := func(centre ...int32) bool {
		ball := newGroup(c.walker.Ball(c.problem.K/2, nil, centre...), centre...)
		balls, room = append(balls, ball), room-len(ball.members)
		c.lacksBalls = room <= 0 || c.walker.Work >= limit
		return !c.lacksBalls && ctx.Err() == nil
	}
	if c.problem.K%2 == 0 {
		for _, v := range centres {
			if !add(v) {
				break
			}
		}
		return balls
	}
	rank := make([]int, len(c.origin))
	for i, v := range centres {
		rank[v] = len(centres) - i
	}
	partners := make([][]int32, len(c.origin)) // the neighbours of higher rank, the highest first
	for _, v := range centres {
		for _, w := range c.graph.Neighbours(int(v)) {
			if rank[w] < rank[v] {
				partners[w] = append(partners[w], v)
			}
		}
	}
	seen := map[string]bool{}
	for round := 0; len(centres) > 0; round++ {
		centres = slices.DeleteFunc(centres, func(v int32) bool { return len(partners[v]) <= round })
		for _, v := range centres {
			clique := c.cliqueOn(v, partners[v][round])
			key := fmt.Sprint(clique)
			if (!seen[key] || c.walker.Work >= limit) && !add(clique...) {
				return balls
			}
			seen[key] = true
		}
	}
	return balls
}

// cliqueOn extends an edge to a maximal clique, by vertices of high degree.
func (c *component) cliqueOn(u, v int32) []int32 {
	clique, common := []int32{u}, slices.Clone(c.graph.Neighbours(int(u)))
	for {
		c.walker.Work += int64(8 * len(common))
		clique = append(clique, v)
		if common = slices.DeleteFunc(common, func(w int32) bool { return !c.graph.HasEdge(int(v), int(w)) }); len(common) == 0 {
			slices.Sort(clique)
			return clique
		}
		v = slices.MaxFunc(common, c.compareDegrees)
	}
}

// fix takes each club that holds all the uncovered vertices within k steps of one
// of them: no other club through that vertex could do more. It returns the vertices
// that stay uncovered, those of least degree first.
func (c *component) fix(ctx context.Context, clubs []*group) []int32 {
	through := make([][]*group, len(c.origin))
	for _, g := range clubs {
		for _, v := range g.members {
			through[v] = append(through[v], g)
		}
	}
	needed, covered := c.byDegree(), make([]bool, len(c.origin))
	limit := c.walker.Work + 12*int64(c.room())
	for before := -1; before < len(c.fixed); {
		before = len(c.fixed)
		for _, v := range needed {
			if covered[v] || c.walker.Work > limit || ctx.Err() != nil {
				continue
			}
			if g := c.holdingAllNear(v, through[v], covered); g != nil {
				c.fixed, c.witnesses = append(c.fixed, g), append(c.witnesses, v)
				for _, u := range g.members {
					covered[u] = true
				}
			}
		}
		needed = slices.DeleteFunc(needed, func(v int32) bool { return covered[v] })
	}
	return needed
}

// holdingAllNear returns one of the clubs that has each uncovered vertex within k
// steps of v, or nil.
func (c *component) holdingAllNear(v int32, clubs []*group, covered []bool) *group {
	clubs = slices.Clone(clubs)
	c.walker.While(c.problem.K, v, func(u int32) bool {
		if !covered[u] {
			c.walker.Work += 8 * int64(len(clubs))
			clubs = slices.DeleteFunc(clubs, func(g *group) bool { return !g.has(u) })
		}
		return len(clubs) > 0
	})
	if len(clubs) == 0 {
		return nil
	}
	return clubs[0]
}
