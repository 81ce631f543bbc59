package main

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"github.com/kclub-go/kclub/cmd/kclub/internal/progress"
	"github.com/kclub-go/kclub/compare"
	"github.com/kclub-go/kclub/internal/invalid"
	"github.com/kclub-go/kclub/model/formulation"
)

type compareFlags struct {
	input   inputFlags
	problem problemFlags
	model   modelFlags
	options compare.Options
	as      string
	json    bool
}

func newCompareCommand() *cobra.Command {
	var f compareFlags
	cmd := &cobra.Command{
		Use:   "compare GRAPH -k K",
		Short: "Compare the LP bounds of the formulations on one graph",
		Long: `Compare solves the LP relaxation of each formulation on the whole graph, and sets
it beside the heuristics, the k-clique bound and the optimum. The gap is
(LP bound - optimum) / LP bound. Each known relation between the bounds is shown
as equal or strict; a violated one is an error. A step that is too large or too
slow is skipped, with its reason.`,
		Example: `  kclub compare karate.graph -k 3
  kclub compare karate.graph -k 3 --formulations chain,F_ER,F_EC --integer --as latex
  kclub compare karate.graph -k 2 --formulations chain,chain+far-sets --exact --points
  kclub compare karate.graph -k 3 --model 'mine=python3 mine.py'
  kclub compare karate.graph -k 3 -R 2 --json`,
		Args: oneGraph,
		RunE: func(cmd *cobra.Command, args []string) error { return f.run(cmd, args[0]) },
	}
	f.input.register(cmd)
	f.problem.register(cmd)
	flags := cmd.Flags()
	cobra.CheckErr(errors.Join(flags.MarkHidden("include"), flags.MarkHidden("exclude"))) // compare.Run refuses them
	flags.StringSliceVar(&f.options.Formulations, "formulations", nil, "the `names` of the formulations, each with any cuts, as in chain+far-sets (default all that apply)")
	f.model.register(cmd)
	flags.BoolVar(&f.options.Reduce, "reduce", false, "first leave out the vertices that are in no maximum club")
	flags.StringSliceVar(&f.options.Methods, "methods", nil, fmt.Sprintf("`names` from %v (default all but bourjolly's)", compare.Methods()))
	registerSolver(cmd, &f.options.Backend, &f.options.SolverOptions, "default the first installed")
	flags.BoolVar(&f.options.Integer, "integer", false, "also solve each model as an integer program")
	flags.BoolVar(&f.options.Exact, "exact", false, "also give each LP bound as a fraction, proved from both sides")
	flags.BoolVar(&f.options.Points, "points", false, "also give the x of each LP optimum, by label")
	f.options.TimeLimit = 30 * time.Second
	flags.Var((*limitValue)(&f.options.TimeLimit), "time-limit", "the most `time` for each method, LP and integer program; 0 for no limit")
	flags.IntVar(&f.options.MaxNonzeros, "max-nonzeros", formulation.DefaultMaxNonzeros, "skip a model with more than `N` non-zeros")
	flags.IntVar(&f.options.Threads, "threads", 0, "use `N` threads (default all cores)")
	flags.StringVar(&f.as, "as", string(compare.Table), fmt.Sprintf("the output `format`, one of %v", compare.Formats()))
	flags.BoolVar(&f.json, "json", false, "the same as --as json")
	cmd.MarkFlagsMutuallyExclusive("as", "json")

	var formats []string
	for _, format := range compare.Formats() {
		formats = append(formats, string(format))
	}
	completeWith(cmd, "as", formats...)
	completeWith(cmd, "formulations", formulation.Names()...)
	completeWith(cmd, "methods", compare.Methods()...)
	return cmd
}

func (f *compareFlags) run(cmd *cobra.Command, path string) error {
	format := compare.Format(f.as)
	if f.json {
		format = compare.JSON
	}
	if !slices.Contains(compare.Formats(), format) {
		return invalid.Errorf("--as must be one of %v, not %q", compare.Formats(), f.as)
	}
	if f.options.MaxNonzeros < 1 {
		return invalid.Errorf("--max-nonzeros must be at least 1, not %d", f.options.MaxNonzeros)
	}
	if slices.Equal(f.options.Formulations, []string{"all"}) { // as in a study's spec
		f.options.Formulations = nil
	}
	if err := f.problem.check(); err != nil {
		return err
	}
	g, err := f.input.read(cmd, path)
	if err != nil {
		return err
	}
	p, err := f.problem.problem(g)
	if err != nil {
		return err
	}

	f.options.Models = f.model.models
	line := progress.NewLine(cmd.ErrOrStderr())
	f.options.Progress = func(step string, done, total int) { line.Show("%d of %d: %s", done+1, total, step) }
	comparison, err := compare.Run(cmd.Context(), g, p, f.options)
	line.Clear()
	if err != nil && comparison.Vertices == 0 {
		return err
	}
	if f.options.Formulations == nil && len(comparison.Formulations) == 0 {
		notice(cmd, `no formulation fits this problem, so there are no LP bounds: see "kclub list"`)
	}
	if format == compare.JSON {
		return cmp.Or(printJSON(cmd, comparison), err)
	}
	return cmp.Or(comparison.Write(cmd.OutOrStdout(), format), err)
}
