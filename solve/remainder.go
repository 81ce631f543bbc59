package solve

import (
	"cmp"
	"container/heap"
	"context"
	"slices"
	"time"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/graph"
)

// A remainder is what [Top] has left of a graph, as regions that hold all its clubs.
// Taking vertices makes no new club, so a region's bound stays valid, and so does
// its answer until that loses a member.
type remainder struct {
	graph   *graph.Graph
	problem club.Problem
	options Options
	mayCut  bool // components into balls

	taken    []bool
	left     int
	regions  regionHeap
	unproved map[*region]bool // those with an answer below their bound
	inBall   []bool           // all false between two calls of ball
}

// A region is a component, or else the clubs in which root has the highest degree.
type region struct {
	component []int
	root      int // of a component: its first vertex
	rounds    int // how often the component was solved, alone or as part of a larger one
	bound     int // a score
	result    *Result
}

func newRemainder(g *graph.Graph, p club.Problem, options Options, mayCut bool) *remainder {
	n := g.NumVertices()
	p.Include, p.Exclude = nil, nil
	return &remainder{
		graph: g, problem: p, options: options, mayCut: mayCut,
		taken: make([]bool, n), left: n, unproved: map[*region]bool{}, inBall: make([]bool, n),
	}
}

func (r *remainder) isTaken(v int) bool { return r.taken[v] }

// next solves regions until the most promising one has its answer, and takes that.
func (r *remainder) next(ctx context.Context) (Result, error) {
	start := time.Now()
	for r.refreshFirst(); r.regions[0].result == nil; r.refreshFirst() {
		first := r.regions[0]
		if err := r.solve(ctx, first); err != nil {
			return Result{}, err
		}
		// Small regions are proved before anything looks at the clock.
		if stop := cmp.Or(first.result.StoppedBy, stopOf(ctx)); stop != "" {
			return r.stopped(stop, start), nil
		}
		heap.Fix(&r.regions, 0)
	}
	best := heap.Pop(&r.regions).(*region)
	bound := best.bound
	delete(r.unproved, best)
	for other := range r.unproved {
		bound = max(bound, other.bound)
	}
	r.take(best, best.result.Members)
	return r.answer(best, bound, start), nil
}

// stopped returns the best club at hand, after a stop in the first region.
func (r *remainder) stopped(stop Stop, start time.Time) Result {
	best, bound := r.regions[0], 0
	for _, x := range r.regions {
		if !r.taken[x.root] {
			bound = max(bound, x.bound)
		}
		if r.hasAnswer(x) && x.result.score > best.result.score {
			best = x
		}
	}
	result := r.answer(best, bound, start)
	if r.left -= len(result.Members); r.left > 0 {
		result.StoppedBy, result.Reason = stop, r.regions[0].result.Reason
	}
	return result
}

// answer returns the result of a region, with the status that a bound on all gives it.
func (r *remainder) answer(x *region, bound int, start time.Time) Result {
	result := *x.result
	result.Elapsed = time.Since(start)
	if result.setBound(r.graph, r.problem, bound); result.Status == Optimal && bound > result.score {
		result.Status = Feasible
	}
	return result
}

func (r *remainder) hasAnswer(x *region) bool {
	return x.result != nil && !slices.ContainsFunc(x.result.Members, r.isTaken)
}

// refreshFirst sees to it that the first region has a root, and no outdated answer.
func (r *remainder) refreshFirst() {
	for {
		switch first := r.regions[0]; {
		case r.taken[first.root]:
			heap.Pop(&r.regions)
		case first.result != nil && !r.hasAnswer(first):
			first.result = nil
			heap.Fix(&r.regions, 0)
		default:
			return
		}
	}
}

func (r *remainder) solve(ctx context.Context, x *region) error {
	vertices, p := x.component, r.problem
	if vertices == nil {
		vertices, p.Include = r.ball(x.root), []int{x.root}
		slices.Sort(vertices)
	}
	p, _ = p.Restrict(vertices)
	result, err := solveBelow(ctx, r.graph.Induced(vertices), p, r.options, x.bound)
	result.Members = slices.Clone(result.Members)
	for i, v := range result.Members {
		result.Members[i] = vertices[v]
	}
	if x.result, x.bound = &result, result.bound; result.Status != Optimal {
		r.unproved[x] = true
	}
	return err
}

// take removes vertices of a region. If that is a component, it adds what is left of it.
func (r *remainder) take(x *region, vertices []int) {
	for _, v := range vertices {
		if !r.taken[v] {
			r.taken[v] = true
			r.left--
		}
	}
	rest := slices.DeleteFunc(x.component, r.isTaken)
	if len(rest) == 0 {
		return
	}
	for _, component := range r.graph.Induced(rest).Components() {
		for i, v := range component {
			component[i] = rest[v]
		}
		whole := &region{component: component, root: component[0], rounds: x.rounds + 1, bound: min(x.bound, r.problem.Score(component))}
		for _, part := range r.cut(whole) {
			heap.Push(&r.regions, part)
		}
	}
}

// cut returns a region for each vertex of a component, once the rounds so far have
// cost more than solving all those would. Until then it returns the component. So
// a few clubs cost a solve each, and many small ones cost only their surroundings.
func (r *remainder) cut(whole *region) []*region {
	// solveCost is what starting a solve takes, in the time for one edge.
	const solveCost = 100
	cost := func(vertices []int) int {
		sum := solveCost
		for _, v := range vertices {
			sum += r.graph.Degree(v)
		}
		return sum
	}
	if powerOfTwo := whole.rounds&(whole.rounds-1) == 0; !r.mayCut || !powerOfTwo {
		return []*region{whole}
	}
	var balls []*region
	credit := whole.rounds * cost(whole.component)
	for _, root := range whole.component {
		ball := r.ball(root)
		if credit -= cost(ball); credit < 0 {
			return []*region{whole}
		}
		balls = append(balls, &region{root: root, bound: min(whole.bound, r.problem.Score(ball))})
	}
	return balls
}

// ball returns the vertices that root reaches within k steps, through those of a
// lower degree, or of the same degree and a higher number.
func (r *remainder) ball(root int) []int {
	ball, degree := []int{root}, r.graph.Degree(root)
	for radius, done := r.problem.K, 0; radius > 0 && done < len(ball); radius-- {
		for end := len(ball); done < end; done++ {
			for _, w := range r.graph.Neighbours(ball[done]) {
				if v := int(w); !r.taken[v] && !r.inBall[v] && cmp.Or(degree-r.graph.Degree(v), v-root) > 0 {
					r.inBall[v], ball = true, append(ball, v)
				}
			}
		}
	}
	for _, v := range ball {
		r.inBall[v] = false
	}
	return ball
}

// promise is the score of the club that the region gives, or may give.
func (x *region) promise() int {
	if x.result != nil {
		return x.result.score
	}
	return x.bound
}

// A regionHeap puts the largest promise first, and then a kept promise.
type regionHeap []*region

func (h regionHeap) Less(i, j int) bool {
	switch a, b := h[i], h[j]; {
	case a.promise() != b.promise():
		return a.promise() > b.promise()
	case (a.result == nil) != (b.result == nil):
		return a.result != nil
	default:
		return a.root < b.root
	}
}

func (h regionHeap) Len() int      { return len(h) }
func (h regionHeap) Swap(i, j int) { h[i], h[j] = h[j], h[i] }
func (h *regionHeap) Push(x any)   { *h = append(*h, x.(*region)) }

func (h *regionHeap) Pop() any {
	x := (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	return x
}
