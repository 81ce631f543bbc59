package main

import (
	"fmt"
	"time"

	"github.com/spf13/cobra"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/cmd/kclub/internal/progress"
	"github.com/kclub-go/kclub/cover"
	"github.com/kclub-go/kclub/graph/draw"
	"github.com/kclub-go/kclub/internal/usertext"
	"github.com/kclub-go/kclub/solve"
)

type coverFlags struct {
	input   inputFlags
	problem problemFlags
	picture pictureFlags
	options cover.Options
	json    bool
}

func newCoverCommand() *cobra.Command {
	f := coverFlags{options: cover.Options{MaxMemory: club.DefaultMaxMemory}}
	cmd := &cobra.Command{
		Use:   "cover GRAPH -k K",
		Short: "Find the fewest k-clubs that hold every vertex",
		Long: `Find the fewest k-clubs that together hold every vertex. They may overlap,
unless --partition is given. GRAPH is a file, or - for stdin.

"optimal" means proved. At the time limit, or on Ctrl-C, cover prints the best
clubs so far and a lower bound. Without an LP solver it stops after local
search, which often has the proof already. Every club is verified before it is
shown.`,
		Example: `  kclub cover karate.graph -k 2
  kclub cover friends.csv -k 2 --partition --draw groups.svg
  kclub cover email.graph -k 3 --time-limit 1m --json`,
		Args: oneGraph,
		RunE: func(cmd *cobra.Command, args []string) error { return f.run(cmd, args[0]) },
	}
	flags, o := cmd.Flags(), &f.options
	flags.SortFlags = false
	f.problem.registerKind(cmd)
	flags.StringArrayVar(&f.problem.exclude, "exclude", nil, "`labels` of vertices to leave out, separated by commas")
	flags.BoolVar(&o.Partition, "partition", false, "put each vertex into exactly one club")
	flags.Var((*limitValue)(&o.TimeLimit), "time-limit", "stop after this long, such as 30s or 5m")
	flags.BoolVar(&f.json, "json", false, "print one JSON object")
	f.picture.register(cmd)
	flags.Lookup("draw").Usage = "draw the graph with its clubs in `FILE`.svg or .png"
	flags.StringVar((*string)(&o.Method), "method", "", "the `algorithm`: columns (default), assignment, or quick, which needs no solver")
	registerSolver(cmd, &o.Backend, &o.SolverOptions, "by default one that is installed")
	flags.Var((*positiveValue)(&o.Threads), "threads", "use `N` threads (default all cores)")
	flags.Var((*bytesValue)(&o.MaxMemory), "max-memory", "the most memory for the tables of the search, and for a model")
	f.input.register(cmd)
	completeWith(cmd, "method", string(cover.Columns), string(cover.Assignment), string(cover.Quick))
	return cmd
}

func (f *coverFlags) run(cmd *cobra.Command, path string) error {
	if err := f.problem.check(); err != nil {
		return err
	}
	if err := f.picture.check(path); err != nil {
		return err
	}
	g, p, release, err := f.input.readProblem(cmd, path, &f.problem, f.options.TimeLimit)
	defer release()
	if err != nil {
		return err
	}
	line := progress.NewLine(cmd.ErrOrStderr())
	f.options.Progress = func(now cover.Progress) {
		if now.Elapsed >= quietStart {
			line.Show("best %d, lower bound %d, %v", now.Count, now.LowerBound, now.Elapsed.Round(time.Second))
		}
	}
	result, err := cover.Solve(cmd.Context(), g, p, f.options)
	if line.Clear(); err != nil {
		return err
	}
	if err := f.print(cmd, cover.NewSolution(g, p, result)); err != nil {
		return err
	}
	if result.StoppedBy == cover.NoSolver {
		notice(cmd, "stopped after local search, since a better bound needs an LP solver: %s", result.Reason)
	}
	f.picture.look = draw.Options{Title: familyName(p, len(result.Clubs), result.Partition), WholeGraph: true}
	if result.Status != solve.Optimal {
		f.picture.look.Note = fmt.Sprintf("Not proved fewest: the lower bound is %d", result.LowerBound)
	}
	if err := f.picture.write(g, p, result.Clubs); err != nil {
		return err
	}
	if result.StoppedBy == solve.Interrupt {
		return errInterrupted
	}
	return nil
}

func (f *coverFlags) print(cmd *cobra.Command, s cover.Solution) error {
	if f.json {
		return printJSON(cmd, s)
	}
	var out sheet
	if s.StoppedBy != "" {
		out.row("status", "%s (stopped by %s)", s.Status, s.StoppedBy)
	} else {
		out.row("status", "%s", s.Status)
	}
	if s.StoppedBy != cover.NoSolver { // that has a notice of several lines
		out.optional("reason", s.Reason)
	}
	out.row("clubs", "%d", s.Count)
	out.row("lower bound", "%d", s.LowerBound)
	if shared := countShared(s.Clubs); shared > 0 {
		out.row("overlap", "%d of the vertices, in more than one club", shared)
	}
	for i, labels := range s.Clubs {
		out.labels(fmt.Sprint("club ", i+1), labels)
	}
	defer notice(cmd, "took %.3f s", s.Seconds)
	return out.print(cmd)
}

// familyName describes some clubs, as in "Cover by 4 groups, each a 2-club".
func familyName(p club.Problem, count int, partition bool) string {
	name := "Cover by "
	if partition {
		name = "Partition into "
	}
	return name + usertext.Count(count, "group") + ", each a " + groupName(p, solve.Club)
}

func countShared(clubs [][]string) (shared int) {
	times := map[string]int{}
	for _, labels := range clubs {
		for _, label := range labels {
			if times[label]++; times[label] == 2 {
				shared++
			}
		}
	}
	return shared
}
