package main

import (
	"errors"
	"path/filepath"
	"strings"
	"testing"

	"github.com/kclub-go/kclub/internal/testenv"
	"github.com/kclub-go/kclub/solve"
)

func TestBenchChecksEachAnswer(t *testing.T) {
	data := t.TempDir()
	write(t, filepath.Join(data, "path.graph"), "4 3\n2\n1 3\n2 4\n3\n")
	write(t, filepath.Join(data, "optima.tsv"), "set\tgraph\tk\tR\tlower\tupper\nmine\tpath.graph\t2\t1\t3\t3\nmine\tpath.graph\t3\t1\t2\t3\n")
	var out strings.Builder
	w := &workshop{ctx: t.Context(), root: testenv.Root(t), out: &out}
	err := errors.Join(benchSearch(w, []string{data, "mine", "--no-floor", "--baselines", "bourjolly"}), w.clear())
	if err == nil || !strings.Contains(err.Error(), "path 3 1: the known bounds are contradicted") {
		t.Errorf("a club of 4 under the bound 3: %v", err)
	}
	if lines := strings.Split(out.String(), "\n"); len(lines) != 3 || !strings.HasPrefix(strings.Join(strings.Fields(lines[1]), " "), "path 2 1 3 ") {
		t.Errorf("printed\n%s", &out)
	}
}

func TestWeightedRunsMustAgree(t *testing.T) {
	run := func(weight, bound float64) *contender {
		return &contender{runs: []solveRun{{Solution: solve.Solution{Weight: &weight, WeightBound: &bound}}}}
	}
	for weight, agrees := range map[float64]bool{7: true, 4: false, 10: false} {
		if err := (&searchBench{baselines: []*contender{run(5, 9), run(weight, weight)}}).checkWeights(); (err == nil) != agrees {
			t.Errorf("an optimum of %v beside a weight from 5 to 9: %v", weight, err)
		}
	}
}

func TestRatiosLeaveOutWhatNeitherProved(t *testing.T) {
	run := func(status solve.Status, seconds float64) solveRun {
		return solveRun{process{cost: cost{seconds: seconds}}, solve.Solution{Status: status}}
	}
	got := compareRuns(
		[]solveRun{run(solve.Optimal, 0.2), run(solve.Feasible, 8), run(solve.Feasible, 8), run("", 0)},
		[]solveRun{run(solve.Optimal, 0.1), run(solve.Optimal, 1), run(solve.Feasible, 60), run(solve.Optimal, 1)})
	if want := "proved 1, stopped 2, too large 1; takes 4.00 times as long (geometric mean of 2), 7.45 in total, 8.00 at most, and 8.00 times on the 1 that take it over 1 s"; got != want {
		t.Error(got)
	}
}
