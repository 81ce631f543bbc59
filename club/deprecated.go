package club

import (
	"context"

	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/internal/club/piece"
)

// Pieces divides a problem into independent ones. The vertices are put in an
// order; piece i has the i-th as its root, and the later vertices near it. Each
// solution lies in the piece of its first vertex. It is safe for concurrent use.
//
// Deprecated: Use ByPieces of package search.
type Pieces struct{ pieces *piece.Pieces }

// Split returns the pieces of p. If ctx ends first, they are valid but larger.
//
// Deprecated: Use ByPieces of package search.
func Split(ctx context.Context, g *graph.Graph, p Problem) *Pieces {
	return &Pieces{piece.Split(ctx, g, piece.Problem{K: p.K, LeastDegree: p.firstSteps(), Include: p.Include, Exclude: p.Exclude})}
}

// Len returns the number of pieces.
func (p *Pieces) Len() int { return p.pieces.Len() }

// Root returns the vertex that every club of piece i must contain.
func (p *Pieces) Root(i int) int { return p.pieces.Root(i) }

// Bound returns an upper bound on the size of piece i.
func (p *Pieces) Bound(i int) int { return p.pieces.Bound(i) }

// Piece returns the vertices of piece i, the root first.
func (p *Pieces) Piece(i int) []int { return p.pieces.Piece(i) }
