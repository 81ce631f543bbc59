package study

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/kclub-go/kclub/backends/backendtest"
	"github.com/kclub-go/kclub/compare/study/internal/folder"
	"github.com/kclub-go/kclub/graph/generate"
	"github.com/kclub-go/kclub/model/formulation"
)

// stepsIn counts how often each step has run in the folders.
func stepsIn(t *testing.T, folders ...string) map[string]int {
	t.Helper()
	counts := map[string]int{}
	for _, directory := range folders {
		paths, _ := filepath.Glob(filepath.Join(directory, "*.jsonl"))
		for _, path := range paths {
			for line := range strings.Lines(read(t, path)) {
				var r folder.Record
				check(t, json.Unmarshal([]byte(line), &r))
				for _, o := range r.Methods {
					counts[o.Name]++
				}
				for _, f := range r.Formulations {
					if f.Integer != nil {
						f.Name += " MILP"
					}
					counts[f.Name]++
				}
			}
		}
	}
	return counts
}

func wantSteps(t *testing.T, want map[string]int, folders ...string) {
	t.Helper()
	if diff := cmp.Diff(want, stepsIn(t, folders...)); diff != "" {
		t.Errorf("the steps that ran: %s", diff)
	}
}

// wantAsIfFresh checks that the folders report what one run of the spec would.
func wantAsIfFresh(t *testing.T, spec string, folders ...string) {
	t.Helper()
	fresh := t.TempDir()
	check(t, Run(t.Context(), spec, fresh, Options{}))
	got, want := merge(t, folders...), merge(t, fresh)
	if got.content.Status() != want.content.Status() || got.content.Title != want.content.Title {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
	rounded := cmp.Transformer("round", func(x float64) string { return fmt.Sprintf("%.5f", x) })
	for _, c := range [][2]string{
		{"methods", "method"}, {"methods", "size"}, {"formulations", "formulation"}, {"formulations", "LP bound"}, {"formulations", "gap %"},
		{"relations", "theorem"}, {"relations", "equal"},
	} {
		if diff := cmp.Diff(columnOf(t, want, c[0], c[1]), columnOf(t, got, c[0], c[1]), rounded); diff != "" {
			t.Errorf("%v: %s", c, diff)
		}
	}
}

func TestAStudyGrowsAndShrinks(t *testing.T) {
	backendtest.Require(t, "highs")
	spec, out := setUp(t, "")
	for _, c := range []struct {
		top  string
		want map[string]int
	}{
		{"seeds = 2", map[string]int{"search": 2}},
		{"seeds = 3\nformulations = 'recursive'", map[string]int{"search": 3, "recursive": 3}},
		{"seeds = 3\nformulations = ['chain+far-sets', 'F_R', 'F_C']\ntitle = 'New'", map[string]int{"search": 3, "recursive": 3, "chain": 3, "chain+far-sets": 3}},
		{"seeds = [3]\nformulations = 'chain'\nmethods = 'drop'\ninteger = true", map[string]int{"search": 3, "recursive": 3, "chain": 3, "chain+far-sets": 3, "drop": 1, "chain MILP": 1}},
		{"seeds = 3\nformulations = ['chain', 'recursive']", map[string]int{"search": 3, "recursive": 3, "chain": 3, "chain+far-sets": 3, "drop": 1, "chain MILP": 1}},
	} {
		write(t, spec, strings.NewReplacer("seeds = 6", c.top, "n = 20", "n = 14").Replace(sixCases))
		check(t, Run(t.Context(), spec, out, Options{}))
		wantSteps(t, c.want, out)
		wantAsIfFresh(t, spec, out)
	}
	write(t, spec, strings.Replace(sixCases, "k = 2", "k = 5", 1))
	wantRefusal(t, Run(t.Context(), spec, out, Options{}), "the spec has none of its cases")
}

func TestACaseStaysInItsShardAsTheStudyGrows(t *testing.T) {
	small := strings.Replace(sixCases, "n = 20", "n = [10, 12, 14]", 1)
	spec, _ := setUp(t, "")
	folders := []string{t.TempDir(), t.TempDir(), t.TempDir(), t.TempDir()}
	for _, text := range []string{small, strings.Replace(small, "seeds = 6", "seeds = 7\nmethods = ['search', 'drop']", 1)} {
		write(t, spec, text)
		for i, out := range folders {
			check(t, Run(t.Context(), spec, out, Options{Shard: i + 1, Shards: len(folders)}))
			if report := merge(t, folders[:i+1]...); (report.content.Missing == 0) != (i == 3) {
				t.Errorf("after shard %d: %s", i+1, report.content.Status())
			}
		}
	}
	wantSteps(t, map[string]int{"search": 21, "drop": 21}, folders...)
	wantAsIfFresh(t, spec, folders...)

	// A folder that has not grown merges with one that never was small.
	old, fresh := t.TempDir(), t.TempDir()
	check(t, Run(t.Context(), spec, fresh, Options{Shard: 1, Shards: 21}))
	write(t, spec, small)
	check(t, Run(t.Context(), spec, old, Options{}))
	if got := merge(t, old, fresh).content.Status(); !strings.HasPrefix(got, "1 of 21 cases") {
		t.Error(got)
	}
}

func TestAFolderOfVersion1Grows(t *testing.T) {
	backendtest.Require(t, "highs")
	spec, out := setUp(t, strings.NewReplacer("seeds = 2", "seeds = 3", `["chain", `, `["chain", "neighbourhood", `).Replace(read(t, "../../testdata/study-v1.toml")))
	write(t, filepath.Join(filepath.Dir(spec), "study-v1.graph"), read(t, "../../testdata/study-v1.graph"))
	check(t, os.CopyFS(out, os.DirFS("../../testdata/study-v1")))
	stored, want := read(t, out, records), stepsIn(t, out)
	write(t, filepath.Join(out, records), stored+`{"version":1,"case":3,"na`)
	check(t, Run(t.Context(), spec, out, Options{}))

	for name, more := range map[string]int{"drop": 2, "k-clique": 2, "search": 2, "chain": 2, "enhanced-chain": 1, "neighbourhood": 4} {
		want[name] += more
	}
	wantSteps(t, want, out)
	wantAsIfFresh(t, spec, out)
	if !strings.HasPrefix(read(t, out, records), stored) {
		t.Error("a stored line has changed")
	}
}

func TestTheSampleOfVersion2Opens(t *testing.T) {
	report := merge(t, "../../testdata/study-v2")
	want := []any{"chain", "mine", "chain+far-sets"}
	if got := columnOf(t, report, "formulations", "formulation"); report.content.Status() != "3 of 3 cases are done." || !slices.Equal(got, want) {
		t.Errorf("got %v in\n%s", got, report)
	}
}

func TestARerunKeepsWhatANewLimitDoesNotTouch(t *testing.T) {
	backendtest.Require(t, "highs")
	const text = sixCases + "formulations = ['common-neighbour', 'chain']\nseeds = 2\n"
	spec, out := setUp(t, text+"max_nonzeros = 700")
	check(t, Run(t.Context(), spec, out, Options{}))
	if got := columnOf(t, merge(t, out), "unfinished", "run"); !slices.Equal(got, []any{"chain", "chain"}) {
		t.Fatalf("the limit stops %v", got)
	}
	write(t, spec, text)
	if err := Run(t.Context(), spec, out, Options{}); !errors.Is(err, ErrChanged) {
		t.Errorf("got %v", err)
	}
	check(t, Run(t.Context(), spec, out, Options{Rerun: true}))
	wantSteps(t, map[string]int{"search": 2, "common-neighbour": 2, "chain": 4}, out)
	wantAsIfFresh(t, spec, out)

	// Results beyond a lower limit go, and the earlier ones count again.
	write(t, spec, text+"max_nonzeros = 700")
	check(t, Run(t.Context(), spec, out, Options{Rerun: true}))
	wantSteps(t, map[string]int{"search": 2, "common-neighbour": 2, "chain": 4}, out)
	wantAsIfFresh(t, spec, out)

	for change, want := range map[string]string{"backend = 'highs'": "backend differs", "reduce = true": "reduce differs"} {
		write(t, spec, text+"max_nonzeros = 700\n"+change)
		wantRefusal(t, Run(t.Context(), spec, out, Options{}), want)
	}
}

func TestSolverOptionsReachTheSolverAndAreRecorded(t *testing.T) {
	backendtest.Require(t, "highs")
	const text = sixCases + "formulations = 'chain+far-sets'\nseeds = 1\nbackend = 'highs'\n"
	spec, out := setUp(t, text+"solver_options = { no_such_option = 1 }")
	wantRefusal(t, Run(t.Context(), spec, out, Options{}), "no_such_option")

	write(t, spec, text+"solver_options = { presolve = 'off', simplex_iteration_limit = 0 }")
	check(t, Run(t.Context(), spec, out, Options{}))
	report := merge(t, out)
	if got := columnOf(t, report, "unfinished", "run"); len(got) != 1 || !strings.HasSuffix(report.content.Versions[1], " (presolve=off, simplex_iteration_limit=0)") {
		t.Errorf("the limit stops %v, on %v", got, report.content.Versions)
	}

	write(t, spec, text+"solver_options = { presolve = 'off' }")
	wantRefusal(t, Run(t.Context(), spec, out, Options{}), "solver_options differ")
	check(t, Run(t.Context(), spec, out, Options{Rerun: true}))
	wantSteps(t, map[string]int{"search": 1, "chain+far-sets": 2}, out)
	wantAsIfFresh(t, spec, out)
}

// capped is chain with a row on the size, which is valid while no club is larger.
func capped(t *testing.T, size float64) Options {
	chain, err := formulation.Lookup("chain")
	check(t, err)
	mine := chain.Extend("mine", func(b *formulation.Builder) {
		row := b.Plus()
		for v := range int32(b.Graph().NumVertices()) {
			row.Plus(v)
		}
		row.AtMost(size)
	}).OnlyK(2)
	mine.Symbol = "F_M"
	return Options{Models: []formulation.Formulation{mine}}
}

func TestAModelInGo(t *testing.T) {
	backendtest.Require(t, "highs")
	spec, out := setUp(t, sixCases+"formulations = ['chain', 'mine', 'mine+far-sets']\nseeds = 2\nk = [2, 3]")
	if err := Run(t.Context(), spec, out, Options{}); !errors.Is(err, ErrUnknownFormulation) {
		t.Errorf("without the model: %v", err)
	}
	check(t, Run(t.Context(), spec, out, capped(t, 19)))
	check(t, Run(t.Context(), spec, out, capped(t, 19)))
	wantSteps(t, map[string]int{"search": 4, "chain": 4, "mine": 2, "mine+far-sets": 2}, out)
	save(t, merge(t, out), out)
	if text := read(t, out, "formulations.tex"); !strings.Contains(text, "$F_{M}$:~mine") {
		t.Error(text)
	}

	changed := capped(t, 18)
	wantRefusal(t, Run(t.Context(), spec, out, changed), "the model mine differs")
	changed.Rerun = true
	check(t, Run(t.Context(), spec, out, changed))
	wantSteps(t, map[string]int{"search": 4, "chain": 4, "mine": 4, "mine+far-sets": 4}, out)

	// A model that cuts off the best club leaves no result.
	faulty := t.TempDir()
	if err := Run(t.Context(), spec, faulty, capped(t, 2)); !errors.Is(err, formulation.ErrFaulty) || stepsIn(t, faulty)["mine"] > 0 {
		t.Errorf("got %v and %v", err, stepsIn(t, faulty))
	}
}

func TestAModelsFileMustNotChange(t *testing.T) {
	backendtest.Require(t, "highs")
	spec, out := setUp(t, oneFile+"formulations = 'mine'")
	write(t, filepath.Join(filepath.Dir(spec), "g.txt"), "a b\nb c\n")
	file := filepath.Join(filepath.Dir(spec), "mine.lp")
	const text = "Maximize\n obj: x1 + x2 + x3\nSubject To\n c: x1 + x3 - x2 <= 1\nEnd\n"
	options := Options{Models: []formulation.Formulation{formulation.Command("mine", "cat", file)}}

	// A command that fails records nothing, so mending it needs no rerun.
	write(t, file, "no model")
	if err := Run(t.Context(), spec, out, options); !errors.Is(err, formulation.ErrFaulty) {
		t.Errorf("got %v", err)
	}
	write(t, file, text)
	check(t, Run(t.Context(), spec, out, options))
	write(t, file, `\ edited`+"\n"+text)
	wantRefusal(t, Run(t.Context(), spec, out, options), `mine.lp" of the model mine differs`)
	options.Progress = func(int, int) { write(t, file, text) }
	wantRefusal(t, Run(t.Context(), spec, t.TempDir(), options), "changed while the study ran")
}

func TestSpecsTakeChungLu(t *testing.T) {
	spec, out := setUp(t, "version = 1\nk = 2\n[[graphs]]\nfamily = 'chung-lu'\nn = 50\nbeta = [2.2, 3]\nedges_per_vertex = [1.5, 2]\nseeds = [7]")
	check(t, Run(t.Context(), spec, out, Options{}))
	study, err := folder.Load(out)
	check(t, err)
	g, err := study.Cases[3].Graph()
	check(t, err)
	want, err := generate.ChungLu(50, 100, 3, 7)
	check(t, err)
	for v := range 50 {
		if len(study.Cases) != 4 || study.Records[0].Edges != 75 || g.Degree(v) != want.Degree(v) {
			t.Fatalf("the cases are %v", study.Cases)
		}
	}
}
