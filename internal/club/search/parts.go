package search

import (
	"cmp"
	"container/heap"
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/graph"
)

// A Cut is the tree of [Tuned], stopped early and dealt into parts that can be solved
// anywhere and in any order. If any club beats the one in hand at the cut, then a
// maximum club lies in a part.
//
// A part lists its sets of vertices, not the way to them. So it can be stored, and
// means the same to a version that reduces or branches differently.
type Cut struct {
	Core  []int  // the vertex of the graph behind each number in a part
	Parts []Part // by falling bound
}

// A Part is some open nodes of the tree. The zero Part has none.
type Part struct {
	Bound int    `json:"bound"` // on its clubs
	Nodes []byte `json:"nodes"` // docs/jobs.md has the encoding
}

const (
	mostParts = 2048
	// A cut aims at many hard tasks, but at half as many after each turn, since no
	// other process shares its work.
	manyHardTasks, fewestHardTasks = 512, 64
)

// NewCut starts [Tuned], and stops once the tree is wide. A search that ends before
// that has no parts. The cut does not depend on the machine or on the threads.
//
// On the way it passes paused a draft now and then, which is a cut with one part. Given
// one, and a record with a club as good as at that time, it goes on from there.
func NewCut(ctx context.Context, g *graph.Graph, p club.Problem, draft Cut, options Options, record Record, paused func(draft Cut)) (Cut, Stats, error) {
	s := newSearch(ctx, g, p, options, record, allRules)
	cut, err := s.cut(draft, options.NoReduce, manyHardTasks, paused)
	return cut, s.stats(), err
}

func (s *search) cut(draft Cut, whole bool, wanted int, paused func(draft Cut)) (cut Cut, err error) {
	s.threads = 1 // the others still help with long loops, whose results have no order
	s.recall()
	enough := func(tree *pool) bool {
		hard, trunk := s.hardTasks(tree.tasks)
		if hard >= wanted && trunk < 0 {
			return true
		}
		wanted = max(wanted/2, min(wanted, fewestHardTasks))
		paused(Cut{s.origin, s.deal(tree, 1)})
		if trunk > 0 {
			tree.tasks[trunk].bound = tree.tasks[0].bound + 1 // so that it goes first
			heap.Fix(&tree.tasks, trunk)
		}
		return false
	}
	var tree *pool
	if draft.Parts == nil {
		tree, err = s.solve(whole, enough)
	} else if err = s.adopt(draft); err == nil && !s.over() {
		if tree, err = s.decode(s.record, draft.Parts...); err == nil {
			tree, err = s.grow(tree, enough)
		}
	}
	if err != nil || tree == nil {
		return Cut{}, cmp.Or(err, s.ctx.Err())
	}
	return Cut{s.origin, s.deal(tree, mostParts)}, nil
}

// hardTasks counts those in the upper half of the gap; the others take next to no
// time. It also finds the trunk among them, which keeps no vertex of its own and
// would make a part far larger than the others. It is -1 if there is none.
func (s *search) hardTasks(tasks taskHeap) (count, trunk int) {
	best, included, trunk := s.record.Size(), s.wholeCore().kept, -1
	for i, t := range tasks {
		if t.bound > best && 2*(t.bound-best) >= tasks[0].bound-best {
			if count++; t.kept <= included {
				trunk = i
			}
		}
	}
	return count, trunk
}

// deal hands out the tasks that may beat the record to at most that many parts, like cards.
func (s *search) deal(tree *pool, most int) []Part {
	best, bound := s.record.Size(), s.record.Bound()
	open := slices.DeleteFunc(slices.Clone(tree.tasks), func(t task) bool { return t.bound <= best })
	slices.SortStableFunc(open, func(a, b task) int { return cmp.Compare(b.bound, a.bound) })
	parts := make([]Part, min(len(open), most))
	for i, t := range open {
		t.bound = min(t.bound, bound)
		parts[i%most].add(t)
	}
	return parts
}

// adopt makes the core of a cut that of the search.
func (s *search) adopt(cut Cut) error {
	seen := make([]bool, len(s.origin))
	for _, v := range cut.Core {
		if v < 0 || v >= len(seen) || seen[v] {
			return errors.New("the cut does not fit the graph")
		}
		seen[v] = true
	}
	s.narrow(cut.Core)
	s.reducedAt = s.record.Size()
	return nil
}

// recall makes a club that another process has found the centre of the search around the best.
func (s *search) recall() {
	if record, ok := s.record.(interface{ Members() []int }); ok && s.rules.localSearch {
		s.remember(record.Members(), s.record.Size())
	}
}

// A PartSolver solves the parts of a cut, one at a time, each on all threads. It
// tells the record no bound, since that depends on the other parts.
type PartSolver struct {
	search      *search
	localSearch bool
	quiet       int64 // the work to go until the heuristics start
}

// NewPartSolver returns a solver for a cut of p on g. Heuristics work hardest at their
// start, which would be the same in each process. So all but the first solver of a cut
// wait a few seconds before they run any, and then draw other random numbers.
func NewPartSolver(ctx context.Context, g *graph.Graph, p club.Problem, cut Cut, first bool, options Options, record Record) (*PartSolver, error) {
	s := newSearch(ctx, g, p, options, record, allRules)
	solver := &PartSolver{search: s, localSearch: s.rules.localSearch}
	if !first {
		solver.quiet, s.seed = 16*s.rules.firstTurn, rand.Uint64()
	}
	return solver, s.adopt(cut)
}

// Solve returns nil once no club of the part beats the record. While that takes
// long, it passes what is left of the part to paused, at growing intervals.
func (p *PartSolver) Solve(part Part, paused func(rest Part)) error {
	s := p.search
	if part.Bound <= s.record.Size() || s.over() {
		return s.ctx.Err()
	}
	tree, err := s.decode(&aside{Record: s.record, bound: math.MaxInt}, part)
	defer s.discard(tree)
	for turn := s.rules.firstTurn; err == nil; turn = min(2*turn, longestTurn) {
		s.rules.localSearch = p.localSearch && p.quiet <= 0
		if err = cmp.Or(s.run(tree, turn), s.ctx.Err()); err != nil {
			break
		}
		p.quiet -= turn - tree.work.Load()
		rest := s.deal(tree, 1)
		if len(rest) == 0 || s.over() {
			return s.ctx.Err()
		}
		paused(rest[0])
		s.recall()
		s.searchAround(turn / 8)
	}
	return err
}

// Stats counts the work on all parts so far.
func (p *PartSolver) Stats() Stats {
	stats := Stats{Nodes: p.search.nodes}
	for _, w := range p.search.workers {
		stats.Nodes += w.nodes
	}
	return stats
}
