package heuristic

import (
	"cmp"
	"context"
	"slices"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/club/internal/ball"
	"github.com/kclub-go/kclub/club/internal/dense"
	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/internal/bitset"
)

// Drop is DROP of Bourjolly, Laporte and Pesant (2000): while some vertex is too
// far from another, remove the one that is too far from the most, and of those
// the one of least degree. For R > 1, a pair short of paths counts as too far.
// Included vertices stay; if that leaves no club, the result is nil.
func Drop(ctx context.Context, g *graph.Graph, p club.Problem) ([]int, error) {
	return DropWithin(ctx, g, p, 0)
}

// DropWithin is like [Drop], with a limit on the bytes of its tables.
func DropWithin(ctx context.Context, g *graph.Graph, p club.Problem, maxMemory int64) ([]int, error) {
	sub := dense.New(ctx, ball.Neighbours(g), p, dense.NewBudget(maxMemory))
	kept, err := sub.LoadProblem(p)
	if err != nil {
		return nil, err
	}
	for {
		if sub.Settle(); ctx.Err() != nil {
			return nil, ctx.Err()
		}
		v, conflicts := sub.MostConflicting(kept)
		if !conflicts {
			return sub.Members(sub.Alive), nil
		}
		if v < 0 {
			return nil, nil
		}
		sub.Alive.Remove(v)
	}
}

// diveTable is the number of vertices from which on a dive works with tables.
const diveTable = 2048

// Dive is a fast form of [Drop] that removes many vertices at a time while many
// are in conflict. It returns a club of more than size members, or nil.
func Dive(ctx context.Context, g *graph.Graph, p club.Problem, size int) []int {
	d := diver{whole: ball.Neighbours(g), size: size, rank: ball.Ranks(g, p.Exclude), position: make([]int32, g.NumVertices())}
	for v, rank := range d.rank {
		if rank != ball.Absent {
			d.vertices = append(d.vertices, int32(v))
		}
	}
	for _, v := range p.Include {
		d.rank[v] = included
	}
	sub := dense.New(ctx, d.whole, p, dense.NewBudget(0))
	for len(d.vertices) > size && ctx.Err() == nil {
		var reach []int32
		if len(d.vertices) > diveTable && p.Robustness() == 1 || len(d.vertices) > 4*diveTable {
			reach = ball.Sizes(ctx, g.Induced(ball.Ints(d.vertices)), p.K)
		} else if sub.Load(d.vertices) == nil {
			sub.Measure()
			reach = make([]int32, sub.Len())
			sub.Near.CountCommon(reach, ball.Every(sub.Len()), sub.Alive)
			if int(slices.Min(reach)) > len(reach)-4 && sub.Settle() {
				sub.Near.CountCommon(reach, ball.Every(sub.Len()), sub.Alive)
			}
		}
		if reach == nil || ctx.Err() != nil {
			return nil
		}
		if int(slices.Min(reach)) == len(reach) {
			if len(reach) > 4*diveTable && p.Robustness() > 1 {
				return nil
			}
			return ball.Ints(d.vertices)
		}
		if !d.removeWorst(reach) {
			return nil
		}
	}
	return nil
}

const included = 1

type diver struct {
	whole    *bitset.Lists
	size     int
	rank     []int32
	position []int32
	vertices []int32
}

// removeWorst removes the vertices that reach the fewest, and reports whether it could.
func (d *diver) removeWorst(reach []int32) bool {
	var order []int
	hopeless := 0
	for i, v := range d.vertices {
		if int(reach[i]) < len(reach) && d.rank[v] != included {
			order = append(order, i)
			if int(reach[i]) <= d.size {
				hopeless++
			}
		}
	}
	if len(order) == 0 {
		return false
	}
	slices.SortFunc(order, func(i, j int) int { return cmp.Or(cmp.Compare(reach[i], reach[j]), cmp.Compare(i, j)) })
	// A club among these vertices lacks the worst one or all that it conflicts with.
	batch := max(1, hopeless, (len(reach)-int(reach[order[0]]))/4, len(order)/32)
	for _, i := range order[:min(batch, len(order))] {
		d.vertices[i] = ball.Absent
	}
	d.vertices = slices.DeleteFunc(d.vertices, func(v int32) bool { return v == ball.Absent })
	return true
}
