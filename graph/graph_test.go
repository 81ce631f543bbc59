package graph_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/internal/club/clubtest"
)

func ExampleNewLabelled() {
	g, err := graph.NewLabelled([]string{"Ada", "Bo", "Cy"}, []graph.Edge{{U: 0, V: 1}, {U: 1, V: 0}, {U: 2, V: 2}, {U: 2, V: 1}})
	if err != nil {
		fmt.Println(err)
		return
	}
	for u, v := range g.Edges() {
		fmt.Println(g.Label(u), g.Label(v))
	}
	// Output:
	// Ada Bo
	// Bo Cy
}

func TestNewRefusesWhatIsNoGraph(t *testing.T) {
	if _, err := graph.New(-1, nil); err == nil {
		t.Error("a negative size was taken")
	}
	if _, err := graph.New(2, []graph.Edge{{U: 0, V: 2}}); err == nil {
		t.Error("an edge to no vertex was taken")
	}
	for _, labels := range [][]string{{"1", "2", "2"}, {"b", "a", "b"}, {"9", "10", "9"}} {
		if _, err := graph.NewLabelled(labels, nil); err == nil {
			t.Errorf("the labels %q were taken", labels)
		}
	}
}

func TestDistancesAndComponents(t *testing.T) {
	g := clubtest.Digits("13 35 24 66")
	if diff := cmp.Diff([]int{0, graph.Unreachable, 1, graph.Unreachable, 2, graph.Unreachable}, g.Distances(0)); diff != "" {
		t.Error(diff)
	}
	if diff := cmp.Diff([][]int{{0, 2, 4}, {1, 3}, {5}}, g.Components()); diff != "" {
		t.Error(diff)
	}
}

func TestInducedKeepsEdgesAndLabels(t *testing.T) {
	g := clubtest.Random(3000, 3, 1)
	outer := g.Induced(slices.MaxFunc(g.Components(), func(a, b []int) int { return len(a) - len(b) }))
	few, many := []int{int(outer.Neighbours(7)[0]), 7}, make([]int, 200)
	for i := range many {
		many[i] = 2000 - 3*i
	}
	for _, vertices := range [][]int{few, many} {
		inner := outer.Induced(vertices)
		for pair := range len(vertices) * len(vertices) {
			i, j := pair/len(vertices), pair%len(vertices)
			u, _ := g.Vertex(inner.Label(i))
			v, _ := g.Vertex(inner.Label(j))
			if back, _ := inner.Vertex(outer.Label(vertices[i])); back != i || inner.HasEdge(i, j) != g.HasEdge(u, v) {
				t.Fatalf("%d vertices: %d and %d", len(vertices), i, j)
			}
		}
	}
}

func TestIDsFollowTheVertices(t *testing.T) {
	plain, err := graph.NewLabelled([]string{"Ada", "Bo", "Cy"}, []graph.Edge{{U: 0, V: 2}})
	if err != nil {
		t.Fatal(err)
	}
	g, err := plain.WithIDs([]string{"n7", "n8", "n9"})
	if err != nil {
		t.Fatal(err)
	}
	sub := g.Induced([]int{2, 0})
	renamed, err := sub.WithIDs([]string{"c", "a"})
	if err != nil {
		t.Fatal(err)
	}
	got := []string{plain.ID(0), g.ID(0), g.Label(0), sub.ID(0), sub.Induced([]int{1}).ID(0), renamed.ID(0), renamed.Label(0)}
	if diff := cmp.Diff([]string{"Ada", "n7", "Ada", "n9", "n7", "c", "Cy"}, got); diff != "" || !renamed.HasEdge(0, 1) {
		t.Error(diff)
	}
	if _, err := plain.WithIDs([]string{"n7"}); err == nil {
		t.Error("one id was accepted for three vertices")
	}
}
