package main

import (
	"os/exec"
	"path/filepath"
	"regexp"
	"testing"

	"github.com/kclub-go/kclub/internal/testenv"
)

func TestKeptSolutionsVerify(t *testing.T) {
	solutions, err := filepath.Glob("../../testdata/solutions/*.json")
	if err != nil || len(solutions) == 0 {
		t.Fatalf("no solutions: %v", err)
	}
	files := map[string]string{}
	for _, row := range testenv.Published(t, "graphs.tsv") {
		files[row["graph"]] = row["file"]
	}
	problem := regexp.MustCompile(`-k\d+-.*\.json$`)
	for _, solution := range solutions {
		t.Run(filepath.Base(solution), func(t *testing.T) {
			file, known := files[problem.ReplaceAllString(filepath.Base(solution), "")]
			if !known {
				t.Fatal("its graph is not in graphs.tsv")
			}
			if output, err := exec.Command("kclub", "verify", testenv.Data(t, file), "--solution", solution).CombinedOutput(); err != nil {
				t.Errorf("%v\n%s", err, output)
			}
		})
	}
}
