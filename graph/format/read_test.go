package format

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/graph/format/internal/scan"
)

// spell lists a graph's edges as "a-b" and its isolated vertices by name, sorted.
func spell(g *graph.Graph) string {
	var parts []string
	for u, v := range g.Edges() {
		parts = append(parts, min(g.Label(u), g.Label(v))+"-"+max(g.Label(u), g.Label(v)))
	}
	for v := range g.NumVertices() {
		if g.Degree(v) == 0 {
			parts = append(parts, g.Label(v))
		}
	}
	slices.Sort(parts)
	return strings.Join(parts, "|")
}

// A reading is an input with the graph, or the error, that it must give.
type reading struct {
	name    string
	text    string
	options Options
	graph   string // as spell writes it
	says    string // a part of the report; if empty, the report has no notes
	quiet   bool   // none of the notes is a warning
	fails   string // a part of the error
}

func asFlag(option, value string) string { return strings.TrimSpace("--" + option + " " + value) }

func check(t *testing.T, readings []reading) {
	t.Helper()
	for _, r := range readings {
		t.Run(r.name, func(t *testing.T) {
			g, report, err := Read(strings.NewReader(r.text), r.options)
			if err != nil {
				err = errors.New(Explain(err.Error(), AdviceFor(err), asFlag))
			}
			for i, remark := range report.Remarks {
				if report.Notes[i] = Explain(remark.Text, remark.Advice, asFlag); remark.Warning {
					report.Notes[i] = "warning: " + report.Notes[i]
				}
			}
			switch {
			case err != nil && (r.fails == "" || !strings.Contains(err.Error(), r.fails)):
				t.Errorf("error %q, want %q", err, r.fails)
			case err != nil:
			case r.fails != "":
				t.Errorf("got %s (%v), want the error %q", spell(g), report, r.fails)
			case spell(g) != r.graph:
				t.Errorf("got %s (%v), want %s", spell(g), report, r.graph)
			case !strings.Contains(report.String(), r.says), r.says == "" && len(report.Notes) > 0, r.quiet && warned(report):
				t.Errorf("report %q, want %q", report, r.says)
			}
		})
	}
}

// chain returns the edges of a path through 1 to n, a line for each.
func chain(n int) string {
	var text strings.Builder
	for v := 1; v < n; v++ {
		fmt.Fprintf(&text, "%d %d\n", v, v+1)
	}
	return text.String()
}

const (
	path123 = "1-2|2-3"
	pathABC = "a-b|b-c"
)

func TestFilesThatCannotBeOpened(t *testing.T) {
	for path, want := range map[string]string{"no-such.csv": "no-such.csv: no such file", ".": ".: is a directory"} {
		if _, _, err := ReadFile(path, Options{}); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%s: error %v, want %q", path, err, want)
		}
	}
}

var detectionReadings = []reading{
	{name: "METIS or edges", text: "3 3\n2 3\n1 3\n1 2\n", graph: "1-2|1-3|2-3", says: "--format metis or --format edgelist"},
	{name: "METIS by extension", text: "4 4\n2 4\n1 3\n2 4\n1 3\n", options: Options{Name: "a.graph.gz"}, graph: "1-2|1-4|2-3|3-4"},
	{name: "edges by extension", text: "3 3\n2 3\n1 3\n1 2\n", options: Options{Name: "a.edges"}, graph: "1-2|1-3|2-3", says: "also valid METIS"},
	{name: "edges named as METIS", text: chain(5), options: Options{Name: "a.graph"}, graph: "1-2|2-3|3-4|4-5", says: "not METIS"},
	{name: "edges named as Pajek", text: chain(5), options: Options{Name: "a.net"}, graph: "1-2|2-3|3-4|4-5"},
	{name: "GML named as CSV", text: "graph [ node [ id 1 ] ]", options: Options{Name: "a.csv"}, graph: "1"},
	{name: "words named as METIS", text: "hello world\n", options: Options{Name: "a.graph"}, fails: "a.graph: line 1: expected the METIS header"},
	{name: "words named as GraphML", text: "hello world\n", options: Options{Name: "a.graphml"}, fails: "no XML element"},
	{name: "cut-off METIS without a name", text: "5 6\n2 3 4\n1 3\n1 2 4 5\n", fails: "line 4: the file ends after 3 of the 5 vertices"},
	{name: "cut-off cubic METIS without a name", text: "4 6\n2 3 4\n1 3 4\n1 2 4\n", fails: "cut off"},
	{name: "vertices called p, c and e", text: "c e\np e\n", graph: "c-e|e-p"},
	{name: "a vertex called dl", text: "dl n\nn m\n", graph: "dl-n|m-n"},
	{name: "names in angle brackets", text: "<a> <b>\n<b> <c>\n", graph: "<a>-<b>|<b>-<c>"},
	{name: "empty", text: " \n\n", fails: "empty"},
	{name: "only comments", text: "# a\n% b\n", fails: "only comments"},
	{name: "prose", text: "This is not a graph.\nIt is a letter to a friend.\nYours\n", fails: "line"},
	{name: "web page", text: "<!DOCTYPE html>\n<html><body>404", fails: `line 2: the document is "html"`},
	{name: "workbook", text: "PK\x03\x04\x14", fails: "zip archive"},
	{name: "unknown format", text: "1 2\n", options: Options{Format: "tgf"}, fails: "unknown format"},
	{name: "layer of a plain file", text: "1 2\n", options: Options{Layer: "2"}, fails: `no layer "2": read as an edge list, the file has only one`},
	{name: "columns of GML", text: "graph [ node [ id 1 ] ]", options: Options{Columns: []string{"1", "2"}}, fails: "only a table of edges has columns"},
	{name: "threshold without weights", text: "1 2\n", options: Options{MinWeight: new(2.0)}, fails: "needs weights, and none were found (--columns"},
	{name: "control codes in a message", text: "p edge 2 1\n\x1b[2J\n", fails: `"\x1b[2J"`},
}

func TestDetection(t *testing.T) { check(t, detectionReadings) }

func TestLimits(t *testing.T) {
	check(t, []reading{
		{name: "vertices", text: "p edge 99999999999 0\n", fails: "more than the limit"},
		{name: "vertices on a header's word", text: "*Vertices 90000000\n*Edges\n", fails: "in only 26 bytes"},
		{name: "edges on a header's word", text: "p edge 2 999999999999\ne 1 2\n", fails: "ends after 1 of"},
		{name: "cells on a header's word", text: "dl n=1000000\ndata:\n0 1\n", fails: "cut off"},
		{name: "columns", text: strings.Repeat("a,", scan.MaxColumns+5), fails: "limit of 1048576 columns"},
		{name: "line", text: "1 2\n2 " + strings.Repeat("x", scan.MaxLine), options: Options{Format: EdgeList}, fails: "line 2: the line is longer"},
		{name: "GML nesting", text: "graph [" + strings.Repeat(" a [", 1000), fails: "nesting"},
		{name: "XML nesting", text: "<graphml>" + strings.Repeat("<a>", 1000), fails: "nesting"},
	})
}

func warned(report Report) bool {
	return slices.ContainsFunc(report.Remarks, func(r Remark) bool { return r.Warning })
}

// follow does what a piece of advice says.
func follow(t *testing.T, options Options, a Advice) Options {
	t.Helper()
	switch a.Option {
	case "columns":
		options.Columns = strings.Split(a.Value, ",")
	case "header":
		options.Header = map[string]Header{"yes": WithHeader, "no": NoHeader}[a.Value]
	case "format":
		options.Format = Format(a.Value)
	case "layer":
		options.Layer = a.Value
	case "two-mode":
		options.TwoMode = true
	case "min-weight":
		weight, _ := strconv.ParseFloat(a.Value, 64)
		options.MinWeight = &weight
	default:
		t.Fatalf("cannot follow %+v", a)
	}
	return options
}
