package club_test

import (
	"context"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/internal/club/clubtest"
	"github.com/kclub-go/kclub/internal/testenv"
)

func TestEveryClubLiesInAPiece(t *testing.T) {
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	testenv.Check(t, 600, func(t *rapid.T) {
		g := clubtest.Graph(t, 12)
		p := clubtest.Problem(t, g, 4, 2)
		pieces := club.Split(rapid.SampledFrom([]context.Context{context.Background(), cancelled}).Draw(t, "context"), g, p)
		sets := make([]clubtest.Set, pieces.Len())
		for i := range sets {
			piece := pieces.Piece(i)
			if sets[i] = clubtest.SetOf(piece); piece[0] != pieces.Root(i) || len(piece) > pieces.Bound(i) {
				t.Fatalf("piece %v has root %d and bound %d", piece, pieces.Root(i), pieces.Bound(i))
			}
		}
		for _, s := range clubtest.Clubs(g, p) {
			i := 0
			for !s.Has(pieces.Root(i)) {
				i++
			}
			if s&^sets[i] != 0 {
				t.Fatalf("the club %v is not in the piece %v", s.Vertices(), pieces.Piece(i))
			}
		}
	})
}

func TestPiecesOfALargeGraphKeepToTheirBounds(t *testing.T) {
	g := clubtest.Random(1500, 4, 1)
	for k := 2; k <= 6; k++ {
		pieces := club.Split(t.Context(), g, club.Problem{K: k})
		var roots []int
		for i := range pieces.Len() {
			if roots = append(roots, pieces.Root(i)); len(pieces.Piece(i)) > pieces.Bound(i) {
				t.Fatalf("k = %d: piece %d has %d vertices, and the bound %d", k, i, len(pieces.Piece(i)), pieces.Bound(i))
			}
		}
		if slices.Sort(roots); len(slices.Compact(roots)) != g.NumVertices() {
			t.Errorf("k = %d: not every vertex is a root", k)
		}
	}
}
