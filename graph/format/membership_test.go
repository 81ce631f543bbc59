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
