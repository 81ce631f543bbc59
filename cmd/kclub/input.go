package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/graph/format"
	"github.com/kclub-go/kclub/internal/invalid"
	"github.com/kclub-go/kclub/internal/usertext"
)

// inputFlags are the flags that settle how a graph file is read.
type inputFlags struct {
	format    string
	header    headerValue
	minWeight float64
	direct    format.Options // the options that a flag sets as they are
}

func (f *inputFlags) register(cmd *cobra.Command) {
	var formats []string
	for _, name := range format.Readable() {
		formats = append(formats, string(name))
	}
	flags := cmd.Flags()
	defer markReadingFlags(flags)()
	flags.StringVar(&f.format, "format", "", "the `format` of GRAPH, where detection will not do: "+strings.Join(formats, ", "))
	flags.Var(&f.header, "header", "whether the first row of a table is a header")
	flags.StringSliceVar(&f.direct.Columns, "columns", nil, "the `SOURCE,TARGET[,WEIGHT]` columns of a table, by name or by number from 1")
	flags.StringVar(&f.direct.Separator, "separator", "", "the `character` between the columns of a table, or tab or space")
	flags.StringVar(&f.direct.Encoding, "encoding", "", "the `code page` of a file that is not Unicode, such as windows-1250")
	flags.Float64Var(&f.minWeight, "min-weight", 0, "drop the ties that weigh less than `W`")
	flags.StringVar(&f.direct.Layer, "layer", "", "the `name` or number of the matrix, relation, sheet or packed file to read; all merges them")
	flags.BoolVar(&f.direct.SumWeights, "sum-weights", false, "add up the ties between two vertices before --min-weight judges them")
	flags.BoolVar(&f.direct.TwoMode, "two-mode", false, "rows and columns, or sources and targets, are different kinds of vertex")
	flags.StringVar((*string)(&f.direct.Project), "project", "", "of two kinds of vertex keep the `rows|columns`, and join those that share one of the others")
	completeWith(cmd, "project", string(format.Rows), string(format.Columns))
	completeWith(cmd, "format", formats...)
	completeWith(cmd, "header", "yes", "no")
	completeWith(cmd, "separator", "comma", "semicolon", "tab", "space")
}

// read returns the graph in a file, or in stdin for "-", and says on stderr how it
// was read.
func (f *inputFlags) read(cmd *cobra.Command, path string) (*graph.Graph, error) {
	g, _, err := f.readWithReport(cmd, path)
	return g, err
}

func (f *inputFlags) readWithReport(cmd *cobra.Command, path string) (*graph.Graph, format.Report, error) {
	options, err := f.options(cmd, path)
	if err != nil {
		return nil, format.Report{}, invalid.Mark(err)
	}
	if path == "-" && term.IsTerminal(int(os.Stdin.Fd())) {
		notice(cmd, "reading the graph from the keyboard; end it with Ctrl-D")
	}
	type loaded struct {
		graph  *graph.Graph
		report format.Report
	}
	in, err := unlessStopped(cmd.Context(), func(in *loaded) (err error) {
		if path == "-" {
			in.graph, in.report, err = format.Read(cmd.InOrStdin(), options)
		} else {
			in.graph, in.report, err = format.ReadFile(path, options)
		}
		return err
	})
	// Ctrl-C also ends the program that feeds a pipe, so what was read may be a part.
	if stop := cmd.Context().Err(); stop != nil {
		return nil, format.Report{}, fmt.Errorf("reading %s: %w", options.Name, stop)
	}
	if err != nil {
		return nil, format.Report{}, invalid.Mark(explained(err))
	}
	summary := in.report
	summary.Notes = explainRemarks(in.report.Remarks, false)
	notice(cmd, "%s: %v", options.Name, summary)
	for _, warning := range explainRemarks(in.report.Remarks, true) {
		warn(cmd, options.Name, warning)
	}
	return in.graph, in.report, nil
}

// explained adds to an error from package format the flags that settle it.
func explained(err error) error {
	if advice := format.AdviceFor(err); len(advice) > 0 {
		return fmt.Errorf("%w%s", err, format.Explain("", advice, asFlag))
	}
	return err
}

// explainRemarks returns either the warnings or the other notes, each with its flags.
func explainRemarks(remarks []format.Remark, warnings bool) []string {
	var texts []string
	for _, remark := range remarks {
		if remark.Warning == warnings {
			texts = append(texts, format.Explain(remark.Text, remark.Advice, asFlag))
		}
	}
	return texts
}

func asFlag(option, value string) string { return strings.TrimSpace("--" + option + " " + value) }

func (f *inputFlags) options(cmd *cobra.Command, path string) (options format.Options, err error) {
	options = f.direct
	options.Name, options.Header = usertext.Display(path), format.Header(f.header)
	if path == "-" {
		options.Name = "stdin"
	}
	if cmd.Flags().Changed("min-weight") {
		options.MinWeight = &f.minWeight
	}
	if f.format != "" && f.format != "auto" {
		options.Format, err = format.Parse(f.format)
	}
	return options, err
}

// headerValue is the value of --header.
type headerValue format.Header

func (h *headerValue) Type() string { return "yes|no" }

func (h *headerValue) String() string {
	return map[format.Header]string{format.WithHeader: "yes", format.NoHeader: "no"}[format.Header(*h)]
}

func (h *headerValue) Set(text string) error {
	switch strings.ToLower(text) {
	case "yes", "true":
		*h = headerValue(format.WithHeader)
	case "no", "false":
		*h = headerValue(format.NoHeader)
	case "auto":
		*h = headerValue(format.DetectHeader)
	default:
		return errors.New("write --header yes or --header no")
	}
	return nil
}

// readProblem is like readInTime, and also states the problem on the graph.
func (f *inputFlags) readProblem(cmd *cobra.Command, path string, problem *problemFlags, limit time.Duration) (g *graph.Graph, p club.Problem, release func(), err error) {
	if g, release, err = f.readInTime(cmd, path, limit); err == nil {
		p, err = problem.problem(g)
	}
	return g, p, release, err
}

// readInTime reads the graph, and leaves cmd with a context that ends at the time
// limit. Reading counts against the limit, but may overrun it a little, so that
// a short limit still gives an answer.
func (f *inputFlags) readInTime(cmd *cobra.Command, path string, limit time.Duration) (*graph.Graph, context.CancelFunc, error) {
	if limit == 0 {
		g, err := f.read(cmd, path)
		return g, func() {}, err
	}
	solving, release := context.WithTimeout(cmd.Context(), limit)
	defer cmd.SetContext(solving)
	reading, cancel := context.WithTimeout(cmd.Context(), limit+readingGrace)
	defer cancel()
	cmd.SetContext(reading)
	g, err := f.read(cmd, path)
	if errors.Is(err, context.DeadlineExceeded) {
		err = fmt.Errorf("the time limit of %v ended before the graph was read", limit)
	}
	return g, release, err
}
