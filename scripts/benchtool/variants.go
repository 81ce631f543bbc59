package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"slices"

	"github.com/kclub-go/kclub/solve"
)

// mostListed is the number of largest clubs from which a case is too large to list.
const mostListed = 1000

// prepareWeights writes the file that the weighted contenders read.
func (b *searchBench) prepareWeights(c benchCase) error {
	if !slices.ContainsFunc(b.baselines, func(who *contender) bool { return who.weighted }) {
		return nil
	}
	table, err := b.runJob("weigh", c.file, 1)
	if err != nil {
		return err
	}
	return os.WriteFile(b.file("weights.csv"), table.output, 0o666)
}

// checkWeights sets the last run of each weighted contender against the others' bounds.
func (b *searchBench) checkWeights() error {
	var runs []solveRun
	for _, who := range b.baselines {
		if run := who.runs[len(who.runs)-1]; run.Weight != nil {
			runs = append(runs, run)
		}
	}
	for _, found := range runs {
		for _, bounded := range runs {
			if *found.Weight > *bounded.WeightBound {
				return fmt.Errorf("%s finds the weight %v, but %s has the bound %v", found.Method, *found.Weight, bounded.Method, *bounded.WeightBound)
			}
		}
	}
	return nil
}

// list adds a run of clubs --largest to those of the contender.
func (b *searchBench) list(c benchCase, who *contender) (run solveRun, err error) {
	args := slices.Concat([]any{"clubs"}, c.problem(), []any{"--largest", "--json", "--limit", mostListed - 1, "--time-limit", who.limit})
	if run.process, err = b.run(b.kclub, args...); err != nil {
		return run, err
	}
	var first, last struct {
		Size      int
		Complete  bool
		StoppedBy solve.Stop `json:"stopped_by"`
	}
	lines := bytes.Split(bytes.TrimSpace(run.output), []byte("\n"))
	switch err = errors.Join(json.Unmarshal(lines[0], &first), json.Unmarshal(lines[len(lines)-1], &last)); {
	case last.Complete && (first.Size < c.lower || first.Size > c.upper):
		err = fmt.Errorf("the known bounds are contradicted by a list of size %d", first.Size)
	case last.Complete:
		run.Status = solve.Optimal
	case last.StoppedBy != solve.CountLimit:
		run.Status = solve.Feasible
	}
	run.output = nil
	who.runs = append(who.runs, run)
	return run, err
}
