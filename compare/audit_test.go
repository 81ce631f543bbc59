package compare

import (
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/kclub-go/kclub/backends/backendtest"
	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/compare/internal/trial"
	"github.com/kclub-go/kclub/model/formulation"
)

type builder = formulation.Builder

func lookup(t *testing.T, name string) formulation.Formulation {
	t.Helper()
	f, err := formulation.Lookup(name)
	if err != nil {
		t.Fatal(err)
	}
	return f
}

func audit(t *testing.T, f formulation.Formulation, p club.Problem, graphs int) Verdict {
	t.Helper()
	verdict, err := Audit(t.Context(), f, p, TrialOptions{Graphs: graphs, Solver: backendtest.Require(t, "highs")})
	if err != nil {
		t.Fatal(err)
	}
	return verdict
}

// printedLowerBounds are the rows (8) and (10) that the paper keeps in F_ER.
func printedLowerBounds(b *builder) {
	n := float64(b.N())
	link := func(l, i, j int32) int32 {
		v, _ := b.Named("v", l, min(i, j)+1, max(i, j)+1)
		return v
	}
	for i, j := range b.Pairs {
		b.Plus(link(2, i, j)).Times(-1/n, b.Common(i, j)...).Minus(i, j).AtLeast(-2)
		for l := int32(3); l <= b.K(); l++ {
			row := b.Plus(link(l, i, j)).Minus(i)
			for _, p := range b.Neighbours(i) {
				if p != j {
					row.Times(-1/n, link(l-1, p, j))
				}
			}
			row.AtLeast(-1)
		}
	}
}

// flows is a model that propagation cannot decide: each pair sends a unit through
// its common neighbours, less what its ends lack. A capacity above 1 changes nothing.
func flows(surplus float64) func(*builder) {
	return func(b *builder) {
		for i, j := range b.NearPairs {
			row := b.Plus(i, j, b.Continuous(2, "s", i, j))
			for _, v := range b.Common(i, j) {
				there, back := b.Continuous(5, "f", i, j, v), b.Continuous(5, "g", i, j, v)
				b.Plus(there).Minus(back, v).AtMost(surplus)
				b.Plus(there, back).Equals(4)
				row.Minus(there).Plus(back)
			}
			row.Equals(1)
		}
	}
}

func TestAuditShrinksEachKindOfFault(t *testing.T) {
	common := lookup(t, "common-neighbour")
	for _, c := range []struct {
		formulation formulation.Formulation
		k           int
		want        string
	}{
		{lookup(t, "F_ER").Extend("as-printed", printedLowerBounds), 3, "cuts-off-club 3 [[1 2] [1 3]] [1 2 3]"},
		{lookup(t, "k-clique"), 2, "admits-non-club 3 [[1 2] [1 3]] [2 3]"},
		{formulation.New("leaky", flows(1)), 2, "admits-non-club 3 [[1 2] [1 3]] [2 3]"},
		{common.Extend("never-alone", func(b *builder) { b.CapBy(0, b.Neighbours(0)...) }), 2, "cuts-off-club 1 [] [1]"},
		{common.Extend("small-clubs", func(b *builder) {
			row := b.Plus()
			for v := range b.N() {
				row.Plus(v)
			}
			row.AtMost(8)
		}), 2, "cuts-off-club 9 "},
		{common.Extend("wrong-between-integers", func(b *builder) {
			b.Lazy(formulation.Exact, func(x []float64) {
				for i, j := range b.Pairs {
					if x[i] == 0.5 && x[j] == 0.5 {
						b.Plus(i, j).AtMost(0.9)
					}
				}
			})
		}), 2, "cuts-off-club 3 [] "},
	} {
		v := audit(t, c.formulation, club.Problem{K: c.k}, DefaultGraphs)
		if got := fmt.Sprint(v.Fault, " ", v.Vertices, " ", v.Edges, " ", v.Members); v.Valid || !strings.HasPrefix(got, c.want) {
			t.Errorf("%s: got %s, want %s", c.formulation.Name, got, c.want)
		}
	}
}

func TestAuditPassesRightModels(t *testing.T) {
	for name, p := range map[string]club.Problem{"F_ER": {K: 3}, "cut-like+far-sets": {K: 3, R: 2}} {
		if v := audit(t, lookup(t, name), p, 290); !v.Valid || v.GraphsTried != 290 || v.CompleteUpTo != 6 || v.LargestTried <= everySetUpTo {
			t.Errorf("%s: %+v", name, v)
		}
	}
	if v := audit(t, formulation.New("flows", flows(0)), club.Problem{K: 2}, 40); !v.Valid || v.CompleteUpTo != 3 {
		t.Errorf("%+v", v)
	}
}

// The counts are sequences A000088 and A006125 of the OEIS.
func TestEverySmallGraphIsTried(t *testing.T) {
	for _, c := range []struct {
		n, want        int
		everyNumbering bool
	}{{1, 1, false}, {5, 34, false}, {6, 156, false}, {4, 64, true}} {
		got := 0
		for range trial.All(c.n, c.everyNumbering) {
			got++
		}
		if got != c.want {
			t.Errorf("%+v: got %d", c, got)
		}
	}
}

func TestACommandThatHangsPassesNoAudit(t *testing.T) {
	hangs := formulation.Command("mine", "sh", "-c", `grep -q '"vertices":1,' || exec sleep 30; echo 'max: x1;'`)
	v, err := Audit(t.Context(), hangs, club.Problem{K: 2}, TrialOptions{TimeLimit: 2 * time.Second, Solver: backendtest.Require(t, "highs")})
	if v.Valid || !errors.Is(err, formulation.ErrFaulty) || !strings.Contains(err.Error(), "within the time limit") {
		t.Errorf("got %+v, %v", v, err)
	}
}

func TestTrialsEndWhereEveryLargerModelIsTooLarge(t *testing.T) {
	huge := lookup(t, "common-neighbour").Extend("huge", func(b *builder) {
		for b.N() > completeUpTo && !b.Stopped() {
			b.Plus(0, 1, 2, 3, 4, 5).AtMost(6)
		}
	})
	const small = 1 + 2 + 8 + 64 + 34 + 156
	if v := audit(t, huge, club.Problem{K: 2}, small+2); !v.Valid || v.GraphsTried != small || v.PassedOver != 2 {
		t.Errorf("%+v", v)
	}
}

// The pair 1, 4 of the path 1-2-3-4 has two cuts at k = 3, and at k = 2 needs none.
func TestPairsComeWithTheirMinimalCuts(t *testing.T) {
	for k, want := range map[int]int{2: 11, 3: 13} {
		got := 0
		for range trial.PairsWithCuts(4, k, 1) {
			got++
		}
		// At k = 2: a path of three 1, the star 3, a path of four 2, the paw 2, the cycle 2, the diamond 1.
		if got != want {
			t.Errorf("k = %d: got %d cases", k, got)
		}
	}
}
