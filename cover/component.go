package cover

import (
	"fmt"
	"slices"

	"github.com/kclub-go/kclub/cover/internal/apart"
	"github.com/kclub-go/kclub/cover/internal/disjoint"
	"github.com/kclub-go/kclub/cover/internal/walk"
	"github.com/kclub-go/kclub/graph"
)

// A component is a connected part of the graph. No club spans two.
type component struct {
	*job
	whole  *graph.Graph
	origin []int // the vertex of the whole graph behind each of its own

	answer []*group // verified; nil for each vertex alone
	lower  int      // no answer has fewer clubs

	*workspace // until it is settled
}

// A workspace holds what the stages hand on to each other.
type workspace struct {
	graph  *graph.Graph
	walker *walk.Walker
	effort int64 // the work of one short run of a local search

	fixed      []*group // clubs that some smallest cover has
	witnesses  []int32  // a vertex of each, far from the others and from all that the pool needs
	pool       *pool    // for the vertices that the fixed clubs leave
	lacksBalls bool     // the pool had no room for them all
	chosen     []int32  // the smallest cover from the pool

	apart     *apart.Search
	disjoint  *disjoint.Search
	attempts  int64 // to make a partition from a cover of the present size
	restartAt int64 // the work at which the present attempt ends
	master    *master
	relaxed   bool // the LP has given all it can to the bound
}

// A group is a club of a component.
type group struct {
	members  []int32 // in increasing order
	centre   []int32 // of a ball; nil for other clubs
	verified bool
}

// newGroup copies its arguments.
func newGroup(members []int32, centre ...int32) *group {
	g := &group{members: slices.Clone(members), centre: slices.Clone(centre)}
	slices.Sort(g.members)
	return g
}

func (g *group) has(v int32) bool {
	_, found := slices.BinarySearch(g.members, v)
	return found
}

func (c *component) count() int {
	if c.answer == nil {
		return len(c.origin)
	}
	return len(c.answer)
}

func (c *component) settled() bool { return c.count() <= c.lower }

// size is what a walk over the whole component costs.
func (c *component) size() int { return c.graph.NumVertices() + 2*c.graph.NumEdges() }

// coverSize returns the number of clubs in the smallest cover so far.
func (c *component) coverSize() int { return len(c.fixed) + len(c.chosen) }

// raise notes that no answer has fewer clubs than bound.
func (c *component) raise(bound int) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	c.lower = max(c.lower, bound)
}

// offer makes a family the answer if it is smaller, and once each club is verified.
func (c *component) offer(family []*group) error {
	if len(family) >= c.count() {
		return nil
	}
	for _, g := range family {
		if !g.verified {
			if err := checkClub(c.lenient, c.graph, c.problem, walk.Ints(g.members)); ended(err) {
				return err
			} else if err != nil {
				return fmt.Errorf("internal error: a set is no club: %w", err)
			}
			g.verified = true
		}
	}
	c.mutex.Lock()
	defer c.mutex.Unlock()
	c.answer = family
	return nil
}

// family returns the cover that some sets of the pool make with the fixed clubs.
func (c *component) family(sets []int32) []*group {
	family := slices.Clone(c.fixed)
	for _, set := range sets {
		family = append(family, c.pool.groups[set])
	}
	return family
}

// choose makes some sets of the pool the smallest cover.
func (c *component) choose(sets []int32) error {
	if c.chosen, c.attempts = sets, 0; c.options.Partition {
		return nil
	}
	return c.offer(c.family(sets))
}

// take offers a family that did not come from the pool, and adds it if it is the
// smallest cover.
func (c *component) take(family []*group) error {
	if err := c.offer(family); err != nil || len(family) >= c.coverSize() {
		return err
	}
	sets := c.pool.addAll(family)
	c.pool.Restart(sets)
	return c.choose(sets)
}
