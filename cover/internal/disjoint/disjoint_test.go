package disjoint

import (
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/cover/internal/walk"
	"github.com/kclub-go/kclub/internal/club/clubtest"
	"github.com/kclub-go/kclub/internal/testenv"
)

// Whatever state the moves lead to must stand for a partition of the size it claims.
func TestEveryStateIsAPartition(t *testing.T) {
	testenv.Check(t, 150, func(t *rapid.T) {
		g := clubtest.Random(11, rapid.Float64Range(2, 5).Draw(t, "degree"), rapid.Uint64().Draw(t, "seed"))
		if g = g.Induced(slices.MaxFunc(g.Components(), func(a, b []int) int { return len(a) - len(b) })); g.NumVertices() < 2 {
			return
		}
		p := clubtest.AnyPaths(t, g, 4, 2)
		p.Include, p.Exclude = nil, nil
		through := make([][]Club, g.NumVertices())
		for _, members := range clubtest.Maximal(g, p) {
			for _, v := range members {
				through[v] = append(through[v], Club{Members: walk.Compact(members)})
			}
		}
		known := func(v int32, random *rand.Rand) Club { return through[v][random.IntN(len(through[v]))] }
		s := New(g, p, known)
		var cover []Club
		for v := range int32(len(through)) {
			cover = append(cover, known(v, s.random))
		}
		s.Restart(t.Context(), cover)
		for toBeat := len(through) + 1; toBeat > 1; toBeat-- {
			s.Run(t.Context(), 1, toBeat, 10_000)
			var clubs [][]int32
			for _, c := range s.partition(s.parts) {
				clubs = append(clubs, c.Members)
			}
			if len(clubs) > s.used+len(s.open) || len(slices.Concat(clubs...)) != len(through) {
				t.Fatalf("%v for %d parts and %d open vertices", clubs, s.used, len(s.open))
			}
			for _, members := range clubs {
				if err := club.Verify(g, p, walk.Ints(members)); err != nil {
					t.Fatal(err)
				}
			}
		}
	})
}
