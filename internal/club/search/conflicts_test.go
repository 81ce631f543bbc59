package search_test

import (
	"context"
	"testing"

	"pgregory.net/rapid"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/internal/club/clubtest"
	"github.com/kclub-go/kclub/internal/club/search"
	"github.com/kclub-go/kclub/internal/testenv"
)

func TestConflictsLoseNoBetterClub(t *testing.T) {
	removed, pairs := 0, 0
	testenv.Check(t, 300, func(t *rapid.T) {
		g := clubtest.Graph(t, 9)
		p := clubtest.AnyPaths(t, g, 4, 3)
		if rapid.Bool().Draw(t, "weighted") {
			p.Weights = clubtest.Weights(t, g)
		}
		clubs, best := map[clubtest.Set]int{}, 0
		for set := clubtest.Set(1); set < 1<<g.NumVertices(); set++ {
			if club.Verify(g, p, set.Vertices()) == nil {
				clubs[set] = p.Score(set.Vertices())
				best = max(best, clubs[set])
			}
		}
		size := max(best-rapid.IntRange(1, 3).Draw(t, "below"), 0)
		vertices, conflicts, err := search.Conflicts(context.Background(), g, p, size, 0)
		if err != nil {
			t.Fatal(err)
		}
		removed += len(club.Reduce(context.Background(), g, p, size)) - len(vertices)
		for set, score := range clubs {
			if score <= size {
				continue
			}
			if set&^clubtest.SetOf(vertices) != 0 {
				t.Fatalf("%v lacks the club %v", vertices, set.Vertices())
			}
			for i, j := range conflicts {
				if pairs++; set.Has(vertices[i]) && set.Has(vertices[j]) {
					t.Fatalf("the club %v holds the conflict %d, %d", set.Vertices(), vertices[i], vertices[j])
				}
			}
		}
	})
	if removed <= 0 || pairs == 0 {
		t.Errorf("%d more vertices were removed than by Reduce, and %d conflicts checked", removed, pairs)
	}
}
