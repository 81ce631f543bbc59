package formulation_test

import (
	"context"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/internal/club/clubtest"
	"github.com/kclub-go/kclub/internal/testenv"
	"github.com/kclub-go/kclub/model"
	"github.com/kclub-go/kclub/model/formulation"
)

type fataller interface {
	Helper()
	Fatal(args ...any)
}

func lookup(t fataller, name string) formulation.Formulation {
	t.Helper()
	f, err := formulation.Lookup(name)
	if err != nil {
		t.Fatal(err)
	}
	return f
}

func build(t fataller, name string, g *graph.Graph, p club.Problem, options formulation.Options) *model.Model {
	t.Helper()
	m, err := lookup(t, name).Build(context.Background(), g, p, options)
	if err != nil {
		t.Fatal(err)
	}
	if err := m.Validate(); err != nil {
		t.Fatal(err)
	}
	return m
}

func separate(t fataller, m *model.Model, point []float64) *model.Rows {
	t.Helper()
	if m.Lazy == nil {
		return &model.Rows{}
	}
	rows, err := m.Lazy.Separate(context.Background(), point)
	if err != nil {
		t.Fatal(err)
	}
	if err := rows.Validate(m.NumVariables()); err != nil {
		t.Fatal(err)
	}
	return &rows
}

// problemFor draws a problem that f applies to.
func problemFor(t *rapid.T, f formulation.Formulation, g *graph.Graph) club.Problem {
	p := clubtest.AnyPaths(t, g, 6, 4)
	if f.Applies(club.Problem{K: p.K}) != nil {
		p.K = 3
	}
	if f.Applies(club.Problem{K: p.K}) != nil {
		p.K = 2
	}
	if f.Applies(p) != nil {
		p.Paths = 1 - p.Paths%2
	}
	if f.Applies(p) != nil {
		p.R = 1
	}
	t.Logf("adjusted to %+v", p)
	return p
}

// completable decides whether the other variables have integer values that go
// with x fixed to the set. It knows nothing of the formulations: it tightens
// bounds row by row, and branches where that is not enough.
func completable(m *model.Model, n int, set clubtest.Set) bool {
	lower, upper := slices.Clone(m.Lower), slices.Clone(m.Upper)
	for v := range n {
		if set.Has(v) {
			lower[v] = 1
		} else {
			upper[v] = 0
		}
		if lower[v] > upper[v] {
			return false
		}
	}
	return branch(&m.Rows, lower, upper)
}

func branch(rows *model.Rows, lower, upper []float64) bool {
	if !tighten(rows, lower, upper) {
		return false
	}
	for r := range rows.Len() {
		if rows.Activity(r, upper) <= rows.Upper[r] {
			continue
		}
		index, value := rows.Row(r)
		for e, v := range index {
			if value[e] > 0 && lower[v] < upper[v] {
				raised := slices.Clone(lower)
				raised[v] = upper[v]
				if branch(rows, raised, slices.Clone(upper)) {
					return true
				}
				upper[v]--
				return branch(rows, lower, upper)
			}
		}
		return false
	}
	return true
}

func tighten(rows *model.Rows, lower, upper []float64) bool {
	for changed := true; changed; {
		changed = false
		for r := range rows.Len() {
			index, value := rows.Row(r)
			slack := rows.Upper[r]
			for e, v := range index {
				slack -= min(value[e]*lower[v], value[e]*upper[v])
			}
			if slack < 0 {
				return false
			}
			for e, v := range index {
				if room := math.Floor(slack / math.Abs(value[e])); room < upper[v]-lower[v] {
					changed = true
					if value[e] > 0 {
						upper[v] = lower[v] + room
					} else {
						lower[v] = upper[v] - room
					}
				}
			}
		}
	}
	return true
}

func indicator(n int, set clubtest.Set) []float64 {
	x := make([]float64, n)
	for _, v := range set.Vertices() {
		x[v] = 1
	}
	return x
}

func isKClique(g *graph.Graph, p club.Problem, set clubtest.Set) bool {
	for _, u := range set.Vertices() {
		for v, distance := range g.Distances(u) {
			if set.Has(v) && (distance > p.K || distance == graph.Unreachable) {
				return false
			}
		}
	}
	return clubtest.SetOf(p.Include)&^set == 0 && clubtest.SetOf(p.Exclude)&set == 0
}

func TestIntegerPointsAreExactlyTheClubs(t *testing.T) {
	for _, f := range formulation.All() {
		t.Run(f.Name, func(t *testing.T) {
			testenv.Check(t, 100, func(t *rapid.T) {
				g := clubtest.Graph(t, 8)
				p, n := problemFor(t, f, g), g.NumVertices()
				if f.Name == "chain" && g.NumEdges() > 16 {
					p.K = min(p.K, 4)
				}
				m := build(t, f.Name, g, p, formulation.Options{AllRows: rapid.Bool().Draw(t, "all rows"), Threads: 1})
				for set := range clubtest.Set(1 << n) {
					want := clubtest.IsClub(g, p, set) || set == 0 && len(p.Include) == 0
					if f.BoundOnly {
						want = isKClique(g, p, set)
					}
					if got := completable(m, n, set) && separate(t, m, indicator(n, set)).Len() == 0; got != want {
						t.Fatalf("the set %v is feasible: %t, want %t", set.Vertices(), got, want)
					}
				}
			})
		})
	}
}

// From k = 5 on, the fewest losses that cut a pair may be more than its disjoint paths.
func TestHereditaryRowsAtLongDistances(t *testing.T) {
	testenv.Check(t, 60, func(t *rapid.T) {
		g := clubtest.Random(9, rapid.Float64Range(2.5, 5).Draw(t, "degree"), rapid.Uint64().Draw(t, "seed"))
		p := club.Problem{K: rapid.IntRange(5, 6).Draw(t, "k"), R: rapid.IntRange(2, 3).Draw(t, "R"), Paths: club.Hereditary}
		m, clubs := build(t, "cut-like", g, p, formulation.Options{Threads: 1}), clubtest.Clubs(g, p)
		for set := clubtest.Set(1<<9 - 1); set > 400; set-- {
			rows := separate(t, m, indicator(9, set))
			if got := completable(m, 9, set) && rows.Len() == 0; got != slices.Contains(clubs, set) {
				t.Fatalf("the set %v is feasible: %t", set.Vertices(), got)
			}
			for r := range rows.Len() {
				if slices.ContainsFunc(clubs, func(s clubtest.Set) bool { return rows.Activity(r, indicator(9, s)) > rows.Upper[r] }) {
					t.Fatalf("a row for the set %v cuts off a club", set.Vertices())
				}
			}
		}
	})
}

func TestEachClubGivesAFeasibleStart(t *testing.T) {
	for _, f := range formulation.All() {
		t.Run(f.Name, func(t *testing.T) {
			testenv.Check(t, 100, func(t *rapid.T) {
				g := clubtest.Graph(t, 9)
				p, n := problemFor(t, f, g), g.NumVertices()
				clubs := clubtest.Clubs(g, p)
				slices.SortStableFunc(clubs, func(a, b clubtest.Set) int { return b.Len() - a.Len() })
				for _, set := range clubs[:min(len(clubs), 5)] {
					m := build(t, f.Name, g, p, formulation.Options{Start: set.Vertices()})
					if err := m.Check(m.Start); err != nil || !slices.Equal(m.Start[:n], indicator(n, set)) {
						t.Fatalf("the club %v starts at %v: %v", set.Vertices(), m.Start, err)
					}
				}
			})
		})
	}
}

// Vertices 1 and 2 have the bridges 3-5, 4-5 and 3-6, and taking the first leaves
// no second.
func TestStartFindsDisjointBridgesWhereGreedFails(t *testing.T) {
	g, p := clubtest.Digits("13 14 25 26 35 45 36 34 56"), club.Problem{K: 3, R: 2}
	m := build(t, "enhanced-chain", g, p, formulation.Options{Start: []int{0, 1, 2, 3, 4, 5}})
	if err := m.Check(m.Start); err != nil {
		t.Error(err)
	}
}

func TestHugeKMeansConnected(t *testing.T) {
	g := clubtest.Digits("12 23 34 45 56 67 89")
	for _, f := range formulation.All() {
		for _, p := range []club.Problem{{K: math.MaxInt}, {K: math.MaxInt, R: 5, Paths: club.Walks}} {
			if f.Applies(p) != nil || f.BoundOnly {
				continue
			}
			m := build(t, f.Name, g, p, formulation.Options{AllRows: true})
			for set := range clubtest.Set(1 << 9) {
				want := len(g.Induced(set.Vertices()).Components()) <= 1
				if got := completable(m, 9, set); got != want {
					t.Fatalf("%s, R = %d: the set %v is feasible: %t, want %t", f.Name, p.R, set.Vertices(), got, want)
				}
			}
		}
	}
}
