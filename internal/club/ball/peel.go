package ball

import (
	"context"
	"math"
	"math/bits"
	"slices"
	"sort"

	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/internal/club/bitset"
)

// Peel returns a bound on the size of the ball around each vertex, once vertices
// whose balls have at most size vertices are gone. It finds nearly all of those,
// and returns nil if ctx ends first.
func Peel(ctx context.Context, g *graph.Graph, radius, size int) []int32 {
	n := g.NumVertices()
	if n <= 2*SampleSize || !SweepsPay(g, radius, size) {
		return SizesUpTo(ctx, g, radius, size)
	}
	s := NewSurvey(ctx, g, radius, ByDegree(g))
	for before := 2 * n; s.Len() > size && s.Len() < before-before/32 && ctx.Err() == nil; {
		before = s.Len()
		s.removeSmallBalls(size)
	}
	if ctx.Err() != nil {
		return nil
	}
	reach := make([]int32, n)
	for _, v := range s.Origin {
		reach[v] = int32(s.Len())
	}
	return reach
}

// removeSmallBalls measures only the balls that a sample suggests are small, and
// no more than a share of them: removing those makes the rest cheaper.
func (s *Survey) removeSmallBalls(size int) {
	estimate := s.Estimate(nil)
	suspects := Ascending(s.every[:s.Len()], estimate)
	noise := math.Sqrt(float64(size) * float64(s.Len()-size) / SampleSize)
	count := sort.Search(len(suspects), func(i int) bool { return int(estimate[suspects[i]]) > size+int(noise) })
	count = min(count, len(suspects)/4)
	suspects = suspects[:min(len(suspects), (count/bitset.LaneColumns+1)*bitset.LaneColumns)]
	for i, reach := range s.Sizes(suspects) {
		if int(reach) <= size {
			s.Origin[suspects[i]] = Absent
		}
	}
	s.Remove()
}

// CoreFirst returns the given vertices of g in about the reverse of the order in
// which DROP would remove them, and about how many each was near at that time.
// It costs a few sweeps, whatever the size of the graph.
func CoreFirst(ctx context.Context, g *graph.Graph, radius int, vertices []int32) (order, reach []int32) {
	s := NewSurvey(ctx, g, radius, vertices)
	for s.Len() > 0 {
		n, estimate := s.Len(), s.Estimate(nil)
		hubsLast := slices.Clone(s.every[:n])
		slices.Reverse(hubsLast)
		worst := Ascending(hubsLast, estimate)
		if conflicts := n - int(estimate[worst[0]]); conflicts > n/64 && ctx.Err() == nil {
			worst = worst[:max(conflicts/8, n/32, 1)]
		}
		for _, v := range worst {
			order, reach = append(order, s.Origin[v]), append(reach, estimate[v])
			s.Origin[v] = Absent
		}
		s.Remove()
	}
	slices.Reverse(order)
	slices.Reverse(reach)
	return order, reach
}

// CoverBounds returns for each vertex of an order a bound on the clubs in which
// it is the last. It needs no table, and returns nil if ctx ends first.
//
// Each vertex in turn joins the first class that has none within radius of it. A
// club has at most one vertex of each class, and none of a class far from its last.
func CoverBounds(ctx context.Context, g *graph.Graph, radius int, order []int32) []int32 {
	s := NewSurvey(ctx, g, radius, order)
	c := cover{class: make([]int32, 0, len(order)), bounds: make([]int32, len(order))}
	lanes := make([]bitset.Lane, s.crew.Size())
	for first := 0; first < len(order); first += len(lanes) * bitset.LaneColumns {
		wave := s.every[first:min(first+len(lanes)*bitset.LaneColumns, len(order))]
		s.crew.Chunks(len(wave), bitset.LaneColumns, func(_, from, to int) {
			lanes[from/bitset.LaneColumns] = s.reached(from/bitset.LaneColumns, wave[from:to])
		})
		if ctx.Err() != nil {
			return nil
		}
		for i := 0; i*bitset.LaneColumns < len(wave); i++ {
			c.extend(lanes[i], min(bitset.LaneColumns, len(wave)-i*bitset.LaneColumns), s.every)
		}
	}
	return c.bounds
}

// A cover divides the first vertices of a survey into classes.
type cover struct {
	class   []int32 // of each vertex so far
	classes int
	bounds  []int32
	near    bitset.Table // for each class, the new vertices near a member
	tally   bitset.Tally
}

// extend places the next count vertices, which are the columns of reached.
func (c *cover) extend(reached bitset.Lane, count int, every []int32) {
	first := len(c.class)
	c.near.Resize(c.classes+count, bitset.LaneColumns)
	c.near.Clear()
	for v, class := range c.class {
		row := c.near.Row(int(class))
		row.Or(row, reached.Row(v))
	}
	c.class = c.class[:first+count]
	waiting := bitset.New(bitset.LaneColumns)
	waiting.Fill(count)
	for class := 0; waiting.First() >= 0; class++ {
		c.classes = max(c.classes, class+1)
		for row := c.near.Row(class); !waiting.Within(row); {
			word := waiting.WordOutside(row, 0)
			i := word<<6 + bits.TrailingZeros64(waiting[word]&^row[word])
			c.class[first+i] = int32(class)
			waiting.Remove(i)
			row.Or(row, reached.Row(first+i))
		}
	}
	c.tally.CountColumns(c.bounds[first:first+count], c.near.Lane(0), every[:c.classes+1])
}
