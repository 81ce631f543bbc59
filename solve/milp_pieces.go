package solve

import (
	"context"
	"iter"
	"slices"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/internal/club/search"
)

// A part is an attempt's problem on some of its vertices.
type part struct {
	graph   *graph.Graph
	problem club.Problem
	origin  []int // the attempt's vertex behind each vertex; nil for the whole graph
	// conflicts, if known, are the pairs that no better club holds.
	conflicts iter.Seq2[int, int]
}

func (p part) size() int { return p.graph.NumVertices() }

func (p part) score() int { return topScore(p.graph, p.problem) }

// lift returns the attempt's vertices behind some of the part's.
func (p part) lift(vertices []int) []int {
	if p.origin == nil {
		return vertices
	}
	lifted := make([]int, len(vertices))
	for i, v := range vertices {
		lifted[i] = p.origin[v]
	}
	return lifted
}

// locate returns a club of the attempt, given in increasing order, as a solution of
// the part, or nil if it is none.
func (p part) locate(members []int) []int {
	var located []int
	for v, origin := range p.origin {
		if _, member := slices.BinarySearch(members, origin); member {
			located = append(located, v)
		}
	}
	if _, complete := p.problem.Restrict(located); !complete || len(located) < len(members) {
		return nil
	}
	return located
}

// induced reports false if an included vertex is not among the vertices.
func (p part) induced(vertices []int) (part, bool) {
	problem, feasible := p.problem.Restrict(vertices)
	return part{graph: p.graph.Induced(vertices), problem: problem, origin: p.lift(vertices)}, feasible
}

// reduce keeps what can hold a club that scores more than size, and reports
// whether there is any.
func (p part) reduce(ctx context.Context, size int) (part, bool) {
	vertices := club.Reduce(ctx, p.graph, p.problem, size)
	if p.problem.Score(vertices) <= size {
		return part{}, false
	}
	return p.induced(vertices)
}

// narrow keeps what can hold a better club, and reports whether there is any. For
// a robust problem it also finds the pairs that are short of paths.
func (m *milpAttempt) narrow(ctx context.Context, p part) (part, bool) {
	size := m.record.Size()
	p, promising := p.reduce(ctx, size)
	if !promising || p.problem.Robustness() == 1 {
		return p, promising
	}
	vertices, conflicts, err := search.Conflicts(ctx, p.graph, p.problem, size, max(m.options.MaxMemory/int64(m.options.Threads), 1))
	if err != nil {
		return p, true // without the memory or the time for that, the model is only larger
	}
	p, promising = p.induced(vertices)
	p.conflicts = conflicts
	return p, promising && len(vertices) > 0
}

// worthSplitting reports whether pieces beat one model. Setting every x to 1/2
// is feasible, so the LP bound of one model is no use when the club is much less
// than half of it.
func worthSplitting(core, best int) bool { return 2*core > 5*best }

// solvePieces solves a model for each piece of the core, on all threads.
func (m *milpAttempt) solvePieces(ctx context.Context, core part) error {
	return search.ByPieces(ctx, core.graph, core.problem, m.options.Threads, m.record,
		func(ctx context.Context, vertices []int, bounded func(int)) error {
			return m.solvePiece(ctx, core, vertices, bounded)
		})
}

// solvePiece solves for the clubs that hold the first of the vertices.
func (m *milpAttempt) solvePiece(ctx context.Context, core part, vertices []int, bounded func(size int)) error {
	piece, promising := part{}, core.problem.Score(vertices) > m.record.Size()
	if promising {
		piece, _ = core.induced(vertices) // the core includes no vertex
		piece.problem.Include = []int{0}
		piece, promising = m.narrow(ctx, piece)
	}
	if !promising {
		bounded(0)
		return nil
	}
	return m.solvePart(ctx, piece, 1, bounded)
}
