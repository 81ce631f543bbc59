package generate_test

import (
	"testing"

	"pgregory.net/rapid"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/graph/generate"
	"github.com/kclub-go/kclub/internal/club/clubtest"
	"github.com/kclub-go/kclub/internal/testenv"
	"github.com/kclub-go/kclub/solve"
)

func TestMaximumClubIsCliquePlusAddedVertices(t *testing.T) {
	testenv.Check(t, 150, func(rt *rapid.T) {
		base, k := clubtest.Graph(rt, 10), rapid.IntRange(2, 7).Draw(rt, "k")
		if base.NumEdges() == 0 {
			rt.Skip("the reduction needs an edge")
		}
		g, err := generate.CliqueReduction(base, k)
		if err != nil {
			rt.Fatal(err)
		}
		result, err := solve.Solve(t.Context(), g, club.Problem{K: k}, solve.Options{})
		if err != nil {
			rt.Fatal(err)
		}
		want := clubtest.Optimum(base, club.Problem{K: 1}) + (k-1)*base.NumEdges() + k%2
		if result.Status != solve.Optimal || len(result.Members) != want {
			rt.Fatalf("got a club of %d (%s), want %d", len(result.Members), result.Status, want)
		}
	})
}
