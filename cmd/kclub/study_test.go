package main

import (
	"bytes"
	"encoding/csv"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/kclub-go/kclub/backends/backendtest"
)

const (
	studyCases = 80
	studySpec  = `version = 1
k = 3
seeds = 40
methods = ["drop", "bourjolly", "search"]
formulations = ["chain", "node-cut-set"]

[[graphs]]
family = "uniform"
n = [20, 24]
edges_per_vertex = 2
`
)

func TestKilledAndShardedStudiesReportWhatAPlainOneDoes(t *testing.T) {
	backendtest.Require(t, "highs")
	directory := t.TempDir()
	if err := os.WriteFile(filepath.Join(directory, "spec.toml"), []byte(studySpec), 0o666); err != nil {
		t.Fatal(err)
	}
	command := func(line string) *exec.Cmd {
		words := strings.Fields(line)
		cmd := exec.CommandContext(t.Context(), words[0], words[1:]...)
		cmd.Dir = directory
		return cmd
	}
	// finish runs a command, and returns the report on its folder without the times.
	finish := func(t *testing.T, line, folder string) map[string][][]string {
		for _, line := range []string{line, "kclub report " + folder} {
			if output, err := command(line).CombinedOutput(); err != nil {
				t.Fatalf("%s: %v\n%s", line, err, output)
			}
		}
		if count := bytes.Count(studyRecords(t, directory, folder), []byte("\n")); count != studyCases {
			t.Errorf("%d records for %d cases", count, studyCases)
		}
		return tablesWithoutTimes(t, filepath.Join(directory, folder, "report"))
	}
	want := finish(t, "kclub study spec.toml -o plain", "plain")
	if len(want["runs.csv"]) != 1+5*studyCases || want["missing.csv"] != nil || want["unfinished.csv"] != nil {
		t.Fatalf("the plain run is incomplete: %v", want)
	}

	t.Run("killed three times", func(t *testing.T) {
		const line = "kclub study spec.toml -o killed"
		var kept []byte
		for range 3 {
			kept = killAfterProgress(t, command(line+" --threads 2"), kept, func() []byte { return studyRecords(t, directory, "killed") })
		}
		if diff := cmp.Diff(want, finish(t, line, "killed")); diff != "" {
			t.Error(diff)
		}
		if !bytes.HasPrefix(studyRecords(t, directory, "killed"), kept) {
			t.Error("a finished case was lost or run again")
		}
	})
	t.Run("four shards", func(t *testing.T) {
		if version, _ := command("parallel --version").Output(); !bytes.Contains(version, []byte("GNU parallel")) {
			if os.Getenv("CI") != "" {
				t.Fatal("GNU parallel is not installed")
			}
			t.Skip("GNU parallel is not installed")
		}
		got := finish(t, "parallel -j 4 kclub study spec.toml -o shards --shard {}/4 --threads 1 ::: 1 2 3 4", "shards")
		if diff := cmp.Diff(want, got); diff != "" {
			t.Error(diff)
		}
	})
}

// killAfterProgress kills a study once it has added to the records kept so far,
// and returns the whole lines that it left.
func killAfterProgress(t *testing.T, study *exec.Cmd, kept []byte, records func() []byte) []byte {
	if err := study.Start(); err != nil {
		t.Fatal(err)
	}
	ended := make(chan error, 1)
	go func() { ended <- study.Wait() }()
	for bytes.Count(records(), []byte("\n")) < bytes.Count(kept, []byte("\n"))+3 {
		select {
		case err := <-ended:
			t.Fatalf("the study ended by itself: %v", err)
		case <-time.After(time.Millisecond):
		}
	}
	if err := study.Process.Kill(); err != nil {
		t.Fatal(err)
	}
	if <-ended == nil {
		t.Fatal("the study ended before the kill")
	}
	left := records()
	if !bytes.HasPrefix(left, kept) || bytes.Count(left, []byte("\n")) == studyCases {
		t.Fatalf("the kill came too late, or a record was lost:\n%s", left)
	}
	return left[:bytes.LastIndexByte(left, '\n')+1]
}

func studyRecords(t *testing.T, directory, folder string) []byte {
	var records []byte
	paths, _ := filepath.Glob(filepath.Join(directory, folder, "*.jsonl"))
	for _, path := range paths {
		content, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		records = append(records, content...)
	}
	return records
}

func tablesWithoutTimes(t *testing.T, directory string) map[string][][]string {
	tables := map[string][][]string{}
	paths, _ := filepath.Glob(filepath.Join(directory, "*.csv"))
	for _, path := range paths {
		content, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		rows, err := csv.NewReader(bytes.NewReader(content)).ReadAll()
		if err != nil {
			t.Fatal(err)
		}
		if column := slices.Index(rows[0], "seconds"); column >= 0 {
			for _, row := range rows {
				row[column] = ""
			}
		}
		tables[filepath.Base(path)] = rows
	}
	return tables
}
