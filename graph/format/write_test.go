package format

import (
	"bytes"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/internal/club/clubtest"
	"github.com/kclub-go/kclub/internal/testenv"
)

func roundTrip(t rapid.TB, g *graph.Graph, f Format, options Options) {
	var file bytes.Buffer
	if err := Write(&file, g, f, "two\nlines <&>"); err != nil {
		t.Fatal(err)
	}
	text := file.String()
	back, report, err := Read(&file, options)
	if err != nil {
		t.Fatalf("%s: %v\n%s", f, err, text)
	}
	if spell(back) != spell(g) {
		t.Fatalf("%s: got %s (%v), want %s\n%s", f, spell(back), report, spell(g), text)
	}
}

func TestRoundTrip(t *testing.T) {
	testenv.Check(t, 500, func(t *rapid.T) {
		g := clubtest.Graph(t, 14)
		for _, f := range Writable() {
			roundTrip(t, g, f, Options{Name: "g." + f.dialect().extensions[0]})
			roundTrip(t, g, f, Options{})
		}
	})
}

func TestLabelsSurvive(t *testing.T) {
	odd := []string{"Ann Lee", "a,b", "a;b", `say "hi"`, "two\nlines", "#tag", "%x", "<b>&amp;", "=1+1", "@me", "-3", "007",
		"'t Hooft", "Zoë", "東京", "a\tb", "{x}", "(x", "a|b", "y)", "1", "source", "NA", "*Vertices"}
	testenv.Check(t, 500, func(t *rapid.T) {
		shape := clubtest.Graph(t, 12)
		var edges []graph.Edge
		for u, v := range shape.Edges() {
			edges = append(edges, graph.Edge{U: int32(u), V: int32(v)})
		}
		g, err := graph.NewLabelled(rapid.Permutation(odd).Draw(t, "labels")[:shape.NumVertices()], edges)
		if err != nil {
			t.Fatal(err)
		}
		for _, f := range []Format{EdgeList, CSV, GraphML} {
			roundTrip(t, g, f, Options{})
		}
	})
}

func TestAnnotate(t *testing.T) {
	g, err := graph.NewLabelled([]string{"=cmd", "b", "c", "alone"}, []graph.Edge{{U: 0, V: 1}, {U: 1, V: 2}})
	if err != nil {
		t.Fatal(err)
	}
	clubs := [][]int{{0, 1}, {3}}
	for f, want := range map[Format]string{
		CSV:     "Source,Target,source_club,target_club,club\n\"'=cmd\",b,1,1,1\nb,c,1,0,0\nalone,alone,2,2,2\n",
		GraphML: `<data key="name">alone</data><data key="club">2</data>`,
	} {
		var file strings.Builder
		if err := Annotate(&file, g, f, clubs); err != nil || !strings.Contains(file.String(), want) {
			t.Errorf("%s: %v\n%s", f, err, file.String())
		}
		if back, _, err := Read(strings.NewReader(file.String()), Options{}); err != nil || spell(back) != spell(g) {
			t.Errorf("%s does not read back: %v", f, err)
		}
	}
	if Annotate(&bytes.Buffer{}, g, METIS, clubs) == nil || Annotate(&bytes.Buffer{}, g, CSV, [][]int{{9}}) == nil {
		t.Error("a format with no columns, or a stranger in a club, was accepted")
	}
}
