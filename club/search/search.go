package search

import (
	"context"
	"errors"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/club/heuristic"
	"github.com/kclub-go/kclub/club/internal/ball"
	"github.com/kclub-go/kclub/club/internal/bitset"
	"github.com/kclub-go/kclub/club/internal/dense"
	"github.com/kclub-go/kclub/club/internal/local"
	"github.com/kclub-go/kclub/club/internal/piece"
	"github.com/kclub-go/kclub/graph"
)

// A search is what the workers share: the core that the reductions left.
type search struct {
	core       *graph.Graph
	problem    club.Problem
	origin     []int // the vertex of the whole graph behind each vertex of the core
	neighbours *bitset.Lists
	pieces     *piece.Pieces
	record     Record
	budget     *dense.Budget
	rules      rules
}

// rules are the parts of the search that it is correct without. The tests turn
// them on one at a time.
type rules struct {
	cover, matching, dominance, implication, localSearch bool
	// idleFrom is the size from which on a task keeps its vertices without
	// conflicts out of its table.
	idleFrom int
	// listing offers every maximal club above the record's size, once, as a leaf of
	// the tree. It needs localSearch off, and no rule may drop a club for an equal one.
	listing bool
}

var allRules = rules{cover: true, matching: true, dominance: true, implication: true, localSearch: true, idleFrom: 1 << 15}

// Tuned is the fastest exact method. docs/search.md explains it.
func Tuned(ctx context.Context, g *graph.Graph, p club.Problem, options Options, record Record) (Stats, error) {
	return tuned(ctx, g, p, options, record, allRules)
}

func tuned(ctx context.Context, g *graph.Graph, p club.Problem, options Options, record Record, rules rules) (Stats, error) {
	s := &search{core: g, problem: p, record: record, budget: dense.NewBudget(options.MaxMemory), rules: rules}
	s.origin = ball.Ints(ball.Every(g.NumVertices()))
	if options.NoReduce {
		s.rules.localSearch = false
	} else if rules.listing {
		s.reduce(ctx)
	} else {
		s.prepare(ctx)
	}
	if s.over(ctx) {
		return Stats{}, ctx.Err()
	}
	s.neighbours = ball.Neighbours(s.core)
	tasks := []task{s.wholeCore()}
	if !options.NoReduce && len(p.Include) == 0 {
		tasks = s.split(ctx)
	}
	nodes, err := s.run(ctx, tasks, max(options.Threads, 1))
	if errors.Is(err, club.ErrMemory) && !rules.listing {
		s.offer(local.Dive(ctx, s.core, s.problem, record.Size()))
	}
	return Stats{Nodes: nodes}, err
}

func (s *search) over(ctx context.Context) bool {
	return s.record.Bound() == s.record.Size() || ctx.Err() != nil
}

// prepare finds a first club, and with it reduces the graph to its core.
func (s *search) prepare(ctx context.Context) {
	if s.offer(heuristic.Ball(ctx, s.core, s.problem)); !s.over(ctx) {
		s.offer(local.AmongHubs(ctx, s.core, s.problem))
	}
	s.reduce(ctx)
	// No ball is a robust club, so there the core is still large.
	if before := s.record.Size(); s.problem.Robustness() > 1 && !s.over(ctx) {
		if s.offer(local.Dive(ctx, s.core, s.problem, before)); s.record.Size() > before {
			s.reduce(ctx)
		}
	}
}

func (s *search) reduce(ctx context.Context) {
	if s.over(ctx) {
		return
	}
	kept := club.Reduce(ctx, s.core, s.problem, s.record.Size())
	s.record.Tighten(s.problem.Score(kept))
	if len(kept) < len(s.origin) && ctx.Err() == nil {
		s.core = s.core.Induced(kept)
		s.problem, _ = s.problem.Restrict(kept)
		s.origin = ball.Originals(kept, s.origin)
	}
}

func (s *search) score(vertices []int32) int { return ball.Score(s.problem.Weights.Units(), vertices) }

// offer takes a club of the core.
func (s *search) offer(members []int) { s.record.Offer(ball.Originals(members, s.origin)) }

func (s *search) wholeCore() task {
	const included = 1
	rank := ball.Ranks(s.core, s.problem.Exclude)
	var t task
	for _, v := range s.problem.Include {
		if rank[v] != included {
			rank[v], t.vertices = included, append(t.vertices, int32(v))
		}
	}
	t.kept = len(t.vertices)
	for v := range rank {
		if rank[v] != included && rank[v] != ball.Absent {
			t.vertices = append(t.vertices, int32(v))
		}
	}
	t.bound = s.score(t.vertices)
	return t
}

// split returns the pieces while they are small parts of what is left, and then
// all the rest as one task, whose table can serve them all.
func (s *search) split(ctx context.Context) []task {
	s.pieces = split(ctx, s.core, s.problem)
	var tasks []task
	i, n := 0, s.pieces.Len()
	for ; i < n && 3*s.pieces.Bound(i) < n-i; i++ {
		if s.pieces.Score(i) > s.record.Size() {
			tasks = append(tasks, task{piece: i, kept: 1, bound: s.pieces.Score(i)})
		}
	}
	var rest task
	for ; i < n; i++ {
		rest.vertices = append(rest.vertices, int32(s.pieces.Root(i)))
	}
	slices.Reverse(rest.vertices)
	rest.bound = s.score(rest.vertices)
	return append(tasks, rest)
}

func (s *search) run(ctx context.Context, tasks []task, threads int) (nodes int64, err error) {
	pool := newPool(s.record, threads, tasks)
	group, ctx := errgroup.WithContext(ctx)
	defer context.AfterFunc(ctx, pool.close)()
	workers := make([]*worker, threads)
	for id := range workers {
		workers[id] = &worker{search: s, ctx: ctx, id: id, pool: pool}
		workers[id].graph = dense.New(ctx, s.neighbours, s.problem, s.budget)
		group.Go(workers[id].work)
	}
	err = group.Wait()
	for _, w := range workers {
		nodes += w.nodes
	}
	return nodes, err
}
