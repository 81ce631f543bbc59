package solve_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/kclub-go/kclub/backends"
	"github.com/kclub-go/kclub/backends/backendtest"
	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/internal/club/clubtest"
	"github.com/kclub-go/kclub/internal/testenv"
	"github.com/kclub-go/kclub/model/formulation"
	"github.com/kclub-go/kclub/solve"
)

func pairsNeedCommonNeighbours(b *formulation.Builder) {
	for i, j := range b.NearPairs {
		b.Plus(i, j).Minus(b.Common(i, j)...).AtMost(1)
	}
}

func TestOwnModelsAndCutsEqualBruteForce(t *testing.T) {
	lazy := formulation.New("lazy", func(b *formulation.Builder) {
		b.Lazy(formulation.ExactAtIntegers, func([]float64) { pairsNeedCommonNeighbours(b) })
	})
	models := []formulation.Formulation{formulation.New("listed", pairsNeedCommonNeighbours), lazy, lazy.With("far-sets")}
	for _, name := range []string{"chain+independent-sets", "cut-like+far-sets", "k-clique+independent-sets"} {
		f, err := formulation.Lookup(name)
		if err != nil {
			t.Fatal(err)
		}
		models = append(models, f)
	}
	backendtest.Each(t, func(t *testing.T, backend backends.Backend) {
		testenv.Check(t, 40, func(t *rapid.T) {
			g := clubtest.Graph(t, 11)
			drawn, f := clubtest.Problem(t, g, 1, 1), models[rapid.IntRange(0, len(models)-1).Draw(t, "model")]
			p := club.Problem{K: 2, Include: drawn.Include, Exclude: drawn.Exclude}
			r, err := solve.Solve(t.Context(), g, p, solve.Options{Model: f, Solver: backend, NoReduce: rapid.Bool().Draw(t, "no reduce"), Threads: 1})
			if want := clubtest.Optimum(g, p); err != nil || len(r.Members) != want || r.UpperBound != want || r.Formulation != f.Name {
				t.Fatalf("%s: got %+v, %v; want %d", f.Name, r, err, want)
			}
		})
	})
}

// The heuristic and the reductions alone would settle this graph.
func TestAWrongModelIsAFaultAndNoAnswer(t *testing.T) {
	g := clubtest.Digits("12 13 14 15 56 67")
	backendtest.Each(t, func(t *testing.T, backend backends.Backend) {
		for want, wrong := range map[string]func(*formulation.Builder){
			"admits a set of 7 vertices that is no club": func(*formulation.Builder) {},
			"at most 3 members, but the search found a club of 5": func(b *formulation.Builder) {
				pairsNeedCommonNeighbours(b)
				b.Plus(0).AtMost(0)
			},
			"at most 0 members": func(b *formulation.Builder) { b.Plus(0).AtLeast(2) },
			"panic: oh no":      func(b *formulation.Builder) { b.Lazy(formulation.Exact, func([]float64) { panic("oh no") }) },
		} {
			for _, noReduce := range []bool{false, true} {
				r, err := solve.Solve(t.Context(), g, club.Problem{K: 2}, solve.Options{Model: formulation.New("mine", wrong), Solver: backend, NoReduce: noReduce})
				if !errors.Is(err, formulation.ErrFaulty) || !strings.Contains(err.Error(), want) || r.Status != "" {
					t.Errorf("got %s, %v; want %s", r.Status, err, want)
				}
			}
		}
	})
}

func TestAnUnconfirmedBoundProvesNothing(t *testing.T) {
	g := clubtest.Random(400, 45, 1) // far beyond the search
	star := formulation.New("mine", func(b *formulation.Builder) {
		for v := range b.N() {
			if v != 0 && !b.Adjacent(0, v) {
				b.Plus(v).AtMost(0)
			}
		}
	})
	backendtest.Require(t, "highs")
	r, err := solve.Solve(t.Context(), g, club.Problem{K: 2}, solve.Options{Model: star, NoReduce: true, MaxMemory: 1, TimeLimit: time.Second, Threads: 1})
	if r.Status == solve.Optimal || err != nil && !errors.Is(err, formulation.ErrFaulty) {
		t.Errorf("got %s of %d, %v", r.Status, len(r.Members), err)
	}
	if _, err := solve.Solve(t.Context(), g, club.Problem{K: 2}, solve.Options{Model: star, Formulation: "chain"}); !strings.Contains(fmt.Sprint(err), "not both") {
		t.Errorf("a name and a value gave %v", err)
	}
}
