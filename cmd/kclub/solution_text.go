package main

import (
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"github.com/spf13/cobra"

	"github.com/kclub-go/kclub/solve"
)

const (
	nameWidth = 13
	pageWidth = 80
)

// A sheet is a table of names and values, for people.
type sheet struct{ strings.Builder }

func (s *sheet) row(name, format string, args ...any) {
	fmt.Fprintf(s, "%-*s%s\n", nameWidth, name, fmt.Sprintf(format, args...))
}

// optional adds a row unless its text is empty.
func (s *sheet) optional(name, text string) {
	if text != "" {
		s.row(name, "%s", text)
	}
}

// labels adds a list that is wrapped between labels.
func (s *sheet) labels(name string, labels []string) {
	line := ""
	for i, label := range labels {
		if label = display(label); i+1 < len(labels) {
			label += ","
		}
		if line != "" && nameWidth+utf8.RuneCountInString(line+label) > pageWidth {
			s.optional(name, strings.TrimSuffix(line, " "))
			name, line = "", ""
		}
		line += label + " "
	}
	s.optional(name, strings.TrimSuffix(line, " "))
}

func (s *sheet) profile(p profile) {
	if p.Diameter != nil {
		s.row("diameter", "%d", *p.Diameter)
	}
	if p.Density > 0 {
		s.row("density", "%.3g", p.Density)
	}
	if p.LargestR > 0 {
		s.row("largest R", "%d", p.LargestR)
	} else if p.LargestRAtLeast > 0 {
		s.row("largest R", "at least %d", p.LargestRAtLeast)
	}
}

func (s *sheet) print(cmd *cobra.Command) error {
	_, err := io.WriteString(cmd.OutOrStdout(), s.String())
	return err
}

func (s solution) print(cmd *cobra.Command, asJSON bool) error {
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
		out.row("upper bound", "%d", s.UpperBound)
	}
	out.labels("members", s.Members)
	out.profile(s.profile)
	out.optional("note", s.Note)
	out.row("method", "%s", s.work())
	if sets := s.StableSets; sets.Count > 0 {
		out.row("stable sets", "%d, of mean size %.1f and at most %d", sets.Count, sets.MeanSize, sets.MaxSize)
	}
	// The time goes to stderr, so that the same answer is the same text.
	if s.Rank <= 1 {
		defer notice(cmd, "took %.3f s", s.Seconds)
	}
	return out.print(cmd)
}

func (s solution) work() string {
	parts := []string{string(s.Method)}
	if s.Formulation != "" {
		parts = append(parts, s.Formulation+" on "+s.Backend)
	}
	for _, count := range []struct {
		number int64
		noun   string
	}{{s.Nodes, "node"}, {s.TerminalNodes, "terminal node"}, {int64(s.Rounds), "round"}, {int64(s.Cuts), "cut"}} {
		if count.number == 1 {
			parts = append(parts, "1 "+count.noun)
		} else if count.number > 1 {
			parts = append(parts, fmt.Sprintf("%d %ss", count.number, count.noun))
		}
	}
	return strings.Join(parts, ", ")
}
