package search

import (
	"context"
	"slices"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/internal/club/ball"
	"github.com/kclub-go/kclub/internal/club/bitset"
	"github.com/kclub-go/kclub/internal/club/dense"
	"github.com/kclub-go/kclub/internal/invalid"
)

var errNoWeights = invalid.Errorf("the methods of Bourjolly, Laporte and Pesant know no weights")

// Bourjolly is the branch-and-bound of Bourjolly, Laporte and Pesant (2002),
// section 4. As in the paper, it has one thread and no reductions.
func Bourjolly(ctx context.Context, g *graph.Graph, p club.Problem, options Options, record Record) (Stats, error) {
	if p.Weights != nil {
		return Stats{}, errNoWeights
	}
	b := &bourjolly{ctx: ctx, record: record, bounded: !options.NoStableSetBound}
	b.graph = dense.New(ctx, ball.Neighbours(g), p, dense.NewBudget(options.MaxMemory))
	kept, err := b.graph.LoadProblem(p)
	if err != nil {
		return Stats{}, err
	}
	record.Tighten(b.graph.Alive.Len())
	b.open = []branch{{b.graph.Alive.AppendTo(nil), kept.AppendTo(nil)}}
	for len(b.open) > 0 && err == nil {
		next := b.open[len(b.open)-1]
		b.open = b.open[:len(b.open)-1]
		err = b.descend(next)
	}
	if err == nil {
		record.Tighten(0)
	}
	return b.stats, err
}

// A branch is a node that waits: its vertices and the kept ones among them, both
// in increasing order.
type branch struct{ vertices, kept []int32 }

type bourjolly struct {
	ctx     context.Context
	record  Record
	bounded bool
	graph   *dense.Subgraph
	open    []branch
	kept    bitset.Set
	stable  stableSearch
	stats   Stats
}

// descend follows the removing branches down to a terminal node.
func (b *bourjolly) descend(from branch) error {
	g := b.graph
	if err := g.Load(from.vertices); err != nil {
		return err
	}
	b.kept.Reset(g.Len())
	for _, v := range from.kept {
		i, _ := slices.BinarySearch(from.vertices, v)
		b.kept.Add(i)
	}
	for {
		b.stats.Nodes++
		// 1. Delete what is too far from a kept vertex. Two kept ones that are
		// too far apart make a failure node.
		consistent := b.deleteFarFromKept()
		if err := b.ctx.Err(); err != nil {
			return err
		}
		// 2. Take the vertex that DROP would remove. Without one, this is a club.
		v, conflicts := g.MostConflicting(b.kept)
		// 3. Stop if no stable set of the far pairs beats the best club.
		promising := consistent && g.Alive.Len() > b.record.Size() && (!conflicts || !b.bounded || b.hasLargerStableSet())
		if err := b.ctx.Err(); err != nil {
			return err
		}
		if promising && !conflicts {
			b.record.Offer(g.Members(g.Alive))
		}
		if !promising || !conflicts {
			b.stats.TerminalNodes++
			return nil
		}
		// 4. Branch: remove the vertex now, and keep it later.
		b.open = append(b.open, b.keeping(v))
		g.Alive.Remove(v)
	}
}

func (b *bourjolly) deleteFarFromKept() (consistent bool) {
	g := b.graph
	for size := -1; size != g.Alive.Len() && b.ctx.Err() == nil; {
		size = g.Alive.Len()
		g.Settle()
		for v := range b.kept.All() {
			g.Alive.And(g.Alive, g.Near.Row(v))
		}
		if !b.kept.Within(g.Alive) {
			return false
		}
	}
	return true
}

func (b *bourjolly) keeping(v int) branch {
	var next branch
	g := b.graph
	for u := range g.Alive.Common(g.Near.Row(v)) {
		next.vertices = append(next.vertices, g.Origin[u])
		if u == v || b.kept.Has(u) {
			next.kept = append(next.kept, g.Origin[u])
		}
	}
	return next
}

func (b *bourjolly) hasLargerStableSet() bool {
	g := b.graph
	size, pairs := 0, 0
	for all, v := g.Alive.Len(), 0; v < g.Len(); v++ {
		if far := all - g.Near.Row(v).CountCommon(g.Alive); g.Alive.Has(v) && far > 0 {
			size, pairs = size+1, pairs+far
		}
	}
	b.stats.StableSets.add(size, float64(pairs)/float64(size*(size-1)))
	return b.stable.exists(b.ctx, g, b.record.Size()+1)
}
