package search

import (
	"context"
	"iter"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/internal/club/ball"
	"github.com/kclub-go/kclub/internal/club/bitset"
	"github.com/kclub-go/kclub/internal/club/dense"
)

// Conflicts is a stronger [club.Reduce] for a method of your own, at the price of
// tables of up to maxMemory bytes. It counts the paths of every pair, and does not
// branch. It returns, in increasing order, vertices that hold every club with a score
// above size, and the pairs of positions among them that no such club holds.
func Conflicts(ctx context.Context, g *graph.Graph, p club.Problem, size int, maxMemory int64) ([]int, iter.Seq2[int, int], error) {
	table := dense.New(ctx, ball.Neighbours(g), p, dense.NewBudget(maxMemory))
	kept, err := table.LoadProblem(p)
	if err != nil {
		return nil, nil, err
	}
	// Distances are cheap, so paths are counted only when those remove no more, and
	// again only after many removals.
	table.Measure()
	for worthCounting := table.Len(); ctx.Err() == nil; {
		peelTable(table, p, kept, size)
		if !kept.Within(table.Alive) {
			clear(table.Alive)
			break
		}
		if table.Measure() {
			continue
		}
		live := table.Alive.Len()
		if live > worthCounting || !table.Settle() {
			break
		}
		worthCounting = live - live/8
	}
	live := table.Alive.AppendTo(nil)
	return table.Members(table.Alive), func(yield func(int, int) bool) {
		for i, v := range live {
			near := table.Near.Row(int(v))
			for j := i + 1; j < len(live); j++ {
				if !near.Has(int(live[j])) && !yield(i, j) {
					return
				}
			}
		}
	}, ctx.Err()
}

// peelTable removes the vertices in conflict with a kept one, and those that are
// near too few for a score above size.
func peelTable(table *dense.Subgraph, p club.Problem, kept bitset.Set, size int) {
	for v := range kept.All() {
		table.Alive.And(table.Alive, table.Near.Row(v))
	}
	units := p.Weights.Units()
	for removed := true; removed; {
		removed = false
		for v := range table.Len() {
			if !table.Alive.Has(v) {
				continue
			}
			score := table.Near.Row(v).CountCommon(table.Alive)
			if units != nil {
				score = ball.Base
				for w := range table.Near.Row(v).Common(table.Alive) {
					score += units[table.Origin[w]]
				}
			}
			if score <= size {
				table.Alive.Remove(v)
				removed = true
			}
		}
	}
}
