package club_test

import (
	"context"
	"testing"

	"pgregory.net/rapid"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/internal/club/clubtest"
	"github.com/kclub-go/kclub/internal/testenv"
)

func TestEachReductionKeepsEveryLargerClub(t *testing.T) {
	useful, rules := map[int]bool{}, 0
	testenv.Check(t, 600, func(t *rapid.T) {
		g := clubtest.Graph(t, 10)
		p := clubtest.Variant(t, g, 5, 3)
		clubs := clubtest.Clubs(g, p)
		for i := range g.NumVertices() {
			size := i
			if p.Weights != nil && len(clubs) > 0 {
				size = p.Score(clubs[i*len(clubs)/g.NumVertices()].Vertices()) - i%2
			}
			cores := append(club.ReduceByEachRule(g, p, size), club.Reduce(context.Background(), g, p, size))
			rules = len(cores)
			for rule, core := range cores {
				if len(core) < g.NumVertices()-len(p.Exclude) {
					useful[rule] = true
				}
				for _, s := range clubs {
					if p.Score(s.Vertices()) > size && s&^clubtest.SetOf(core) != 0 {
						t.Fatalf("size %d: rule %d leaves %v, without the club %v", size, rule, core, s.Vertices())
					}
				}
			}
		}
	})
	if len(useful) != rules {
		t.Errorf("of %d rules, only %v ever removed a vertex", rules, useful)
	}
}
