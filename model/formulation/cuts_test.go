package formulation_test

import (
	"context"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"pgregory.net/rapid"

	"github.com/kclub-go/kclub/backends"
	"github.com/kclub-go/kclub/backends/backendtest"
	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/internal/club/clubtest"
	"github.com/kclub-go/kclub/internal/testenv"
	"github.com/kclub-go/kclub/model"
	"github.com/kclub-go/kclub/model/formulation"
)

// heaviestRow tries every set, and returns the largest left side of the cuts at x.
func heaviestRow(g *graph.Graph, k int, independent bool, x []float64) float64 {
	n, heaviest := g.NumVertices(), 0.0
	near, next := make([]clubtest.Set, n), make([]clubtest.Set, n)
	for u := range n {
		for v, distance := range g.Distances(u) {
			if distance == 1 {
				next[u] |= 1 << v
			}
			if distance == 1 || !independent && u != v && distance != graph.Unreachable && distance <= k {
				near[u] |= 1 << v
			}
		}
	}
	for set := range clubtest.Set(1 << n) {
		sum := 0.0
		for v := range n {
			switch {
			case !set.Has(v) && !independent:
			case !set.Has(v):
				sum -= float64(max((next[v]&set).Len()-1, 0)) * x[v]
			case near[v]&set != 0:
				sum = math.Inf(-1)
			default:
				sum += x[v]
			}
		}
		heaviest = max(heaviest, sum)
	}
	return heaviest
}

// onlyCuts draws one family of cuts, and builds it without any other row.
func onlyCuts(t *rapid.T, g *graph.Graph, allRows bool) (m *model.Model, k int, independent bool) {
	family, k := rapid.SampledFrom(formulation.Cuts()).Draw(t, "cuts"), 2
	if family == "far-sets" {
		k = rapid.IntRange(1, 4).Draw(t, "k")
	}
	m, err := formulation.New("bare", func(*builder) {}).With(family).Build(context.Background(), g, club.Problem{K: k}, formulation.Options{AllRows: allRows})
	if err != nil {
		t.Fatal(err)
	}
	return m, k, family != "far-sets"
}

// borderline draws a point whose heaviest row is the given value.
func borderline(t *rapid.T, g *graph.Graph, k int, independent bool, heaviest float64) []float64 {
	random, x := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "point"), 0)), make([]float64, g.NumVertices())
	for v := range x {
		x[v] = float64(random.IntN(12))
	}
	x[0]++
	scale := heaviest / heaviestRow(g, k, independent, x)
	for v := range x {
		x[v] *= scale
	}
	return x
}

func TestNoCutRemovesAClub(t *testing.T) {
	testenv.Check(t, 200, func(t *rapid.T) {
		g := clubtest.Graph(t, 10)
		m, k, independent := onlyCuts(t, g, rapid.Bool().Draw(t, "all rows"))
		m.Rows.Append(*separate(t, m, borderline(t, g, k, independent, 1.5)))
		for _, set := range clubtest.Clubs(g, club.Problem{K: k}) {
			x := indicator(g.NumVertices(), set)
			if err := m.Check(x); err != nil || separate(t, m, x).Len() > 0 {
				t.Fatalf("the club %v is cut off: %v", set.Vertices(), err)
			}
		}
	})
}

func TestSeparationAndListingOfCutsAreExact(t *testing.T) {
	testenv.Check(t, 600, func(t *rapid.T) {
		g := clubtest.Graph(t, 13)
		m, k, independent := onlyCuts(t, g, rapid.Bool().Draw(t, "all rows"))
		heaviest := rapid.SampledFrom([]float64{1.001, 1}).Draw(t, "heaviest")
		x := borderline(t, g, k, independent, heaviest)
		rows := separate(t, m, x)
		for r := range rows.Len() {
			if rows.Activity(r, x) <= 1 {
				t.Fatalf("row %d is not violated", r)
			}
		}
		if violated := rows.Len() > 0 || m.Relaxed().Check(x) != nil; violated != (heaviest > 1) && slices.Max(x) <= 1 {
			t.Fatalf("%v has a row at %v, but violated is %t", x, heaviest, violated)
		}
	})
}

func TestSeparatorsSeeViolationsBelowTheTolerance(t *testing.T) {
	type admitter interface {
		Admits(context.Context, []*big.Rat) (bool, error)
	}
	third, more := big.NewRat(1, 3), big.NewRat(333_333_334, 1_000_000_000)
	zero, one := new(big.Rat), big.NewRat(1, 1)
	for name, c := range map[string]struct {
		edges string
		point func(*big.Rat) []*big.Rat
	}{
		"cut-like":       {"12 23 34", func(x *big.Rat) []*big.Rat { return []*big.Rat{one, third, third, x} }},
		"chain+far-sets": {"12 34 56", func(x *big.Rat) []*big.Rat { return []*big.Rat{third, zero, third, zero, x, zero} }},
	} {
		lazy := build(t, name, clubtest.Digits(c.edges), club.Problem{K: 3}, formulation.Options{}).Lazy.(admitter)
		for x, want := range map[*big.Rat]bool{third: true, more: false} {
			if got, err := lazy.Admits(t.Context(), c.point(x)); got != want || err != nil {
				t.Errorf("%s at %v: %t, %v", name, x, got, err)
			}
		}
	}
}

// The bounds come from an independent implementation.
func TestKnownBoundsWithFarSets(t *testing.T) {
	table, err := testenv.ReadTable(testenv.Data(t, "far-set-bounds.tsv"))
	if err != nil || len(table) == 0 {
		t.Fatal(err)
	}
	for _, row := range table {
		want, _ := strconv.ParseFloat(row["with_far_sets"], 64)
		m := build(t, row["formulation"]+"+far-sets", readGraph(t, testenv.Data(t, row["graph"])), club.Problem{K: row.Int("k", 0)}, formulation.Options{})
		if got := relax(t, backendtest.Require(t, "highs"), m); got.Status != backends.Optimal || math.Abs(got.Objective-want) > 1e-6 {
			t.Errorf("%v: %v %v", row, got.Status, got.Objective)
		}
	}
}

// Two stars, with the leaves of each far from those of the other. From any leaf,
// greed takes the other star's heavy centre, and so misses the four leaves.
func TestSeparationGoesBeyondGreed(t *testing.T) {
	m, err := formulation.New("bare", func(*builder) {}).With("far-sets").Build(t.Context(), clubtest.Digits("12 13 45 46 14"), club.Problem{K: 1}, formulation.Options{})
	if err != nil {
		t.Fatal(err)
	}
	rows := separate(t, m, []float64{0.3, 0.26, 0.26, 0.3, 0.26, 0.26})
	if want := []int32{1, 2, 4, 5}; !slices.Equal(rows.Index, want) {
		t.Errorf("the rows are over %v, want %v", rows.Index, want)
	}
}
