package search

import (
	"cmp"
	"context"
	"errors"
	"math"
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
	Core  []int  `json:"core"`  // the vertex of the graph behind each number in a part
	Parts []Part `json:"parts"` // by falling bound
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
func NewCut(ctx context.Context, g *graph.Graph, p club.Problem, options Options, record Record) (Cut, Stats, error) {
	return newSearch(ctx, g, p, options, record, allRules).cut(options.NoReduce, manyHardTasks)
}

func (s *search) cut(whole bool, wanted int) (Cut, Stats, error) {
	s.threads = 1 // the others still help with long loops, whose results have no order
	s.recall()
	tree, err := s.solve(whole, func(tree *pool) bool {
		enough := s.hardTasks(tree.tasks) >= wanted
		wanted = max(wanted/2, min(wanted, fewestHardTasks))
		return enough
	})
	if err != nil || tree == nil {
		return Cut{}, s.stats(), err
	}
	open := s.promising(tree.tasks)
	cut := Cut{Core: s.origin, Parts: make([]Part, min(len(open), mostParts))}
	for i, t := range open {
		cut.Parts[i%mostParts].add(t)
	}
	return cut, s.stats(), nil
}

// hardTasks counts those in the upper half of the gap; the others take next to no
// time. While the highest keeps no vertex of its own, it outweighs all others.
func (s *search) hardTasks(tasks taskHeap) (count int) {
	if len(tasks) == 0 || tasks[0].kept <= len(s.problem.Include) {
		return 1
	}
	best := s.record.Size()
	for _, t := range tasks {
		if t.bound > best && 2*(t.bound-best) >= tasks[0].bound-best {
			count++
		}
	}
	return count
}

// promising returns the tasks that may beat the record, by falling bound.
func (s *search) promising(tasks []task) []task {
	best, bound := s.record.Size(), s.record.Bound()
	open := slices.DeleteFunc(slices.Clone(tasks), func(t task) bool { return t.bound <= best })
	slices.SortStableFunc(open, func(a, b task) int { return cmp.Compare(b.bound, a.bound) })
	for i := range open {
		open[i].bound = min(open[i].bound, bound)
	}
	return open
}

// recall makes a club that another process has found the centre of the search around the best.
func (s *search) recall() {
	if record, ok := s.record.(interface{ Members() []int }); ok && s.rules.localSearch {
		s.remember(record.Members(), s.record.Size())
	}
}

// A PartSolver solves the parts of a cut, one at a time, each on all threads. It
// tells the record no bound, since that depends on the other parts.
type PartSolver struct{ search *search }

// NewPartSolver returns a solver for a cut of p on g.
func NewPartSolver(ctx context.Context, g *graph.Graph, p club.Problem, cut Cut, options Options, record Record) (*PartSolver, error) {
	return newSearch(ctx, g, p, options, record, allRules).partSolver(cut)
}

func (s *search) partSolver(cut Cut) (*PartSolver, error) {
	seen := make([]bool, len(s.origin))
	for _, v := range cut.Core {
		if v < 0 || v >= len(seen) || seen[v] {
			return nil, errors.New("the cut does not fit the graph")
		}
		seen[v] = true
	}
	s.narrow(cut.Core)
	return &PartSolver{s}, nil
}

// Solve returns nil once no club of the part beats the record. While that takes
// long, it passes what is left of the part to paused, at growing intervals.
func (p *PartSolver) Solve(part Part, paused func(rest Part)) error {
	s := p.search
	if part.Bound <= s.record.Size() || s.over() {
		return s.ctx.Err()
	}
	tasks, err := s.decode(part)
	tree := newPool(&aside{Record: s.record, bound: math.MaxInt}, tasks)
	defer s.discard(tree)
	for turn := s.rules.firstTurn; err == nil; turn = min(2*turn, longestTurn) {
		if err = cmp.Or(s.run(tree, turn), s.ctx.Err()); err != nil {
			break
		}
		var rest Part
		for _, t := range s.promising(tree.tasks) {
			rest.add(t)
		}
		if rest.Bound <= s.record.Size() {
			break
		}
		paused(rest)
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
