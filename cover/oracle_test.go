package cover

import (
	"math"
	"math/bits"
	"testing"

	"pgregory.net/rapid"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/internal/club/clubtest"
)

// fewest tries every family of clubs.
func fewest(g *graph.Graph, p club.Problem, partition bool) int {
	through := make([][]clubtest.Set, g.NumVertices())
	for _, c := range clubtest.Clubs(g, p) {
		for _, v := range c.Vertices() {
			through[v] = append(through[v], c)
		}
	}
	known := map[clubtest.Set]int{0: 0}
	var count func(left clubtest.Set) int
	count = func(left clubtest.Set) int {
		best, found := known[left]
		if found {
			return best
		}
		best = math.MaxInt
		for _, c := range through[bits.TrailingZeros32(uint32(left))] {
			if !partition || c&^left == 0 {
				best = min(best, 1+count(left&^c))
			}
		}
		known[left] = best
		return best
	}
	return count((1<<g.NumVertices() - 1) &^ clubtest.SetOf(p.Exclude))
}

// drawProblem draws a graph, and a problem with k up to 4, R up to 3 and any kind of paths.
func drawProblem(t *rapid.T, maxVertices int) (*graph.Graph, club.Problem) {
	g := clubtest.Graph(t, maxVertices)
	p := clubtest.AnyPaths(t, g, 4, 3)
	p.Include = nil
	return g, p
}

// checkResult compares a result with the optimum, and its clubs with the definition.
func checkResult(t rapid.TB, g *graph.Graph, p club.Problem, r Result, optimum int) {
	t.Helper()
	held := clubtest.SetOf(p.Exclude)
	for _, members := range r.Clubs {
		c := clubtest.SetOf(members)
		if !clubtest.IsClub(g, p, c) || r.Partition && held&c != 0 {
			t.Fatalf("%v does not belong in %v", members, r.Clubs)
		}
		held |= c
	}
	if held.Len() != g.NumVertices() {
		t.Fatalf("%v leaves out a vertex", r.Clubs)
	}
	if r.LowerBound > optimum || (r.Status == "optimal") != (r.LowerBound == len(r.Clubs)) {
		t.Fatalf("%s with %d clubs and the bound %d, and the optimum is %d", r.Status, len(r.Clubs), r.LowerBound, optimum)
	}
}

func cases(usual int) int {
	if testing.Short() {
		return usual / 5
	}
	return usual
}
