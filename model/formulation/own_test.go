package formulation_test

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/kclub-go/kclub/backends/backendtest"
	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/internal/club/clubtest"
	"github.com/kclub-go/kclub/internal/testenv"
	"github.com/kclub-go/kclub/model"
	"github.com/kclub-go/kclub/model/formulation"
)

type builder = formulation.Builder

// buildOwn builds a model for k = 2.
func buildOwn(t *testing.T, f formulation.Formulation, edges string) *model.Model {
	t.Helper()
	m, err := f.Build(t.Context(), clubtest.Digits(edges), club.Problem{K: 2}, formulation.Options{})
	if err != nil {
		t.Fatal(err)
	}
	if err := m.Validate(); err != nil {
		t.Fatal(err)
	}
	return m
}

func rowsOf(m *model.Model, rows model.Rows) (list []string) {
	for r := range rows.Len() {
		text := fmt.Sprint(rows.Lower[r], " <=")
		index, value := rows.Row(r)
		for e, v := range index {
			text += fmt.Sprintf(" %+g %s", value[e], m.Name(int(v)))
		}
		list = append(list, strings.TrimPrefix(fmt.Sprint(text, " <= ", rows.Upper[r]), "-Inf <= "))
	}
	return list
}

func TestMisuseIsAnErrorWithItsPlace(t *testing.T) {
	for want, misuse := range map[string]func(*builder){
		"no variable 3":        func(b *builder) { b.Plus(0, 3).AtMost(1) },
		"no variable -1":       func(b *builder) { y, _ := b.Named("y", 1); b.CapBy(y, 0) },
		"no vertex 3":          func(b *builder) { b.Common(0, b.Binary("y")) },
		"no vertex -2":         func(b *builder) { _ = slices.Collect(b.Paths(-2, 0)) },
		"no vertex 9":          func(b *builder) { b.Neighbours(9) },
		"the coefficient NaN":  func(b *builder) { b.Times(math.NaN(), 0).AtMost(1) },
		"the limit +Inf":       func(b *builder) { b.Plus(0).AtLeast(math.Inf(1)) },
		"upper bound -1":       func(b *builder) { b.Continuous(-1, "y") },
		`the name "x2"`:        func(b *builder) { b.Binary("x", 2) },
		"has no name":          func(b *builder) { b.Binary("") },
		"used after its end":   func(b *builder) { row := b.Plus(0); row.AtMost(1); row.Plus(1) },
		"panic: runtime error": func(b *builder) { _ = b.Common(0, 1)[0] },
		"separator is nil":     func(b *builder) { b.Lazy(formulation.Exact, nil) },
		"but not ended":        func(b *builder) { b.Plus(0, 1) },
	} {
		_, err := formulation.New("mine", misuse).Build(t.Context(), clubtest.Digits("12 23"), club.Problem{K: 2}, formulation.Options{Start: []int{0}})
		if text := fmt.Sprint(err); !errors.Is(err, formulation.ErrFaulty) || !strings.Contains(text, want) ||
			want != "but not ended" && !strings.Contains(text, "fault of the model mine: own_test.go:") {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestABadDefinitionIsRefused(t *testing.T) {
	nothing := func(*builder) {}
	for want, f := range map[string]formulation.Formulation{
		`"" cannot name`:        formulation.New("", nothing),
		`"a+b" cannot name`:     formulation.New("a+b", nothing),
		`"f_ec" is taken`:       formulation.New("f_ec", nothing),
		"lacks a function":      formulation.New("mine", nil),
		"that builds it":        formulation.Formulation{}.Extend("mine", nothing),
		"must come from":        formulation.Formulation{}.With("far-sets"),
		`unknown cuts "near"`:   lookup(t, "chain").With("near", "far-sets"),
		"needs k = 3, but":      lookup(t, "F_N").With("independent-sets"),
		"needs k = 4, not 2":    formulation.New("mine", nothing).OnlyK(4),
		"cannot be for k = 2":   lookup(t, "F_N").OnlyK(2),
		"is built in":           lookup(t, "chain").Robust(),
		"needs R = 1":           formulation.New("mine", nothing),
		"not made for paths of": formulation.New("mine", nothing).Robust(club.Walks),
	} {
		if _, err := f.Build(t.Context(), clubtest.Digits("12"), club.Problem{K: 2, R: 2}, formulation.Options{}); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestRowsMayInterleaveAndRepeatVariables(t *testing.T) {
	calls := 0
	m := buildOwn(t, formulation.New("mine", func(b *builder) {
		calls++
		outer := b.Plus(0, 1, 0)
		y := b.Integer(3, "y", 7, 8)
		b.CapBy(y, 2)
		outer.Minus(y, 1).Times(0.5, y).AtLeast(-1)
		b.Minus(b.Continuous(math.Inf(1), "z")).Equals(-2)
	}), "12 23")
	want := []string{"+1 y7_8 -1 x3 <= 0", "-1 <= +2 x1 -0.5 y7_8 <= +Inf", "-2 <= -1 z <= -2"}
	if got := rowsOf(m, m.Rows); !slices.Equal(got, want) || calls != 1 || !m.Integer[3] || m.Integer[4] || m.Upper[3] != 3 {
		t.Errorf("got %q in %d calls, want %q", got, calls, want)
	}
}

func TestAnExtensionSeesTheVariablesAndRepeatsNoRow(t *testing.T) {
	chain := lookup(t, "chain")
	extended := chain.Extend("mine", func(b *builder) {
		for i, j := range b.NearPairs {
			if y, found := b.Named("y", i+1, j+1, 1); found {
				b.Plus(y).AtMost(0.5)
			}
		}
	})
	plain, m := buildOwn(t, chain, "12 23 34"), buildOwn(t, extended, "12 23 34")
	want := append(rowsOf(plain, plain.Rows), "+1 y1_3_1 <= 0.5", "+1 y2_4_1 <= 0.5")
	if got := rowsOf(m, m.Rows); !slices.Equal(got, want) || extended.BuiltIn() || !chain.With("far-sets").BuiltIn() {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestFindKnowsOwnFormulationsAndCuts(t *testing.T) {
	mine := formulation.New("My-Model", func(*builder) {})
	for name, want := range map[string]string{
		"my_model": "My-Model", "mymodel+FarSets": "My-Model+far-sets", "F_C+far-sets+far-sets": "chain+far-sets",
		"chain+far-sets+independent-sets": "chain+far-sets+independent-sets",
	} {
		if f, err := formulation.Find(name, mine); err != nil || f.Name != want {
			t.Errorf("%s is %s, %v; want %s", name, f.Name, err, want)
		}
	}
	for _, name := range []string{"chain+", "+far-sets", "yours+far-sets"} {
		if _, err := formulation.Find(name, mine); err == nil {
			t.Errorf("%q was found", name)
		}
	}
}

func TestTheBuilderKnowsItsGraph(t *testing.T) {
	testenv.Check(t, 100, func(t *rapid.T) {
		g, k := clubtest.Graph(t, 7), rapid.IntRange(1, 6).Draw(t, "k")
		i, j := rapid.IntRange(0, g.NumVertices()-1).Draw(t, "i"), rapid.IntRange(0, g.NumVertices()-1).Draw(t, "j")
		var common []int32
		var bridges []formulation.Bridge
		onlyNextTo := func(v, this, other int) bool { return g.HasEdge(v, this) && !g.HasEdge(v, other) && v != other }
		for q := range g.NumVertices() {
			if g.HasEdge(q, i) && g.HasEdge(q, j) {
				common = append(common, int32(q))
			}
			for p := range g.NumVertices() {
				if g.HasEdge(p, q) && onlyNextTo(p, i, j) && onlyNextTo(q, j, i) {
					bridges = append(bridges, formulation.Bridge{P: int32(p), Q: int32(q)})
				}
			}
		}
		distance := g.Distances(i)[j]
		if distance == graph.Unreachable || distance > k {
			distance = k + 1
		}
		paths := pathsFrom(g, []int32{int32(i)}, int32(j), k)
		want, got := fmt.Sprint(common, bridges, distance, paths), ""
		_, err := formulation.New("mine", func(b *builder) {
			i, j := int32(i), int32(j)
			common, bridges := b.Common(i, j), b.Bridges(i, j)
			var paths [][]int32
			for path := range b.Paths(i, j) {
				paths = append(paths, path)
				for range b.Paths(j, 0) { // other questions must disturb no answer
					clear(b.Common(j, 0))
					clear(b.Neighbours(i))
					break
				}
			}
			slices.SortFunc(paths, slices.Compare)
			got = fmt.Sprint(common, bridges, b.Distance(i, j), paths)
		}).Build(t.Context(), g, club.Problem{K: k}, formulation.Options{})
		if err != nil || got != want {
			t.Fatalf("got %s, %v; want %s", got, err, want)
		}
	})
}

func pathsFrom(g *graph.Graph, path []int32, j int32, k int) (paths [][]int32) {
	if path[len(path)-1] == j {
		return [][]int32{slices.Clone(path)}
	}
	for _, v := range g.Neighbours(int(path[len(path)-1])) {
		if len(path) <= k && !slices.Contains(path, v) {
			paths = append(paths, pathsFrom(g, append(path, v), j, k)...)
		}
	}
	return paths
}

func TestALazyModelHasTheBoundOfItsRows(t *testing.T) {
	lazy := formulation.New("mine", func(b *builder) {
		b.Lazy(formulation.Exact, func([]float64) {
			for i, j := range b.NearPairs {
				b.Plus(i, j).Minus(b.Common(i, j)...).AtMost(1)
			}
		})
	})
	const edges = "12 13 14 15 56 67 78 89 29"
	m, highs := buildOwn(t, lazy, edges), backendtest.Require(t, "highs")
	if got := rowsOf(m, *separate(t, m, []float64{0, 1, 1, 0, 0, 0, 0, 0, 0})); !slices.Equal(got, []string{"+1 x2 +1 x3 -1 x1 <= 1"}) {
		t.Errorf("the violated rows are %q", got)
	}
	if got, want := relax(t, highs, m).Objective, relax(t, highs, buildOwn(t, lookup(t, "common-neighbour"), edges)).Objective; math.Abs(got-want) > 1e-9 {
		t.Errorf("the bound is %v, want %v", got, want)
	}
	if _, err := lazy.Export(t.Context(), clubtest.Digits(edges), club.Problem{K: 2}, formulation.ExportOptions{}); !strings.Contains(fmt.Sprint(err), "does not list") {
		t.Errorf("exporting gave %v", err)
	}

	m = buildOwn(t, formulation.New("mine", func(b *builder) { b.Lazy(formulation.Exact, func([]float64) { b.Binary("y") }) }), "12")
	if _, err := m.Lazy.Separate(t.Context(), []float64{0, 0}); !errors.Is(err, formulation.ErrFaulty) {
		t.Errorf("a variable in a separator gave %v", err)
	}
}

func TestAnEndlessModelMeetsTheLimit(t *testing.T) {
	endless := formulation.New("mine", func(b *builder) {
		for !b.Stopped() {
			b.Plus(0, 1).AtMost(1)
		}
	})
	if _, err := endless.Build(t.Context(), clubtest.Digits("12"), club.Problem{K: 2}, formulation.Options{MaxNonzeros: 100}); !errors.Is(err, formulation.ErrTooLarge) {
		t.Error(err)
	}
}

func TestABuiltModelTakesAnotherVariable(t *testing.T) {
	g, p, highs := clubtest.Digits("12 23 34 45 56 16 17"), club.Problem{K: 3}, backendtest.Require(t, "highs")
	for _, name := range []string{"chain", "cut-like+far-sets"} {
		m := build(t, name, g, p, formulation.Options{Start: []int{0, 1}})
		before := relax(t, highs, m).Objective
		v := m.AddVariable(1, 1, 2, false)
		if err := errors.Join(m.Validate(), m.Check(m.Start)); err != nil || slices.Contains(m.Names, m.Name(int(v))) {
			t.Fatalf("%s: the variable is %s: %v", name, m.Name(int(v)), err)
		}
		if got := relax(t, highs, m).Objective; math.Abs(got-before-2) > 1e-9 {
			t.Errorf("%s: the bound went from %v to %v", name, before, got)
		}
	}
}
