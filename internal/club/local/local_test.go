package local_test

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/internal/club/clubtest"
	"github.com/kclub-go/kclub/internal/club/local"
	"github.com/kclub-go/kclub/internal/testenv"
)

func TestTabuFindsTheOptimumOfSmallGraphs(t *testing.T) {
	for seed := range uint64(20) {
		g, p := clubtest.Random(16, 4, seed), club.Problem{K: 2}
		members := local.NewTabu(g, seed).Run(0, 5000)
		if err := club.Verify(g, p, members); err != nil || len(members) != clubtest.Optimum(g, p) {
			t.Errorf("seed %d: %v of %d: %v", seed, members, clubtest.Optimum(g, p), err)
		}
	}
}

func TestTabuOffersOnlyClubsWhateverSizeItIsAskedFor(t *testing.T) {
	testenv.Check(t, 300, func(t *rapid.T) {
		g, p := clubtest.Graph(t, 12), club.Problem{K: 2}
		tabu := local.NewTabu(g, 1)
		for range 4 {
			size := rapid.IntRange(0, 13).Draw(t, "size")
			if members := tabu.Run(size, 150); members != nil && (len(members) <= size || !clubtest.IsClub(g, p, clubtest.SetOf(members))) {
				t.Fatalf("%v is no club of more than %d", members, size)
			}
		}
	})
}

// The club is a rook's graph, which has no star of a third its size.
func TestTabuFindsAPlantedClub(t *testing.T) {
	const side, n = 7, 200
	var edges []graph.Edge
	for u, v := range clubtest.Random(n, 14, 1).Edges() {
		if max(u, v) >= side*side {
			edges = append(edges, graph.Edge{U: int32(u), V: int32(v)})
		}
	}
	for u := range int32(side * side) {
		for v := range u {
			if u/side == v/side || u%side == v%side {
				edges = append(edges, graph.Edge{U: u, V: v})
			}
		}
	}
	g, _ := graph.New(n, edges)
	members := local.NewTabu(g, 1).Run(0, 2000)
	if err := club.Verify(g, club.Problem{K: 2}, members); err != nil || len(members) < side*side {
		t.Errorf("%d members: %v", len(members), err)
	}
}

func TestAmongHubsFindsADenseCore(t *testing.T) {
	const core = 150
	var edges []graph.Edge
	for _, g := range []*graph.Graph{clubtest.Random(1200, 3, 1), clubtest.Random(core, 70, 1)} {
		for u, v := range g.Edges() {
			edges = append(edges, graph.Edge{U: int32(u), V: int32(v)})
		}
	}
	g, _ := graph.New(1200, edges)
	for _, p := range []club.Problem{{K: 2}, {K: 2, R: 3}, {K: 2, Include: []int{7}, Exclude: []int{8}}} {
		found := slices.Collect(local.AmongHubs(t.Context(), g, p))
		members := found[len(found)-1]
		if err := club.Verify(g, p, members); err != nil || len(members) < core-len(p.Exclude) {
			t.Errorf("%+v: %d members, %v", p, len(members), err)
		}
	}
}
