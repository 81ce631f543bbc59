// Package local has the heuristics with which the search looks for better clubs.
package local

import (
	"cmp"
	"context"
	"slices"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/internal/club/ball"
	"github.com/kclub-go/kclub/internal/club/dense"
)

// The most vertices for which a dive uses tables. Larger sets are measured by
// distances alone, in linear memory.
const (
	largestPlainTable  = 2048
	largestRobustTable = 8192
)

// included is the rank of a vertex that must stay.
const included = 1

// Dive is a fast form of DROP that removes many vertices at a time while many
// are in conflict. It returns a club with more than the given score, or nil.
func Dive(ctx context.Context, g *graph.Graph, p club.Problem, score int) []int {
	size := ball.Weights(p.Weights.Units()).SizeWithin(score)
	d := diver{ctx: ctx, graph: g, problem: p, size: size, rank: ball.Ranks(g, p.Exclude)}
	d.table = dense.New(ctx, ball.Neighbours(g), p, dense.NewBudget(0))
	for v, rank := range d.rank {
		if rank != ball.Absent {
			d.vertices = append(d.vertices, int32(v))
		}
	}
	for _, v := range p.Include {
		d.rank[v] = included
	}
	for ball.Score(p.Weights.Units(), d.vertices) > score {
		reach, exact := d.measure()
		if reach == nil || ctx.Err() != nil {
			break
		}
		if exact && int(slices.Min(reach)) == len(reach) {
			return ball.Ints(d.vertices)
		}
		if !d.removeWorst(reach) {
			break
		}
	}
	return nil
}

type diver struct {
	ctx      context.Context
	graph    *graph.Graph
	problem  club.Problem
	size     int
	rank     []int32
	vertices []int32
	table    *dense.Subgraph
	counting bool // paths too, from when distances first showed no conflict
}

// measure returns how many vertices each one is near, or for R > 1 may be.
func (d *diver) measure() (reach []int32, exact bool) {
	n, plain := len(d.vertices), d.problem.Robustness() == 1
	if plain && n > largestPlainTable || n > largestRobustTable {
		return ball.Sizes(d.ctx, d.graph.Induced(ball.Ints(d.vertices)), d.problem.K), plain
	}
	if d.table.Load(d.vertices) != nil {
		return nil, false
	}
	if d.table.Measure(); d.ctx.Err() != nil {
		return nil, false
	}
	if d.counting = d.counting || int(slices.Min(d.table.Reach())) > n-n/16-1; d.counting {
		d.table.Settle()
	}
	return d.table.Reach(), d.counting
}

// removeWorst removes the vertices that reach the fewest, and reports whether it could.
func (d *diver) removeWorst(reach []int32) bool {
	var order []int
	for i, v := range d.vertices {
		if int(reach[i]) < len(reach) && d.rank[v] != included {
			order = append(order, i)
		}
	}
	slices.SortFunc(order, func(i, j int) int { return cmp.Or(cmp.Compare(reach[i], reach[j]), cmp.Compare(i, j)) })
	for removed, i := range order {
		// A vertex goes with the batch if most of its conflicts would outlast it.
		conflicts := len(reach) - int(reach[i])
		if hopeless := int(reach[i]) <= d.size; !hopeless && removed > max(conflicts/8, len(order)/32) {
			break
		}
		d.vertices[i] = ball.Absent
	}
	d.vertices = slices.DeleteFunc(d.vertices, func(v int32) bool { return v == ball.Absent })
	return len(order) > 0
}
