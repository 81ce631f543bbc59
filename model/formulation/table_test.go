package formulation_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/internal/club/clubtest"
	"github.com/kclub-go/kclub/model/formulation"
)

func TestLookupKnowsThePapersNames(t *testing.T) {
	for name, want := range map[string]string{
		"F_C": "chain", "F_R": "recursive", "[F_ER]": "enhanced-recursive", "f_n": "neighbourhood", "F_S": "node-cut-set",
		"F_S-gamma": "weighted-cut-set", "F_Sγ": "weighted-cut-set", "F_EC": "enhanced-chain", "FEC-R": "enhanced-chain",
		"neighborhood": "neighbourhood", "common-neighbor": "common-neighbour", "Cut_Like": "cut-like",
	} {
		if got := lookup(t, name).Name; got != want {
			t.Errorf("%s is %s, want %s", name, got, want)
		}
	}
	for _, name := range []string{"", "-", "chains"} {
		if _, err := formulation.Lookup(name); err == nil || !strings.Contains(err.Error(), "cut-like") {
			t.Errorf("%q: %v", name, err)
		}
	}
}

func TestAppliesSaysWhyNot(t *testing.T) {
	for _, c := range []struct {
		name    string
		problem club.Problem
		want    string
	}{
		{"common-neighbour", club.Problem{K: 4}, "needs k = 2, not 4; use chain, recursive"},
		{"common-neighbour", club.Problem{K: 2, R: 2, Paths: club.Walks}, "<nil>"},
		{"recursive", club.Problem{K: 3, R: 2}, "needs R = 1, not 2; use enhanced-chain, cut-like"},
		{"recursive", club.Problem{K: 3, Paths: club.Walks}, "<nil>"},
		{"walk-count", club.Problem{K: 4, R: 2}, "counts walks, not disjoint paths; use cut-like"},
		{"enhanced-chain", club.Problem{K: 3, R: 2, Paths: club.Walks}, "not walks; use walk-count"},
		{"cut-like", club.Problem{K: 5, R: 2}, "needs k <= 4 for R > 1, not 5; no formulation fits"},
	} {
		if got := fmt.Sprint(lookup(t, c.name).Applies(c.problem)); !strings.Contains(got, c.want) {
			t.Errorf("%s, %+v: got %s, want %s", c.name, c.problem, got, c.want)
		}
	}
}

func TestTheLimitOnNonzerosIsExact(t *testing.T) {
	g := clubtest.Random(15, 3, 1)
	for _, f := range formulation.All() {
		p := club.Problem{K: 3}
		if f.Applies(p) != nil {
			p.K = 2
		}
		size := build(t, f.Name, g, p, formulation.Options{AllRows: true}).Rows.Nonzeros()
		if m := build(t, f.Name, g, p, formulation.Options{AllRows: true, MaxNonzeros: size}); cap(m.Rows.Index) != size {
			t.Errorf("%s: room for %d non-zeros, want %d", f.Name, cap(m.Rows.Index), size)
		}
		if _, err := f.Build(t.Context(), g, p, formulation.Options{AllRows: true, MaxNonzeros: size - 1}); !errors.Is(err, formulation.ErrTooLarge) {
			t.Errorf("%s: %v", f.Name, err)
		}
	}
}

func TestRefusalNamesAnAlternative(t *testing.T) {
	for _, c := range []struct {
		name    string
		problem club.Problem
		allRows bool
		want    string
	}{
		{"recursive", club.Problem{K: 2}, false, "common-neighbour is smaller"},
		{"chain", club.Problem{K: 50}, false, "cut-like is smaller"},
		{"chain", club.Problem{K: 3}, true, "neighbourhood is smaller"},
		{"node-cut-set", club.Problem{K: 3}, true, "enhanced-chain is compact"},
		{"weighted-cut-set", club.Problem{K: 3}, true, "neighbourhood is compact"},
		{"cut-like", club.Problem{K: 5}, true, "enhanced-recursive is compact"},
		{"cut-like", club.Problem{K: 4, R: 2}, true, "no compact formulation"},
		{"common-neighbour", club.Problem{K: 2}, false, "the search needs no model"},
	} {
		_, err := lookup(t, c.name).Build(t.Context(), clubtest.Random(60, 6, 1), c.problem, formulation.Options{AllRows: c.allRows, MaxNonzeros: 3400})
		if !errors.Is(err, formulation.ErrTooLarge) || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s, %+v: got %v, want %s", c.name, c.problem, err, c.want)
		}
	}
}

func TestBuildStopsWithItsContext(t *testing.T) {
	g := clubtest.Random(5000, 6, 1)
	for _, f := range formulation.All() {
		p := club.Problem{K: 3}
		if f.Applies(p) != nil {
			p.K = 2
		}
		ctx, cancel := context.WithTimeout(t.Context(), time.Millisecond)
		if _, err := f.Build(ctx, g, p, formulation.Options{AllRows: true}); !errors.Is(err, context.DeadlineExceeded) {
			t.Errorf("%s: %v", f.Name, err)
		}
		cancel()
	}
}

func TestBuildRefusesNonsense(t *testing.T) {
	g, chain := clubtest.Digits("12"), lookup(t, "chain")
	for want, c := range map[string]struct {
		formulation formulation.Formulation
		problem     club.Problem
		start       []int
	}{
		"Lookup or All": {problem: club.Problem{K: 2}},
		"at least 1":    {formulation: chain},
		"no vertex 2":   {chain, club.Problem{K: 2}, []int{2}},
	} {
		if _, err := c.formulation.Build(t.Context(), g, c.problem, formulation.Options{Start: c.start}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestKCliqueSeparatesExactlyTheFarPairs(t *testing.T) {
	g := clubtest.Random(150, 2.5, 1) // more than two words of sources
	for _, k := range []int{1, 4, 9, 1000} {
		var want []int32
		for i := range g.NumVertices() {
			for j, distance := range g.Distances(i) {
				if i < j && (distance > k || distance == graph.Unreachable) {
					want = append(want, int32(i), int32(j))
				}
			}
		}
		if got := build(t, "k-clique", g, club.Problem{K: k}, formulation.Options{}).Rows.Index; !slices.Equal(got, want) {
			t.Errorf("k = %d: %d pairs, want %d others", k, len(got)/2, len(want)/2)
		}
	}
}

func BenchmarkBuild(b *testing.B) {
	g := clubtest.Random(500, 10, 1)
	for name, k := range map[string]int{"cut-like": 4, "recursive": 3, "enhanced-chain": 3} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				build(b, name, g, club.Problem{K: k}, formulation.Options{})
			}
		})
	}
}
