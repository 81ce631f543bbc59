package cover

import (
	"cmp"
	"context"
	"slices"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/cover/internal/walk"
	"github.com/kclub-go/kclub/internal/club/search"
)

// unit is the weight that stands for a dual of 1. Weights are whole numbers, and
// bounds are worked out from them alone, so the solver's rounding enters no proof.
const unit = 1 << 24

// prices are weights on the needed vertices. If no club weighs more than w, a cover
// has at least total/w clubs, whatever the weights are.
type prices struct {
	weights *club.Weights
	units   []int // of each vertex
	total   int
	// Each club with a weight belongs to the first of the roots that it holds.
	roots    []int
	heaviest []int // an upper bound on the clubs of each root
}

// newPrices takes the duals of some vertices.
func newPrices(n int, vertices []int32, duals []float64) (*prices, error) {
	p, values := &prices{units: make([]int, n)}, make([]float64, n)
	for i, v := range vertices {
		if duals[i]*unit >= 1 {
			p.units[v] = int(min(duals[i], 1) * unit)
			p.roots, p.total, values[v] = append(p.roots, int(v)), p.total+p.units[v], float64(p.units[v])
		}
	}
	slices.SortStableFunc(p.roots, func(u, v int) int { return cmp.Compare(p.units[v], p.units[u]) })
	p.heaviest = slices.Repeat([]int{p.total}, len(p.roots))
	var err error
	p.weights, err = club.NewWeights(values)
	return p, err
}

func (p *prices) weigh(members []int32) (sum int) {
	for _, v := range members {
		sum += p.units[v]
	}
	return sum
}

// bound returns how many clubs the needed vertices take at least. Each weight is
// divided by that of the heaviest club that may hold it, so that no club is left
// with more than 1, and a heavy one costs only where it lies.
func (p *prices) bound(walker *walk.Walker, k, usual int) int {
	divisor := make([]int, len(p.units))
	sum := 0
	for i, root := range p.roots {
		if p.heaviest[i] > usual {
			for _, v := range walker.Ball(k, nil, int32(root)) {
				divisor[v] = max(divisor[v], p.heaviest[i])
			}
		}
		sum += p.units[root] * unit / max(divisor[root], usual)
	}
	return (sum + unit - 1) / unit
}

// A pricer searches for heavy clubs on one goroutine.
type pricer struct {
	*component
	prober *search.Prober
	walker *walk.Walker
	member []bool
}

// A crew is a pricer for each thread.
type crew []*pricer

func (c *component) newCrew(ctx context.Context) (all crew) {
	options := search.Options{MaxMemory: max(c.options.MaxMemory/int64(c.options.Threads), 1)}
	for range min(c.options.Threads, 1+len(c.pool.needed)/16) {
		all = append(all, &pricer{c, search.NewProber(ctx, c.graph, c.problem, options), walk.New(c.graph), make([]bool, len(c.origin))})
	}
	return all
}

// share runs the task for each number below n.
func (all crew) share(ctx context.Context, n int, task func(p *pricer, i int) error) error {
	var next atomic.Int64
	workers, ctx := errgroup.WithContext(ctx)
	for _, p := range all {
		workers.Go(func() error {
			for i := next.Add(1) - 1; i < int64(n); i = next.Add(1) - 1 {
				if err := cmp.Or(ctx.Err(), task(p, int(i))); err != nil {
					return err
				}
			}
			return nil
		})
	}
	return workers.Wait()
}

// price looks for a club that weighs more than above through each root that may
// have one, on a budget of nodes for each, and tightens the roots' bounds. It passes
// over the remaining roots once it has enough clubs.
func (all crew) price(ctx context.Context, p *prices, above int, nodes int64, enough int) ([]*group, error) {
	found := make([]*group, len(p.roots))
	var count atomic.Int64
	err := all.share(ctx, len(p.roots), func(w *pricer, i int) error {
		if p.heaviest[i] <= above || count.Load() >= int64(enough) {
			return nil
		}
		r := &heaviest{prices: p, weight: above, bound: p.heaviest[i]}
		probe := search.Probe{Root: p.roots[i], Weights: p.weights, Exclude: p.roots[:i], MaxNodes: nodes}
		if _, err := w.prober.Run(probe, r); err != nil || ctx.Err() != nil {
			return cmp.Or(err, ctx.Err())
		}
		if p.heaviest[i] = max(r.bound, r.weight); r.members != nil {
			found[i] = w.grow(r.members)
			count.Add(1)
		}
		return nil
	})
	return slices.DeleteFunc(found, func(g *group) bool { return g == nil }), err
}

// heaviest is the record of a search for a club above some weight. A score is one
// more than a weight.
type heaviest struct {
	*prices
	weight, bound int
	members       []int32
}

func (r *heaviest) Size() int         { return r.weight + 1 }
func (r *heaviest) Bound() int        { return max(r.bound, r.weight) + 1 }
func (r *heaviest) Tighten(score int) { r.bound = min(r.bound, score-1) }

func (r *heaviest) Offer(members []int) bool {
	compact := walk.Compact(members)
	weight := r.weigh(compact)
	if weight <= r.weight {
		return false
	}
	r.weight, r.members = weight, compact
	return true
}

// A listing is the record of a search for all clubs of at least some weight. Its size
// stays put, so that each of them is inside one that it is offered.
type listing struct {
	least, bound int
	take         func(members []int32)
}

func (r *listing) Size() int         { return r.least }
func (r *listing) Bound() int        { return max(r.bound, r.least) }
func (r *listing) Tighten(score int) { r.bound = min(r.bound, score) }

func (r *listing) Offer(members []int) bool {
	if len(members) > 0 {
		r.take(walk.Compact(members))
	}
	return false
}

// grow adds vertices to a club for as long as a needed one can join it.
func (p *pricer) grow(members []int32) *group {
	if p.problem.Robustness() > 1 {
		return newGroup(members) // counting paths for each candidate would cost more than it gains
	}
	k := p.problem.K
	isMember := func(v int32) bool { return p.member[v] }
	for _, v := range members {
		p.member[v] = true
	}
	remotest := slices.MinFunc(members, p.compareDegrees)
	candidates := slices.DeleteFunc(slices.Clone(p.walker.Ball(k, nil, remotest)), func(v int32) bool {
		return p.member[v] || !p.pool.needs(v) || !slices.ContainsFunc(p.graph.Neighbours(int(v)), isMember)
	})
	slices.SortFunc(candidates, func(u, v int32) int { return cmp.Compare(p.pool.element[u], p.pool.element[v]) })
	for batch := range slices.Chunk(candidates, walk.Width) {
		var tooFar uint64
		for _, missed := range p.walker.Misses(members, batch, k) {
			tooFar |= missed
		}
		for i, v := range batch {
			if tooFar>>i&1 == 0 && len(p.walker.Ball(k, isMember, v)) > len(members) {
				members, p.member[v] = append(members, v), true
			}
		}
	}
	for _, v := range members {
		p.member[v] = false
	}
	return newGroup(members)
}
