package main

import (
	"errors"
	"path/filepath"
	"strings"
	"testing"

	"github.com/kclub-go/kclub/internal/testenv"
)

func TestCoverBenchChecksEachAnswer(t *testing.T) {
	var out strings.Builder
	w := &workshop{ctx: t.Context(), root: testenv.Root(t), out: &out}
	b := coverBench{workshop: w, data: filepath.Join(w.root, "testdata"), ours: contender{limit: 60}}
	row := func(k, known string) testenv.Row {
		return testenv.Row{"graph": "karate", "file": "karate.graph", "k": k, "kind": "partition", "lower": known, "upper": known}
	}
	err := errors.Join(b.solveAll([]testenv.Row{row("2", "4"), row("3", "3")}), w.clear())
	if err == nil || !strings.Contains(err.Error(), "karate 3 partition: the known bounds are contradicted") {
		t.Errorf("2 clubs under the bound 3: %v", err)
	}
	if lines := strings.Split(out.String(), "\n"); len(lines) != 3 || !strings.HasPrefix(strings.Join(strings.Fields(lines[1]), " "), "karate 2 partition 4 4 ") {
		t.Errorf("printed\n%s", &out)
	}
}
