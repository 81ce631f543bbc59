package ties

import (
	"fmt"

	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/graph/format/internal/message"
	"github.com/kclub-go/kclub/graph/format/internal/scan"
)

// Finish builds the graph, counts the ties that repeated another, and warns of a
// result that few would mean.
func (b *Builder) Finish() (g *graph.Graph, repeats int, err error) {
	switch {
	case b.Vertices > scan.MaxVertices:
		return nil, 0, fmt.Errorf("%d vertices are more than the limit of %d", b.Vertices, scan.MaxVertices)
	case len(b.Edges) > scan.MaxEdges:
		return nil, 0, fmt.Errorf("%d edges are more than the limit of %d", len(b.Edges), scan.MaxEdges)
	}
	b.Text = "" // the collector may have it back before the graph is laid out
	if b.Options.SumWeights {
		b.sumWeights()
	}
	if err := b.settleModes(); err != nil {
		return nil, 0, err
	}
	if b.Labels == nil {
		g, err = graph.New(b.Vertices, b.Edges)
	} else {
		g, err = graph.NewLabelled(b.Labels, b.Edges)
	}
	if err == nil && b.IDs != nil {
		g, err = g.WithIDs(b.IDs)
	}
	if err != nil {
		return nil, 0, err
	}
	if b.negative > 0 && b.Options.MinWeight == nil {
		b.Note("kept %s of negative weight", message.Plural(b.negative, "tie", "ties")).Advise(message.MinWeight, "0", "drops them")
	}
	b.suspect(g)
	return g, b.repeats + len(b.Edges) - b.needless - g.NumEdges(), nil
}

// suspect warns of the results that are suspicious in any format.
func (b *Builder) suspect(g *graph.Graph) {
	const fewestInDoubt = 4
	n := g.NumVertices()
	pairs := n * (n - 1) / 2
	if b.isColumn != nil {
		columns := scan.Count(b.isColumn, func(is bool) bool { return is })
		pairs, n = columns*(n-columns), 2*min(columns, n-columns)
	}
	switch {
	case g.NumEdges() == 0 && b.Light > 0:
		warning := b.Warn("every tie is below the minimum weight")
		if !b.Options.SumWeights && b.Options.Project != "" {
			warning.Advise(message.SumWeights, "", "makes it the least number of shared events")
		} else {
			warning.Advise(message.MinWeight, "", "sets it")
		}
	case g.NumEdges() == 0 && b.Loops >= fewestInDoubt && !b.Warned():
		b.Warn("every tie is a loop, so the graph has no edge")
	case g.NumEdges() == pairs && n >= fewestInDoubt && b.varied && b.Options.MinWeight == nil && b.Options.Project == "":
		b.Warn("every pair has a weight, so the graph is complete").Advise(message.MinWeight, "", "keeps only the strong ties")
	}
}
