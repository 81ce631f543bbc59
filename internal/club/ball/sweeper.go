package ball

import (
	"context"
	"slices"

	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/internal/club/bitset"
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
// once. Row v of a lane holds the sources that have reached v. It is fastest if
// each list of neighbours starts with the hubs.
type Sweeper struct {
	neighbours *bitset.Lists
	present    []int32
	isPresent  bitset.Set
	columns    int
	lanes      [2]bitset.Table
	running    bitset.Set // the columns that have a search
}

// SweeperBytes returns the most memory that a [Sweeper] needs for that many vertices.
func SweeperBytes(n int) int64 { return 2 * bitset.Bytes(n, bitset.LaneColumns) }

// Prepare restricts the searches to the present vertices, which are in
// increasing order. The sources are those below columns.
func (s *Sweeper) Prepare(neighbours *bitset.Lists, present []int32, columns int) {
	s.neighbours, s.present, s.columns = neighbours, present, columns
	s.isPresent.Reset(neighbours.Len())
	for _, v := range present {
		s.isPresent.Add(int(v))
	}
	width := min(columns, bitset.LaneColumns)
	s.running.Reset(width)
	s.running.Fill(width)
	for i := range s.lanes {
		s.lanes[i].Resize(neighbours.Len(), width)
		if len(present) < neighbours.Len() {
			s.lanes[i].Clear()
		}
	}
}

// Adopt lets [Sweeper.Advance] go on with searches, in the given columns, that the
// caller has started.
func (s *Sweeper) Adopt(columns bitset.Set) { copy(s.running, columns) }

// Seed returns the searches of a lane after their first step.
func (s *Sweeper) Seed(lane int) bitset.Lane {
	first := int32(lane * bitset.LaneColumns)
	from, _ := slices.BinarySearch(s.present, first)
	to, _ := slices.BinarySearch(s.present, min(first+bitset.LaneColumns, int32(s.columns)))
	return s.seed(s.present[from:to], func(_ int, source int32) int { return int(source - first) })
}

// From is like [Sweeper.Seed], with a column for each of the given sources.
func (s *Sweeper) From(sources []int32) bitset.Lane {
	return s.seed(sources, func(i int, _ int32) int { return i })
}

func (s *Sweeper) seed(sources []int32, columnOf func(i int, source int32) int) bitset.Lane {
	s.lanes[1].Clear()
	clear(s.running)
	reached := s.lanes[1].Lane(0)
	for i, source := range sources {
		column := columnOf(i, source)
		s.running.Add(column)
		reached.Row(int(source)).Add(column)
		s.lanes[1].AddToRowsIn(s.isPresent, s.neighbours.At(int(source)), column)
	}
	return reached
}

// Advance returns the searches after further steps, or fewer if ctx ends.
func (s *Sweeper) Advance(ctx context.Context, reached bitset.Lane, steps int) bitset.Lane {
	const usualSteps = 8
	for step := range steps {
		next := s.lanes[step%2].Lane(0)
		bitset.SpreadWithin(next, reached, s.neighbours, s.present, s.running)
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
