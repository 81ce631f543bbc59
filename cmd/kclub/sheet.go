package main

import (
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"github.com/spf13/cobra"

	"github.com/kclub-go/kclub/internal/usertext"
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
		if label = usertext.Display(label); i+1 < len(labels) {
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

func (s *sheet) profile(p solve.Figures) {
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
	s.optional("note", p.Note)
}

func (s *sheet) print(cmd *cobra.Command) error {
	_, err := io.WriteString(cmd.OutOrStdout(), s.String())
	return err
}
