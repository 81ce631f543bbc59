package apart

import (
	"slices"
	"testing"

	"github.com/kclub-go/kclub/cover/internal/walk"
	"github.com/kclub-go/kclub/internal/club/clubtest"
)

func TestSearchBeatsGreedyAndStaysApart(t *testing.T) {
	g := clubtest.Random(300, 4, 1)
	candidates := walk.Compact(slices.MaxFunc(g.Components(), func(a, b []int) int { return len(a) - len(b) }))[20:]
	for k := 1; k <= 4; k++ {
		for _, room := range []int{0, 1 << 20} {
			s := New(g, k, candidates, room)
			s.Run(t.Context(), len(candidates), 1<<20)
			if greedy := len(Greedy(g, k, candidates)); len(s.Best()) <= greedy {
				t.Errorf("k = %d: %d vertices, and greedily %d", k, len(s.Best()), greedy)
			}
			for i, u := range s.Best() {
				distances := g.Distances(int(u))
				if !slices.Contains(candidates, u) || slices.ContainsFunc(s.Best()[:i], func(v int32) bool { return distances[v] <= k }) {
					t.Fatalf("k = %d: %d does not belong in %v", k, u, s.Best())
				}
			}
		}
	}
}
