package local_test

import (
	"context"
	"testing"

	"pgregory.net/rapid"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/internal/club/clubtest"
	"github.com/kclub-go/kclub/internal/club/local"
	"github.com/kclub-go/kclub/internal/testenv"
)

// Graphs this small get no dive, so each club is a star.
func TestRobustStarsAreClubs(t *testing.T) {
	found := 0
	testenv.Check(t, 1500, func(t *rapid.T) {
		g := clubtest.Graph(t, 12)
		p := clubtest.Variant(t, g, 4, 4)
		for members := range local.AmongHubs(context.Background(), g, p) {
			if found++; !clubtest.IsClub(g, p, clubtest.SetOf(members)) {
				t.Fatalf("%v is no club", members)
			}
		}
	})
	if found < 30 {
		t.Errorf("only %d graphs had a star", found)
	}
}

func TestJoinedHubsKeepAllTheirNeighbours(t *testing.T) {
	const n = 3000
	var edges []graph.Edge
	for v := range int32(n) {
		edges = append(edges, graph.Edge{U: 7, V: v}, graph.Edge{U: 70, V: v}, graph.Edge{U: 700, V: v})
	}
	g, _ := graph.New(n, edges)
	var first []int
	for first = range local.AmongHubs(t.Context(), g, club.Problem{K: 3, R: 3}) {
		break
	}
	if len(first) != n {
		t.Errorf("the first club has %d members", len(first))
	}
}
