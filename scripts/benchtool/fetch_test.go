package main

import (
	"archive/zip"
	"bytes"
	"cmp"
	"errors"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"testing/fstest"

	"github.com/kclub-go/kclub/graph/format"
	"github.com/kclub-go/kclub/internal/testenv"
)

func write(t *testing.T, path, text string) {
	t.Helper()
	if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o777), os.WriteFile(path, []byte(text), 0o666)); err != nil {
		t.Fatal(err)
	}
}

func TestFetch(t *testing.T) {
	const triangle = "3 3\n2 3\n1 3\n1 2\n"
	var archive bytes.Buffer
	zipper := zip.NewWriter(&archive)
	if err := errors.Join(zipper.AddFS(fstest.MapFS{"inner.graph": {Data: []byte(triangle)}}), zipper.Close()); err != nil {
		t.Fatal(err)
	}
	files := http.FileServerFS(fstest.MapFS{
		"two words.graph": {Data: []byte(triangle)},
		"pack.zip":        {Data: archive.Bytes()},
		"ratings.csv":     {Data: []byte("100,9,0,1400000000\n9,100,-3,1400000001\n100,20,5,1400000002\n20,20,1,1400000003\n")},
	})
	var requests atomic.Int32
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		requests.Add(1)
		files.ServeHTTP(w, r)
	}))
	defer server.Close()

	root, data := t.TempDir(), t.TempDir()
	write(t, filepath.Join(root, "testdata/published/graphs.tsv"), strings.NewReplacer(" ", "\t", "@", server.URL).Replace(
		`graph file vertices edges origin fetch
plain a/plain.graph 3 3 @/two%20words.graph copy
zipped a/zipped.graph 3 3 @/pack.zip#inner.graph copy
rated b/rated.graph.gz 3 2 @/ratings.csv renumber-list
changed a/changed.graph 3 2 @/two%20words.graph copy
gone a/gone.graph 3 3 @/gone.graph copy
private a/private.graph 3 3 - -
`))
	var out strings.Builder
	w := &workshop{ctx: t.Context(), root: root, out: &out}
	if err := fetch(w, []string{data}); err == nil || !strings.Contains(err.Error(), "2 of 5") {
		t.Fatalf("%v\n%s", err, &out)
	}
	for _, want := range []string{"3 edges, not 3 and 2", "404"} {
		if !strings.Contains(out.String(), want) {
			t.Errorf("no %q in\n%s", want, &out)
		}
	}
	if kept, _ := filepath.Glob(filepath.Join(data, "*/*")); len(kept) != 3 {
		t.Errorf("kept %v", kept)
	}
	g, _, err := format.ReadFile(filepath.Join(data, "b/rated.graph.gz"), format.Options{})
	if err != nil || !slices.Equal(g.Neighbours(2), []int32{0, 1}) {
		t.Errorf("id 100 is not the last vertex, next to the other two: %v", err)
	}

	write(t, filepath.Join(data, "a/plain.graph"), "cut off")
	requests.Store(0)
	if err := fetch(w, []string{data, "plain", "zipped", "rated", "--mirror", server.URL + "/"}); err != nil || requests.Load() != 1 {
		t.Errorf("%d requests to mend one file: %v", requests.Load(), err)
	}
	if err := fetch(w, []string{data, "private"}); !errors.Is(err, errUsage) {
		t.Errorf("a graph with no origin: %v", err)
	}
}

func TestPublishedCountsAreThoseOfTheGraphs(t *testing.T) {
	for _, row := range testenv.Published(t, "graphs.tsv") {
		t.Run(row["graph"], func(t *testing.T) {
			content, err := os.ReadFile(testenv.Data(t, row["file"]))
			if err := cmp.Or(err, checkCounts(row, content)); err != nil {
				t.Error(err)
			}
		})
	}
}
