package main

import (
	"time"

	"github.com/spf13/cobra"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/cmd/kclub/internal/progress"
	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/internal/invalid"
	"github.com/kclub-go/kclub/internal/linger"
	"github.com/kclub-go/kclub/internal/usertext"
	"github.com/kclub-go/kclub/model/formulation"
	"github.com/kclub-go/kclub/solve"
)

const (
	// quietStart is how long a solve runs before it shows progress.
	quietStart = 500 * time.Millisecond
	// profileGrace is how long a club's profile may take after a stop.
	profileGrace = 200 * time.Millisecond
)

type solveFlags struct {
	input         inputFlags
	problem       problemFlags
	picture       pictureFlags
	model         modelFlags
	options       solve.Options
	top           countValue
	shard         shardFlag
	json, verbose bool
}

func newSolveCommand() *cobra.Command {
	f := solveFlags{top: 1, options: solve.Options{MaxMemory: club.DefaultMaxMemory}}
	cmd := &cobra.Command{
		Use:   "solve GRAPH -k K",
		Short: "Find a maximum k-club",
		Long: `Find a largest set of vertices in which every two are at most k steps apart,
along paths that stay inside the set. GRAPH is a file, or - for stdin.

"optimal" means proved. At the time limit, or on Ctrl-C, solve prints the best
club so far and an upper bound. Every club is verified before it is shown.

With --job, the same command goes on after any kind of stop, and --shard shares
the search between processes or machines.`,
		Example: `  kclub solve karate.graph -k 2
  kclub solve friends.csv -k 3 --include Ada --draw club.svg
  kclub solve friends.csv -k 2 --weights incomes.csv
  kclub solve yeast.net -k 2 -R 2 --top 5 --json
  kclub solve hard.graph -k 2 --job hard.job --shard 3/16
  kclub solve karate.graph -k 3 --formulation recursive --backend lpsolve`,
		Args: oneGraph,
		RunE: func(cmd *cobra.Command, args []string) error { return f.run(cmd, args[0]) },
	}
	f.register(cmd)
	return cmd
}

func (f *solveFlags) register(cmd *cobra.Command) {
	var methods []string
	for _, method := range solve.Methods() {
		methods = append(methods, string(method))
	}
	flags, o := cmd.Flags(), &f.options
	flags.SortFlags = false
	f.problem.register(cmd)
	flags.Var(&f.top, "top", "find `N` clubs, or all, each among the vertices that the earlier ones leave")
	flags.Var((*limitValue)(&o.TimeLimit), "time-limit", "stop after this long, such as 30s or 5m")
	flags.StringVar(&o.Job.Folder, "job", "", "keep the search in this `folder`, and go on from what it holds")
	flags.Var(&f.shard, "shard", "solve only share `I/N` of the job, for I from 1 to N")
	flags.BoolVar(&f.json, "json", false, "print one JSON object for each club")
	f.picture.register(cmd)
	flags.StringVar((*string)(&o.Method), "method", "", "the `algorithm`: search (default), milp, bourjolly, constellation, drop or k-clique-drop")
	flags.StringVar(&o.Formulation, "formulation", "", "the `name` of the MILP model, from kclub list; implies --method milp")
	f.model.register(cmd)
	registerSolver(cmd, &o.Backend, &o.SolverOptions, "implies --method milp")
	flags.BoolVar(&o.NoReduce, "no-reduce", false, "work on the whole graph, without a first club or reductions")
	flags.BoolVar(&o.NoStableSetBound, "no-stable-set-bound", false, "run --method bourjolly without its upper bound")
	flags.IntVar(&o.Threads, "threads", 0, "use `N` threads (default all cores); with 1, every run finds the same club")
	flags.Var((*bytesValue)(&o.MaxMemory), "max-memory", "the most memory for the tables of the combinatorial methods")
	flags.IntVar(&o.MaxNonzeros, "max-nonzeros", formulation.DefaultMaxNonzeros, "refuse a MILP model with more than `N` non-zeros")
	flags.BoolVarP(&f.verbose, "verbose", "v", false, "show the MILP solver's log on stderr")
	f.input.register(cmd)
	completeWith(cmd, "method", methods...)
	completeWith(cmd, "formulation", formulation.Names()...)
	completeWith(cmd, "top", "all")
	cobra.CheckErr(cmd.MarkFlagDirname("job"))
}

func (f *solveFlags) checkJob(cmd *cobra.Command) error {
	job := &f.options.Job
	switch job.Shard, job.Shards = f.shard.index, f.shard.count; {
	case job.Folder == "" && cmd.Flags().Changed("job"):
		return invalid.Errorf("--job must name a folder")
	case job.Folder == "" && job.Shards > 0:
		return invalid.Errorf("--shard needs --job, a folder that the shards share")
	case job.Folder != "" && f.top != 1:
		return invalid.Errorf("a job holds the search for one club only: leave out --top")
	}
	return nil
}

func (f *solveFlags) run(cmd *cobra.Command, path string) error {
	if err := f.problem.check(); err != nil {
		return err
	}
	if err := f.checkJob(cmd); err != nil {
		return err
	}
	if err := f.picture.check(path); err != nil {
		return err
	}
	if o := &f.options; len(f.model.models) > 0 {
		chosen, err := f.model.one(o.Formulation)
		if err != nil {
			return err
		}
		o.Model, o.Formulation = chosen, ""
	}
	g, p, release, err := f.input.readProblem(cmd, path, &f.problem, f.options.TimeLimit)
	defer release()
	if err != nil {
		return err
	}
	clubs, stop, err := f.printClubs(cmd, g, p)
	if err != nil {
		return err
	}
	if err := f.picture.write(g, p, clubs); err != nil {
		return err
	}
	if stop == solve.Interrupt {
		return errInterrupted
	}
	return nil
}

// printClubs prints each club as soon as it is found.
func (f *solveFlags) printClubs(cmd *cobra.Command, g *graph.Graph, p club.Problem) (clubs [][]int, stop solve.Stop, err error) {
	line := progress.NewLine(cmd.ErrOrStderr())
	defer line.Clear()
	if f.verbose {
		f.options.Log = cmd.ErrOrStderr()
	} else {
		f.options.Progress = func(now solve.Progress) {
			switch {
			case now.Elapsed < quietStart:
			case p.Weights != nil:
				line.Show("best weight %s, bound %s, %s", usertext.Number(now.Weight), usertext.Number(now.WeightBound), workSoFar(now))
			default:
				line.Show("best %d, upper bound %d, %s", now.Size, now.UpperBound, workSoFar(now))
			}
		}
	}
	var results []solve.Result
	for result, err := range solve.Top(cmd.Context(), g, p, f.options) {
		line.Clear()
		if err != nil {
			return nil, "", err
		}
		lenient, release := linger.Past(cmd.Context(), profileGrace)
		s := solve.NewSolution(lenient, g, p, result)
		release()
		if f.top > 1 {
			s.Rank = len(clubs) + 1
		}
		if err := printSolution(cmd, s, f.json); err != nil {
			return nil, "", err
		}
		results = append(results, result)
		if stop, p.Include = result.StoppedBy, nil; len(result.Members) > 0 {
			clubs = append(clubs, result.Members)
		}
		if len(clubs) == int(f.top) {
			break
		}
	}
	f.picture.look.Note = unprovedNote(p, results)
	return clubs, stop, nil
}
