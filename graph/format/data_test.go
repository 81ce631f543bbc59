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
	var doubted []string
	defer func() {
		if t.Log(strings.Join(doubted, "\n")); len(doubted) > 4 {
			t.Errorf("%d files draw a warning", len(doubted))
		}
	}()
	for _, line := range strings.Split(strings.TrimSpace(string(list)), "\n")[1:] {
		columns := strings.Split(line, "\t")
		t.Run(columns[0], func(t *testing.T) {
			path := testenv.Data(t, columns[0])
			g, report, err := ReadFile(path, Options{})
			if err != nil {
				t.Fatal(err)
			}
			if warned(report) {
				doubted = append(doubted, columns[0]+": "+report.String())
			}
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

// TestKnownFaults reads one small file for each way in which a reader has been misled.
func TestKnownFaults(t *testing.T) {
	list, err := os.ReadFile(testenv.Data(t, "faults/graphs.tsv"))
	if err != nil {
		t.Fatal(err)
	}
	for _, line := range strings.Split(strings.TrimSpace(string(list)), "\n")[1:] {
		columns := strings.Split(line, "\t")
		t.Run(columns[0], func(t *testing.T) {
			var options Options
			if flag, value, _ := strings.Cut(columns[1], " "); flag != "" {
				options = follow(t, options, Advice{Option: strings.TrimPrefix(flag, "--"), Value: value})
			}
			_, report, err := ReadFile(testenv.Data(t, "faults/graphs/"+columns[0]), options)
			t.Log(report, err)
			right := err == nil && strconv.Itoa(report.Vertices) == columns[3] && strconv.Itoa(report.Edges) == columns[4]
			if !map[string]bool{
				"read": right && !warned(report), "refuse": err != nil, "read-or-refuse": right || err != nil, "read-or-warn": right || warned(report),
			}[columns[2]] {
				t.Errorf("want %s, with %s vertices and %s edges", columns[2], columns[3], columns[4])
			}
		})
	}
}
