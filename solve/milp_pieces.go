package solve

import (
	"cmp"
	"context"
	"slices"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/graph"
)

// A part is a job's problem on some of its vertices.
type part struct {
	graph   *graph.Graph
	problem club.Problem
	origin  []int // the job's vertex behind each vertex; nil for the whole graph
}

func (p part) size() int { return p.graph.NumVertices() }

// lift returns the job's vertices behind some of the part's.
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

// locate returns a club of the job, given in increasing order, as a solution of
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
	return part{p.graph.Induced(vertices), problem, p.lift(vertices)}, feasible
}

// reduce keeps what can hold a club of more than size members, and reports
// whether there is any.
func (p part) reduce(ctx context.Context, size int) (part, bool) {
	vertices := club.Reduce(ctx, p.graph, p.problem, size)
	if len(vertices) <= size {
		return part{}, false
	}
	return p.induced(vertices)
}

// worthSplitting reports whether pieces beat one model. Setting every x to 1/2
// is feasible, so the LP bound of one model is no use when the club is much less
// than half of it.
func worthSplitting(core, best int) bool { return 2*core > 5*best }

// solvePieces solves a model for each piece of the core, on all threads. Large
// pieces go first, so that the bound falls as the work goes on.
func (m *milpJob) solvePieces(ctx context.Context, core part) error {
	pieces := club.Split(ctx, core.graph, core.problem)
	queue := newPieceQueue(pieces, m.record.Tighten)
	workers, ctx := errgroup.WithContext(ctx)
	for range m.options.Threads {
		workers.Go(func() error {
			for ctx.Err() == nil {
				i, found := queue.take(m.record.Size())
				if !found {
					return nil
				}
				if err := m.solvePiece(ctx, core, pieces.Piece(i), func(bound int) { queue.tighten(i, bound) }); err != nil {
					return err
				}
				queue.finish(i)
			}
			return nil
		})
	}
	return workers.Wait()
}

// solvePiece solves for the clubs that hold the first of the vertices.
func (m *milpJob) solvePiece(ctx context.Context, core part, vertices []int, bounded func(size int)) error {
	piece, promising := part{}, len(vertices) > m.record.Size()
	if promising {
		piece, _ = core.induced(vertices) // the core includes no vertex
		piece.problem.Include = []int{0}
		piece, promising = piece.reduce(ctx, m.record.Size())
	}
	if !promising {
		bounded(0)
		return nil
	}
	return m.solvePart(ctx, piece, 1, bounded)
}

// A pieceQueue hands out pieces, and reports the largest bound among those that
// are waiting, running or left unsettled.
type pieceQueue struct {
	pieces *club.Pieces
	report func(bound int)

	mutex     sync.Mutex
	waiting   []int       // by falling bound
	running   map[int]int // the bound of each
	unsettled int
}

func newPieceQueue(pieces *club.Pieces, report func(int)) *pieceQueue {
	q := &pieceQueue{pieces: pieces, report: report, running: map[int]int{}}
	for i := range pieces.Len() {
		q.waiting = append(q.waiting, i)
	}
	slices.SortFunc(q.waiting, func(a, b int) int { return cmp.Or(pieces.Bound(b)-pieces.Bound(a), b-a) })
	q.update()
	return q
}

// take returns the next piece that may hold a club of more than size members.
func (q *pieceQueue) take(size int) (int, bool) {
	q.mutex.Lock()
	defer q.mutex.Unlock()
	if len(q.waiting) == 0 || q.pieces.Bound(q.waiting[0]) <= size {
		return 0, false
	}
	i := q.waiting[0]
	q.waiting, q.running[i] = q.waiting[1:], q.pieces.Bound(i)
	return i, true
}

func (q *pieceQueue) tighten(i, bound int) {
	q.mutex.Lock()
	defer q.mutex.Unlock()
	q.running[i] = min(q.running[i], bound)
	q.update()
}

// finish keeps the piece's bound, which is no more than the best club's size
// unless its solve was stopped or its formulation is only a bound.
func (q *pieceQueue) finish(i int) {
	q.mutex.Lock()
	defer q.mutex.Unlock()
	q.unsettled = max(q.unsettled, q.running[i])
	delete(q.running, i)
}

func (q *pieceQueue) update() {
	bound := q.unsettled
	if len(q.waiting) > 0 {
		bound = max(bound, q.pieces.Bound(q.waiting[0]))
	}
	for _, b := range q.running {
		bound = max(bound, b)
	}
	q.report(bound)
}
