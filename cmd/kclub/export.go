package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/cmd/kclub/internal/progress"
	"github.com/kclub-go/kclub/internal/atomicfile"
	"github.com/kclub-go/kclub/internal/invalid"
	"github.com/kclub-go/kclub/model"
	"github.com/kclub-go/kclub/model/formulation"
)

type exportFlags struct {
	input   inputFlags
	problem problemFlags
	options formulation.ExportOptions
	model   modelFlags
	chosen  formulation.Formulation
	limit   limitValue

	formulation, output, as, mapPath string
}

func newExportCommand() *cobra.Command {
	var f exportFlags
	cmd := &cobra.Command{
		Use:   "export GRAPH -k K --formulation NAME -o FILE",
		Short: "Write a formulation as an MPS or LP file, for any solver",
		Long: `Write the integer program for the maximum club as a file. Its name picks the
format: .mps, .lp for CPLEX LP, or .lpsolve for the LP format of lp_solve. A
further .gz compresses it. "kclub list" shows the formulations.

Solvers disagree on how MPS states a maximisation, so an MPS file minimises
minus the size or weight of the club, unless --objsense is given.`,
		Example: `  kclub export karate.graph -k 3 --formulation recursive -o karate.lp
  kclub export karate.graph -k 3 -R 2 --formulation enhanced-chain --relax -o robust.mps.gz
  kclub export friends.csv -k 2 --formulation common-neighbour --reduce -o friends.mps --map friends.json
  kclub export karate.graph -k 3 --formulation F_N --as lpsolve -o - | lp_solve -S1`,
		Args: oneGraph,
		RunE: func(cmd *cobra.Command, args []string) error { return f.run(cmd, args[0]) },
	}
	f.problem.register(cmd)
	f.input.register(cmd)
	flags := cmd.Flags()
	flags.StringVar(&f.formulation, "formulation", "", "the `name` of the model to write")
	f.model.register(cmd)
	flags.StringVarP(&f.output, "output", "o", "-", "the model's `file`, or - for standard output")
	flags.StringVar(&f.as, "as", "", "the model's `format`: mps, lp or lpsolve (default by extension; mps on standard output)")
	flags.StringVar(&f.mapPath, "map", "", "also write which vertex each variable is, as a JSON `file`")
	flags.BoolVar(&f.options.Relax, "relax", false, "write the LP relaxation")
	flags.BoolVar(&f.options.Reduce, "reduce", false, "leave out vertices that are in no maximum club")
	flags.BoolVar(&f.options.ObjSense, "objsense", false, "maximise in MPS by an OBJSENSE section, which GLPK rejects and CBC ignores")
	flags.IntVar(&f.options.MaxNonzeros, "max-nonzeros", formulation.DefaultMaxNonzeros, "refuse a model with more than `N` non-zeros")
	flags.Var(&f.limit, "time-limit", "the most `time` to build the model, such as 30s or 5m")
	completeWith(cmd, "formulation", formulation.Names()...)
	completeWith(cmd, "as", string(model.MPS), string(model.CPLEX), string(model.LPSolve))
	return cmd
}

func (f *exportFlags) run(cmd *cobra.Command, path string) error {
	for _, check := range []func() error{f.problem.check, f.chooseFormulation, f.chooseFormat} {
		if err := check(); err != nil {
			return invalid.Mark(err)
		}
	}
	if err := f.checkPaths(path); err != nil {
		return invalid.Mark(err)
	}
	g, err := f.input.read(cmd, path)
	if err != nil {
		return err
	}
	p, err := f.problem.problem(g)
	if err != nil {
		return err
	}
	f.options.GraphName = filepath.Base(path)

	status := progress.NewLine(cmd.ErrOrStderr())
	status.Show("building the model")
	ctx, cancel := cmd.Context(), func() {}
	if f.limit > 0 {
		ctx, cancel = context.WithTimeout(ctx, time.Duration(f.limit))
	}
	defer cancel()
	file, err := f.chosen.Export(ctx, g, p, f.options)
	status.Clear()
	switch {
	case errors.Is(err, context.DeadlineExceeded):
		return fmt.Errorf("the time limit of %v ended before the model was built", &f.limit)
	case errors.Is(err, formulation.ErrTooLarge):
		return invalid.Errorf("%w (or try --reduce, or a higher --max-nonzeros)", err)
	case err != nil:
		return err
	}
	if err := f.save(cmd, file); err != nil {
		return err
	}
	notice(cmd, "wrote %s: %s", f.chosen.Name, file.Summary())
	if kept := len(file.Map.Vertices); kept < g.NumVertices() {
		notice(cmd, "the model keeps %d of the %d vertices, and numbers them anew", kept, g.NumVertices())
	} else if f.options.Reduce {
		notice(cmd, "--reduce left out no vertex")
	}
	if file.Map.Negated {
		measure := map[bool]string{false: "size", true: "weight"}[file.Map.Weighted]
		notice(cmd, "the objective is negated, so solvers report minus the %s; see --objsense", measure)
	}
	if file.Map.BoundOnly {
		notice(cmd, "%s gives only an upper bound: a solution need not be a club", file.Map.Formulation)
	}
	return nil
}

func (f *exportFlags) chooseFormulation() (err error) {
	if f.formulation == "" && len(f.model.models) == 0 {
		return errors.New(`--formulation must name the model to write: "kclub list" shows them`)
	}
	if f.options.MaxNonzeros < 1 {
		return fmt.Errorf("--max-nonzeros must be at least 1, not %d", f.options.MaxNonzeros)
	}
	if f.chosen, err = f.model.one(f.formulation); err != nil {
		return err
	}
	return f.chosen.Applies(club.Problem{K: f.problem.k, R: f.problem.r, Paths: f.problem.paths})
}

func (f *exportFlags) chooseFormat() error {
	o := &f.options
	switch o.Format, o.Gzip = model.FormatOf(f.output); {
	case f.as != "":
		if o.Format = model.Format(f.as); !slices.Contains(model.Formats(), o.Format) {
			return fmt.Errorf("--as must be mps, lp or lpsolve, not %q", f.as)
		}
	case f.output == "-":
		o.Format = model.MPS
	case o.Format == "":
		return fmt.Errorf("the name %q does not tell the format: end it in .mps, .lp or .lpsolve, or give --as", f.output)
	}
	if o.ObjSense && o.Format != model.MPS {
		return errors.New("--objsense is for MPS only: an LP file always maximises")
	}
	return nil
}

// checkPaths keeps one file from replacing another.
func (f *exportFlags) checkPaths(input string) error {
	switch {
	case f.output == "":
		return errors.New("-o must name a file, or - for standard output")
	case f.mapPath != "" && samePlace(f.output, f.mapPath):
		return errors.New("-o and --map must name different files")
	case input != "-" && (samePlace(input, f.output) || samePlace(input, f.mapPath)):
		return fmt.Errorf("%s is the graph, and would be overwritten", input)
	}
	return nil
}

func samePlace(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	if errA == nil && errB == nil {
		return os.SameFile(infoA, infoB) && infoA.Mode().IsRegular()
	}
	a, errA = filepath.Abs(a)
	b, errB = filepath.Abs(b)
	return errA == nil && errB == nil && a == b
}

// save writes the model while the map is still a temporary file, so that a failure
// does not leave a new one of them beside an old one.
func (f *exportFlags) save(cmd *cobra.Command, file *formulation.Export) error {
	write := func(path string, fill func(io.Writer) error) error {
		if path == "-" {
			return fill(cmd.OutOrStdout())
		}
		return atomicfile.Write(path, fill)
	}
	writeModel := func() error {
		return write(f.output, func(w io.Writer) error { return file.Write(cmd.Context(), w) })
	}
	if f.mapPath == "" {
		return writeModel()
	}
	return write(f.mapPath, func(w io.Writer) error {
		if err := file.Map.Write(w); err != nil {
			return err
		}
		return writeModel()
	})
}
