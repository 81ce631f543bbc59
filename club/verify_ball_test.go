package club

import (
	"testing"

	"github.com/kclub-go/kclub/graph"
)

// Two binary trees of depth 10, joined at their roots, have diameter 21.
func TestABallAroundAnEdgeNeedsNoSweeps(t *testing.T) {
	const half = 1<<11 - 1
	edges := []graph.Edge{{U: 0, V: half}}
	for v := int32(1); v < half; v++ {
		edges = append(edges, graph.Edge{U: (v - 1) / 2, V: v}, graph.Edge{U: half + (v-1)/2, V: half + v})
	}
	g, err := graph.New(2*half, edges)
	if err != nil {
		t.Fatal(err)
	}
	if left := suspects(t.Context(), g, 21); len(left) > 0 {
		t.Errorf("%d vertices need a sweep", len(left))
	}
	if findFarPair(t.Context(), g, 19) == nil {
		t.Error("the trees passed for a 19-club")
	}
}
