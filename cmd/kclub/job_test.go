//go:build unix

package main

import (
	"bytes"
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/kclub-go/kclub/internal/testenv"
	"github.com/kclub-go/kclub/solve"
)

// A hardJob is a folder with hard.graph, whose search outlasts its cut several times.
type hardJob struct{ folder string }

const (
	hardGraph   = "kclub generate uniform -n 140 -p 0.15 --seed 1 -o hard.graph"
	hardOptimum = 48
	solveHard   = "exec kclub solve hard.graph -k 2 --job hard.job --json"
)

func newHardJob(t *testing.T) hardJob {
	j := hardJob{t.TempDir()}
	if output, err := j.command(t, hardGraph).CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, output)
	}
	return j
}

func (j hardJob) command(t *testing.T, script string, variables ...string) *exec.Cmd {
	cmd := exec.CommandContext(t.Context(), "sh", "-ec", script)
	cmd.Dir, cmd.Env = j.folder, append(os.Environ(), variables...)
	return cmd
}

// finish runs a script, and returns the solution that it prints last, which must be optimal.
func (j hardJob) finish(t *testing.T, script string, variables ...string) (s solve.Solution) {
	var notices bytes.Buffer
	cmd := j.command(t, script, variables...)
	cmd.Stderr = &notices
	output, err := cmd.Output()
	if err == nil {
		err = json.Unmarshal(output[max(bytes.LastIndexByte(output, '{'), 0):], &s)
	}
	if err != nil || s.Status != solve.Optimal || s.Size != hardOptimum || s.Parts < 16 || *s.PartsDone != s.Parts {
		t.Fatalf("%v\n%s%s", err, output, &notices)
	}
	return s
}

func (j hardJob) finishedParts(t *testing.T) [][]byte {
	return regexp.MustCompile(`"part":\d+,"floor":\d+,"nodes":\d+,"check":"\w+"}\n`).FindAll(studyRecords(t, j.folder, "hard.job"), -1)
}

func TestAJobOutlivesEachKindOfStop(t *testing.T) {
	j := newHardJob(t)
	for _, signal := range []syscall.Signal{syscall.SIGKILL, syscall.SIGINT, syscall.SIGKILL} {
		var output bytes.Buffer
		cmd, before := j.command(t, solveHard+" --threads 1"), len(j.finishedParts(t))
		cmd.Stdout = &output
		if err := cmd.Start(); err != nil {
			t.Fatal(err)
		}
		for start := time.Now(); len(j.finishedParts(t)) < before+3 && time.Since(start) < time.Minute; {
			time.Sleep(2 * time.Millisecond)
		}
		if err := cmd.Process.Signal(signal); err != nil || cmd.Wait() == nil {
			t.Fatalf("the job ended before the signal (%v): %s", err, &output)
		}
		if signal == syscall.SIGINT && !strings.Contains(output.String(), `"status":"feasible","stopped_by":"interrupt"`) {
			t.Errorf("Ctrl-C printed %s", &output)
		}
	}
	j.finish(t, solveHard)
	seen := map[string]bool{}
	for _, line := range j.finishedParts(t) {
		part, _, _ := strings.Cut(string(line), ",")
		if seen[part] {
			t.Errorf("%s was solved twice", part)
		}
		seen[part] = true
	}
}

func TestTheManualsShardsRun(t *testing.T) {
	page, err := os.ReadFile("../../docs/jobs.md")
	if err != nil {
		t.Fatal(err)
	}
	for program, start := range map[string]func(*testing.T) string{
		"parallel": func(t *testing.T) string {
			testenv.RequireProgram(t, "parallel")
			return "PARALLEL_HOME=" + t.TempDir()
		},
		"sbatch": testenv.StartSlurm,
	} {
		t.Run(program, func(t *testing.T) {
			t.Parallel()
			j, script := newHardJob(t), regexp.MustCompile("(?s)```sh\n(" + program + " .*?)```").FindSubmatch(page)[1]
			last := j.finish(t, string(script), start(t))
			if shards, _ := filepath.Glob(filepath.Join(j.folder, "hard.job", "parts-*-of-16.jsonl")); len(shards) != 16 || last.Nodes != 0 {
				t.Errorf("%d shards ran, and left %d nodes", len(shards), last.Nodes)
			}
		})
	}
}
