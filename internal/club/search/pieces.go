package search

import (
	"cmp"
	"context"
	"slices"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/internal/club/piece"
)

// ByPieces divides p into independent pieces for a method of your own, and calls
// solve, on that many threads, for each one that may beat the record. Large pieces
// go first, so that the record's bound falls as the work goes on.
//
// A piece is the clubs among some vertices that hold the first of them. solve
// offers what it finds to the record, and tells bounded what it proves about the piece.
func ByPieces(ctx context.Context, g *graph.Graph, p club.Problem, threads int, record Record,
	solve func(ctx context.Context, vertices []int, bounded func(bound int)) error,
) error {
	pieces := split(ctx, g, p)
	queue := newPieceQueue(pieces, record.Tighten)
	workers, ctx := errgroup.WithContext(ctx)
	for range max(threads, 1) {
		workers.Go(func() error {
			for ctx.Err() == nil {
				i, found := queue.take(record.Size())
				if !found {
					return nil
				}
				if err := solve(ctx, pieces.Piece(i), func(bound int) { queue.tighten(i, bound) }); err != nil {
					return err
				}
				queue.finish(i)
			}
			return nil
		})
	}
	return workers.Wait()
}

func split(ctx context.Context, g *graph.Graph, p club.Problem) *piece.Pieces {
	return piece.Split(ctx, g, piece.Problem{K: p.K, LeastDegree: firstSteps(p), Include: p.Include, Exclude: p.Exclude, Weights: p.Weights.Units()})
}

// firstSteps returns how many different first edges the connections of every pair have.
func firstSteps(p club.Problem) int {
	if p.Paths == club.Hereditary || p.Paths != club.Disjoint && p.K > 2 {
		return 1
	}
	return p.Robustness()
}

// A pieceQueue hands out pieces, and reports the largest bound among those that
// are waiting, running or left unsettled.
type pieceQueue struct {
	pieces *piece.Pieces
	report func(bound int)

	mutex     sync.Mutex
	waiting   []int       // by falling bound
	running   map[int]int // the bound of each
	unsettled int
}

func newPieceQueue(pieces *piece.Pieces, report func(int)) *pieceQueue {
	q := &pieceQueue{pieces: pieces, report: report, running: map[int]int{}}
	for i := range pieces.Len() {
		q.waiting = append(q.waiting, i)
	}
	slices.SortFunc(q.waiting, func(a, b int) int { return cmp.Or(pieces.Score(b)-pieces.Score(a), b-a) })
	q.update()
	return q
}

// take returns the next piece that may hold a club of more than size members.
func (q *pieceQueue) take(size int) (int, bool) {
	q.mutex.Lock()
	defer q.mutex.Unlock()
	if len(q.waiting) == 0 || q.pieces.Score(q.waiting[0]) <= size {
		return 0, false
	}
	i := q.waiting[0]
	q.waiting, q.running[i] = q.waiting[1:], q.pieces.Score(i)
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
		bound = max(bound, q.pieces.Score(q.waiting[0]))
	}
	for _, b := range q.running {
		bound = max(bound, b)
	}
	q.report(bound)
}
