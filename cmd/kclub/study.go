package main

import (
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/kclub-go/kclub/cmd/kclub/internal/progress"
	"github.com/kclub-go/kclub/compare/study"
	"github.com/kclub-go/kclub/internal/invalid"
)

type studyFlags struct {
	options         study.Options
	folder          string
	shard           shardFlag
	json, printSpec bool
	models          modelFlags
}

func newStudyCommand() *cobra.Command {
	var f studyFlags
	cmd := &cobra.Command{
		Use:   "study SPEC|PRESET -o DIR",
		Short: "Run methods and formulations on many graphs",
		Long: `Study runs every case of a spec on all cores, and keeps each result in DIR as it
comes. After any kind of stop, the same command resumes. If the spec has gained
seeds, graphs or formulations, it runs only those. At the end it prints a summary
and writes DIR/report, unless it ran one shard.

A preset prints a paper's figures beside ours. The presets are
` + strings.Join(study.Presets(), ", ") + `.

A spec is a TOML file:

  version = 1
  k = [2, 3]
  seeds = 10
  formulations = ["chain", "recursive"]

  [[graphs]]
  family = "uniform"
  n = [30, 40]
  density = 0.12

  [[graphs]]
  files = "networks/*.gml"`,
		Example: `  kclub study almeida-2014 --quick -o almeida
  kclub study bourjolly-2002 --print-spec > mine.toml
  kclub study mine.toml -o results --model 'mine=python3 mine.py'
  parallel kclub study mine.toml -o results --shard {}/4 --threads 1 ::: 1 2 3 4`,
		Args:              oneArgument("name one spec file, or one of the presets " + strings.Join(study.Presets(), ", ")),
		RunE:              func(cmd *cobra.Command, args []string) error { return f.run(cmd, args[0]) },
		ValidArgsFunction: cobra.FixedCompletions(study.Presets(), cobra.ShellCompDirectiveDefault),
	}
	flags := cmd.Flags()
	flags.StringVarP(&f.folder, "output", "o", "", "the `folder` for the results")
	flags.Var(&f.shard, "shard", "run only part `I/N` of the cases, for I from 1 to N")
	flags.BoolVar(&f.options.Quick, "quick", false, "run a preset on fewer and smaller graphs")
	flags.IntVar(&f.options.Threads, "threads", 0, "run `N` cases at once (default all cores)")
	flags.BoolVar(&f.options.Rerun, "rerun", false, "accept a changed graph, limit or model, and run again what that outdates")
	f.models.register(cmd)
	flags.BoolVar(&f.json, "json", false, "print the tables as JSON")
	flags.BoolVar(&f.printSpec, "print-spec", false, "print the spec of a preset, and run nothing")
	cmd.MarkFlagsMutuallyExclusive("print-spec", "quick")
	cobra.CheckErr(cmd.MarkFlagDirname("output"))
	return cmd
}

// oneArgument accepts exactly one argument, and otherwise gives the advice.
func oneArgument(advice string) cobra.PositionalArgs {
	return func(_ *cobra.Command, args []string) error {
		if len(args) != 1 {
			return errors.New(advice)
		}
		return nil
	}
}

func (f *studyFlags) run(cmd *cobra.Command, name string) error {
	if f.printSpec {
		text, found := study.PresetSpec(name)
		if !found {
			return invalid.Errorf("unknown preset %q: choose from %s", name, strings.Join(study.Presets(), ", "))
		}
		_, err := fmt.Fprint(cmd.OutOrStdout(), text)
		return err
	}
	if f.folder == "" {
		return invalid.Errorf("-o must name a folder for the results")
	}
	f.options.Shard, f.options.Shards, f.options.Models = f.shard.index, f.shard.count, f.models.models

	bar := progressBar{line: progress.NewLine(cmd.ErrOrStderr())}
	f.options.Notice = func(text string) { notice(cmd, "%s", text) }
	f.options.Progress = func(done, total int) {
		if bar.start.IsZero() && done > 0 {
			notice(cmd, "resuming: %d of %d cases are done", done, total)
		}
		bar.show(done, total)
	}
	err := study.Run(cmd.Context(), name, f.folder, f.options)
	bar.line.Clear()
	switch {
	case errors.Is(err, study.ErrChanged):
		return fmt.Errorf("%w, or pass --rerun to run again what it outdates", err)
	case errors.Is(err, study.ErrUnknownFormulation):
		return fmt.Errorf("%w; a spec only names a model of your own, and --model NAME=COMMAND defines it", err)
	case err != nil:
		if !bar.start.IsZero() {
			notice(cmd, "%d of %d cases are done; the same command resumes", bar.done, bar.total)
		}
		return err
	case f.options.Shards <= 1:
		return writeReport(cmd, []string{f.folder}, "", f.json)
	case f.json:
		return printJSON(cmd, map[string]any{"shard": f.shard.String(), "cases": bar.total})
	}
	notice(cmd, "shard %s has done %d of %d cases; 'kclub report' merges the shards", &f.shard, bar.done, bar.total)
	return nil
}

// A progressBar estimates the time left from the cases of this run alone.
type progressBar struct {
	line                 *progress.Line
	start                time.Time
	earlier, done, total int
}

func (b *progressBar) show(done, total int) {
	const width = 30
	if b.start.IsZero() {
		b.start, b.earlier = time.Now(), done
	}
	b.done, b.total = done, total
	left := ""
	if done > b.earlier {
		perCase := time.Since(b.start) / time.Duration(done-b.earlier)
		left = fmt.Sprintf(", about %v left", (perCase * time.Duration(total-done)).Round(time.Second))
	}
	b.line.Show("[%-*s] %d of %d cases%s", width, strings.Repeat("#", width*done/max(total, 1)), done, total, left)
}
