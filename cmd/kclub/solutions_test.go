package main

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"testing"

	"github.com/kclub-go/kclub/cover"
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

// Each kept cover must be at least as good as what was published.
func TestKeptCoversFitThePublishedBounds(t *testing.T) {
	for _, row := range testenv.Published(t, "covers.tsv") {
		if row["set"] != "open" {
			continue
		}
		name := fmt.Sprintf("%s-k%s-%s.json", row["graph"], row["k"], row["kind"])
		text, err := os.ReadFile(filepath.Join("../../testdata/solutions", name))
		if err != nil {
			t.Fatal(err)
		}
		s, err := cover.ReadSolution(bytes.NewReader(text))
		if err != nil || s.K != row.Int("k", 0) || s.Partition != (row["kind"] == "partition") || len(s.Exclude) > 0 ||
			s.LowerBound < row.Int("lower", 0) || len(s.Clubs) > row.Int("upper", 0) {
			t.Errorf("%s has %d to %d, and %s to %s are published: %v", name, s.LowerBound, len(s.Clubs), row["lower"], row["upper"], err)
		}
	}
}
