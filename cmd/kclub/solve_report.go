package main

import (
	"fmt"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/kclub-go/kclub/internal/usertext"
	"github.com/kclub-go/kclub/solve"
)

func printSolution(cmd *cobra.Command, s solve.Solution, asJSON bool) error {
	if asJSON {
		return printJSON(cmd, s)
	}
	var out sheet
	if s.Rank > 1 {
		out.WriteString("\n")
	}
	if s.Rank > 0 {
		out.row("club", "%d", s.Rank)
	}
	if s.StoppedBy != "" {
		out.row("status", "%s (stopped by %s)", s.Status, s.StoppedBy)
	} else {
		out.row("status", "%s", s.Status)
	}
	out.optional("reason", s.Reason)
	if s.Status != solve.Infeasible {
		out.row("size", "%d", s.Size)
		if s.Weight == nil {
			out.row("upper bound", "%d", s.UpperBound)
		} else {
			out.row("weight", "%s", usertext.Number(*s.Weight))
			out.row("weight bound", "%s", usertext.Number(*s.WeightBound))
		}
	}
	out.labels("members", s.Members)
	out.profile(s.Figures)
	out.row("method", "%s", describeWork(s))
	if s.Parts > 0 {
		out.row("parts", "%d of %d done", *s.PartsDone, s.Parts)
	}
	if sets := s.StableSets; sets.Count > 0 {
		out.row("stable sets", "%d, of mean size %.1f and at most %d", sets.Count, sets.MeanSize, sets.MaxSize)
	}
	// The time goes to stderr, so that the same answer is the same text.
	if s.Rank <= 1 {
		defer notice(cmd, "took %.3f s", s.Seconds)
	}
	return out.print(cmd)
}

func workSoFar(now solve.Progress) string {
	elapsed := now.Elapsed.Round(time.Second)
	if now.Parts == 0 {
		return elapsed.String()
	}
	return fmt.Sprintf("%d of %d parts, %v", now.PartsDone, now.Parts, elapsed)
}

func describeWork(s solve.Solution) string {
	parts := []string{string(s.Method)}
	if s.Formulation != "" {
		parts = append(parts, s.Formulation+" on "+s.Backend)
	}
	for _, count := range []struct {
		number int64
		noun   string
	}{{s.Nodes, "node"}, {s.TerminalNodes, "terminal node"}, {int64(s.Rounds), "round"}, {int64(s.Cuts), "cut"}} {
		if count.number > 0 {
			parts = append(parts, usertext.Count(count.number, count.noun))
		}
	}
	return strings.Join(parts, ", ")
}
