package format

import (
	"bytes"
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/internal/testenv"
)

func TestAnnotationsLoadInNetworkxAndIgraph(t *testing.T) {
	python := testenv.Python(t, "networkx", "igraph")
	labels := []string{"Zoë", `Lee, "Ann"`, "<b>&</b>", "two\nlines", "alone"}
	g, err := graph.NewLabelled(labels, []graph.Edge{{U: 0, V: 1}, {U: 1, V: 2}, {U: 2, V: 3}})
	if err != nil {
		t.Fatal(err)
	}
	folder := t.TempDir()
	for _, f := range []Format{GraphML, CSV} {
		var file bytes.Buffer
		if err := Annotate(&file, g, f, [][]int{{0, 1}, {4}}); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(filepath.Join(folder, "g."+string(f)), file.Bytes(), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	output, err := exec.Command(python, "testdata/load.py", folder).Output()
	if err != nil {
		t.Fatal(err)
	}
	type loaded struct {
		Edges int
		Clubs map[string]int
	}
	var got map[string]loaded
	if err := json.Unmarshal(output, &got); err != nil {
		t.Fatal(err)
	}
	same := loaded{3, map[string]int{labels[0]: 1, labels[1]: 1, labels[2]: 0, labels[3]: 0, labels[4]: 2}}
	want := map[string]loaded{"networkx graphml": same, "igraph graphml": same, "networkx csv": same, "igraph csv": same}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}
