package main

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"os"

	"github.com/spf13/cobra"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/cover"
	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/internal/invalid"
	"github.com/kclub-go/kclub/internal/usertext"
	"github.com/kclub-go/kclub/solve"
)

type verifyFlags struct {
	input    inputFlags
	problem  problemFlags
	members  []string
	solution string
	json     bool
}

// A verdict says whether a set is a club.
type verdict struct {
	Club   bool       `json:"club"`
	Reason string     `json:"reason,omitempty"`
	Pair   []string   `json:"pair,omitempty"`
	Size   int        `json:"size"`
	Weight *float64   `json:"weight,omitempty"`
	K      int        `json:"k"`
	R      int        `json:"R"`
	Paths  club.Paths `json:"paths"`
	solve.Figures
}

// A claim is a set that is said to solve a problem.
type claim struct {
	problem club.Problem
	members []int
	weight  *float64 // as a solution file states it
}

func newVerifyCommand() *cobra.Command {
	var f verifyFlags
	cmd := &cobra.Command{
		Use:   "verify GRAPH -k K (--members A,B,.. | --solution FILE)",
		Short: "Check that some vertices are a k-club",
		Long: `Check that every two members are at most k steps apart inside the set, by R
paths. If not, name a pair that is not, and exit with status 1. It does not
check that the club is a largest one.

A solution file is what solve --json printed. It gives k, R and the rest of the
problem, where no flag does. With --weights, the weight that it states is checked.
For what cover --json printed, verify checks each club, and that they hold every
vertex: once, if the file says that they are a partition.`,
		Example: `  kclub verify karate.graph -k 2 --members 1,2,3,4,8
  kclub solve karate.graph -k 3 --json > club.json
  kclub verify karate.graph --solution club.json`,
		Args: oneGraph,
		RunE: func(cmd *cobra.Command, args []string) error { return f.run(cmd, args[0]) },
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.StringArrayVar(&f.members, "members", nil, "the `labels` of the members, separated by commas")
	flags.StringVar(&f.solution, "solution", "", "a `file` that solve or cover --json printed, or - for stdin")
	f.problem.register(cmd)
	flags.BoolVar(&f.json, "json", false, "print one JSON object for each set")
	f.input.register(cmd)
	cmd.MarkFlagsOneRequired("members", "solution")
	cmd.MarkFlagsMutuallyExclusive("members", "solution")
	return cmd
}

func (f *verifyFlags) run(cmd *cobra.Command, path string) error {
	if path == "-" && f.solution == "-" {
		return invalid.Errorf("the graph and the solution cannot both come from stdin")
	}
	if err := f.problem.weights.check(); err != nil {
		return err
	}
	g, err := f.input.read(cmd, path)
	if err != nil {
		return err
	}
	if _, err := f.problem.weights.read(g); err != nil {
		return err
	}
	stored, err := f.readSolution(cmd)
	if err != nil {
		return invalid.Mark(err)
	}
	if s, err := cover.ReadSolution(bytes.NewReader(stored)); err == nil {
		return f.verifyCover(cmd, g, s)
	} else if !errors.Is(err, cover.ErrNotCover) {
		return invalid.Mark(f.inSolution(err))
	}
	claims, err := f.claims(cmd, g, stored)
	if err != nil {
		return invalid.Mark(err)
	}
	var answer error
	for i, c := range claims {
		v := verdict{Size: len(c.members), K: c.problem.K, R: c.problem.R, Paths: c.problem.Paths}
		switch fault := club.VerifyContext(cmd.Context(), g, c.problem, c.members); {
		case cmd.Context().Err() != nil:
			return errInterrupted
		case fault == nil:
			v.Club, v.Figures = true, solve.Measure(cmd.Context(), g, c.problem, c.members)
		default:
			answer, v.Reason = errAnsweredNo, fault.Error()
			if pair, ok := errors.AsType[*club.PairError](fault); ok {
				v.Pair = g.Labels([]int{pair.U, pair.V})
			}
		}
		if !v.weigh(c) {
			answer = errAnsweredNo
		}
		if err := v.print(cmd, f.json, i == 0); err != nil {
			return err
		}
	}
	return answer
}

// readSolution returns the text of the solution file, if there is one.
func (f *verifyFlags) readSolution(cmd *cobra.Command) ([]byte, error) {
	switch {
	case !cmd.Flags().Changed("solution"):
		return nil, nil
	case f.solution == "-":
		return io.ReadAll(cmd.InOrStdin())
	}
	return os.ReadFile(f.solution)
}

func (f *verifyFlags) inSolution(err error) error {
	return fmt.Errorf("%s: %w", usertext.Display(f.solution), err)
}

func (f *verifyFlags) claims(cmd *cobra.Command, g *graph.Graph, stored []byte) ([]claim, error) {
	if !cmd.Flags().Changed("solution") {
		p, err := f.problem.problem(g)
		if err != nil {
			return nil, err
		}
		members, err := findVertices(g, "--members", f.members)
		return []claim{{problem: p, members: members}}, err
	}
	solutions, err := solve.ReadSolutions(bytes.NewReader(stored))
	claims := make([]claim, len(solutions))
	for i := 0; i < len(claims) && err == nil; i++ {
		claims[i], err = f.claimOf(cmd, g, solutions[i])
	}
	if err != nil {
		return nil, f.inSolution(err)
	}
	return claims, nil
}

// claimOf takes from a solution whatever no flag says.
func (f *verifyFlags) claimOf(cmd *cobra.Command, g *graph.Graph, s solve.Solution) (c claim, err error) {
	stated, given := f.problem, cmd.Flags().Changed
	if !given("diameter") {
		stated.k = s.K
	}
	if !given("robustness") {
		stated.r = cmp.Or(s.R, 1)
	}
	p, err := stated.problem(g)
	if err != nil {
		return c, err
	}
	s.K, s.R = p.K, p.R
	if given("paths") {
		s.Paths = p.Paths
	}
	if given("include") {
		s.Include = g.Labels(p.Include)
	}
	if given("exclude") {
		s.Exclude = g.Labels(p.Exclude)
	}
	c.problem, c.members, err = s.Resolve(g)
	c.problem.Weights, c.weight = p.Weights, s.Weight
	return c, err
}

// weigh adds the weight of the set, and reports whether that is as claimed.
func (v *verdict) weigh(c claim) bool {
	if c.problem.Weights == nil {
		return true
	}
	v.Weight = new(c.problem.Weight(c.problem.Score(c.members)))
	// Another program may have added the weights up in floating point.
	if c.weight == nil || math.Abs(*c.weight-*v.Weight) <= 1e-12**v.Weight {
		return true
	}
	v.Reason = cmp.Or(v.Reason, "the solution states the weight "+usertext.Number(*c.weight))
	return false
}

func (v verdict) print(cmd *cobra.Command, asJSON, first bool) error {
	if asJSON {
		return printJSON(cmd, v)
	}
	var out sheet
	if !first {
		out.WriteString("\n")
	}
	kind := groupName(club.Problem{K: v.K, R: v.R, Paths: v.Paths}, solve.Club)
	switch {
	case v.Club && v.Reason != "":
		out.row("verdict", "no, a %s of another weight", kind)
	case v.Club:
		out.row("verdict", "yes, a %s", kind)
	default:
		out.row("verdict", "no, not a %s", kind)
	}
	out.optional("reason", v.Reason)
	out.row("size", "%d", v.Size)
	if v.Weight != nil {
		out.row("weight", "%s", usertext.Number(*v.Weight))
	}
	out.profile(v.Figures)
	return out.print(cmd)
}
