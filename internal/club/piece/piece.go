// Package piece divides a problem into independent ones.
package piece

import (
	"context"
	"math"
	"slices"
	"sync"

	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/internal/club/ball"
)

// A Problem is what [Split] needs to know of a club.Problem.
type Problem struct {
	K                int
	LeastDegree      int // of a member, in a club of two or more
	Include, Exclude []int
	Weights          ball.Weights
}

// Pieces are the parts of a problem. The vertices are put in an
// order; piece i has the i-th as its root, and the later vertices near it. Each
// solution lies in the piece of its first vertex. It is safe for concurrent use.
type Pieces struct {
	problem Problem
	roots   []int32
	bounds  []int32
	scores  []int // with weights
	walkers sync.Pool
}

// Split returns the pieces of p. Its order is one of degeneracy in the k-th
// power of g, which keeps the pieces small; that power is never stored. If ctx
// ends first, the pieces are valid but larger.
func Split(ctx context.Context, g *graph.Graph, p Problem) *Pieces {
	rank := ball.Ranks(g, p.Exclude)
	pieces := &Pieces{problem: p}
	pieces.walkers.New = func() any { return ball.NewWalker(g, rank) }
	if len(p.Include) > 0 {
		pieces.roots = []int32{int32(p.Include[0])}
		only := pieces.Piece(0)
		pieces.bounds, pieces.scores = []int32{int32(len(only))}, []int{ball.Score(p.Weights, only)}
		return pieces
	}
	left := g.NumVertices()
	for v := range rank {
		if rank[v] == ball.Absent {
			left--
		} else {
			rank[v] = math.MaxInt32
		}
	}
	reach := ball.Sizes(ctx, g, p.K)
	if reach == nil {
		reach = slices.Repeat([]int32{int32(len(rank))}, len(rank))
	}
	// A vertex of weight 0 is a root only when no weight is left.
	for v, units := range p.Weights {
		if units == 0 {
			reach[v] = int32(len(rank))
		}
	}
	scoreLeft := p.Weights.Total(len(rank))
	queue, walker := newPeelingQueue(reach), ball.NewWalker(g, rank)
	walker.Floor = math.MaxInt32
	for position, v := range queue.order {
		if rank[v] == ball.Absent {
			continue
		}
		bound, score := min(left, int(reach[v])), scoreLeft
		// Once a root reaches much of the rest, a finer order is not worth its searches.
		if ctx.Err() == nil && 3*bound < left {
			near := walker.Ball(p.K, v)
			queue.lower(near[1:], position)
			bound, score = len(near), ball.Score(p.Weights, near)
		}
		if p.Weights != nil {
			pieces.scores, scoreLeft = append(pieces.scores, score), scoreLeft-p.Weights[v]
		}
		rank[v] = int32(len(pieces.roots))
		pieces.roots, pieces.bounds = append(pieces.roots, v), append(pieces.bounds, int32(bound))
		left--
	}
	return pieces
}

// Len returns the number of pieces.
func (p *Pieces) Len() int { return len(p.roots) }

// Root returns the vertex that every club of piece i must contain.
func (p *Pieces) Root(i int) int { return int(p.roots[i]) }

// Bound returns an upper bound on the size of piece i.
func (p *Pieces) Bound(i int) int { return int(p.bounds[i]) }

// Score returns an upper bound on the score of piece i.
func (p *Pieces) Score(i int) int {
	if p.problem.Weights == nil {
		return p.Bound(i)
	}
	return p.scores[i]
}

// Piece returns the vertices of piece i, the root first.
func (p *Pieces) Piece(i int) []int {
	walker := p.walkers.Get().(*ball.Walker)
	defer p.walkers.Put(walker)
	walker.Floor = int32(i)
	return ball.Ints(walker.RobustBall(p.problem.K, p.roots[i], p.problem.LeastDegree))
}

// A peelingQueue keeps vertices sorted by a key that falls in steps of one, in
// the manner of Batagelj and Zaversnik's algorithm for cores.
type peelingQueue struct {
	key      []int32
	order    []int32
	position []int32
	first    []int32 // the position where each key starts
}

func newPeelingQueue(key []int32) *peelingQueue {
	n := len(key)
	q := &peelingQueue{key: key, order: make([]int32, n), position: make([]int32, n), first: make([]int32, n+2)}
	for _, k := range key {
		q.first[k+1]++
	}
	for k := range n + 1 {
		q.first[k+1] += q.first[k]
	}
	next := slices.Clone(q.first)
	for v, k := range key {
		q.order[next[k]], q.position[v] = int32(v), next[k]
		next[k]++
	}
	return q
}

// lower takes one from the key of each vertex. All stand after the position done.
func (q *peelingQueue) lower(vertices []int32, done int) {
	for _, v := range vertices {
		k := q.key[v]
		front := max(q.first[k], int32(done+1))
		other := q.order[front]
		q.order[front], q.order[q.position[v]] = v, other
		q.position[other], q.position[v] = q.position[v], front
		q.first[k] = front + 1
		q.key[v]--
	}
}
