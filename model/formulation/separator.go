package formulation

import (
	"cmp"
	"context"
	"math"
	"math/big"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/model"
	"github.com/kclub-go/kclub/model/formulation/internal/flow"
)

const (
	// negligible values of x count as 0.
	negligible = 1e-10
	// cutsPerRound is shared among the vertices, so that a round on a large graph
	// does not return a row for each of its millions of pairs.
	cutsPerRound = 20_000
	// fewCuts is how many rows a vertex gets in a round under Options.Strengthen.
	fewCuts = 2
)

// A separator finds violated rows of cutLike: for each pair, the most violated.
type separator struct {
	g          *graph.Graph
	k          int32
	r          float64
	kind       club.Paths
	weighted   bool
	strengthen bool
	threads    int
}

// A cut stands for the row needed * (x_i + x_j) - the weighted vertices <= needed.
type cut struct {
	index     []int32
	value     []float64
	violation float64
}

func (s *separator) Exact() bool { return s.k <= maxFlowK }

func (s *separator) Separate(ctx context.Context, point []float64) (model.Rows, error) {
	x, integer := roundIfInteger(point[:s.g.NumVertices()])
	return s.separate(ctx, x, 1, integer)
}

func (s *separator) Admits(ctx context.Context, point []*big.Rat) (bool, error) {
	n := s.g.NumVertices()
	x, unit, ok := wholeMultiple(point[:n], largestUnit(n)/int64(s.r))
	if !ok || !s.Exact() {
		return false, nil
	}
	rows, err := s.separate(ctx, x, unit, false)
	return err == nil && rows.Len() == 0, err
}

// separate takes an x in which a member counts as the unit.
func (s *separator) separate(ctx context.Context, x []float64, unit float64, integer bool) (model.Rows, error) {
	var support []int32
	for v, value := range x {
		if value > negligible {
			support = append(support, int32(v))
		}
	}
	if s.strengthen { // so that each vertex meets first those with which it is likeliest to violate a row
		slices.SortStableFunc(support, func(u, v int32) int { return cmp.Compare(x[v], x[u]) })
	}
	found := make([][]cut, len(support))
	var (
		next    atomic.Int64
		workers sync.WaitGroup
	)
	work := func() {
		finder := s.newFinder(x, unit, integer, max(cutsPerRound/max(len(support), 1), 1))
		for at := next.Add(1) - 1; at < int64(len(support)) && ctx.Err() == nil; at = next.Add(1) - 1 {
			found[at] = finder.cutsFrom(ctx, support[at], support[at+1:])
		}
	}
	for range min(cmp.Or(max(s.threads, 0), runtime.GOMAXPROCS(0)), len(support)) - 1 {
		workers.Go(work)
	}
	work()
	workers.Wait()
	if err := ctx.Err(); err != nil {
		return model.Rows{}, err
	}
	var rows model.Rows
	for _, c := range slices.Concat(found...) {
		rows.Add(math.Inf(-1), c.value[0], c.index, c.value)
	}
	return rows, nil
}

// roundIfInteger removes a solver's noise from an integer point.
func roundIfInteger(point []float64) (x []float64, integer bool) {
	x = make([]float64, len(point))
	for v, value := range point {
		if x[v] = math.Round(value); math.Abs(value-x[v]) > model.Tolerance {
			return point, false
		}
	}
	return x, true
}

// A cutFinder is one goroutine's share of a round.
type cutFinder struct {
	*cutter
	x          []float64
	unit       float64
	r          float64
	quota      int // of cuts for each i
	strengthen bool

	// bySearch finds only the pairs that the vertices at 0 cut. That is all there
	// is to find at an integer point with R = 1, and all that is easy for k > 4.
	bySearch bool
	reached  ball
	// byLosses finds the pairs that those vertices and R - 1 members cut. It serves
	// the integer points of hereditary clubs for k > 4.
	byLosses bool

	// ceiling is the most that one vertex counts in a cut of the current pair.
	ceiling float64
	cutsAt  []int // how many rows each vertex has been the j of
	spare

	network flow.Network
	entry   []int32 // of each vertex in the network, or 0; its exit is the next node
	entered []int32
}

func (s *separator) newFinder(x []float64, unit float64, integer bool, quota int) *cutFinder {
	if s.strengthen {
		quota = len(x)
	}
	return &cutFinder{
		cutter: newCutter(newPair(s.g, s.k, s.kind), s.weighted),
		x:      x, unit: unit, r: s.r, quota: quota, strengthen: s.strengthen,
		bySearch: !s.Exact() || integer && s.r == 1,
		byLosses: !s.Exact() && integer && s.r > 1,
		reached:  newBall(len(x)),
		cutsAt:   make([]int, len(x)),
		spare:    spare{used: make([]float64, len(x))},
		entry:    make([]int32, len(x)),
	}
}

// cutsFrom returns the most violated rows between i and the others.
func (f *cutFinder) cutsFrom(ctx context.Context, i int32, others []int32) []cut {
	if len(others) == 0 || f.strengthen && f.x[i]+f.x[others[0]] <= f.unit {
		return nil
	}
	if f.bySearch {
		f.reached.grow(f.g, i, f.k, func(v, _ int32) bool { return !f.atZero(v) })
	}
	var cuts []cut
	for _, j := range others {
		if f.x[i]+f.x[j] <= f.unit || f.bySearch && !f.byLosses && f.reached.distance[j] != beyond {
			continue
		}
		if f.strengthen && f.cutsAt[j] >= fewCuts {
			continue
		}
		if ctx.Err() != nil || f.bySearch && len(cuts) == f.quota {
			break
		}
		f.moveTo(i, j)
		if c := f.lightestCut(ctx); c.violation > model.Tolerance {
			cuts = append(cuts, c)
			f.cutsAt[j]++
		}
	}
	slices.SortStableFunc(cuts, func(a, b cut) int { return cmp.Compare(b.violation, a.violation) })
	return slices.Clone(cuts[:min(len(cuts), f.quota)])
}

func (f *cutFinder) atZero(v int32) bool { return f.x[v] <= negligible }

// lightestCut returns the most violated row of the current pair, or the zero cut.
func (f *cutFinder) lightestCut(ctx context.Context) cut {
	needed := f.pathsNeeded(f.r)
	demand := needed * (f.x[f.i] + f.x[f.j] - f.unit)
	if f.ceiling = math.Inf(1); f.strengthen && needed > 1 {
		f.ceiling = demand / needed
	}
	unmet := demand - model.Tolerance
	for _, v := range f.common() {
		unmet -= min(f.x[v], f.ceiling)
	}
	if f.far() || unmet <= 0 {
		return cut{} // the model has the rows of the far pairs already
	}
	f.weigh()
	chosen := f.atZero
	if f.byLosses {
		if f.focus(f.atZero); !f.closeCut(int(needed)-1, func() bool { return ctx.Err() != nil }) {
			return cut{}
		}
		chosen = func(v int32) bool { return f.closed[v] }
	} else if !f.bySearch {
		if f.flowsGreedily(unmet) {
			return cut{}
		}
		if f.layNetwork(); f.network.Send(unmet) {
			return cut{}
		}
		chosen = f.inMinimumCut
	}
	return f.rowOf(f.shrink([]int32{f.i, f.j}, chosen), needed, demand)
}

func (f *cutFinder) capacity(v int32) float64 { return min(f.weight(v)*f.x[v], f.ceiling) }

// rowOf takes the pair and then a cut. A vertex of the cut carries at most one
// path, so the row stays valid if it goes and one path fewer is needed. That pays
// for those above the ceiling.
func (f *cutFinder) rowOf(vertices []int32, needed, demand float64) cut {
	c := cut{index: vertices[:2], value: make([]float64, 2, len(vertices)), violation: demand}
	for _, v := range vertices[2:] {
		if c.violation -= f.capacity(v); f.x[v] > f.ceiling {
			needed--
		} else {
			c.index, c.value = append(c.index, v), append(c.value, -f.weight(v))
		}
	}
	c.value[0], c.value[1] = needed, needed
	return c
}
