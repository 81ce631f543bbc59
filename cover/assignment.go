package cover

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/kclub-go/kclub/backends"
	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/cover/internal/walk"
	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/model"
	"github.com/kclub-go/kclub/model/formulation"
)

// An assignment is the model of Zhang et al. (2024): a copy of a model of one club
// for each club of the answer, and a row for each vertex that ties them together.
// Vertices that are far apart are fixed to different copies.
type assignment struct {
	model.Model
	problem club.Problem
	copies  []clubCopy
}

// A clubCopy has a variable for each of its vertices, from first on.
type clubCopy struct {
	*clubModel
	first int32
}

// A clubModel has the clubs among some vertices as its integer points, and other
// sets too where no formulation fits the problem.
type clubModel struct {
	*model.Model
	vertices []int32
	graph    *graph.Graph
}

// assign solves the assignment model for one club fewer than the answer has.
func (c *component) assign(ctx context.Context, nonzeros int) error {
	fixed, anchors, needed := c.fixed, c.apart.Best(), c.pool.needed
	if c.options.Partition {
		fixed, anchors, needed = nil, slices.Concat(c.witnesses, anchors), c.byDegree()
	}
	most := c.count() - 1 - len(fixed)
	a, err := c.newAssignment(ctx, anchors, c.lower-len(fixed), most, nonzeros)
	if errors.Is(err, formulation.ErrTooLarge) {
		return fmt.Errorf("%w for the assignment model, which has more than %d non-zeros", club.ErrMemory, nonzeros)
	} else if err != nil {
		return err
	}
	a.holdEach(needed, len(c.origin), len(anchors), c.options.Partition)

	var fault error
	result, err := backends.Solve(ctx, c.options.Solver, &a.Model, backends.Options{
		Threads:  c.options.Threads,
		Improved: func(point []float64) { fault = cmp.Or(fault, c.take(slices.Concat(fixed, a.clubs(point)))) },
		Bounded:  func(bound float64) { c.raise(len(fixed) + wholeBound(bound, most+1)) },
	})
	c.raise(len(fixed) + wholeBound(result.Bound, most+1))
	return cmp.Or(err, fault)
}

// newAssignment makes from least to most clubs, the first of them around the anchors.
func (c *component) newAssignment(ctx context.Context, anchors []int32, least, most, nonzeros int) (*assignment, error) {
	a := &assignment{problem: c.problem}
	a.Lazy = a
	var part *clubModel
	for i, previous := 0, int32(0); i < most; i++ {
		var err error
		if room := nonzeros - a.Rows.Nonzeros(); i < len(anchors) {
			part, err = c.newClubModel(ctx, slices.Clone(c.walker.Ball(c.problem.K, nil, anchors[i])), []int{0}, room)
		} else if i == len(anchors) {
			part, err = c.newClubModel(ctx, c.byDegree(), nil, room/(most-i))
		}
		if err != nil {
			return nil, err
		}
		used := a.AddVariable(1, 0, 1, true)
		first := a.addCopy(part)
		if i < least {
			a.Lower[used] = 1
		} else {
			a.atMost(used, previous)
			for v := range int32(len(part.vertices)) {
				a.atMost(first+v, used)
			}
		}
		if previous = used; a.Rows.Nonzeros()+a.NumVariables() > nonzeros {
			return nil, formulation.ErrTooLarge
		}
	}
	return a, nil
}

func (c *component) newClubModel(ctx context.Context, vertices []int32, include []int, nonzeros int) (*clubModel, error) {
	p := c.problem
	p.Include = include
	f, err := formulation.Lookup("cut-like")
	if err != nil {
		return nil, err
	}
	if f.Applies(p) != nil {
		p.R, p.Paths = 1, club.Disjoint // every club is one of these
	}
	part := &clubModel{vertices: vertices, graph: c.graph.Induced(walk.Ints(vertices))}
	part.Model, err = f.Build(ctx, part.graph, p, formulation.Options{MaxNonzeros: max(nonzeros, 1), Threads: c.options.Threads})
	return part, err
}

func (a *assignment) addCopy(part *clubModel) (first int32) {
	first = int32(a.NumVariables())
	for v := range part.NumVariables() {
		a.AddVariable(0, part.Lower[v], part.Upper[v], part.Integer[v])
	}
	appendShifted(&a.Rows, part.Rows, first)
	a.copies = append(a.copies, clubCopy{part, first})
	return first
}

func appendShifted(to *model.Rows, rows model.Rows, shift int32) {
	from := to.Nonzeros()
	to.Append(rows)
	for e := from; e < to.Nonzeros(); e++ {
		to.Index[e] += shift
	}
}

func (a *assignment) atMost(small, large int32) {
	a.Rows.Add(math.Inf(-1), 0, []int32{small, large}, []float64{1, -1})
}

// holdEach puts each of the vertices into some club, or into exactly one. The copies
// without an anchor are alike, so they may be sorted by the first vertex that each
// answers for. Then the first i vertices need only the first i of them.
func (a *assignment) holdEach(vertices []int32, n, anchors int, once bool) {
	places, rank := make([][]int32, n), make([]int, n)
	for i, v := range vertices {
		rank[v] = i
	}
	for j, part := range a.copies {
		for i, v := range part.vertices {
			if variable := part.first + int32(i); j-anchors <= rank[v] {
				places[v] = append(places[v], variable)
			} else if once {
				a.Upper[variable] = 0
			}
		}
	}
	upper := math.Inf(1)
	if once {
		upper = 1
	}
	for _, v := range vertices {
		a.Rows.Add(1, upper, places[v], slices.Repeat([]float64{1}, len(places[v])))
	}
}

// members returns the vertices of the copy's own graph that are at 1, or false if
// some are fractional.
func (c clubCopy) members(point []float64) (members []int, whole bool) {
	for v, x := range point[c.first:][:len(c.vertices)] {
		if math.Abs(x-math.Round(x)) > model.Tolerance {
			return nil, false
		} else if x > 0.5 {
			members = append(members, v)
		}
	}
	return members, true
}

func (a *assignment) clubs(point []float64) (clubs []*group) {
	for _, part := range a.copies {
		if members, _ := part.members(point); members != nil {
			for i, v := range members {
				members[i] = int(part.vertices[v])
			}
			clubs = append(clubs, newGroup(walk.Compact(members)))
		}
	}
	return clubs
}

func (a *assignment) Exact() bool { return false }

// Separate asks the separator of each copy, and then the verifier. A row goes to all
// copies of a model, or the solver would merely exchange them.
func (a *assignment) Separate(ctx context.Context, point []float64) (rows model.Rows, err error) {
	for _, part := range a.copies {
		var found model.Rows
		if part.Lazy != nil {
			if found, err = part.Lazy.Separate(ctx, point[part.first:][:part.NumVariables()]); err != nil {
				return rows, err
			}
		}
		if members, whole := part.members(point); found.Len() == 0 && whole && len(members) > 1 {
			if pair, weak := errors.AsType[*club.PairError](checkClub(ctx, part.graph, a.problem, members)); weak {
				found = pairNeedsAnother(part.graph, a.problem.K, pair, members)
			}
		}
		for _, twin := range a.copies {
			if twin.clubModel == part.clubModel {
				appendShifted(&rows, found, twin.first)
			}
		}
	}
	return rows, ctx.Err()
}

// pairNeedsAnother says that two vertices that are short of paths in a set need a
// further vertex that lies on a short way between them. That holds for every kind of paths.
func pairNeedsAnother(g *graph.Graph, k int, pair *club.PairError, members []int) (rows model.Rows) {
	index, value := []int32{int32(pair.U), int32(pair.V)}, []float64{1, 1}
	fromU, fromV := g.Distances(pair.U), g.Distances(pair.V)
	for v := range fromU {
		if _, member := slices.BinarySearch(members, v); !member && fromU[v]+fromV[v] <= k {
			index, value = append(index, int32(v)), append(value, -1)
		}
	}
	rows.Add(math.Inf(-1), 1, index, value)
	return rows
}
