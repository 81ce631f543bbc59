package main

import (
	"cmp"
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"regexp"
	"slices"
	"strings"

	"github.com/kballard/go-shellquote"

	"github.com/kclub-go/kclub/solve"
)

const searchUsage = `scripts/bench DATA SET [flags]

Solves a set of known cases as whole processes, checks each answer, and times it.
DATA is a folder that scripts/fetch-graphs has filled. SET is standard, long, open,
networks, large, hard, robust, hereditary or distinct; scale, random or sparse,
which generate their graphs; or a set of your own in DATA/optima.tsv.`

var (
	baselineFlags = map[string]string{
		"recursive":  "--formulation recursive --backend highs --no-reduce",
		"bourjolly":  "--method bourjolly",
		"milp":       "--method milp --backend highs",
		"one-thread": "--threads 1",
		"weighted":   "", "weighted-milp": "--method milp --backend highs", // with weights from 1 to 200
		"largest": "", // kclub clubs --largest
	}
	defaultBaselines = map[string][]string{"standard": {"recursive", "bourjolly"}, "robust": {"milp"}}
)

// A contender is one way to solve the cases, with its runs so far.
type contender struct {
	name, program string
	flags         []string
	weighted      bool
	limit         float64
	runs          []solveRun
}

// A solveRun has an empty status if its model was refused as too large, or its list was too long.
type solveRun struct {
	process
	solve.Solution
}

func (r solveRun) proved() bool { return r.Status == solve.Optimal }

// timing gives the seconds to a proof, or what is known of them.
func (r solveRun) timing() string {
	switch {
	case r.Status == "":
		return "too large"
	case r.proved():
		return fmt.Sprintf("%.3f", r.seconds)
	}
	return fmt.Sprintf(">%.3f", r.seconds)
}

type searchBench struct {
	*workshop
	ours        *contender
	baselines   []*contender
	floors      []float64
	noFloor     bool
	shuffleSeed *int
	keep        string
}

func benchSearch(w *workshop, args []string) error {
	b := searchBench{workshop: w, ours: &contender{}}
	names := slices.Sorted(maps.Keys(baselineFlags))
	flags := newFlags(searchUsage)
	only := flags.String("only", "", "the cases whose \"graph k R\" matches `REGEX`")
	flags.Float64Var(&b.ours.limit, "limit", 600, "the `seconds` for each case")
	further := flags.String("flags", "", "further `flags` of kclub solve, as in --flags=\"--method milp\"")
	baselines := flags.StringSlice("baselines", nil, "`some` of "+strings.Join(names, ",")+", or none (default those of the set)")
	against := flags.String("against", "", "another kclub `program` as a baseline, with the same --flags")
	baselineLimit := flags.Float64("cap", 60, "the `seconds` for each baseline")
	flags.BoolVar(&b.noFloor, "no-floor", false, "do not time the floor")
	seed := flags.Int("shuffle", 0, "solve copies with the vertices in a random order, from this `seed`")
	flags.StringVar(&b.keep, "keep", "", "keep the solutions in this `folder`")
	args, err := parse(flags, args, 2, 2)
	if err != nil {
		return err
	}
	if flags.Changed("shuffle") {
		b.shuffleSeed = seed
	}
	if b.ours.flags, err = shellquote.Split(*further); err != nil {
		return fmt.Errorf("--flags: %w; %w", err, errUsage)
	}
	if *against != "" {
		b.baselines = append(b.baselines, &contender{name: "against", program: *against, flags: b.ours.flags, limit: *baselineLimit})
	} else if !flags.Changed("baselines") {
		*baselines = defaultBaselines[args[1]]
	}
	for _, name := range *baselines {
		if words, known := baselineFlags[name]; known {
			b.baselines = append(b.baselines, &contender{name: name, flags: strings.Fields(words), weighted: strings.HasPrefix(name, "weighted"), limit: *baselineLimit})
		} else if name != "none" {
			return fmt.Errorf("unknown baseline %q; %w", name, errUsage)
		}
	}
	wanted, err := regexp.Compile(*only)
	if err != nil {
		return fmt.Errorf("--only: %w; %w", err, errUsage)
	}
	cases, err := casesOf(w.root, args[0], args[1])
	if err != nil {
		return err
	}
	return b.solveAll(slices.DeleteFunc(cases, func(c benchCase) bool { return !wanted.MatchString(c.String()) }))
}

func (b *searchBench) solveAll(cases []benchCase) error {
	var files []string
	for _, c := range cases {
		if c.generate == "" {
			files = append(files, c.file)
		}
	}
	if err := b.prepare(len(cases), files); err != nil {
		return err
	}
	b.printHeading()
	for _, c := range cases {
		if err := b.solveCase(c); err != nil {
			return fmt.Errorf("%v: %w", c, err)
		}
	}
	b.summarise(cases)
	return nil
}

func (b *searchBench) solveCase(c benchCase) (err error) {
	if c.file, err = b.prepareGraph(c); err != nil {
		return err
	}
	ours, err := b.solve(c, b.ours)
	if err != nil {
		return err
	}
	if b.keep != "" {
		if err := keep(b.keep, fmt.Sprintf("%s-k%d-R%d.json", c.name, c.k, c.r), ours.output); err != nil {
			return err
		}
	}
	if !b.noFloor {
		floor, err := b.runJob("floor", c.file, c.k)
		if err != nil {
			return err
		}
		b.floors = append(b.floors, floor.seconds)
	}
	if err := b.prepareWeights(c); err != nil {
		return err
	}
	for _, baseline := range b.baselines {
		run := b.solve
		if baseline.name == "largest" {
			run = b.list
		}
		if _, err := run(c, baseline); err != nil {
			return err
		}
	}
	b.printCase(c)
	return b.checkWeights()
}

// prepareGraph returns the file to solve, generated and shuffled as need be.
func (b *searchBench) prepareGraph(c benchCase) (string, error) {
	if c.generate != "" {
		c.file = b.file("generated.graph")
		if _, err := b.run(b.kclub, appendWords([]any{"generate"}, append(strings.Fields(c.generate), "-o", c.file))...); err != nil {
			return "", err
		}
	}
	if b.shuffleSeed == nil {
		return c.file, nil
	}
	shuffled, err := b.runJob("shuffle", c.file, *b.shuffleSeed)
	if err != nil {
		return "", err
	}
	return b.file("shuffled.graph"), os.WriteFile(b.file("shuffled.graph"), shuffled.output, 0o666)
}

// solve adds a checked run to those of the contender.
func (b *searchBench) solve(c benchCase, who *contender) (run solveRun, err error) {
	args := slices.Concat([]any{"solve"}, c.problem(), []any{"--json", "--time-limit", who.limit})
	if who.weighted {
		args = append(args, "--weights", b.file("weights.csv"))
	}
	run.process, err = b.run(cmp.Or(who.program, b.kclub), appendWords(args, who.flags)...)
	switch {
	case err == nil:
		err = b.check(c, &run)
	case who != b.ours && strings.Contains(err.Error(), "non-zeros"):
		err = nil
	}
	kept := run
	kept.output, kept.Members = nil, nil // they would count towards the peak memory of later runs
	who.runs = append(who.runs, kept)
	return run, err
}

func (b *searchBench) check(c benchCase, run *solveRun) error {
	if err := json.Unmarshal(run.output, &run.Solution); err != nil {
		return err
	}
	if run.Size > c.upper || run.UpperBound < c.lower {
		return fmt.Errorf("the known bounds are contradicted by\n%s", run.output)
	}
	if run.Size == 0 {
		return nil
	}
	if err := os.WriteFile(b.file("solution.json"), run.output, 0o666); err != nil {
		return err
	}
	_, err := b.run(b.kclub, slices.Concat([]any{"verify"}, c.problem(), []any{"--solution", b.file("solution.json")})...)
	return err
}

func appendWords(args []any, words []string) []any {
	for _, word := range words {
		args = append(args, word)
	}
	return args
}
