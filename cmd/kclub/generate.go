package main

import (
	"cmp"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/graph/format"
	"github.com/kclub-go/kclub/graph/generate"
	"github.com/kclub-go/kclub/internal/atomicfile"
	"github.com/kclub-go/kclub/internal/invalid"
	"github.com/kclub-go/kclub/solve"
)

// generateFlags are the flags of every family.
type generateFlags struct {
	n, k                int
	seed                uint64
	a, b, density, beta float64
	edges               int64
	output, as          string
}

// A drawGraph returns a graph, and what there is to say about it beside its size.
type drawGraph func(*cobra.Command) (g *graph.Graph, description string, err error)

func newGenerateCommand() *cobra.Command {
	f := generateFlags{seed: 1}
	cmd := &cobra.Command{
		Use:   "generate FAMILY",
		Short: "Draw a seeded random graph",
		Long: `Generate draws a graph from a random family. The same parameters and seed give
the same graph in every release and on every platform.`,
		Example: `  kclub generate two-parameter -n 100 -a 0.1 -b 0.2 --seed 7 -o g.graph
  kclub generate uniform -n 40 --edges 100 | kclub compare - -k 3
  kclub generate chung-lu -n 1000000 --edges 5000000 --beta 2.5 -o large.graph
  kclub generate clique-reduction -n 12 -p 0.5 -k 3 -o known.graph`,
		RunE: func(_ *cobra.Command, args []string) error {
			const choice = "two-parameter, uniform, power-law, chung-lu or clique-reduction"
			if len(args) == 0 {
				return invalid.Errorf("name a family: " + choice)
			}
			return invalid.Errorf("unknown family %q: choose %s", args[0], choice)
		},
		// A mistyped family is a better thing to report than its flags.
		FParseErrWhitelist: cobra.FParseErrWhitelist{UnknownFlags: true},
	}
	twoParameter := f.family("two-parameter", "The [a, b] family of the papers, of density (a + b) / 2", "-n 100 -a 0.1 -b 0.2", f.twoParameter)
	twoParameter.Flags().Float64VarP(&f.a, "low", "a", 0, "the least weight of a vertex, `A`; an edge's probability is the mean weight of its ends")
	twoParameter.Flags().Float64VarP(&f.b, "high", "b", 0, "the greatest weight of a vertex, `B`")
	cobra.CheckErr(errors.Join(twoParameter.MarkFlagRequired("low"), twoParameter.MarkFlagRequired("high")))

	uniform := f.family("uniform", "G(n, p): each pair is an edge with the same probability", "-n 100 -p 0.05", f.uniform)
	powerLaw := f.family("power-law", "The number of vertices of degree d falls as d to the power -beta", "-n 100 --beta 1.2", f.powerLaw)
	reduction := f.family("clique-reduction", "A graph with a known maximum k-club, built on a uniform graph", "-n 12 -p 0.5 -k 3", f.cliqueReduction)
	reduction.Flags().VarP((*positiveValue)(&f.k), "diameter", "k", "the `K` for which the maximum club is known")
	cobra.CheckErr(reduction.MarkFlagRequired("diameter"))
	for _, family := range []*cobra.Command{uniform, powerLaw, reduction} {
		family.Flags().Float64VarP(&f.density, "density", "p", 0, "the expected share of pairs that are edges, `P`")
		family.Flags().Var(decimalValue[int64]{&f.edges}, "edges", "the expected number of edges, `M`")
		family.Flags().Float64Var(&f.beta, "beta", 0, "the density of a power law with this `exponent`")
		family.MarkFlagsOneRequired("density", "edges", "beta")
		family.MarkFlagsMutuallyExclusive("density", "edges", "beta")
	}
	chungLu := f.family("chung-lu", "A power-law tail of degrees at any density, as in large real networks", "-n 1000 --edges 5000 --beta 2.5", f.chungLu)
	chungLu.Flags().Var(decimalValue[int64]{&f.edges}, "edges", "the number of edges, `M`")
	chungLu.Flags().Float64Var(&f.beta, "beta", 0, "the `exponent` of the tail, above 2")
	cobra.CheckErr(errors.Join(chungLu.MarkFlagRequired("edges"), chungLu.MarkFlagRequired("beta")))
	cmd.AddCommand(twoParameter, uniform, powerLaw, chungLu, reduction)
	return cmd
}

func (f *generateFlags) family(name, short, example string, draw drawGraph) *cobra.Command {
	cmd := &cobra.Command{
		Use: name, Short: short, Args: noArguments,
		Example: fmt.Sprintf("  kclub generate %s %s --seed 7 -o g.graph", name, example),
		RunE:    func(cmd *cobra.Command, _ []string) error { return f.run(cmd, draw) },
	}
	flags := cmd.Flags()
	flags.VarP(decimalValue[int]{&f.n}, "vertices", "n", "the number of vertices, `N`")
	flags.Var(decimalValue[uint64]{&f.seed}, "seed", "the `number` that picks one graph of the family")
	flags.StringVarP(&f.output, "output", "o", "-", "the `file` to write; .gz compresses it")
	flags.StringVar(&f.as, "as", "", fmt.Sprintf("the `format`, one of %v; by default from the file's extension, or metis", format.Writable()))
	cobra.CheckErr(cmd.MarkFlagRequired("vertices"))
	var names []string
	for _, writable := range format.Writable() {
		names = append(names, string(writable))
	}
	completeWith(cmd, "as", names...)
	return cmd
}

func (f *generateFlags) run(cmd *cobra.Command, draw drawGraph) error {
	if f.output == "" {
		return invalid.Errorf("-o must name a file, or - for standard output")
	}
	as, _ := format.ForPath(f.output)
	if f.as != "" {
		as, _ = format.Parse(f.as)
	} else if as == "" || as == format.JSON || as == format.SIF || as == format.DOT { // these extensions have always given METIS
		as = format.METIS
	}
	if !slices.Contains(format.Writable(), as) {
		return invalid.Errorf("cannot write the format %q: give --as one of %v", cmp.Or(f.as, string(as)), format.Writable())
	}
	type drawing struct {
		graph       *graph.Graph
		description string
	}
	drawn, err := unlessStopped(cmd.Context(), func(d *drawing) (err error) {
		d.graph, d.description, err = draw(cmd)
		return err
	})
	if err := cmp.Or(cmd.Context().Err(), invalid.Mark(err)); err != nil {
		return err
	}
	g, description := drawn.graph, fmt.Sprintf("%s, seed %d", drawn.description, f.seed)
	write := func(w io.Writer) error {
		w = stoppableWriter{cmd.Context(), w}
		if !strings.HasSuffix(strings.ToLower(f.output), ".gz") {
			return format.Write(w, g, as, description)
		}
		packed := gzip.NewWriter(w)
		return errors.Join(format.Write(packed, g, as, description), packed.Close())
	}
	if f.output == "-" {
		err = write(cmd.OutOrStdout())
	} else {
		err = atomicfile.Write(f.output, write)
	}
	if err == nil {
		notice(cmd, "%s: %d vertices, %d edges", description, g.NumVertices(), g.NumEdges())
	}
	return err
}

// chosenDensity returns the density, by whichever flag it was given.
func (f *generateFlags) chosenDensity(cmd *cobra.Command) (float64, error) {
	switch pairs := float64(f.n) * float64(f.n-1) / 2; {
	case cmd.Flags().Changed("beta"):
		return generate.PowerLawDensity(f.n, f.beta)
	case float64(f.edges) > pairs:
		return 0, fmt.Errorf("%d vertices cannot have %d edges", f.n, f.edges)
	case f.edges > 0:
		return float64(f.edges) / pairs, nil
	}
	return f.density, nil
}

func (f *generateFlags) twoParameter(*cobra.Command) (*graph.Graph, string, error) {
	g, err := generate.TwoParameter(f.n, f.a, f.b, f.seed)
	return g, fmt.Sprintf("two-parameter graph, a = %v, b = %v", f.a, f.b), err
}

func (f *generateFlags) uniform(cmd *cobra.Command) (*graph.Graph, string, error) {
	density, err := f.chosenDensity(cmd)
	if err != nil {
		return nil, "", err
	}
	g, err := generate.Uniform(f.n, density, f.seed)
	return g, fmt.Sprint("uniform graph, p = ", density), err
}

func (f *generateFlags) powerLaw(cmd *cobra.Command) (*graph.Graph, string, error) {
	beta := f.beta
	if !cmd.Flags().Changed("beta") {
		density, err := f.chosenDensity(cmd)
		if err != nil {
			return nil, "", err
		}
		if beta, err = generate.ImpliedBeta(f.n, density); err != nil {
			return nil, "", err
		}
	}
	g, err := generate.PowerLaw(f.n, beta, f.seed)
	return g, fmt.Sprint("power-law graph, beta = ", beta), err
}

func (f *generateFlags) chungLu(*cobra.Command) (*graph.Graph, string, error) {
	g, err := generate.ChungLu(f.n, int(min(f.edges, math.MaxInt32)), f.beta, f.seed)
	return g, fmt.Sprint("Chung-Lu graph, beta = ", f.beta), err
}

func (f *generateFlags) cliqueReduction(cmd *cobra.Command) (*graph.Graph, string, error) {
	base, description, err := f.uniform(cmd)
	if err != nil {
		return nil, "", err
	}
	g, err := generate.CliqueReduction(base, f.k)
	if err != nil {
		return nil, "", err
	}
	clique, err := solve.Solve(cmd.Context(), base, club.Problem{K: 1}, solve.Options{})
	if err == nil && clique.Status != solve.Optimal {
		err = errors.New("the maximum clique was not found: " + clique.Reason)
	}
	optimum := len(clique.Members) + g.NumVertices() - base.NumVertices()
	return g, fmt.Sprintf("clique reduction with a maximum %d-club of %d, on a %d-vertex %s", f.k, optimum, f.n, description), err
}

// A stoppableWriter fails once its context has ended.
type stoppableWriter struct {
	ctx context.Context
	out io.Writer
}

func (w stoppableWriter) Write(data []byte) (int, error) {
	if err := w.ctx.Err(); err != nil {
		return 0, err
	}
	return w.out.Write(data)
}
