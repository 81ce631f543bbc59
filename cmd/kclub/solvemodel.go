package main

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"math"
	"runtime"
	"sync/atomic"
	"time"

	"github.com/spf13/cobra"

	"github.com/kclub-go/kclub/backends"
	"github.com/kclub-go/kclub/backends/builtin"
	"github.com/kclub-go/kclub/cmd/kclub/internal/progress"
	"github.com/kclub-go/kclub/internal/invalid"
	"github.com/kclub-go/kclub/internal/usertext"
	"github.com/kclub-go/kclub/model/modelfile"
	"github.com/kclub-go/kclub/solve"
)

type solveModelFlags struct {
	backend, mapPath       string
	solverOptions          map[string]string
	relax, verbose, asJSON bool
	timeLimit              time.Duration
	threads                int
}

func newSolveModelCommand() *cobra.Command {
	var f solveModelFlags
	cmd := &cobra.Command{
		Use:   "solve-model FILE",
		Short: "Solve an MPS or LP file",
		Long: `Solve-model solves a linear or mixed-integer model, and prints its status, objective,
bound and non-zero variables. FILE is in MPS (free or fixed), CPLEX LP or lp_solve LP
format, perhaps compressed with gzip or bzip2, or - for standard input. Each backend takes
any of them.`,
		Example: `  kclub solve-model diet.lp --backend lpsolve
  kclub solve-model large.mps.gz --time-limit 10m --json
  kclub export karate.graph -k 3 --formulation recursive -o karate.mps --map karate.map
  kclub solve-model karate.mps --map karate.map`,
		Args: oneArgument("name one MPS or LP file, or - for stdin"),
		RunE: func(cmd *cobra.Command, args []string) error { return f.run(cmd, args[0]) },
	}
	flags := cmd.Flags()
	registerSolver(cmd, &f.backend, &f.solverOptions, "by default the first that is installed")
	flags.BoolVar(&f.relax, "relax", false, "solve the LP relaxation")
	flags.StringVar(&f.mapPath, "map", "", "the `file` from export --map, to show the club by its labels")
	flags.Var((*limitValue)(&f.timeLimit), "time-limit", "stop after this `time`, such as 30s, with the best solution so far")
	flags.IntVar(&f.threads, "threads", 0, "the most threads that the solver may use, `N`; by default all cores")
	flags.BoolVarP(&f.verbose, "verbose", "v", false, "show the solver's log on standard error")
	flags.BoolVar(&f.asJSON, "json", false, "print JSON")
	return cmd
}

// A loadedModel is a model file, ready to solve.
type loadedModel struct {
	file  *modelfile.File
	clubs *clubMap // nil without --map
}

func (f *solveModelFlags) run(cmd *cobra.Command, path string) error {
	if f.threads < 0 {
		return invalid.Errorf("--threads must not be negative")
	}
	backend, err := builtin.Choose(builtin.Request{Name: f.backend, Options: f.solverOptions})
	if err != nil {
		return err
	}
	start, ctx := time.Now(), cmd.Context()
	if f.timeLimit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, f.timeLimit)
		defer cancel()
	}

	report := modelReport{Status: string(solve.Unknown), Backend: backend.Name(), Relaxed: f.relax}
	loaded, err := unlessStopped(ctx, func(l *loadedModel) error { return l.load(cmd.InOrStdin(), path, f.mapPath) })
	if err != nil {
		return invalid.Mark(err)
	}
	if loaded != nil {
		for _, note := range loaded.file.Notes {
			notice(cmd, "%s: %s", usertext.Display(path), note)
		}
		noticeCaveat(cmd, backend)
		result, err := f.solve(ctx, cmd, backend, loaded)
		if err != nil {
			return err
		}
		if err := report.fill(loaded, result); err != nil {
			return invalid.Mark(err)
		}
	}
	if report.StoppedBy == "" && (report.Status == string(solve.Unknown) || report.Status == string(solve.Feasible)) {
		report.StoppedBy = solve.TimeLimit
		if cmd.Context().Err() != nil {
			report.StoppedBy = solve.Interrupt
		}
	}
	report.Seconds = time.Since(start).Seconds()
	if f.asJSON {
		err = printJSON(cmd, report)
	} else {
		err = report.print(cmd.OutOrStdout())
	}
	if err == nil && report.StoppedBy == solve.Interrupt {
		return errInterrupted
	}
	return err
}

func (l *loadedModel) load(input io.Reader, path, mapPath string) (err error) {
	if path != "-" {
		l.file, err = modelfile.ReadFile(path, modelfile.Options{})
	} else if l.file, err = modelfile.Read(input, modelfile.Options{}); err != nil {
		err = fmt.Errorf("-: %w", err)
	}
	if err == nil && mapPath != "" {
		l.clubs, err = readClubMap(mapPath, l.file)
	}
	return err
}

func (f *solveModelFlags) solve(ctx context.Context, cmd *cobra.Command, backend backends.Backend, loaded *loadedModel) (backends.Result, error) {
	cores := runtime.GOMAXPROCS(0)
	options := backends.Options{Relax: f.relax, Threads: min(cmp.Or(f.threads, cores), cores)}
	if f.verbose {
		options.Log = cmd.ErrOrStderr()
		return backends.Solve(ctx, backend, loaded.file.Model, options)
	}

	var objective, bound atomic.Pointer[float64]
	options.Bounded = func(value float64) { bound.Store(ifFinite(value + loaded.file.Constant)) }
	options.Improved = func(point []float64) { objective.Store(ifFinite(loaded.file.Objective(point))) }
	line, start := progress.NewLine(cmd.ErrOrStderr()), time.Now()
	defer line.Clear()
	var result backends.Result
	done := make(chan error)
	go func() {
		var err error
		result, err = backends.Solve(ctx, backend, loaded.file.Model, options)
		done <- err
	}()
	for {
		select {
		case err := <-done:
			return result, err
		case <-time.After(500 * time.Millisecond):
			line.Show("objective %s, bound %s, %.0f s", showNumber(objective.Load()), showNumber(bound.Load()), time.Since(start).Seconds())
		}
	}
}

// ifFinite returns nil for what JSON cannot hold.
func ifFinite(value float64) *float64 {
	if math.IsInf(value, 0) {
		return nil
	}
	return &value
}

func showNumber(value *float64) string {
	if value == nil {
		return "none"
	}
	return fmt.Sprintf("%.12g", *value)
}
