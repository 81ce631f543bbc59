package cover

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"
	"sync"
	"time"

	"github.com/kclub-go/kclub/backends"
	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/internal/club/search"
)

// firstTurn is how long each way to close a gap is tried at first.
const firstTurn = 20 * time.Millisecond

// A list and a model are held to what their turn may get through. The model must grow
// slowly: a solver may take minutes and gigabytes over a large one before it heeds a stop.
const (
	membersPerSecond  = 200_000
	nonzerosInASecond = 30_000 // and twice as many in four
	bytesPerNonzero   = 800    // in a solver at work
)

var errListFull = errors.New("too many clubs to list")

func (c *component) mostNonzeros() int {
	return int(min(c.options.MaxMemory/bytesPerNonzero, math.MaxInt32))
}

// takeTurn works on the LP, to its end if no other component is waiting. From then
// on it tries each way of closing the gap, since none is always the best. Each turn
// is longer than the last, so one of the exact ways ends in time.
func (c *component) takeTurn(ctx context.Context, turn time.Duration, alone bool) error {
	if !c.relaxed && alone {
		return c.relax(ctx)
	} else if !c.relaxed {
		return c.within(ctx, 3*turn, c.relax)
	}
	most := float64(c.mostNonzeros())
	members, nonzeros := int(min(turn.Seconds()*membersPerSecond, most)), int(min(math.Sqrt(turn.Seconds())*nonzerosInASecond, most))
	err := c.searchFor(ctx, turn)
	if err == nil {
		err = c.within(ctx, turn, func(ctx context.Context) error { return c.closeByListing(ctx, members) })
	}
	if err != nil {
		return err
	}
	return c.within(ctx, turn, func(ctx context.Context) error {
		if err := c.assign(ctx, nonzeros); !errors.Is(err, club.ErrMemory) {
			return err
		}
		return nil // the other ways may do without
	})
}

// within runs a stage for a limited time, unless the component is settled.
func (c *component) within(ctx context.Context, limit time.Duration, stage func(context.Context) error) error {
	if c.settled() {
		return nil
	}
	limited, cancel := context.WithTimeout(ctx, limit)
	defer cancel()
	if err := stage(limited); !ended(err) {
		return err
	}
	return ctx.Err()
}

// closeByListing finds a cover that meets the bound, or raises the bound. The clubs
// of such a cover weigh the total together, so each is nearly as heavy as the
// heaviest. It lists those that are, and solves the set cover over them.
func (c *component) closeByListing(ctx context.Context, room int) error {
	if c.coverSize() <= c.lower {
		return nil
	}
	if c.master == nil || !c.master.solved {
		if err := c.generate(ctx, true); err != nil || !c.master.solved {
			return err
		}
	}
	p, count := c.master.prices, c.lower-len(c.fixed)
	least := p.total - (count-1)*slices.Max(p.heaviest)
	if least <= 0 {
		least, count = 0, len(c.chosen)-1 // all clubs are listed, which settles any count
	}
	if err := c.list(ctx, p, least, room); errors.Is(err, errListFull) {
		return nil
	} else if err != nil {
		return err
	}
	var sets []int32
	for set, g := range c.pool.groups {
		if p.weigh(g.members) >= least {
			sets = append(sets, int32(set))
		}
	}
	result, err := backends.Solve(ctx, c.options.Solver, setCoverModel(c.pool, sets, c.pool.needed, true), backends.Options{
		Threads: c.options.Threads,
		Cutoff:  func() float64 { return float64(count + 1) },
	})
	if err != nil {
		return err
	}
	c.raise(len(c.fixed) + wholeBound(result.Bound, count+1))
	var chosen []int32
	for variable, x := range result.Values {
		if x > 0.5 {
			chosen = append(chosen, sets[variable])
		}
	}
	if chosen == nil || len(chosen) >= len(c.chosen) {
		return nil
	}
	c.pool.Restart(chosen)
	return c.choose(chosen)
}

// wholeBound takes the bound of a model that has only the answers below most.
func wholeBound(bound float64, most int) int {
	return int(max(min(bound, float64(most)), 0))
}

// list makes sure that each club of at least some weight is inside one of the pool,
// unless that takes more than room members.
func (c *component) list(ctx context.Context, p *prices, least, room int) error {
	roots := slices.Clone(p.roots)
	for _, v := range c.pool.needed {
		if least == 0 && p.units[v] == 0 {
			roots = append(roots, int(v))
		}
	}
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	var mutex sync.Mutex
	counted := map[int32]bool{}
	err := c.newCrew(ctx).share(ctx, len(roots), func(w *pricer, i int) error {
		_, err := w.prober.Run(search.Probe{Root: roots[i], Weights: p.weights, Exclude: roots[:i]}, &listing{least, math.MaxInt, func(members []int32) {
			if p.weigh(members) < least {
				return
			}
			g := w.grow(members)
			mutex.Lock()
			defer mutex.Unlock()
			if set, ok := c.pool.add(g); ok && !counted[set] {
				if counted[set], room = true, room-len(g.members); room < 0 {
					stop(errListFull)
				}
			}
		}})
		return err
	})
	return cmp.Or(context.Cause(ctx), err)
}
