package ball

import (
	"context"
	"slices"

	"github.com/kclub-go/kclub/club/internal/bitset"
	"github.com/kclub-go/kclub/graph"
)

// Neighbours copies the adjacency lists of g into the form that the kernels take.
func Neighbours(g *graph.Graph) *bitset.Lists {
	lists := &bitset.Lists{Start: make([]int32, 1, g.NumVertices()+1), Items: make([]int32, 0, 2*g.NumEdges())}
	for v := range g.NumVertices() {
		lists.Items = append(lists.Items, g.Neighbours(v)...)
		lists.Close()
	}
	return lists
}

// A Sweeper runs one breadth-first search for each column of a lane, all at
// once. Row v of a lane holds the sources that have reached v.
type Sweeper struct {
	neighbours *bitset.Lists
	present    []int32
	columns    int
	lanes      [2]bitset.Table
}

// Prepare restricts the searches to the present vertices, which are in
// increasing order. The sources are those below columns.
func (s *Sweeper) Prepare(neighbours *bitset.Lists, present []int32, columns int) {
	s.neighbours, s.present, s.columns = neighbours, present, columns
	for i := range s.lanes {
		s.lanes[i].Resize(neighbours.Len(), min(columns, bitset.LaneColumns))
		if len(present) < neighbours.Len() {
			s.lanes[i].Clear()
		}
	}
}

// Seed returns the searches of a lane after their first step.
func (s *Sweeper) Seed(lane int) bitset.Lane {
	s.lanes[1].Clear()
	reached, first := s.lanes[1].Lane(0), int32(lane*bitset.LaneColumns)
	from, _ := slices.BinarySearch(s.present, first)
	to, _ := slices.BinarySearch(s.present, min(first+bitset.LaneColumns, int32(s.columns)))
	for _, source := range s.present[from:to] {
		reached.Row(int(source)).Add(int(source - first))
		for _, w := range s.neighbours.At(int(source)) {
			reached.Row(int(w)).Add(int(source - first))
		}
	}
	// The searches must not go on from a vertex that is absent.
	next := 0
	for _, v := range s.present {
		for ; next < int(v); next++ {
			clear(reached.Row(next))
		}
		next++
	}
	for ; next < s.neighbours.Len(); next++ {
		clear(reached.Row(next))
	}
	return reached
}

// Advance returns the searches after further steps, or fewer if ctx ends.
func (s *Sweeper) Advance(ctx context.Context, reached bitset.Lane, steps int) bitset.Lane {
	const usualSteps = 8
	for step := range steps {
		next := s.lanes[step%2].Lane(0)
		bitset.Spread(next, reached, s.neighbours, s.present)
		changed := func(v int32) bool { return !next.Row(int(v)).Within(reached.Row(int(v))) }
		if step >= usualSteps && (!slices.ContainsFunc(s.present, changed) || ctx.Err() != nil) {
			return next
		}
		reached = next
	}
	return reached
}

// Sizes sets sizes[v] to the number of present vertices within radius of v, for
// each present v. It reports false if ctx ends first.
func (s *Sweeper) Sizes(ctx context.Context, sizes []int32, radius int) bool {
	clear(sizes)
	for lane := 0; lane*bitset.LaneColumns < s.neighbours.Len(); lane++ {
		reached := s.Advance(ctx, s.Seed(lane), radius-1)
		if ctx.Err() != nil {
			return false
		}
		for _, v := range s.present {
			sizes[v] += int32(reached.Row(int(v)).Len())
		}
	}
	return true
}
