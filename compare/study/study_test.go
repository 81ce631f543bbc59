package study

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/encoding/unicode"

	"github.com/kclub-go/kclub/backends/backendtest"
	"github.com/kclub-go/kclub/solve"
)

const (
	sixCases = "version = 1\nk = 2\nseeds = 6\n[[graphs]]\nfamily = 'uniform'\nn = 20\ndensity = 0.2\n"
	oneFile  = "version = 1\nk = 2\n[[graphs]]\nfiles = '*.txt'\n"
	records  = "cases-1-of-1.jsonl"
)

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func write(t *testing.T, path, content string) {
	t.Helper()
	check(t, os.WriteFile(path, []byte(content), 0o666))
}

func read(t *testing.T, path ...string) string {
	t.Helper()
	content, err := os.ReadFile(filepath.Join(path...))
	check(t, err)
	return string(content)
}

// setUp writes a spec, and returns its path and that of a folder for results.
func setUp(t *testing.T, text string) (spec, folder string) {
	directory := t.TempDir()
	spec = filepath.Join(directory, "spec.toml")
	write(t, spec, text)
	return spec, filepath.Join(directory, "out")
}

func merge(t *testing.T, folders ...string) Report {
	t.Helper()
	report, err := Merge(folders...)
	check(t, err)
	return report
}

func wantRefusal(t *testing.T, err error, pattern string) {
	t.Helper()
	if !errors.Is(err, solve.ErrInvalid) || !regexp.MustCompile(pattern).MatchString(err.Error()) {
		t.Errorf("got %v, want a refusal that matches %q", err, pattern)
	}
}

// columnOf returns one column of one of a report's tables.
func columnOf(t *testing.T, report Report, table, column string) []any {
	t.Helper()
	content, err := json.Marshal(report)
	check(t, err)
	var parsed struct {
		Tables []struct {
			Name    string
			Columns []string
			Rows    [][]any
		}
	}
	check(t, json.Unmarshal(content, &parsed))
	var values []any
	for _, candidate := range parsed.Tables {
		if candidate.Name == table {
			for _, row := range candidate.Rows {
				values = append(values, row[slices.Index(candidate.Columns, column)])
			}
		}
	}
	return values
}

func TestVersion1SamplesStillOpen(t *testing.T) {
	const spec, sample = "../../testdata/study-v1.toml", "../../testdata/study-v1"
	stored := merge(t, sample)
	if text := stored.String(); !strings.Contains(text, "9 of 9 cases are done") {
		t.Error(text)
	}

	// The sample spec resumes the sample folder, and has nothing left to do.
	resumed := t.TempDir()
	check(t, os.CopyFS(resumed, os.DirFS(sample)))
	check(t, Run(t.Context(), spec, resumed, Options{}))
	if read(t, resumed, records) != read(t, sample, records) {
		t.Error("resuming changed the records")
	}

	backendtest.Require(t, "highs")
	fresh := t.TempDir()
	check(t, Run(t.Context(), spec, fresh, Options{}))
	for table, column := range map[string]string{"methods": "size", "formulations": "LP bound"} {
		rounded := cmp.Transformer("round", func(x float64) string { return fmt.Sprintf("%.5f", x) })
		if diff := cmp.Diff(columnOf(t, stored, table, column), columnOf(t, merge(t, fresh), table, column), rounded); diff != "" {
			t.Errorf("%s: %s", column, diff)
		}
	}
}

func TestATornLineIsRunAgain(t *testing.T) {
	spec, folder := setUp(t, sixCases)
	check(t, Run(t.Context(), spec, folder, Options{Threads: 1}))
	lines := strings.SplitAfter(read(t, folder, records), "\n")
	kept := lines[0] + lines[1]
	for _, length := range []int{1, 40, len(lines[2]) - 1} {
		write(t, filepath.Join(folder, records), kept+lines[2][:length])
		if diff := cmp.Diff([]any{3.0, 4.0, 5.0, 6.0}, columnOf(t, merge(t, folder), "missing", "case")); diff != "" {
			t.Error(diff)
		}
		check(t, Run(t.Context(), spec, folder, Options{}))
		if now := read(t, folder, records); !strings.HasPrefix(now, kept) || strings.Count(now, "\n") != 6 || merge(t, folder).content.Missing != 0 {
			t.Errorf("after resuming:\n%s", now)
		}
	}
}

func TestAnInterruptRecordsNoHalfDoneCase(t *testing.T) {
	spec, folder := setUp(t, sixCases)
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	err := Run(ctx, spec, folder, Options{Threads: 1, Progress: func(done, _ int) {
		if done == 2 {
			cancel()
		}
	}})
	if text := read(t, folder, records); !errors.Is(err, context.Canceled) || strings.Count(text, "\n") != 2 {
		t.Errorf("got %v and\n%s", err, text)
	}
}

func TestOverlappingRunsAreRefused(t *testing.T) {
	spec, folder := setUp(t, sixCases)
	check(t, Run(t.Context(), spec, folder, Options{Shard: 1, Shards: 3, Progress: func(done, _ int) {
		if done == 0 {
			wantRefusal(t, Run(t.Context(), spec, folder, Options{Shard: 1, Shards: 3}), "at work on shard 1/3")
			wantRefusal(t, Run(t.Context(), spec, folder, Options{}), "at work on shard 1/3")
			if err := Run(t.Context(), spec, folder, Options{Shard: 2, Shards: 3}); err != nil {
				t.Error(err)
			}
		}
	}}))
	// Afterwards a plain run does what the shards have left.
	check(t, Run(t.Context(), spec, folder, Options{}))
	if text := read(t, folder, records); strings.Count(text, "\n") != 2 || merge(t, folder).content.Missing != 0 {
		t.Errorf("the plain run did\n%s", text)
	}
}

func TestAChangedStudyIsRefused(t *testing.T) {
	spec, folder := setUp(t, oneFile)
	graph := filepath.Join(filepath.Dir(spec), "g.txt")
	write(t, graph, "a b\nb c\n")
	check(t, Run(t.Context(), spec, folder, Options{}))
	write(t, spec, "# A comment changes nothing.\n"+oneFile+"R = [1]\n")
	check(t, Run(t.Context(), spec, folder, Options{}))

	write(t, spec, oneFile+"time_limit = '1h'\n")
	wantRefusal(t, Run(t.Context(), spec, folder, Options{}), `has changed .* time_limit differs`)
	other := t.TempDir()
	check(t, Run(t.Context(), spec, other, Options{}))
	_, err := Merge(folder, other)
	wantRefusal(t, err, "hold different studies")

	write(t, spec, oneFile)
	write(t, graph, "a b\nb d\n")
	wantRefusal(t, Run(t.Context(), spec, folder, Options{}), `the graph file "g.txt" differs`)
	wantRefusal(t, Run(t.Context(), spec, t.TempDir(), Options{Progress: func(int, int) { write(t, graph, "a c\n") }}), "changed while the study ran")
}

// A folder resumes only under a spec that means the same.
func TestSpecsAsPeopleWriteThem(t *testing.T) {
	const plain = sixCases + "time_limit = '1m30s'\nbackend = 'lpsolve'\n"
	spec, folder := setUp(t, plain)
	check(t, Run(t.Context(), spec, folder, Options{}))
	utf16, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(strings.ReplaceAll(plain, "\n", "\r\n"))
	check(t, err)
	for _, text := range []string{
		utf16, "\ufeff" + plain, strings.Replace(plain, "lpsolve", "lp_solve", 1),
		strings.Replace(plain, "'1m30s'", "90", 1), strings.Replace(plain, "'1m30s'", "'90.0'", 1),
	} {
		write(t, spec, text)
		if err := Run(t.Context(), spec, folder, Options{}); err != nil {
			t.Errorf("%v, for %q", err, text)
		}
	}
}

func TestDamagedAndNewerFoldersAreRefused(t *testing.T) {
	for _, c := range []struct{ file, old, new, want string }{
		{"study.json", `"version":2`, `"version":3`, "study.json: it has version 3"},
		{"study.json", `{`, ``, "study.json: it is damaged"},
		{records, `"version":2,"case":2,`, `"version":3,"case":"two",`, "line 2: it has version 3"},
		{records, `"case":3`, `"case":3,"revision":1`, "line 3: .* is not case 3"},
		{records, `"case":3`, `"case":3,"revision":-1`, "line 3: .* is not case 3"},
		{"study.json", `"version":2`, `"version":2,"earlier":[null]`, "study.json: it lists no graphs"},
		{records, `"case":3`, `"case":`, "line 3: it is damaged"},
		{records, `"case":3`, `"case":4`, "line 3: .* is not case 4"},
		{records, `"case":3`, `"case":7`, "line 3: .* is not case 7"},
	} {
		spec, folder := setUp(t, sixCases)
		check(t, Run(t.Context(), spec, folder, Options{Threads: 1}))
		write(t, filepath.Join(folder, c.file), strings.Replace(read(t, folder, c.file), c.old, c.new, 1))
		_, err := Merge(folder)
		wantRefusal(t, err, c.want)
		wantRefusal(t, Run(t.Context(), spec, folder, Options{}), c.want)
	}
}

func TestBadSpecsNameTheFault(t *testing.T) {
	for _, c := range []struct{ old, new, want string }{
		{"version = 1", "", "must begin with version = 1"},
		{"version = 1", "version = 2\nnovelty = 1", "has version 2"},
		{"k = 2", "k = = 2", "spec.toml: line 2"},
		{"k = 2", "kk = 2", `unknown key "kk"`},
		{"k = 2", "", "number 1: k is missing"},
		{"k = 2", "k = [2, 0]", "at least 1"},
		{"k = 2", "k = 2.5", "k must be a whole number"},
		{"k = 2", "k = [2, 2]", "listed twice"},
		{"k = 2", "k = 2\npaper = 'x'", "unknown paper"},
		{"seeds = 6", "seeds = 0", "seeds must give"},
		{"seeds = 6", "seeds = '3..5'", "seeds must be"},
		{"seeds = 6", "seeds = 600000\nR = [1, 2]", "more than 1000000 cases"},
		{"seeds = 6", "time_limit = -5", "time_limit must be a time"},
		{"seeds = 6", "paths = 'any'", "paths must be"},
		{"seeds = 6", "methods = 'guess'", `unknown method "guess"`},
		{"seeds = 6", "methods = []", "name some formulations"},
		{"seeds = 6", "formulations = 'F_EC'", "enhanced-chain needs k = 3"},
		{"[[graphs]]", "[graphs]", `needs a \[\[graphs\]\] table`},
		{"'uniform'", "'lattice'", `unknown family "lattice"`},
		{"family = 'uniform'", "", "either files or a family"},
		{"seeds = 6", "time_limit = true", "time_limit must be a time"},
		{"seeds = 6", "backend = 'gurobi'", `unknown backend "gurobi"`},
		{"'uniform'", "'chung-lu'", "chung-lu needs beta"},
		{"'uniform'", "'chung-lu'\nbeta = 1.5", "beta must be above 2"},
		{"'uniform'", "'chung-lu'\nbeta = 2.5\nedges = 30", "exactly one of edges"},
		{"seeds = 6", "formulations = 'mine'", `unknown formulation "mine"`},
		{"seeds = 6", "formulations = 'chain+wishes'", `"wishes"`},
		{"seeds = 6", "solver_options = 'presolve=off'", "solver_options must be a table"},
		{"density", "densty", `unknown key "densty"`},
		{"density = 0.2", "ranges = [[0, 1]]", `unknown key "ranges"`},
		{"density = 0.2", "density = 0.2\nbeta = 2", "exactly one of"},
		{"density = 0.2", "edges_per_vertex = 10", "does not fit a graph of 20"},
		{"'uniform'\nn = 20\ndensity = 0.2", "'two-parameter'\nn = 9\nranges = [[0.3, 0.1]]", "a <= b"},
		{"family = 'uniform'\nn = 20\ndensity = 0.2", "files = 'none.gml'", "no file matches"},
	} {
		spec, folder := setUp(t, strings.Replace(sixCases, c.old, c.new, 1))
		wantRefusal(t, Run(t.Context(), spec, folder, Options{}), c.want)
		if _, err := os.Stat(folder); err == nil {
			t.Errorf("%q left a folder behind", c.new)
		}
	}
}
