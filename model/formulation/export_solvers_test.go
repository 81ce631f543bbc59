package formulation_test

import (
	"bytes"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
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
	"github.com/kclub-go/kclub/model/internal/readertest"
)

// awkward has labels that would change a model if they escaped from a comment.
func awkward(t *testing.T) *graph.Graph {
	t.Helper()
	labels := []string{
		"two words", `say "hi" \`, "line\nENDATA\nEnd\n", "*/ x1 = 0; /*", "a\rMinimize", "Zoë 李 \x00\xff",
		strings.Repeat("Maximize Subject To ", 30), strings.Repeat("y", 2000), `\* 'MARKER' *\`, "",
	}
	var edges []graph.Edge
	for u, v := range clubtest.Digits("12 13 23 34 45 56 67 71 25 68 89").Edges() {
		edges = append(edges, graph.Edge{U: int32(u), V: int32(v)})
	}
	g, err := graph.NewLabelled(labels, append(edges, graph.Edge{U: 9, V: 3}))
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func write(t *testing.T, g *graph.Graph, p club.Problem, f formulation.Formulation, options formulation.ExportOptions) (*formulation.Export, string) {
	t.Helper()
	file, err := f.Export(t.Context(), g, p, options)
	if err != nil {
		t.Fatal(err)
	}
	var text bytes.Buffer
	path := filepath.Join(t.TempDir(), "model."+string(options.Format))
	if err := file.Write(t.Context(), &text); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, text.Bytes(), 0o600); err != nil {
		t.Fatal(err)
	}
	return file, path
}

// readEverywhere checks the optimum and the LP bound in each solver and format,
// against the model in memory, whose lazy rows are separated and not listed.
func readEverywhere(t *testing.T, f formulation.Formulation, g *graph.Graph, p club.Problem) {
	m, err := f.Build(t.Context(), g, p, formulation.Options{})
	if err != nil {
		t.Fatal(err)
	}
	for _, relax := range []bool{false, true} {
		want, err := backends.Solve(t.Context(), backendtest.Require(t, "highs"), m, backends.Options{Relax: relax})
		if err != nil {
			t.Fatal(err)
		}
		if optimum := clubtest.Optimum(g, p); !relax && !f.BoundOnly && math.Round(want.Objective) != float64(optimum) {
			t.Fatalf("the optimum is %g, want %d", want.Objective, optimum)
		}
		for _, format := range model.Formats() {
			file, path := write(t, g, p, f, formulation.ExportOptions{Format: format, Relax: relax, GraphName: "a\nb"})
			for reader, got := range readertest.Optima(t, path, format) {
				if file.Map.Negated {
					got = -got
				}
				if math.Abs(got-want.Objective) > 1e-6 {
					t.Errorf("%s, %s, relaxed %t: %g, want %g", reader, format, relax, got, want.Objective)
				}
			}
		}
	}
}

func TestEverySolverReadsEveryFormulation(t *testing.T) {
	labelled, complete := awkward(t), clubtest.Random(4, 100, 1)
	cases := []struct {
		name    string
		graph   *graph.Graph
		problem club.Problem
	}{
		{"labels", labelled, club.Problem{}},
		{"fixed", labelled, club.Problem{Include: []int{8}, Exclude: []int{4}}},
		{"disjoint", labelled, club.Problem{R: 2}},
		{"walks", labelled, club.Problem{R: 3, Paths: club.Walks}},
		{"complete", complete, club.Problem{}},
	}
	for _, f := range formulation.All() {
		for _, c := range cases {
			p := c.problem
			if p.K = 3; f.Applies(club.Problem{K: 3}) != nil {
				p.K = 2
			}
			if f.Applies(p) == nil {
				t.Run(fmt.Sprint(f.Name, "/", c.name), func(t *testing.T) { readEverywhere(t, f, c.graph, p) })
			}
		}
	}
}

func TestReducedModelHasTheSameOptimum(t *testing.T) {
	highs := backendtest.Require(t, "highs")
	f, err := formulation.Lookup("cut-like")
	if err != nil {
		t.Fatal(err)
	}
	smaller := 0
	testenv.Check(t, 200, func(rt *rapid.T) {
		g := clubtest.Graph(rt, 11)
		p := clubtest.Problem(rt, g, 4, 2)
		p.Paths = club.Disjoint
		file, err := f.Export(t.Context(), g, p, formulation.ExportOptions{Reduce: true})
		if err != nil {
			rt.Fatal(err)
		}
		result, err := backends.Solve(t.Context(), highs, file.Model, backends.Options{})
		if err != nil {
			rt.Fatal(err)
		}
		var members []int
		for column, value := range result.Values {
			if v, _ := g.Vertex(file.Map.Vertices[column].Label); value > 0.5 {
				members = append(members, v)
			}
		}
		if want := clubtest.Optimum(g, p); len(members) != want || want > 0 && !clubtest.IsClub(g, p, clubtest.SetOf(members)) {
			rt.Fatalf("found %v, want a club of %d", members, want)
		}
		if file.Model.NumVariables() < g.NumVertices() {
			smaller++
		}
	})
	if smaller == 0 {
		t.Error("no model was reduced")
	}
}
