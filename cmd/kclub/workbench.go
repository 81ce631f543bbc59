package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/kclub-go/kclub/backends/builtin"
	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/cmd/kclub/internal/progress"
	"github.com/kclub-go/kclub/compare"
	"github.com/kclub-go/kclub/internal/invalid"
	"github.com/kclub-go/kclub/model/formulation"
)

// trialFlags are those of audit and contrast.
type trialFlags struct {
	problem problemFlags
	model   modelFlags
	options compare.TrialOptions
	json    bool
}

func (f *trialFlags) register(cmd *cobra.Command, graphs int) {
	flags, o := cmd.Flags(), &f.options
	o.TimeLimit, o.Graphs = 30*time.Second, graphs
	f.problem.registerKind(cmd)
	f.model.register(cmd)
	flags.Var((*limitValue)(&o.TimeLimit), "time-limit", "stop after this much `time`; 0 for no limit")
	flags.Var((*countValue)(&o.Graphs), "graphs", "stop after `N` graphs, or with all only at the time limit")
	if graphs == countAll {
		flags.Lookup("graphs").DefValue = "all"
	}
	flags.Var(decimalValue[uint64]{&o.Seed}, "seed", "the `number` that chooses the random graphs")
	flags.StringVar(&o.Backend, "backend", "", "the `solver`: "+strings.Join(builtin.Names(), ", ")+" (default the first installed)")
	flags.BoolVar(&f.json, "json", false, "print JSON")
	completeWith(cmd, "backend", builtin.Names()...)
	cmd.ValidArgsFunction = cobra.FixedCompletions(formulation.Names(), cobra.ShellCompDirectiveNoFileComp)
}

// A finding is the result of an audit or a contrast.
type finding interface{ Write(w io.Writer) error }

// run prints what the trials find, also if they are interrupted.
func (f *trialFlags) run(cmd *cobra.Command, names []string, try func([]formulation.Formulation, club.Problem) (finding, error)) error {
	formulations, err := f.model.find(names...)
	if err := cmp.Or(f.problem.check(), err); err != nil {
		return err
	}
	line, shown := progress.NewLine(cmd.ErrOrStderr()), time.Now()
	f.options.Progress = func(graphs int) {
		if time.Since(shown) > quietStart {
			line.Show("%d graphs tried", graphs)
			shown = time.Now()
		}
	}
	found, err := try(formulations, club.Problem{K: f.problem.k, R: f.problem.r, Paths: f.problem.paths})
	line.Clear()
	if err != nil && !errors.Is(err, context.Canceled) {
		return err
	}
	if f.json {
		return cmp.Or(printJSON(cmd, found), err)
	}
	return cmp.Or(found.Write(cmd.OutOrStdout()), err)
}

// formulationNames accepts so many arguments.
func formulationNames(count int, what string) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if len(args) != count {
			return fmt.Errorf(`%s takes %s, from "kclub list" or from --model`, cmd.Name(), what)
		}
		return nil
	}
}

func newAuditCommand() *cobra.Command {
	var f trialFlags
	cmd := &cobra.Command{
		Use:   "audit FORMULATION -k K",
		Short: "Check that a formulation's integer points are exactly the clubs",
		Long: `Audit tries a formulation on every small graph, and then on random larger ones.
If the model cuts off a club, or admits a set that is none, it shows a small
graph and that set, and exits with status 1.`,
		Example: `  kclub audit enhanced-chain -k 3 -R 2
  kclub audit mine -k 3 --model 'mine=python3 mine.py'`,
		Args: formulationNames(1, "the name of one formulation"),
		RunE: func(cmd *cobra.Command, args []string) error {
			var verdict compare.Verdict
			err := f.run(cmd, args, func(named []formulation.Formulation, p club.Problem) (_ finding, err error) {
				verdict, err = compare.Audit(cmd.Context(), named[0], p, f.options)
				return verdict, err
			})
			if err == nil && !verdict.Valid {
				return errAnsweredNo
			}
			return err
		},
	}
	f.register(cmd, compare.DefaultGraphs)
	return cmd
}

func newContrastCommand() *cobra.Command {
	var (
		f       trialFlags
		picture string
	)
	cmd := &cobra.Command{
		Use:   "contrast A B -k K",
		Short: "Find a small graph and a point that tell two formulations apart",
		Long: `Contrast looks, in each direction, for a small graph and a fractional point that
the LP relaxation of one formulation admits and that of the other cuts off. It
shows the inequality that does it. Each such witness is checked in rational
arithmetic. Where it finds none, that proves nothing.`,
		Example: `  kclub contrast enhanced-recursive enhanced-chain -k 3 --draw witness.svg
  kclub contrast chain chain+far-sets -k 2
  kclub contrast mine chain -k 3 --model 'mine=python3 mine.py'`,
		Args: formulationNames(2, "the names of two formulations"),
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := checkOutput("--draw", picture, "", ".svg", ".png"); err != nil {
				return invalid.Mark(err)
			}
			var difference compare.Difference
			err := f.run(cmd, args, func(named []formulation.Formulation, p club.Problem) (_ finding, err error) {
				difference, err = compare.Contrast(cmd.Context(), named[0], named[1], p, f.options)
				return difference, err
			})
			if picture == "" || err != nil && !errors.Is(err, context.Canceled) {
				return err
			}
			return cmp.Or(drawWitnesses(cmd, difference.Witnesses, picture), err)
		},
	}
	f.register(cmd, countAll)
	cmd.Flags().StringVar(&picture, "draw", "", "draw the witness in `FILE`.svg or .png, and a second one in FILE-2")
	cobra.CheckErr(cmd.MarkFlagFilename("draw", "svg", "png"))
	return cmd
}

func drawWitnesses(cmd *cobra.Command, witnesses []compare.Witness, path string) error {
	if len(witnesses) == 0 {
		notice(cmd, "there is no witness to draw")
	}
	for _, w := range witnesses {
		picture, err := w.Picture()
		if err != nil {
			return err
		}
		if err := picture.WriteFile(path); err != nil {
			return err
		}
		notice(cmd, "drew the point that %s admits in %s", w.Admits, path)
		extension := filepath.Ext(path)
		path = strings.TrimSuffix(path, extension) + "-2" + extension
	}
	return nil
}
