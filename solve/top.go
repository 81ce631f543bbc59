package solve

import (
	"container/heap"
	"context"
	"iter"
	"slices"
	"time"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/graph"
)

// Top yields a maximum club, then a maximum club of the vertices that are left,
// and so on until none is. That partition is greedy, not one with the fewest
// clubs. Included vertices bind the first club alone.
//
// The time limit is for all clubs together. The sequence ends after an error,
// and after a result that was stopped or has no club.
func Top(ctx context.Context, g *graph.Graph, p club.Problem, options Options) iter.Seq2[Result, error] {
	return func(yield func(Result, error) bool) {
		ctx, cancel := options.limit(ctx)
		defer cancel()
		first, err := Solve(ctx, g, p, options)
		if !yield(first, err) || err != nil || first.isLast() {
			return
		}
		rest := &remainder{graph: g, options: options, unproved: map[int]int{}}
		whole := &component{graph: g, problem: p, origin: everyVertex(g), bound: first.bound}
		whole.problem.Include, whole.problem.Exclude = nil, nil
		if len(p.Include) > 0 {
			whole.bound = topScore(g, p)
		}
		rest.addWithout(whole, slices.Concat(first.Members, p.Exclude))
		for len(rest.components) > 0 {
			result, err := rest.next(ctx)
			if !yield(result, err) || err != nil || result.isLast() {
				return
			}
		}
	}
}

func (r Result) isLast() bool { return r.StoppedBy != "" || len(r.Members) == 0 }

// A remainder holds the components of what is left. Taking a club changes only
// its own, so the others keep their answers.
type remainder struct {
	graph      *graph.Graph
	options    Options
	components componentHeap
	unproved   map[int]int // how many components with each bound have an answer below it
}

type component struct {
	graph   *graph.Graph
	problem club.Problem
	origin  []int
	bound   int // a score
	result  *Result
}

func (r *remainder) addWithout(c *component, removed []int) {
	slices.Sort(removed)
	var left []int
	for v := range c.origin {
		if _, found := slices.BinarySearch(removed, v); !found {
			left = append(left, v)
		}
	}
	rest := c.graph.Induced(left)
	problem, _ := c.problem.Restrict(left)
	for _, vertices := range rest.Components() {
		part := &component{graph: rest.Induced(vertices), origin: vertices, bound: min(c.bound, problem.Score(vertices))}
		part.problem, _ = problem.Restrict(vertices)
		for i, v := range vertices {
			part.origin[i] = c.origin[left[v]]
		}
		heap.Push(&r.components, part)
	}
}

// next solves components until the most promising one has its answer, and takes that.
func (r *remainder) next(ctx context.Context) (Result, error) {
	start := time.Now()
	c := r.components[0]
	for ; c.result == nil; c = r.components[0] {
		result, err := solveBelow(ctx, c.graph, c.problem, r.options, c.bound)
		if err != nil {
			return result, err
		}
		c.result, c.bound = &result, result.bound
		if result.isLast() {
			break
		}
		if stop := stopOf(ctx); stop != "" {
			// Small components are proved before anything looks at the clock.
			c.result.Status, c.result.StoppedBy = Feasible, stop
			break
		}
		if result.Status != Optimal {
			r.unproved[c.bound]++
		}
		heap.Fix(&r.components, 0)
	}
	heap.Pop(&r.components)
	result := *c.result
	for bound := range r.unproved {
		result.bound = max(result.bound, bound)
	}
	if len(r.components) > 0 {
		result.bound = max(result.bound, r.components[0].bound)
	}
	result.setBound(r.graph, c.problem, result.bound)
	if result.Status != Optimal {
		if r.unproved[c.bound]--; r.unproved[c.bound] <= 0 {
			delete(r.unproved, c.bound)
		}
	}
	if result.Status == Optimal && result.bound > result.score {
		result.Status = Feasible
	}
	if !result.isLast() {
		r.addWithout(c, slices.Clone(result.Members))
	}
	result.Members = slices.Clone(result.Members)
	for i, v := range result.Members {
		result.Members[i] = c.origin[v]
	}
	result.Elapsed = time.Since(start)
	return result, nil
}

// promise is the score of the club that the component gives, or may give.
func (c *component) promise() int {
	if c.result != nil {
		return c.result.score
	}
	return c.bound
}

// A componentHeap puts the largest promise first, and then a kept promise.
type componentHeap []*component

func (h componentHeap) Less(i, j int) bool {
	switch a, b := h[i], h[j]; {
	case a.promise() != b.promise():
		return a.promise() > b.promise()
	case (a.result == nil) != (b.result == nil):
		return a.result != nil
	default:
		return a.origin[0] < b.origin[0]
	}
}

func (h componentHeap) Len() int      { return len(h) }
func (h componentHeap) Swap(i, j int) { h[i], h[j] = h[j], h[i] }
func (h *componentHeap) Push(c any)   { *h = append(*h, c.(*component)) }

func (h *componentHeap) Pop() any {
	c := (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	return c
}
