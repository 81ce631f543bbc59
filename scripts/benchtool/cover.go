package main

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"

	"github.com/kballard/go-shellquote"

	"github.com/kclub-go/kclub/cover"
	"github.com/kclub-go/kclub/internal/testenv"
	"github.com/kclub-go/kclub/solve"
)

const coverUsage = `scripts/bench-cover DATA SET [flags]

Finds the fewest clubs on a set of known cases as whole processes, checks each
answer, and times it. DATA is a folder that scripts/fetch-graphs has filled. SET is
closed, open or large.`

type coverBench struct {
	*workshop
	data, keep       string
	ours, assignment contender
}

func benchCover(w *workshop, args []string) error {
	b := coverBench{workshop: w, assignment: contender{flags: []string{"--method", string(cover.Assignment)}}}
	flags := newFlags(coverUsage)
	only := flags.String("only", "", "the cases whose \"graph k kind\" matches `REGEX`")
	flags.Float64Var(&b.ours.limit, "limit", 60, "the `seconds` for each case")
	further := flags.String("flags", "", "further `flags` of kclub cover, as in --flags=\"--threads 1\"")
	flags.Float64Var(&b.assignment.limit, "cap", 0, "also time the assignment model, for at most so many `seconds` each")
	flags.StringVar(&b.keep, "keep", "", "keep the answers in this `folder`")
	args, err := parse(flags, args, 2, 2)
	if err != nil {
		return err
	}
	if b.ours.flags, err = shellquote.Split(*further); err != nil {
		return fmt.Errorf("--flags: %w; %w", err, errUsage)
	}
	wanted, err := regexp.Compile(*only)
	if err != nil {
		return fmt.Errorf("--only: %w; %w", err, errUsage)
	}
	rows, err := testenv.ReadPublished(w.root, "covers.tsv")
	if err != nil {
		return err
	}
	b.data = args[0]
	return b.solveAll(slices.DeleteFunc(rows, func(row testenv.Row) bool {
		return row["set"] != args[1] || !wanted.MatchString(coverName(row))
	}))
}

func coverName(row testenv.Row) string { return row["graph"] + " " + row["k"] + " " + row["kind"] }

func (b *coverBench) solveAll(rows []testenv.Row) error {
	var files []string
	for _, row := range rows {
		files = append(files, filepath.Join(b.data, row["file"]))
	}
	if err := b.prepare(len(rows), files); err != nil {
		return err
	}
	b.printf("%-34s %12s %12s %8s %5s %5s %10s\n", "graph k kind", "known", "clubs", "seconds", "cores", "MB", "assignment")
	var total, longest, widest float64
	proved := 0
	for _, row := range rows {
		s, err := b.solveCase(row)
		if err != nil {
			return fmt.Errorf("%s: %w", coverName(row), err)
		}
		run := b.ours.runs[len(b.ours.runs)-1]
		total, longest, widest = total+run.seconds, max(longest, run.seconds), max(widest, float64(s.Count)/float64(s.LowerBound)-1)
		if run.proved() {
			proved++
		}
	}
	b.printf("\nproved %d of %d in %.2f s; longest %.2f s; at most %.1f%% above the bound\n", proved, len(rows), total, longest, 100*widest)
	if b.assignment.limit > 0 {
		b.printf("assignment: %s\n", compareRuns(b.assignment.runs, b.ours.runs))
	}
	return nil
}

func (b *coverBench) solveCase(row testenv.Row) (cover.Solution, error) {
	s, run, err := b.solve(row, &b.ours)
	if err == nil && b.keep != "" {
		err = keep(b.keep, fmt.Sprintf("%s-k%d-%s.json", row["graph"], s.K, row["kind"]), run.output)
	}
	baseline := ""
	if err == nil && b.assignment.limit > 0 {
		var other solveRun
		_, other, err = b.solve(row, &b.assignment)
		baseline = other.timing()
	}
	if err != nil {
		return s, err
	}
	b.printf("%-34s %12s %12s %8.3f %5.1f %5.0f %10s\n", coverName(row), between(row.Int("lower", 0), row.Int("upper", 0)),
		between(s.LowerBound, s.Count), run.seconds, run.cpuSeconds/run.seconds, run.megabytes, baseline)
	return s, nil
}

func between(lower, upper int) string {
	if lower == upper {
		return strconv.Itoa(lower)
	}
	return fmt.Sprint(lower, "..", upper)
}

// solve adds a checked run to those of the contender.
func (b *coverBench) solve(row testenv.Row, who *contender) (s cover.Solution, run solveRun, err error) {
	file, partition := filepath.Join(b.data, row["file"]), row["kind"] == "partition"
	args := []any{"cover", file, "-k", row["k"], "--partition=" + strconv.FormatBool(partition), "--json", "--time-limit", who.limit}
	if run.process, err = b.run(b.kclub, appendWords(args, who.flags)...); err != nil {
		return s, run, err
	}
	if err := json.Unmarshal(run.output, &s); err != nil {
		return s, run, err
	}
	if s.Count < row.Int("lower", 0) || s.LowerBound > row.Int("upper", 0) || s.Partition != partition {
		return s, run, fmt.Errorf("the known bounds are contradicted by\n%.2000s", run.output)
	}
	if s.StoppedBy != solve.MemoryLimit {
		run.Status = s.Status
	}
	kept := run
	kept.output = nil // it would count towards the peak memory of later runs
	who.runs = append(who.runs, kept)
	if err := os.WriteFile(b.file("cover.json"), run.output, 0o666); err != nil {
		return s, run, err
	}
	_, err = b.run(b.kclub, "verify", file, "-k", row["k"], "--solution", b.file("cover.json"))
	return s, run, err
}
