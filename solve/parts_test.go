package solve_test

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"testing"

	"golang.org/x/sync/errgroup"
	"pgregory.net/rapid"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/graph/format"
	"github.com/kclub-go/kclub/internal/club/clubtest"
	"github.com/kclub-go/kclub/internal/testenv"
	"github.com/kclub-go/kclub/solve"
)

// The sample is a job at k = 3 with 12 parts, cut by a build with other rules and a
// club of 14. Shard 2/4 has done two parts and some of a third, and found one of 16, the optimum.
const sampleLines = "parts-2-of-4.jsonl"

var sampleProblem = club.Problem{K: 3}

func sampleJob(t *testing.T) (g *graph.Graph, folder string) {
	g, _, err := format.ReadFile("../testdata/job-v1.graph", format.Options{})
	folder = t.TempDir()
	if err := errors.Join(err, os.CopyFS(folder, os.DirFS("../testdata/job-v1"))); err != nil {
		t.Fatal(err)
	}
	return g, folder
}

// look runs a shard that has no part.
func look(t *testing.T, g *graph.Graph, p club.Problem, folder string) solve.Result {
	t.Helper()
	return runJob(t, g, p, solve.Job{Folder: folder, Shard: 9999, Shards: 9999})
}

func wantState(t *testing.T, r solve.Result, want string) {
	t.Helper()
	if got := fmt.Sprintf("%s, %d to %d, %d of %d", r.Status, len(r.Members), r.UpperBound, r.Stats.PartsDone, r.Stats.Parts); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func runJob(t *testing.T, g *graph.Graph, p club.Problem, job solve.Job) solve.Result {
	t.Helper()
	result, err := solve.Solve(t.Context(), g, p, solve.Options{Job: job, Threads: 2})
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func editFile(t *testing.T, path string, edit func(string) string) {
	t.Helper()
	content, err := os.ReadFile(path)
	if err != nil && !errors.Is(err, os.ErrNotExist) {
		t.Fatal(err)
	}
	if edited := edit(string(content)); edited == string(content) {
		t.Fatalf("the edit leaves %s as it is", path)
	} else if err := os.WriteFile(path, []byte(edited), 0o666); err != nil {
		t.Fatal(err)
	}
}

func replacing(pattern, with string) func(string) string {
	return func(text string) string { return regexp.MustCompile(pattern).ReplaceAllString(text, with) }
}

func appending(line string) func(string) string {
	return func(text string) string { return text + line }
}

func TestTheSampleJobGoesOn(t *testing.T) {
	g, folder := sampleJob(t)
	wantState(t, look(t, g, sampleProblem, folder), "feasible, 16 to 23, 2 of 12")
	wantState(t, runJob(t, g, sampleProblem, solve.Job{Folder: folder, Shard: 1, Shards: 3}), "feasible, 16 to 23, 6 of 12")
	wantState(t, runJob(t, g, sampleProblem, solve.Job{Folder: folder}), "optimal, 16 to 16, 12 of 12")
	again := runJob(t, g, sampleProblem, solve.Job{Folder: folder})
	if wantState(t, again, "optimal, 16 to 16, 12 of 12"); again.Stats.Nodes != 0 {
		t.Errorf("a finished job took %d nodes", again.Stats.Nodes)
	}
}

func TestAnUnfinishedPartGoesOnFromItsRest(t *testing.T) {
	g, folder := sampleJob(t)
	for _, shard := range []int{1, 2, 3, 4, 5, 6, 7, 8, 9, 11, 12} {
		runJob(t, g, sampleProblem, solve.Job{Folder: folder, Shard: shard, Shards: 12})
	}
	wantState(t, look(t, g, sampleProblem, folder), "feasible, 16 to 18, 11 of 12") // the whole part has 19
}

func TestAStoppedCutGoesOnFromItsDraft(t *testing.T) {
	g, folder := sampleJob(t)
	draft := filepath.Join(folder, "draft.bin")
	if err := errors.Join(os.Rename(filepath.Join(folder, "cut.bin"), draft), os.Remove(filepath.Join(folder, sampleLines))); err != nil {
		t.Fatal(err)
	}
	editFile(t, draft, replacing(`:\[78,`, ":[ 61,"))
	wantJobRefused(t, g, sampleProblem, solve.Options{Job: solve.Job{Folder: folder}}, "draft.bin: it is damaged")
	editFile(t, draft, replacing(`:\[ 61,`, ":[78,"))
	wantState(t, runJob(t, g, sampleProblem, solve.Job{Folder: folder}), "optimal, 16 to 16, 0 of 0")
	if _, err := os.Stat(draft); err == nil {
		t.Error("the draft is still there")
	}
}

func TestPartsCountOnlyWithTheirClub(t *testing.T) {
	g, folder := sampleJob(t)
	runJob(t, g, sampleProblem, solve.Job{Folder: folder})
	editFile(t, filepath.Join(folder, sampleLines), replacing(`.*members.*\n`, ""))
	wantState(t, look(t, g, sampleProblem, folder), "feasible, 14 to 23, 2 of 12")
	wantState(t, runJob(t, g, sampleProblem, solve.Job{Folder: folder}), "optimal, 16 to 16, 12 of 12")
}

func TestATornLineOfAJobIsDropped(t *testing.T) {
	g, folder := sampleJob(t)
	editFile(t, filepath.Join(folder, sampleLines), appending(`{"version":1,"part":10,"flo`))
	wantState(t, look(t, g, sampleProblem, folder), "feasible, 16 to 23, 2 of 12")
	runJob(t, g, sampleProblem, solve.Job{Folder: folder, Shard: 2, Shards: 4})
	wantState(t, look(t, g, sampleProblem, folder), "feasible, 16 to 23, 3 of 12")
}

func wantJobRefused(t *testing.T, g *graph.Graph, p club.Problem, options solve.Options, pattern string) {
	t.Helper()
	if _, err := solve.Solve(t.Context(), g, p, options); !errors.Is(err, solve.ErrInvalid) || !regexp.MustCompile(pattern).MatchString(err.Error()) {
		t.Errorf("got %v, want a refusal that matches %q", err, pattern)
	}
}

func TestADamagedJobIsRefused(t *testing.T) {
	for _, c := range []struct {
		file string
		edit func(string) string
		want string
	}{
		{sampleLines, replacing(`\[1,2,3,`, "[1,2,3,4,"), "line 5: its members are no club.*delete the line"},
		{sampleLines, replacing(`\[1,2,3,`, "[1,2,3,3,"), "line 5: its members are no club"},
		{sampleLines, replacing(`\[1,2,3,`, "[101,"), "line 5: the graph has no vertex number 101"},
		{sampleLines, replacing(`"part":2,`, `"part":1,`), "line 1: it is damaged"},
		{sampleLines, replacing(`"part":2,`, `"part":-1,`), "line 1: it is damaged"},
		{sampleLines, replacing(`"floor":14`, `"floor":13`), "line 1: it is damaged"},
		{sampleLines, replacing(`,"rest":.*}`, "}"), "line 3: it is damaged"},
		{sampleLines, appending("{]\n"), "line 6: it is damaged"},
		{sampleLines, appending(`{"version":2}` + "\n"), "line 6: it has version 2.*newer one$"},
		{"cut.bin", replacing(`"bounds":\[23,`, `"bounds":[14,`), "cut.bin: it is damaged"},
		{"cut.bin", replacing(`\[3,13,`, "[3,12,13,"), "cut.bin: it is damaged"},
		{"cut.bin", replacing(`(?s).$`, ""), "cut.bin: it is damaged"},
		{"cut.bin", replacing(`"version":1`, `"version":2`), "cut.bin: it has version 2"},
		{"job.json", replacing(`"version":1`, `"version":2`), "job.json: it has version 2"},
		{"cut.bin", nil, "line 1: .*cut.bin is missing"},
		{"job.json", nil, "no job.json"},
	} {
		g, folder := sampleJob(t)
		if path := filepath.Join(folder, c.file); c.edit != nil {
			editFile(t, path, c.edit)
		} else if err := os.Remove(path); err != nil {
			t.Fatal(err)
		}
		wantJobRefused(t, g, sampleProblem, solve.Options{Job: solve.Job{Folder: folder}}, c.want)
	}
}

func TestAJobIsForOneGraphAndProblem(t *testing.T) {
	weights := func(values ...float64) *club.Weights {
		w, err := club.NewWeights(values)
		if err != nil {
			t.Fatal(err)
		}
		return w
	}
	g, p := clubtest.Digits("12 23 34"), club.Problem{K: 2, Include: []int{0, 1}, Weights: weights(1, 2, 3, 4)}
	options := solve.Options{Job: solve.Job{Folder: t.TempDir()}}
	runJob(t, g, p, options.Job)
	for want, change := range map[string]func(*club.Problem){
		"k = 2, not 3":              func(p *club.Problem) { p.K = 3 },
		"R = 1, not 2":              func(p *club.Problem) { p.R = 2 },
		"disjoint paths, not walks": func(p *club.Problem) { p.Paths = club.Walks },
		"other included":            func(p *club.Problem) { p.Include = []int{0} },
		"other excluded":            func(p *club.Problem) { p.Exclude = []int{3} },
		"other weights":             func(p *club.Problem) { p.Weights = weights(0.1, 0.2, 0.3, 0.4) },
		"weights":                   func(p *club.Problem) { p.Weights = nil },
	} {
		other := p
		change(&other)
		wantJobRefused(t, g, other, options, want)
	}
	wantJobRefused(t, clubtest.Digits("12 23 34 14"), p, options, "another graph, of 4 vertices and 3 edges")
	wantJobRefused(t, clubtest.Digits("12 23 24"), p, options, "another graph of the same size")
	p.R, p.Include = 1, []int{1, 0, 1} // the same problem
	wantState(t, runJob(t, g, p, options.Job), "optimal, 3 to 4, 0 of 0")

	wantJobRefused(t, g, p, solve.Options{Job: solve.Job{Shard: 1, Shards: 2}}, "needs the folder")
	wantJobRefused(t, g, p, solve.Options{Job: solve.Job{Folder: t.TempDir(), Shard: 3, Shards: 2}}, "no shard 3/2")
	wantJobRefused(t, g, p, solve.Options{Job: options.Job, Method: solve.MILP}, "needs the method search")
	var last error
	for _, err := range solve.Top(t.Context(), g, p, options) {
		last = err
	}
	if !errors.Is(last, solve.ErrInvalid) {
		t.Errorf("a second club of a job gives %v", last)
	}
}

func TestSmallJobsEqualBruteForce(t *testing.T) {
	folders := t.TempDir()
	testenv.Check(t, 60, func(t *rapid.T) {
		g := clubtest.Graph(t, 10)
		p := clubtest.Variant(t, g, 4, 3)
		folder := filepath.Join(folders, "job")
		defer os.RemoveAll(folder)
		for range 2 {
			r, err := solve.Solve(context.Background(), g, p, solve.Options{Job: solve.Job{Folder: folder}})
			if err != nil || p.Score(r.Members) != clubtest.Optimum(g, p) || r.Status != solve.Optimal && r.Status != solve.Infeasible {
				t.Fatalf("got %+v, %v", r, err)
			}
		}
	})
}

func TestShardsSideBySideProveWhatOneRunDoes(t *testing.T) {
	if testing.Short() {
		t.Skip("the cut alone is slow under the race detector")
	}
	g := clubtest.Random(115, 17, 1)
	values := make([]float64, g.NumVertices())
	for v := range values {
		values[v] = 1 + float64(v%3)/10
	}
	weights, err := club.NewWeights(values)
	if err != nil {
		t.Fatal(err)
	}
	p, folder := club.Problem{K: 2, Exclude: []int{5, 6}, Weights: weights}, t.TempDir()
	var shards errgroup.Group
	for shard := range 3 {
		shards.Go(func() error {
			r, err := solve.Solve(t.Context(), g, p, solve.Options{Job: solve.Job{Folder: folder, Shard: shard + 1, Shards: 4}, Threads: 1})
			if err == nil && r.Status != solve.Feasible {
				err = fmt.Errorf("three of four shards give %+v", r)
			}
			return err
		})
	}
	if err := shards.Wait(); err != nil {
		t.Fatal(err)
	}
	got, want := runJob(t, g, p, solve.Job{Folder: folder, Shard: 4, Shards: 4}), runJob(t, g, p, solve.Job{})
	if got.Status != solve.Optimal || got.Weight != want.Weight || got.Stats.PartsDone != got.Stats.Parts {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestShardsOfTheSampleShareItsFolder(t *testing.T) {
	g, folder := sampleJob(t)
	var shards errgroup.Group
	for shard := range 4 {
		shards.Go(func() error {
			_, err := solve.Solve(t.Context(), g, sampleProblem, solve.Options{Job: solve.Job{Folder: folder, Shard: shard + 1, Shards: 4}})
			return err
		})
	}
	if err := shards.Wait(); err != nil {
		t.Fatal(err)
	}
	wantState(t, look(t, g, sampleProblem, folder), "optimal, 16 to 16, 12 of 12")
}
