package search

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"slices"
	"sync/atomic"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/club/heuristic"
	"github.com/kclub-go/kclub/club/internal/ball"
	"github.com/kclub-go/kclub/club/internal/dense"
	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/internal/bitset"
)

// A search is what the workers share.
type search struct {
	problem    club.Problem // on the core
	origin     []int        // the vertex of the whole graph behind each vertex of the core
	core       *graph.Graph
	neighbours *bitset.Lists
	pieces     *club.Pieces
	record     Record
	budget     *dense.Budget
	nodes      atomic.Int64
}

var t0 = time.Now()

func trace(format string, args ...any) {
	if K("v", 0) > 0 {
		fmt.Fprintf(os.Stderr, "%.3f "+format+"\n", append([]any{time.Since(t0).Seconds()}, args...)...)
	}
}

// Tuned offers record ever larger solutions of p and ever lower bounds, until
// they meet or ctx ends. It returns the number of nodes explored.
func Tuned(ctx context.Context, g *graph.Graph, p club.Problem, options Options, record Record) (Stats, error) {
	s := &search{problem: p, core: g, origin: ball.Ints(ball.Every(g.NumVertices())), record: record, budget: dense.NewBudget(options.MaxMemory)}
	trace("start")
	record.Offer(heuristic.Ball(ctx, g, p))
	trace("ball %d", record.Size())
	if record.Bound() > record.Size() {
		s.reduce(ctx)
	}
	if record.Bound() == record.Size() {
		return Stats{}, nil
	}
	if K("dive", 1) == 1 {
		before := record.Size()
		s.offer(heuristic.Dive(ctx, s.core, s.problem, before))
		if record.Size() > before {
			s.reduce(ctx)
		}
	}
	if K("opt", 0) > 0 {
		record.Offer(make([]int, K("opt", 0)))
		s.reduce(ctx)
	}
	if record.Bound() == record.Size() {
		return Stats{}, nil
	}
	s.neighbours = ball.Neighbours(s.core)
	tasks := s.split(ctx)
	trace("split %d tasks, first %d, last %d", len(tasks), tasks[0].bound, tasks[len(tasks)-1].bound)
	err := s.run(ctx, tasks, options.Threads)
	trace("done %d..%d nodes %d", record.Size(), record.Bound(), s.nodes.Load())
	return Stats{Nodes: s.nodes.Load()}, err
}

func (s *search) reduce(ctx context.Context) {
	kept := club.Reduce(ctx, s.core, s.problem, s.record.Size())
	s.record.Tighten(len(kept))
	s.core = s.core.Induced(kept)
	s.problem, _ = s.problem.Restrict(kept)
	for i, v := range kept {
		kept[i] = s.origin[v]
	}
	s.origin = kept
	trace("core %d", len(kept))
}

// offer takes a club of the core.
func (s *search) offer(members []int) {
	for i, v := range members {
		members[i] = s.origin[v]
	}
	if s.record.Offer(members) {
		trace("best %d (bound %d)", len(members), s.record.Bound())
	}
}

// split returns the first tasks: the pieces while they are small parts of what
// is left, and then all the rest as one.
func (s *search) split(ctx context.Context) []task {
	n := s.core.NumVertices()
	if len(s.problem.Include) > 0 {
		vertices, included := ball.Every(n), slices.Sorted(slices.Values(s.problem.Include))
		included = slices.Compact(included)
		for i, v := range included {
			vertices[i], vertices[v] = vertices[v], vertices[i]
		}
		return []task{{vertices: vertices, kept: len(included), bound: n}}
	}
	s.pieces = club.Split(ctx, s.core, s.problem)
	var tasks []task
	i := 0
	for ; i < n && s.pieces.Bound(i)*K("split", 3) < n-i; i++ {
		if s.pieces.Bound(i) > s.record.Size() {
			tasks = append(tasks, task{piece: i, kept: 1, bound: s.pieces.Bound(i)})
		}
	}
	rest := task{bound: n - i}
	for j := n - 1; j >= i; j-- {
		rest.vertices = append(rest.vertices, int32(s.pieces.Root(j)))
	}
	return append(tasks, rest)
}

func (s *search) run(ctx context.Context, tasks []task, threads int) error {
	threads = max(threads, 1)
	pool := newPool(s.record, threads, tasks)
	group, ctx := errgroup.WithContext(ctx)
	for id := range threads {
		group.Go(func() error {
			defer pool.close()
			w := &worker{search: s, ctx: ctx, graph: dense.New(ctx, s.neighbours, s.problem, s.budget)}
			defer func() { s.nodes.Add(w.nodes) }()
			for {
				t, ok := pool.take(id)
				if !ok {
					return nil
				}
				if t.vertices == nil {
					for _, v := range s.pieces.Piece(t.piece) {
						t.vertices = append(t.vertices, int32(v))
					}
				}
				for w.stack = append(w.stack, t); len(w.stack) > 0; w.stack = pool.share(w.stack) {
					t, w.stack = w.stack[len(w.stack)-1], w.stack[:len(w.stack)-1]
					if min(t.bound, len(t.vertices)) > s.record.Size() {
						if err := w.explore(t); err != nil {
							return err
						}
					}
					if len(w.spare) < 256 {
						w.spare = append(w.spare, t.vertices)
					} else {
						w.budget.Give(4 * int64(cap(t.vertices)))
					}
				}
			}
		})
	}
	return group.Wait()
}

var _ = cmp.Compare[int]
