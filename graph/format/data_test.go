package format

import (
	"bytes"
	"os"
	"strconv"
	"strings"
	"testing"

	"github.com/kclub-go/kclub/internal/testenv"
)

// TestPublicFiles opens files as other programs wrote them, by name and again with
// no extension to go by.
func TestPublicFiles(t *testing.T) {
	list, err := os.ReadFile(testenv.Data(t, "files.tsv"))
	if err != nil {
		t.Fatal(err)
	}
	for _, line := range strings.Split(strings.TrimSpace(string(list)), "\n")[1:] {
		columns := strings.Split(line, "\t")
		t.Run(columns[0], func(t *testing.T) {
			path := testenv.Data(t, columns[0])
			g, report, err := ReadFile(path, Options{})
			if err != nil {
				t.Fatal(err)
			}
			t.Log(report)
			if strconv.Itoa(g.NumVertices()) != columns[1] || strconv.Itoa(g.NumEdges()) != columns[2] {
				t.Errorf("%v; want %s vertices and %s edges", report, columns[1], columns[2])
			}
			data, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			if _, unnamed, err := Read(bytes.NewReader(data), Options{}); err != nil || unnamed.String() != report.String() {
				t.Errorf("without its name: %v, %v; want %v", unnamed, err, report)
			}
		})
	}
}
