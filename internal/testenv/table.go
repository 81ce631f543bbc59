package testenv

import (
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
)

// A Row maps the headings of a table to its cells. An unknown value is "".
type Row map[string]string

// Int returns a cell as a whole number, or otherwise if it is not one.
func (r Row) Int(heading string, otherwise int) int {
	if number, err := strconv.Atoi(r[heading]); err == nil {
		return number
	}
	return otherwise
}

// ReadPublished reads a table of the repository at root, such as "clubs.tsv". Where a row
// names a graph, it gains that graph's "file".
func ReadPublished(root, name string) ([]Row, error) {
	folder := filepath.Join(root, "testdata", "published")
	graphs, err := ReadTable(filepath.Join(folder, "graphs.tsv"))
	if err != nil {
		return nil, err
	}
	files := map[string]string{}
	for _, row := range graphs {
		files[row["graph"]] = row["file"]
	}
	rows, err := ReadTable(filepath.Join(folder, name))
	for _, row := range rows {
		if row["file"] = files[row["graph"]]; row["file"] == "" {
			return nil, fmt.Errorf("%s: graphs.tsv has no graph %q", name, row["graph"])
		}
	}
	return rows, err
}

// ReadTable reads any table with tabs between its cells and a row of headings.
func ReadTable(path string) ([]Row, error) {
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	var headings []string
	var rows []Row
	for number, line := range strings.Split(string(text), "\n") {
		cells := strings.Split(strings.TrimSuffix(line, "\r"), "\t")
		switch {
		case strings.TrimSpace(line) == "":
		case headings == nil:
			headings = cells
		case len(cells) > len(headings):
			return nil, fmt.Errorf("%s: line %d has %d cells, under %d headings", path, number+1, len(cells), len(headings))
		default:
			row := Row{}
			for i, cell := range cells {
				if cell != "-" {
					row[headings[i]] = cell
				}
			}
			rows = append(rows, row)
		}
	}
	return rows, nil
}

// Published is [ReadPublished] for a test. Pass a row's "file" to [Data].
func Published(t testing.TB, name string) []Row {
	t.Helper()
	rows, err := ReadPublished(Root(t), name)
	if err != nil || len(rows) == 0 {
		t.Fatalf("%s has %d rows: %v", name, len(rows), err)
	}
	return rows
}

// Root returns the repository's top folder.
func Root(t testing.TB) string {
	t.Helper()
	folder, err := os.Getwd()
	for err == nil && folder != filepath.Dir(folder) {
		if _, err := os.Stat(filepath.Join(folder, "go.mod")); err == nil {
			return folder
		}
		folder = filepath.Dir(folder)
	}
	t.Fatalf("the test does not run inside the module: %v", err)
	return ""
}
