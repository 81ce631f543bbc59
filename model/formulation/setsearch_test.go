package formulation

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/internal/club/clubtest"
	"github.com/kclub-go/kclub/internal/testenv"
)

// heaviest tries every way to extend a set by later vertices.
func (s *setRows) heaviest(x []float64, set []int32, from int32) (most float64) {
	index, value := s.row(set)
	for e, v := range index {
		most += value[e] * x[v]
	}
	for v := from; int(v) < len(x); v++ {
		if !slices.ContainsFunc(set, func(u int32) bool { return !s.together(u, v) }) {
			most = max(most, s.heaviest(x, append(set, v), v+1))
		}
	}
	return most
}

// On graphs this small greed hardly ever misses, so the search must be tried alone.
func TestBranchingAloneFindsTheHeaviestSet(t *testing.T) {
	testenv.Check(t, 300, func(t *rapid.T) {
		g, family, k := clubtest.Graph(t, 12), rapid.SampledFrom(Cuts()).Draw(t, "cuts"), 2
		if family == "far-sets" {
			k = rapid.IntRange(1, 3).Draw(t, "k")
		}
		m, err := New("bare", func(*Builder) {}).With(family).Build(context.Background(), g, club.Problem{K: k}, Options{})
		if err != nil {
			t.Fatal(err)
		}
		sets, random := m.Lazy.(separators)[0].(*setRows), rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "point"), 0))
		x := make([]float64, g.NumVertices())
		for v := range x {
			x[v] = float64(random.IntN(12))
		}
		x[0]++
		heaviest := sets.heaviest(x, nil, 0)
		for _, limit := range []float64{heaviest - 0.5, heaviest} {
			search, support := sets.newSearch(context.Background(), x, limit)
			search.branch(0, support)
			if found := search.rows.Len() > 0; found != (limit < heaviest) || found && search.rows.Activity(0, x) != heaviest {
				t.Fatalf("at %v the heaviest row is %v, but %d were found above %v", x, heaviest, search.rows.Len(), limit)
			}
		}
	})
}
