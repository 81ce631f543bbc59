package formulation

import (
	"compress/gzip"
	"context"
	"io"
	"slices"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/club/heuristic"
	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/internal/invalid"
	"github.com/kclub-go/kclub/model"
)

// ExportOptions says how to write a model as a file.
type ExportOptions struct {
	Format      model.Format
	GraphName   string // for the file's header
	Relax       bool   // write the LP relaxation
	Reduce      bool   // leave out vertices that are in no maximum club
	ObjSense    bool   // as in [model.WriteOptions]
	Gzip        bool
	MaxNonzeros int // as in [Options]
}

// An Export is a model with all its rows, ready to be written as a file that
// explains itself, and the map that goes with it.
type Export struct {
	Model *model.Model
	Map   *Map

	formulation Formulation
	options     ExportOptions
	whole       *graph.Graph
	graph       *graph.Graph // of the model: the whole one, or what Reduce left
	problem     club.Problem // on graph
}

// Export builds the model of p on g for any solver: lazy rows are listed.
func (f Formulation) Export(ctx context.Context, g *graph.Graph, p club.Problem, options ExportOptions) (*Export, error) {
	if err := p.Validate(g); err != nil {
		return nil, invalid.Mark(err)
	}
	e := &Export{formulation: f, options: options, whole: g, graph: g, problem: p}
	if options.Reduce {
		e.graph, e.problem = Reduce(ctx, g, p)
	}
	m, err := f.Build(ctx, e.graph, e.problem, Options{AllRows: true, MaxNonzeros: options.MaxNonzeros})
	if err != nil {
		return nil, err
	}
	if m.Lazy != nil {
		return nil, invalid.Errorf("%s has lazy rows that it does not list, and a file cannot hold a separator", f.Name)
	}
	if e.Model = m; options.Relax {
		e.Model = m.Relaxed()
	}
	e.Map = newMap(f, e.graph, e.problem)
	e.Map.Relaxed = options.Relax
	e.Map.Negated = model.WriteOptions{Format: options.Format, ObjSense: options.ObjSense}.Negates(m)
	return e, nil
}

// Reduce returns a valid problem on the vertices that can be in a club as good as
// a heuristic's, so that every maximum club remains. They keep their order and labels.
func Reduce(ctx context.Context, g *graph.Graph, p club.Problem) (*graph.Graph, club.Problem) {
	size := p.Score(heuristic.Start(ctx, g, p))
	kept := club.Reduce(ctx, g, p, max(size-1, 0))
	if len(kept) == 0 {
		// There is no club. The included vertices alone make a model that says so.
		kept = slices.Compact(slices.Sorted(slices.Values(p.Include)))
	}
	if problem, ok := p.Restrict(kept); ok && len(kept) > 0 {
		return g.Induced(kept), problem
	}
	return g, p
}

// Write writes the model.
func (e *Export) Write(ctx context.Context, w io.Writer) error {
	options := model.WriteOptions{Format: e.options.Format, ObjSense: e.options.ObjSense, Comments: e.header()}
	if !e.options.Gzip {
		return e.Model.Write(ctx, w, options)
	}
	compressor := gzip.NewWriter(w)
	if err := e.Model.Write(ctx, compressor, options); err != nil {
		return err // not closed, so that no reader takes the part for the whole
	}
	return compressor.Close()
}
