package draw

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"image/color"
	"image/png"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/internal/club/clubtest"
	"github.com/kclub-go/kclub/internal/testenv"
)

// checkLegible fails if shapes leave the page or hide each other.
func checkLegible(t rapid.TB, p *Picture) {
	for i, d := range p.discs {
		if !(d.centre.x >= d.radius && d.centre.x <= p.width-d.radius && d.centre.y >= d.radius && d.centre.y <= p.height) {
			t.Fatalf("%s is at %v, off the page", d.name, d.centre)
		}
		for _, other := range p.discs[:i] {
			if d.centre.minus(other.centre).length() < d.radius+other.radius {
				t.Fatalf("the discs of %s and %s overlap", d.name, other.name)
			}
		}
	}
	for i, label := range p.texts {
		for _, d := range p.discs {
			if label.plate && d.slices[0] != grey && label.box().touches(d.centre, d.radius) {
				t.Fatalf("the label %q covers the member %s", label.content, d.name)
			}
		}
		for _, other := range p.texts[:i] {
			if label.box().overlaps(other.box()) {
				t.Fatalf("the texts %q and %q overlap", label.content, other.content)
			}
		}
	}
}

func TestMembersAreColouredAmongTheirNeighbours(t *testing.T) {
	testenv.Check(t, 60, func(t *rapid.T) {
		g := clubtest.Graph(t, 20)
		clubs := make([][]int, rapid.IntRange(0, 11).Draw(t, "clubs"))
		want := map[string][]color.RGBA{}
		for v := range g.NumVertices() {
			for club := range clubs {
				if rapid.IntRange(0, 5).Draw(t, "member") == 5 {
					clubs[club], want[g.Label(v)] = append(clubs[club], v), append(want[g.Label(v)], clubColour(club))
				}
			}
		}
		for _, v := range slices.Concat(clubs...) {
			for _, w := range g.Neighbours(v) {
				if _, known := want[g.Label(int(w))]; !known {
					want[g.Label(int(w))] = []color.RGBA{grey}
				}
			}
		}
		p := New(g, clubs, Options{Title: "title"})
		checkLegible(t, p)
		if len(clubs) > 1 && len(p.keys) != len(clubs) {
			t.Fatalf("the legend has %d of %d clubs", len(p.keys), len(clubs))
		}
		if len(p.discs) != len(want) {
			t.Fatalf("%d discs, want %d", len(p.discs), len(want))
		}
		for _, d := range p.discs {
			if !slices.Equal(d.slices, want[d.name]) {
				t.Fatalf("%s is %v, want %v", d.name, d.slices, want[d.name])
			}
		}
	})
}

func TestEachMemberIsNamedBesideItsOwnDisc(t *testing.T) {
	testenv.Check(t, 25, func(t *rapid.T) {
		plain := clubtest.Random(rapid.IntRange(2, 130).Draw(t, "vertices"), 12, rapid.Uint64().Draw(t, "seed"))
		var labels []string
		var edges []graph.Edge
		for v := range plain.NumVertices() {
			labels = append(labels, fmt.Sprint(v, strings.Repeat("W", rapid.IntRange(3, 24).Draw(t, "length"))))
		}
		for u, v := range plain.Edges() {
			edges = append(edges, graph.Edge{U: int32(u), V: int32(v)})
		}
		g, err := graph.NewLabelled(labels, edges)
		if err != nil {
			t.Fatal(err)
		}
		members := make([]int, rapid.IntRange(1, len(labels)).Draw(t, "members"))
		for v := range members {
			members[v] = v
		}
		p := New(g, [][]int{members}, Options{})
		checkLegible(t, p)
		for v, d := range p.discs[:len(members)] {
			at := slices.IndexFunc(p.texts, func(label text) bool { return label.content == d.name })
			if at < 0 {
				t.Fatalf("%s has no label", d.name)
			}
			for w, other := range p.discs {
				if near := p.texts[at].box().touches(other.centre, other.radius+2); near != (w == v) && (w == v || w < len(members)) {
					t.Fatalf("is the label %s at the disc of %s: %v", d.name, other.name, near)
				}
			}
		}
	})
}

func TestLargeClub(t *testing.T) {
	g := clubtest.Random(3000, 8, 1)
	var members []int
	for v, steps := range g.Distances(0) {
		if steps >= 0 && steps <= 3 {
			members = append(members, v)
		}
	}
	p := New(g, [][]int{members}, Options{Title: "title"})
	checkLegible(t, p)
	if caption := p.texts[len(p.texts)-1].content; len(members) < 300 || len(p.texts) < 50 || !strings.Contains(caption, " of ") ||
		!strings.HasSuffix(caption, fmt.Sprintf(", %d names shown", len(p.texts)-2)) {
		t.Errorf("%d members, %d labels, and the caption %q", len(members), len(p.texts), caption)
	}
}

func TestLabelsStayText(t *testing.T) {
	labels := []string{"<script>alert(1)</script>", `a&b "c"`, "bell\a\x00", "\xff]]>"}
	g, err := graph.NewLabelled(labels, []graph.Edge{{U: 0, V: 1}, {U: 0, V: 2}, {U: 0, V: 3}})
	if err != nil {
		t.Fatal(err)
	}
	var first, second bytes.Buffer
	for _, file := range []*bytes.Buffer{&first, &second} {
		if err := New(g, [][]int{{0, 1, 2}}, Options{Title: "<b>"}).SVG(file); err != nil {
			t.Fatal(err)
		}
	}
	if first.String() != second.String() {
		t.Error("the same club gave two pictures")
	}
	var svg struct {
		Names []string `xml:"g>circle>title"`
		Texts []string `xml:"g>text"`
	}
	if err := xml.Unmarshal(first.Bytes(), &svg); err != nil {
		t.Fatal(err)
	}
	for _, label := range labels[:2] {
		if !slices.Contains(svg.Names, label) || !slices.Contains(svg.Texts, label) {
			t.Errorf("%q is not among %q and %q", label, svg.Names, svg.Texts)
		}
	}
}

func TestPNGShowsEachDisc(t *testing.T) {
	p := New(clubtest.Digits("12 23 34"), [][]int{{0, 1}, {1}}, Options{Title: "title"})
	var file bytes.Buffer
	if err := p.PNG(&file); err != nil {
		t.Fatal(err)
	}
	picture, err := png.Decode(&file)
	if err != nil || len(p.discs) != 3 {
		t.Fatalf("%d discs, %v", len(p.discs), err)
	}
	for _, d := range p.discs {
		for side, want := range map[float64]color.RGBA{0.7: d.slices[0], -0.7: d.slices[len(d.slices)-1]} {
			at := d.centre.plus(point{side * d.radius, 0}).times(density)
			if got := color.RGBAModel.Convert(picture.At(int(at.x), int(at.y))); got != want {
				t.Errorf("vertex %s is %v, want %v", d.name, got, want)
			}
		}
	}
}

func TestWholeGraphHasEveryValue(t *testing.T) {
	g := clubtest.Digits("12 23 34 45 56 67 13 24")
	values := []string{"1/2", "1/3", "2/3", "1/4", "3/4", "1/5", "17/120"}
	p := New(g, nil, Options{WholeGraph: true, Values: values, Note: "a note"})
	checkLegible(t, p)
	for _, want := range append(values, "7 vertices, 8 edges", "a note") {
		if !slices.ContainsFunc(p.texts, func(label text) bool { return label.content == want }) {
			t.Errorf("%q is not written", want)
		}
	}
}

func TestWriteFileGoesByExtension(t *testing.T) {
	p := New(clubtest.Digits("12"), [][]int{{0, 1}}, Options{})
	for name, start := range map[string]string{"a.svg": "<svg", "a.PNG": "\x89PNG", "a.pdf": ""} {
		path := filepath.Join(t.TempDir(), name)
		err := p.WriteFile(path)
		if content, _ := os.ReadFile(path); (err != nil) != (start == "") || !bytes.HasPrefix(content, []byte(start)) {
			t.Errorf("%s begins with %.4q, and the error is %v", name, content, err)
		}
	}
}
