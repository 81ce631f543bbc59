package heuristic

import (
	"testing"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/internal/club/clubtest"
)

func TestDeprecatedNamesStillFindClubs(t *testing.T) {
	g, p := clubtest.Random(300, 90, 1), club.Problem{K: 2}
	for name, members := range map[string][]int{
		"Dive": Dive(t.Context(), g, p, 0), "AmongHubs": AmongHubs(t.Context(), g, p), "Tabu": NewTabu(g, 1).Run(0, 200),
	} {
		if err := club.Verify(g, p, members); err != nil || len(members) < 100 {
			t.Errorf("%s: %d members, %v", name, len(members), err)
		}
	}
}
