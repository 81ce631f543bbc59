// Package export turns a club problem into a model file that explains itself,
// and the map that goes with it.
package export

import (
	"compress/gzip"
	"context"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/club/heuristic"
	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/model"
	"github.com/kclub-go/kclub/model/formulation"
)

// Options says which model to write, and how.
type Options struct {
	Formulation formulation.Formulation
	Format      model.Format
	GraphName   string // for the header
	Relax       bool
	Reduce      bool
	ObjSense    bool
	Gzip        bool
	MaxNonzeros int
}

// A File is a model that is ready to be written.
type File struct {
	Model *model.Model
	Map   *Map

	options Options
	whole   *graph.Graph
	graph   *graph.Graph // of the model: the whole one, or what Reduce left
	problem club.Problem // on graph
}

// Detect tells from a file's name its format, or "", and whether to compress it.
func Detect(path string) (format model.Format, compressed bool) {
	path, compressed = strings.CutSuffix(strings.ToLower(path), ".gz")
	if format = model.Format(strings.TrimPrefix(filepath.Ext(path), ".")); !slices.Contains(model.Formats(), format) {
		format = ""
	}
	return format, compressed
}

// Prepare builds the model with all its rows.
func Prepare(ctx context.Context, g *graph.Graph, p club.Problem, options Options) (*File, error) {
	f := &File{options: options, whole: g, graph: g, problem: p}
	if options.Reduce {
		f.reduce(ctx)
	}
	m, err := options.Formulation.Build(ctx, f.graph, f.problem, formulation.Options{AllRows: true, MaxNonzeros: options.MaxNonzeros})
	if err != nil {
		return nil, err
	}
	if f.Model = m; options.Relax {
		f.Model = m.Relaxed()
	}
	f.Map = newMap(options.Formulation, f.graph, f.problem)
	f.Map.Relaxed = options.Relax
	f.Map.Negated = model.WriteOptions{Format: options.Format, ObjSense: options.ObjSense}.Negates(m)
	return f, nil
}

// reduce keeps the vertices that can be in a club as large as a heuristic's, so
// that every maximum club remains.
func (f *File) reduce(ctx context.Context) {
	size := len(heuristic.Start(ctx, f.whole, f.problem))
	kept := club.Reduce(ctx, f.whole, f.problem, max(size-1, 0))
	if len(kept) == 0 {
		// There is no club. The included vertices alone make a model that says so.
		kept = slices.Compact(slices.Sorted(slices.Values(f.problem.Include)))
	}
	if problem, ok := f.problem.Restrict(kept); ok && len(kept) > 0 {
		f.graph, f.problem = f.whole.Induced(kept), problem
	}
}

// Write writes the model.
func (f *File) Write(ctx context.Context, w io.Writer) error {
	options := model.WriteOptions{Format: f.options.Format, ObjSense: f.options.ObjSense, Comments: f.header()}
	if !f.options.Gzip {
		return f.Model.Write(ctx, w, options)
	}
	compressor := gzip.NewWriter(w)
	if err := f.Model.Write(ctx, compressor, options); err != nil {
		return err // not closed, so that no reader takes the part for the whole
	}
	return compressor.Close()
}
