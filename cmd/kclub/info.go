package main

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/graph/format"
	"github.com/kclub-go/kclub/internal/usertext"
)

func newInfoCommand() *cobra.Command {
	var input inputFlags
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "info GRAPH",
		Short: "Show how a graph file is read, and the size of the graph",
		Long: `Read a graph file as every other command would, and show its format, its size, its
components and its first edges. Use it to check that a file is understood as you meant it.`,
		Example: `  kclub info karate.graph
  kclub info calls.csv --columns caller,callee,minutes --min-weight 5
  zcat network.txt.gz | kclub info - --json`,
		Args: oneGraph,
		RunE: func(cmd *cobra.Command, args []string) error {
			g, report, err := input.readWithReport(cmd, args[0])
			if err != nil {
				return err
			}
			info := describeGraph(g, report)
			if asJSON {
				return printJSON(cmd, info)
			}
			return info.print(cmd)
		},
	}
	input.register(cmd)
	cmd.Flags().BoolVar(&asJSON, "json", false, "print JSON")
	return cmd
}

type graphInfo struct {
	Format           format.Format `json:"format"`
	Vertices         int           `json:"vertices"`
	Edges            int           `json:"edges"`
	Components       int           `json:"components"`
	LargestComponent int           `json:"largest_component"`
	Isolated         int           `json:"isolated"`
	Density          float64       `json:"density"`
	MeanDegree       float64       `json:"mean_degree"`
	MaxDegree        int           `json:"max_degree"`
	Hub              string        `json:"max_degree_vertex"`
	FirstEdges       [][2]string   `json:"first_edges,omitempty"`
	Notes            []string      `json:"notes,omitempty"`
}

// describeGraph measures a graph that has at least one vertex.
func describeGraph(g *graph.Graph, report format.Report) graphInfo {
	n := g.NumVertices()
	info := graphInfo{Format: report.Format, Vertices: n, Edges: g.NumEdges()}
	info.Notes = append(explainRemarks(report.Remarks, false), explainRemarks(report.Remarks, true)...)
	for _, e := range report.FirstEdges {
		info.FirstEdges = append(info.FirstEdges, [2]string{g.Label(int(e.U)), g.Label(int(e.V))})
	}
	info.MeanDegree = 2 * float64(g.NumEdges()) / float64(n)
	info.Density = info.MeanDegree / float64(max(n-1, 1))
	for _, component := range g.Components() {
		info.Components++
		info.LargestComponent = max(info.LargestComponent, len(component))
	}
	hub := 0
	for v := range n {
		if g.Degree(v) == 0 {
			info.Isolated++
		} else if g.Degree(v) > g.Degree(hub) {
			hub = v
		}
	}
	info.MaxDegree, info.Hub = g.Degree(hub), g.Label(hub)
	return info
}

func (i graphInfo) print(cmd *cobra.Command) error {
	var edges strings.Builder
	for at, e := range i.FirstEdges {
		heading := ""
		if at == 0 {
			heading = "first edges"
		}
		fmt.Fprintf(&edges, "%-19s%s -- %s\n", heading, usertext.Display(e[0]), usertext.Display(e[1]))
	}
	_, err := fmt.Fprintf(cmd.OutOrStdout(), `format             %s
vertices           %d
edges              %d
components         %d
largest component  %d
isolated vertices  %d
density            %.4g
mean degree        %.4g
highest degree     %d, at %s
%s`, i.Format, i.Vertices, i.Edges, i.Components, i.LargestComponent, i.Isolated, i.Density, i.MeanDegree, i.MaxDegree, usertext.Display(i.Hub), &edges)
	return err
}
