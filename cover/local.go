package cover

import (
	"context"
	"math/rand/v2"
	"time"

	"github.com/kclub-go/kclub/cover/internal/disjoint"
)

// persist gives the local searches more time, where nothing else is to come.
func (c *component) persist(ctx context.Context) error { return c.searchWhileGaining(ctx, 10) }

// searchWhileGaining ends after that many runs in a row have not narrowed the gap.
func (c *component) searchWhileGaining(ctx context.Context, patience int) error {
	for idle := 0; idle < patience && !c.settled() && ctx.Err() == nil; idle++ {
		gap := c.count() - c.lower
		if err := c.search(ctx); err != nil {
			return err
		}
		if gap-(c.count()-c.lower) > gap/(20*patience) {
			idle = -1
		}
	}
	return nil
}

// searchFor runs the local searches for some time.
func (c *component) searchFor(ctx context.Context, limit time.Duration) (err error) {
	for start := time.Now(); err == nil && ctx.Err() == nil && !c.settled() && time.Since(start) < limit; {
		err = c.search(ctx)
	}
	return err
}

// search gives a short run to each local search that may still gain.
func (c *component) search(ctx context.Context) error {
	err := c.shrink(ctx)
	if len(c.fixed)+len(c.apart.Best()) >= c.lower {
		c.apart.Run(ctx, len(c.chosen), c.effort)
		c.raise(len(c.fixed) + len(c.apart.Best()))
	}
	if err == nil && (c.options.Partition || c.lacksBalls) && !c.settled() {
		err = c.separate(ctx)
	}
	return err
}

// shrink looks for a smaller cover among the clubs of the pool.
func (c *component) shrink(ctx context.Context) error {
	best := c.chosen
	for limit := c.pool.Work() + c.effort; len(c.fixed)+len(best) > c.lower; {
		smaller := c.pool.Seek(ctx, len(best)-1, limit)
		if smaller == nil {
			break
		}
		best = smaller
	}
	if len(best) == len(c.chosen) {
		return nil
	}
	return c.choose(best)
}

// separate looks for a smaller partition. That search makes its own balls, and so
// may find a smaller cover too.
func (c *component) separate(ctx context.Context) error {
	if c.disjoint == nil {
		c.disjoint = disjoint.New(c.graph, c.problem, c.knownClub)
	}
	if c.attempts == 0 || c.disjoint.Work() > c.restartAt {
		c.restart(ctx)
	}
	var family []*group
	for _, part := range c.disjoint.Run(ctx, c.lower, c.count(), 2*c.effort) {
		family = append(family, newGroup(part.Members, part.Centre...))
	}
	if family == nil {
		return nil
	}
	attempts := c.attempts
	err := c.take(family)
	c.attempts = attempts // the search is ahead of the cover that it has just given
	return err
}

// restart begins the search for a partition from a smallest cover, each time another.
// Most attempts are short, and every second is at least twice as long.
func (c *component) restart(ctx context.Context) {
	const shortest = 8 // runs
	sets := c.chosen
	if c.attempts++; c.attempts > 1 && len(sets) > 0 {
		if other := c.pool.Seek(ctx, len(sets), c.pool.Work()+c.effort); other != nil {
			sets = other
		}
	}
	var clubs []disjoint.Club
	for _, g := range c.family(sets) {
		clubs = append(clubs, disjoint.Club{Members: g.members, Centre: g.centre})
	}
	c.disjoint.Restart(ctx, clubs)
	c.restartAt = c.disjoint.Work() + shortest*c.effort*(c.attempts&-c.attempts)
}

func (c *component) knownClub(v int32, random *rand.Rand) disjoint.Club {
	if !c.pool.needs(v) {
		return disjoint.Club{}
	}
	holders := c.pool.Holders(c.pool.element[v])
	g := c.pool.groups[holders[random.IntN(len(holders))]]
	return disjoint.Club{Members: g.members, Centre: g.centre}
}
