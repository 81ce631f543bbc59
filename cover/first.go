package cover

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/club/heuristic"
	"github.com/kclub-go/kclub/cover/internal/apart"
	"github.com/kclub-go/kclub/cover/internal/walk"
)

// begin finds a first partition and a first bound.
func (c *component) begin(ctx context.Context) error {
	g := c.whole.Induced(c.origin)
	c.workspace = &workspace{graph: g, walker: walk.New(g)}
	order := c.byDegree()
	c.raise(len(apart.Greedy(g, c.problem.K, order)))
	if c.hasBalls() {
		if err := c.offer(c.cells(order[len(order)-1])); err != nil {
			return err
		}
	}
	if c.lower == 1 && !c.settled() && checkClub(ctx, g, c.problem, walk.Ints(order)) == nil {
		whole := newGroup(order)
		whole.verified = true
		return c.offer([]*group{whole})
	}
	if c.hasBalls() {
		return nil
	}
	return c.carve(ctx, order)
}

// hasBalls reports whether balls are clubs.
func (c *component) hasBalls() bool { return c.problem.Robustness() == 1 }

// byDegree returns the vertices, those of least degree first.
func (c *component) byDegree() []int32 {
	order := make([]int32, len(c.origin))
	for v := range order {
		order[v] = int32(v)
	}
	slices.SortFunc(order, func(u, v int32) int { return cmp.Or(c.compareDegrees(u, v), int(u-v)) })
	return order
}

func (c *component) compareDegrees(u, v int32) int {
	return c.graph.Degree(int(u)) - c.graph.Degree(int(v))
}

// cells chooses centres as is best on a tree: k/2 steps up from the deepest vertex
// that none reaches. Each vertex goes to its nearest centre, which makes clubs.
func (c *component) cells(root int32) (family []*group) {
	n := len(c.origin)
	radius := int32(min(c.problem.K/2, n))
	left, cell := make([]int32, n), make([]int, n) // one more than the steps left on arrival from its centre
	var queue []int32
	for _, v := range slices.Backward(c.walker.Ball(n, nil, root)) {
		if left[v] > 0 {
			continue
		}
		for range min(radius, c.walker.Distance(v)) {
			v = c.parent(v)
		}
		queue = append(queue[:0], v)
		if c.problem.K%2 == 1 && v != root && left[c.parent(v)] <= radius {
			queue = append(queue, c.parent(v))
		}
		for _, centre := range queue {
			left[centre], cell[centre] = radius+1, len(family)
		}
		family = append(family, newGroup(nil, queue...))
		for head := 0; head < len(queue) && left[queue[head]] > 1; head++ {
			for _, w := range c.graph.Neighbours(int(queue[head])) {
				if next := left[queue[head]] - 1; left[w] < next {
					left[w], cell[w], queue = next, len(family)-1, append(queue, w)
				}
			}
		}
	}
	for v, i := range cell {
		family[i].members = append(family[i].members, int32(v))
	}
	return family
}

// parent returns the neighbour of highest degree on the way to the source of the last ball.
func (c *component) parent(v int32) int32 {
	best := int32(-1)
	for _, w := range c.graph.Neighbours(int(v)) {
		if c.walker.Distance(w) < c.walker.Distance(v) && (best < 0 || c.compareDegrees(w, best) > 0) {
			best = w
		}
	}
	return best
}

// carve takes one club after another out of what is left. After a stop, the
// remaining vertices stay alone.
func (c *component) carve(ctx context.Context, order []int32) error {
	var family []*group
	taken := make([]bool, len(order))
	for _, v := range order {
		if !taken[v] {
			g := newGroup(c.clubAround(ctx, v, taken))
			g.verified = len(g.members) == 1 || checkClub(c.lenient, c.graph, c.problem, walk.Ints(g.members)) == nil
			for _, u := range g.members {
				taken[u] = true
			}
			family = append(family, g)
		}
	}
	return c.offer(family)
}

// clubAround runs DROP on the free vertices nearest to v, and on more of them as
// long as the club is a good part.
func (c *component) clubAround(ctx context.Context, v int32, taken []bool) []int32 {
	const fewest, most = 64, 4096
	best, p := []int32{v}, c.problem
	p.Include = []int{0}
	for size := fewest; size <= most && ctx.Err() == nil; size *= 4 {
		room := size - 1
		region := c.walker.Ball(p.K, func(w int32) bool {
			if taken[w] || room == 0 {
				return false
			}
			room--
			return true
		}, v)
		members, err := heuristic.DropWithin(ctx, c.graph.Induced(walk.Ints(region)), p, c.options.MaxMemory)
		if len(members) > len(best) {
			best = best[:0]
			for _, i := range members {
				best = append(best, region[i])
			}
		}
		if errors.Is(err, club.ErrMemory) || room > 0 || 8*len(members) < size {
			break
		}
	}
	return best
}
