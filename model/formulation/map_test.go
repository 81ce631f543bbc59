package formulation

import (
	"bytes"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/kclub-go/kclub/club"
)

func sampleMap(t *testing.T) string {
	t.Helper()
	text, err := os.ReadFile("../../testdata/map-v1.json")
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func TestMapOfVersion1(t *testing.T) {
	m, err := ReadMap(strings.NewReader(sampleMap(t)))
	if err != nil {
		t.Fatal(err)
	}
	g, p, err := m.Problem()
	if err != nil || g.NumEdges() != 3 || g.Label(1) != "\"quoted\"\nZoë" || !m.Negated {
		t.Fatalf("read %+v: %v", m, err)
	}
	if diff := cmp.Diff(club.Problem{K: 3, R: 2, Include: []int{0}, Exclude: []int{2}}, p); diff != "" {
		t.Error(diff)
	}

	f, err := Lookup(m.Formulation)
	if err != nil {
		t.Fatal(err)
	}
	again := newMap(f, g, p)
	again.Negated = true
	var text strings.Builder
	if err := again.Write(&text); err != nil || text.String() != sampleMap(t) {
		t.Errorf("wrote %s: %v", &text, err)
	}
}

func TestMapOfVersion2(t *testing.T) {
	sample, err := os.ReadFile("../../testdata/map-v2.json")
	if err != nil {
		t.Fatal(err)
	}
	m, err := ReadMap(bytes.NewReader(sample))
	if err != nil {
		t.Fatal(err)
	}
	g, p, err := m.Problem()
	if err != nil || p.Paths != club.Hereditary || !slices.Equal(p.Weights.Units(), []int{25, 0, 10}) {
		t.Fatalf("read %+v: %v", m, err)
	}
	var text bytes.Buffer
	if err := newMap(Formulation{Name: m.Formulation}, g, p).Write(&text); err != nil || !bytes.Equal(text.Bytes(), sample) {
		t.Errorf("wrote %s: %v", &text, err)
	}
}

func TestBadMapsAreRefused(t *testing.T) {
	for _, c := range []struct{ old, new, want string }{
		{`"version":1,"formulation":"cut-like"`, `"version":3,"formulation":7`, "version 3"},
		{`"kclub-map"`, `"other"`, "not a map"},
		{"\n]}", "", "damaged"},
		{`"x3"`, `"x1"`, "variable of its own"},
		{`"7"`, `"two words"`, "same label"},
		{"[1,2]", "[1,9]", "does not fit"},
		{`"k":3`, `"k":0`, "at least 1"},
	} {
		_, err := ReadMap(strings.NewReader(strings.Replace(sampleMap(t), c.old, c.new, 1)))
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("with %s: got %v, want %s", c.new, err, c.want)
		}
	}
}
