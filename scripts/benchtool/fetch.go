package main

import (
	"archive/zip"
	"bytes"
	"cmp"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"net/http"
	"net/url"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/kclub-go/kclub/graph/format"
	"github.com/kclub-go/kclub/internal/atomicfile"
	"github.com/kclub-go/kclub/internal/testenv"
)

const fetchUsage = `scripts/fetch-graphs DATA [GRAPH..] [flags]

Downloads the graphs of testdata/published/graphs.tsv, or the named ones, into the
folder DATA, and checks their counts of vertices and edges.`

const (
	maxDownloadBytes = 256 << 20
	maxDownloadTime  = 10 * time.Minute
)

func fetch(w *workshop, args []string) error {
	flags := newFlags(fetchUsage)
	mirror := flags.String("mirror", "", "a `URL` in place of the scheme and host of every origin")
	args, err := parse(flags, args, 1, math.MaxInt)
	if err != nil {
		return err
	}
	rows, err := testenv.ReadPublished(w.root, "graphs.tsv")
	if err != nil {
		return err
	}
	data, names := args[0], args[1:]
	rows = slices.DeleteFunc(rows, func(row testenv.Row) bool {
		return row["origin"] == "" || len(names) > 0 && !slices.Contains(names, row["graph"])
	})
	for _, name := range names {
		if !slices.ContainsFunc(rows, func(row testenv.Row) bool { return row["graph"] == name }) {
			return fmt.Errorf("graphs.tsv has no public graph %q; %w", name, errUsage)
		}
	}
	failed := 0
	for _, row := range rows {
		outcome, err := fetchGraph(w.ctx, row, filepath.Join(data, row["file"]), *mirror)
		if w.ctx.Err() != nil {
			return w.ctx.Err()
		}
		if err != nil {
			failed, outcome = failed+1, "FAILED: "+err.Error()
		}
		w.printf("%-32s %s\n", row["graph"], outcome)
	}
	if failed > 0 {
		return fmt.Errorf("%d of %d graphs are missing; the same command tries those again", failed, len(rows))
	}
	return nil
}

func fetchGraph(ctx context.Context, row testenv.Row, target, mirror string) (outcome string, err error) {
	if content, err := os.ReadFile(target); err == nil && checkCounts(row, content) == nil {
		return "is there", nil
	}
	content, err := download(ctx, row["origin"], mirror)
	if err == nil && row["fetch"] != "copy" {
		content, err = renumber(row, content)
	}
	if err != nil {
		return "", err
	}
	if err := checkCounts(row, content); err != nil {
		return "", err
	}
	if err := os.MkdirAll(filepath.Dir(target), 0o777); err != nil {
		return "", err
	}
	return "fetched: " + row["credit"], atomicfile.Write(target, func(w io.Writer) error {
		_, err := w.Write(content)
		return err
	})
}

// download returns the file at origin, or for an origin with a fragment that
// member of a zip archive.
func download(ctx context.Context, origin, mirror string) ([]byte, error) {
	address, err := url.Parse(origin)
	if err != nil {
		return nil, err
	}
	if mirror != "" {
		origin = strings.TrimSuffix(mirror, "/") + address.EscapedPath()
	}
	ctx, cancel := context.WithTimeout(ctx, maxDownloadTime)
	defer cancel()
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, origin, nil)
	if err != nil {
		return nil, err
	}
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		return nil, err
	}
	defer response.Body.Close()
	if response.StatusCode != http.StatusOK {
		return nil, fmt.Errorf("%s: %s", origin, response.Status)
	}
	content, err := readLimited(response.Body)
	if err != nil || address.Fragment == "" {
		return content, err
	}
	archive, err := zip.NewReader(bytes.NewReader(content), int64(len(content)))
	if err != nil {
		return nil, err
	}
	member, err := archive.Open(address.Fragment)
	if err != nil {
		return nil, err
	}
	defer member.Close()
	return readLimited(member)
}

func readLimited(r io.Reader) ([]byte, error) {
	content, err := io.ReadAll(io.LimitReader(r, maxDownloadBytes+1))
	if len(content) > maxDownloadBytes {
		return nil, fmt.Errorf("the file is larger than %d MiB", maxDownloadBytes>>20)
	}
	return content, err
}

// renumber returns a graph as compressed METIS, with the vertices in the order of
// their ids, which are whole numbers.
func renumber(row testenv.Row, content []byte) ([]byte, error) {
	options := format.Options{Name: path.Base(row["origin"])}
	if row["fetch"] == "renumber-list" {
		options.Format, options.Columns = format.EdgeList, []string{"1", "2"}
	}
	g, _, err := format.Read(bytes.NewReader(content), options)
	if err != nil {
		return nil, err
	}
	order := make([]int, g.NumVertices())
	for v := range order {
		order[v] = v
	}
	slices.SortFunc(order, func(u, v int) int {
		a, b := g.Label(u), g.Label(v)
		return cmp.Or(cmp.Compare(len(a), len(b)), cmp.Compare(a, b))
	})
	var packed bytes.Buffer
	packer := gzip.NewWriter(&packed)
	err = errors.Join(format.Write(packer, g.Induced(order), format.METIS, ""), packer.Close())
	return packed.Bytes(), err
}

func checkCounts(row testenv.Row, content []byte) error {
	g, _, err := format.Read(bytes.NewReader(content), format.Options{Name: path.Base(row["file"])})
	if err != nil {
		return err
	}
	if g.NumVertices() != row.Int("vertices", 0) || g.NumEdges() != row.Int("edges", 0) {
		return fmt.Errorf("it has %d vertices and %d edges, not %s and %s", g.NumVertices(), g.NumEdges(), row["vertices"], row["edges"])
	}
	return nil
}
