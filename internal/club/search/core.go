package search

import (
	"math"
	"slices"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/club/heuristic"
	"github.com/kclub-go/kclub/internal/club/ball"
	"github.com/kclub-go/kclub/internal/club/local"
)

// findFirstClubs runs the heuristics that need no reduction, the quickest first,
// so that an early stop has a club.
func (s *search) findFirstClubs() {
	if s.rules.listing {
		return
	}
	// A club for a smaller k is one for k too, and easier to find and to verify: from
	// k = 5 on, counting the paths of a pair can take exponential time.
	within := func(k int) club.Problem {
		p := s.problem
		p.K = min(p.K, k)
		return p
	}
	k := s.problem.K
	if s.problem.Robustness() == 1 {
		if k > 4 {
			s.offer(heuristic.Ball(s.ctx, s.core, within(0)))
			s.offer(heuristic.Ball(s.ctx, s.core, within(4)))
		}
		s.offer(heuristic.Ball(s.ctx, s.core, s.problem))
		s.diveAmongHubs(s.problem)
		return
	}
	s.offer(heuristic.Ball(s.ctx, s.core, s.problem))
	for _, easier := range [...]int{2, 4} {
		if easier < k {
			s.diveAmongHubs(within(easier))
		}
	}
	// No ball is a robust club, so the core stays large until a dive has found one.
	if s.narrow(s.reduced()); k > 4 && !s.over() {
		s.searchBriefly(within(4))
	}
	if s.diveAmongHubs(s.problem); s.core.NumVertices() >= 2*s.rules.large {
		s.searchAround(0)
	}
	if s.gained() {
		s.narrow(s.reduced())
	}
	if !s.over() {
		s.offer(local.Dive(s.ctx, s.core, s.problem, s.record.Size()))
	}
}

// searchBriefly takes the best club that one short turn finds for an easier problem.
func (s *search) searchBriefly(easier club.Problem) {
	brief := &search{
		ctx: s.ctx, core: s.core, problem: easier, origin: s.origin, budget: s.budget, rules: s.rules, threads: s.threads,
		record: &aside{Record: s.record, bound: math.MaxInt},
	}
	brief.rules.firstTurn /= 8
	// A stop, or a shortage of memory, will meet the tree too.
	if tree, _ := brief.solve(false, func(*pool) bool { return true }); tree != nil {
		brief.discard(tree)
	}
	s.nodes += brief.stats().Nodes
	s.remember(brief.centre, brief.centreScore)
}

func (s *search) diveAmongHubs(p club.Problem) {
	if !s.over() {
		for members := range local.AmongHubs(s.ctx, s.core, p) {
			s.offer(members)
		}
	}
}

// reduced returns the vertices of the core that a better club may have.
func (s *search) reduced() []int {
	if s.over() {
		return nil
	}
	s.reducedAt = s.record.Size()
	kept := club.Reduce(s.ctx, s.core, s.problem, s.reducedAt)
	s.record.Tighten(s.problem.Score(kept))
	return kept
}

// gained reports whether the best club is really better than at the last reduction.
func (s *search) gained() bool { return s.record.Size() > s.reducedAt+s.reducedAt/100 }

// narrow makes the given vertices the core, numbered in their order.
func (s *search) narrow(vertices []int) {
	if s.over() || len(vertices) == len(s.origin) && slices.IsSorted(vertices) {
		return
	}
	s.dismissWorkers()
	s.core, s.neighbours = s.core.Induced(vertices), nil
	s.problem, _ = s.problem.Restrict(vertices)
	s.origin = ball.Originals(vertices, s.origin)
}

// plant returns a new tree for the given vertices of the core. It numbers them with
// the densest first. The clubs whose last vertex is v are then the piece of v.
func (s *search) plant(vertices []int) *pool {
	if s.narrow(vertices); s.over() {
		return nil
	}
	var tasks []task
	switch n, p := s.core.NumVertices(), s.problem; {
	case len(p.Include) > 0:
		if n >= s.rules.large {
			s.narrow(ball.Ints(ball.ByDegree(s.core)))
		}
		tasks = []task{s.wholeCore()}
	case n >= 2*s.rules.large && p.Weights == nil && s.surveyPays():
		tasks = s.splitBySurvey()
	default:
		tasks = s.splitByDegeneracy()
	}
	return newPool(s.record, tasks)
}

// surveyPays is false where the balls are small, as in a mesh.
func (s *search) surveyPays() bool {
	const walksPerPiece = 16 // about what it costs to solve one
	walk, sweep := ball.Costs(s.core, s.problem.K, 0)
	return walk >= s.rules.large/4 && walksPerPiece*walk > sweep
}

func (s *search) splitByDegeneracy() []task {
	pieces := split(s.ctx, s.core, s.problem)
	n := pieces.Len()
	order, sizes, bounds := make([]int, n), make([]int32, n), make([]int, n)
	for i := range n {
		order[n-1-i], sizes[n-1-i], bounds[n-1-i] = pieces.Root(i), int32(pieces.Bound(i)), pieces.Score(i)
	}
	s.narrow(order)
	return s.pieces(sizes, bounds)
}

// splitBySurvey serves a core whose balls are too large to walk one by one. On the
// way it looks for a club in the middle, and drops the rim that a cover rules out.
func (s *search) splitBySurvey() []task {
	order, sizes := ball.CoreFirst(s.ctx, s.core, s.problem.K, ball.ByDegree(s.core))
	s.narrow(ball.Ints(order))
	middle := 0
	for middle < len(sizes) && int(sizes[middle]) >= middle-middle/16 {
		middle++
	}
	s.searchFrom(middle)
	if s.gained() {
		kept := s.reduced()
		for i, v := range kept {
			sizes[i] = sizes[v]
		}
		s.narrow(kept)
	}
	for !s.over() {
		before := s.core.NumVertices()
		bounds := ball.Ints(ball.CoverBounds(s.ctx, s.core, s.problem.K, ball.Every(before)))
		if s.over() {
			break
		}
		s.record.Tighten(slices.Max(bounds))
		n := before
		for n > 0 && bounds[n-1] <= s.record.Size() {
			n--
		}
		if s.narrow(ball.Ints(ball.Every(n))); n > before*3/4 {
			return s.pieces(sizes[:n], bounds[:n])
		}
	}
	return nil
}

// pieces returns the piece of each vertex while they are small parts of what is
// left, and then all the rest as one task, whose table can serve them all.
func (s *search) pieces(sizes []int32, bounds []int) (tasks []task) {
	n := len(sizes)
	for ; n > 0 && (3*int(sizes[n-1]) < n || bounds[n-1] <= s.record.Size()); n-- {
		if bounds[n-1] > s.record.Size() {
			tasks = append(tasks, task{root: int32(n - 1), kept: 1, bound: bounds[n-1]})
		}
	}
	if n > 0 {
		tasks = append(tasks, task{root: int32(n - 1), bound: slices.Max(bounds[:n])})
	}
	return tasks
}
