package format

import (
	"io"
	"strings"
	"testing"

	"github.com/kclub-go/kclub/graph"
)

func TestWriteMembership(t *testing.T) {
	named, err := graph.NewLabelled([]string{`Lee, "Ann"`, "=1+1", "Zoë", "-4"}, nil)
	if err != nil {
		t.Fatal(err)
	}
	g, err := named.WithIDs([]string{"007", "n1", "@z", "-4"})
	if err != nil {
		t.Fatal(err)
	}
	for name, c := range map[string]struct {
		g     *graph.Graph
		clubs [][]int
		want  string
	}{
		"apart": {g, [][]int{{1, 0, 1}, {3}}, `id,label,club
007,"Lee, ""Ann""",1
n1,"'=1+1",1
"'@z",Zoë,0
-4,-4,2
`},
		"overlapping": {g, [][]int{{0, 1}, {1, 3}, {1, 0}}, `id,label,club,clubs
007,"Lee, ""Ann""",1,1|3
n1,"'=1+1",1,1|2|3
"'@z",Zoë,0,
-4,-4,2,2
`},
		"no ids and no club": {named.Induced([]int{2}), nil, "id,label,club\nZoë,Zoë,0\n"},
	} {
		var file strings.Builder
		if err := WriteMembership(&file, c.g, c.clubs); err != nil || file.String() != c.want {
			t.Errorf("%s: %v\n%s", name, err, file.String())
		}
	}
	if WriteMembership(io.Discard, g, [][]int{{4}}) == nil {
		t.Error("a stranger in a club was accepted")
	}
}

func TestAnnotateShowsOverlaps(t *testing.T) {
	g, err := graph.NewLabelled([]string{"a", "b", "c", "d"}, []graph.Edge{{U: 0, V: 1}, {U: 1, V: 2}, {U: 2, V: 3}})
	if err != nil {
		t.Fatal(err)
	}
	for f, want := range map[Format]string{
		CSV:     "Source,Target,source_club,source_clubs,target_club,target_clubs,club,clubs\na,b,1,1|3,1,1|2|3,1,1|3\nb,c,1,1|2|3,2,2,2,2\nc,d,2,2,0,,0,\n",
		GraphML: `b</data><data key="club">1</data><data key="clubs">1|2|3</data>`,
	} {
		var file strings.Builder
		if err := Annotate(&file, g, f, [][]int{{0, 1}, {1, 2}, {0, 1}}); err != nil || !strings.Contains(file.String(), want) {
			t.Errorf("%s: %v\n%s", f, err, file.String())
		}
		if back, _, err := Read(strings.NewReader(file.String()), Options{}); err != nil || spell(back) != spell(g) {
			t.Errorf("%s does not read back: %v", f, err)
		}
	}
}
