package main

import (
	"os/exec"
	"path/filepath"
	"regexp"
	"testing"

	"github.com/kclub-go/kclub/internal/testenv"
)

func TestKeptSolutionsVerify(t *testing.T) {
	solutions, err := filepath.Glob("../../solutions/*.json")
	if err != nil || len(solutions) == 0 {
		t.Fatalf("no solutions: %v", err)
	}
	problem := regexp.MustCompile(`-k\d+-R\d+\.json$`)
	for _, solution := range solutions {
		name := problem.ReplaceAllString(filepath.Base(solution), "")
		graphs, err := filepath.Glob(testenv.Data(t, "*/"+name+".*"))
		if err != nil || len(graphs) != 1 {
			t.Fatalf("the graphs named %s are %v: %v", name, graphs, err)
		}
		if output, err := exec.Command("kclub", "verify", graphs[0], "--solution", solution).CombinedOutput(); err != nil {
			t.Errorf("%s: %v\n%s", solution, err, output)
		}
	}
}
