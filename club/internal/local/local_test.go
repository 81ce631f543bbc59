package local_test

import (
	"slices"
	"testing"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/club/clubtest"
	"github.com/kclub-go/kclub/club/internal/local"
	"github.com/kclub-go/kclub/graph"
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
