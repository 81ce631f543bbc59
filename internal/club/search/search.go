package search

import (
	"cmp"
	"context"
	"errors"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/internal/club/ball"
	"github.com/kclub-go/kclub/internal/club/bitset"
	"github.com/kclub-go/kclub/internal/club/crew"
	"github.com/kclub-go/kclub/internal/club/dense"
	"github.com/kclub-go/kclub/internal/club/local"
)

// A search is what the workers share: the core that the reductions left.
type search struct {
	ctx        context.Context // with the crew
	core       *graph.Graph
	problem    club.Problem
	origin     []int // the vertex of the whole graph behind each vertex of the core
	neighbours *bitset.Lists
	record     Record
	budget     *dense.Budget
	rules      rules
	seed       uint64 // of the heuristics

	threads   int // that explore tasks; the crew may have more
	workers   []*worker
	nodes     int64 // of the workers that were dismissed
	taskBytes atomic.Int64
	gaps      gaps
	surroundings
}

// rules are the parts of the search that it is correct without. The tests turn
// them on one at a time.
type rules struct {
	cover, matching, dominance, implication, relaxation, localSearch bool
	// idleFrom is the size from which on a task keeps its vertices without
	// conflicts out of its table.
	idleFrom int
	// listing offers every maximal club above the record's size, once, as a leaf of
	// the tree. It needs localSearch off, and no rule may drop a club for an equal one.
	listing bool
	// large is the number of vertices from which on a core is surveyed, a node has
	// several branches at once, and the search starts around the best club.
	large int
	// firstTurn is the work that the tree does before its first pause.
	firstTurn int64
}

var allRules = rules{cover: true, matching: true, dominance: true, implication: true, relaxation: true, localSearch: true, idleFrom: 1 << 15, large: 1024, firstTurn: 1 << 27}

// Tuned is the fastest exact method. docs/search.md explains it.
func Tuned(ctx context.Context, g *graph.Graph, p club.Problem, options Options, record Record) (Stats, error) {
	return tuned(ctx, g, p, options, record, allRules)
}

func tuned(ctx context.Context, g *graph.Graph, p club.Problem, options Options, record Record, rules rules) (Stats, error) {
	s := newSearch(ctx, g, p, options, record, rules)
	_, err := s.solve(options.NoReduce, nil)
	return s.stats(), err
}

func newSearch(ctx context.Context, g *graph.Graph, p club.Problem, options Options, record Record, rules rules) *search {
	rules.localSearch = rules.localSearch && !options.NoReduce
	budget := dense.NewBudget(options.MaxMemory)
	return &search{
		ctx: crew.With(ctx, options.Threads, budget), core: g, problem: p, origin: ball.Ints(ball.Every(g.NumVertices())),
		record: record, budget: budget, rules: rules, threads: max(options.Threads, 1),
	}
}

// Work is counted in words read, not in time, so that one thread gives the same
// club in every run. A second is a few billion.
const longestTurn = 1 << 34

// solve lets the tree take turns with the search around the best club. It
// returns the tree if enough, which may be nil, stops it after a turn.
func (s *search) solve(whole bool, enough func(*pool) bool) (*pool, error) {
	var tree *pool
	if whole {
		tree = newPool(s.record, []task{s.wholeCore()})
	} else if s.findFirstClubs(); !s.over() {
		tree = s.plant(s.reduced())
	}
	return s.grow(tree, enough)
}

// grow goes on with a tree, as [search.solve] does after planting it.
func (s *search) grow(tree *pool, enough func(*pool) bool) (_ *pool, err error) {
	for turn := s.rules.firstTurn; !s.over() && err == nil; turn = min(2*turn, longestTurn) {
		if err = s.run(tree, turn); err != nil || s.over() {
			break
		}
		s.searchAround(turn / 2 >> min(s.failures/triesPerEffort, 4))
		// What the tree has done is worth less than a much smaller core.
		if s.rules.localSearch && s.gained() {
			if kept := s.reduced(); len(kept) < len(s.origin)*7/8 {
				s.discard(tree)
				tree = s.plant(kept)
			}
		}
		if enough != nil && !s.over() && enough(tree) {
			return tree, nil
		}
	}
	if errors.Is(err, club.ErrMemory) && !s.rules.listing {
		s.dismissWorkers()
		s.offer(local.Dive(s.ctx, s.core, s.problem, s.record.Size()))
	}
	return nil, cmp.Or(err, s.ctx.Err())
}

func (s *search) over() bool { return s.record.Bound() == s.record.Size() || s.ctx.Err() != nil }

func (s *search) stats() Stats {
	s.dismissWorkers()
	return Stats{Nodes: s.nodes}
}

func (s *search) score(vertices []int32) int { return ball.Score(s.problem.Weights.Units(), vertices) }

// offer takes a club of the core.
func (s *search) offer(members []int) {
	score := s.problem.Score(members)
	if members = ball.Originals(members, s.origin); s.record.Offer(members) && s.rules.localSearch {
		s.remember(members, score)
	}
}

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

// run explores the tasks of a pool on all threads, until none is left or about that
// much work is done. The pool then holds all that is open.
func (s *search) run(p *pool, work int64) error {
	if s.neighbours == nil {
		s.neighbours = ball.Neighbours(s.core)
	}
	for len(s.workers) < s.threads {
		s.workers = append(s.workers, newWorker(s, len(s.workers)))
	}
	p.open(crew.Of(s.ctx), s.threads, work)
	defer context.AfterFunc(s.ctx, p.close)()
	var group errgroup.Group
	for _, w := range s.workers {
		w.pool = p
		group.Go(w.work)
	}
	defer crew.Of(s.ctx).Resume()
	crew.Of(s.ctx).Rest()
	return group.Wait()
}

// discard gives the memory of a pool's tasks back.
func (s *search) discard(p *pool) {
	for _, t := range p.tasks {
		s.free(t.vertices)
	}
	p.tasks = nil
}

// dismissWorkers gives their memory back.
func (s *search) dismissWorkers() {
	for _, w := range s.workers {
		s.nodes += w.nodes
		w.release()
	}
	s.workers = nil
}
