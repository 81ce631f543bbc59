package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/internal/invalid"
)

// problemFlags are the flags that state a club problem.
type problemFlags struct {
	k, r             int
	paths            club.Paths
	include, exclude []string
	weights          weightsFlags
}

func (f *problemFlags) register(cmd *cobra.Command) {
	f.registerUnweighted(cmd)
	f.weights.register(cmd)
}

func (f *problemFlags) registerUnweighted(cmd *cobra.Command) {
	f.registerKind(cmd)
	flags := cmd.Flags()
	flags.StringArrayVar(&f.include, "include", nil, "`labels` of vertices that must be members, separated by commas")
	flags.StringArrayVar(&f.exclude, "exclude", nil, "`labels` of vertices that must not be members")
}

// registerKind adds the flags that name no vertex.
func (f *problemFlags) registerKind(cmd *cobra.Command) {
	flags := cmd.Flags()
	f.r = 1
	flags.VarP((*positiveValue)(&f.k), "diameter", "k", "the most steps between two members, `K`")
	flags.VarP((*positiveValue)(&f.r), "robustness", "R", "the fewest paths between two members, `R`")
	flags.TextVar(&f.paths, "paths", club.Disjoint, "the `kind` of paths that R counts: disjoint, walks, distinct or hereditary")
	completeWith(cmd, "paths", club.Disjoint.String(), club.Walks.String(), club.Distinct.String(), club.Hereditary.String())
}

// check finds the faults that need no graph, before a large one is read.
func (f *problemFlags) check() error {
	switch {
	case f.k < 1:
		return invalid.Errorf("-k must give the most steps between two members, at least 1, as in -k 2")
	case f.r < 1:
		return invalid.Errorf("-R must be at least 1, not %d", f.r)
	}
	return f.weights.check()
}

func (f *problemFlags) problem(g *graph.Graph) (club.Problem, error) {
	p := club.Problem{K: f.k, R: f.r, Paths: f.paths}
	err := f.check()
	if err != nil {
		return p, err
	}
	if p.Include, err = findVertices(g, "--include", f.include); err != nil {
		return p, err
	}
	if p.Exclude, err = findVertices(g, "--exclude", f.exclude); err != nil {
		return p, err
	}
	if p.Weights, err = f.weights.read(g); err != nil {
		return p, err
	}
	return p, invalid.Mark(p.Validate(g))
}

// completeWith makes the shell offer values for a flag.
func completeWith(cmd *cobra.Command, flag string, values ...string) {
	// This fails only for a flag that was never defined, which any test run shows.
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(values, cobra.ShellCompDirectiveNoFileComp)))
}

// oneGraph accepts exactly one argument.
func oneGraph(cmd *cobra.Command, args []string) error {
	switch len(args) {
	case 0:
		return fmt.Errorf("%s needs a graph file, or - for stdin", cmd.Name())
	case 1:
		return nil
	}
	return fmt.Errorf("%s takes one graph file, not %d: %q", cmd.Name(), len(args), args)
}
