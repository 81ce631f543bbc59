package format

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"os"
	"strings"

	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/graph/format/internal/message"
	"github.com/kclub-go/kclub/graph/format/internal/scan"
	"github.com/kclub-go/kclub/graph/format/internal/ties"
)

// Header says whether the first row of a table is data.
type Header int

// The answers to whether a table has a header.
const (
	DetectHeader Header = iota
	WithHeader          // the first row holds column names or counts
	NoHeader            // every row is data
)

// Options settle what a file leaves open. The zero value detects everything.
type Options struct {
	// Name stands for the input in errors, and its extension hints at the
	// format. [ReadFile] uses the path if it is empty.
	Name   string
	Format Format
	// Encoding names the character set of a file without a byte-order mark,
	// such as "windows-1250".
	Encoding string
	// Separator is what splits the rows of a table: a character, "tab" or "space".
	Separator string
	Header    Header
	// Columns gives the source, target and, optionally, weight columns of a
	// table of edges, each by its name or its number from 1. Several targets
	// are joined by "+", and a "+" at the end says that a cell may list several.
	Columns []string
	// MinWeight, if set, drops the ties that weigh less. A tie of weight 0 or
	// NA is always dropped.
	MinWeight *float64
	// SumWeights adds up the ties between two vertices before MinWeight judges them.
	// A tie without a weight counts 1, as does each shared vertex of a projection.
	SumWeights bool
	// Layer picks one of a file's matrices, relations, graphs, sheets or packed
	// files, by its name or its number from 1; "all" merges them. The default is
	// the first.
	Layer string
	// TwoMode says that rows and columns, or sources and targets, are different
	// kinds of vertex even where they have the same name.
	TwoMode bool
	// Project, if set, keeps one kind of vertex of a network with two modes, and
	// joins those that share a vertex of the other kind.
	Project Mode
}

// A Mode is one of the two kinds of vertex in a network such as people by events.
type Mode string

// The two modes. In a list of ties, the sources are the rows.
const (
	Rows    Mode = "rows"
	Columns Mode = "columns"
)

// forReaders checks the options, and returns those that reach a reader.
func (o Options) forReaders() (ties.Options, error) {
	switch {
	case o.MinWeight != nil && math.IsNaN(*o.MinWeight):
		return ties.Options{}, message.Errorf("the minimum weight must be a number").Advise(message.MinWeight, "", "sets it")
	case o.Format != "" && o.Format.dialect().read == nil:
		return ties.Options{}, fmt.Errorf("unknown format %q: choose from %s", o.Format, join(Readable()))
	case o.Project != "" && o.Project != Rows && o.Project != Columns:
		return ties.Options{}, message.Errorf("cannot project onto %s", message.Quote(string(o.Project))).
			Advise(message.Project, string(Rows), "").Advise(message.Project, string(Columns), "chooses the vertices to keep")
	}
	return ties.Options{
		Separator: o.Separator, Header: ties.Header(o.Header), Columns: o.Columns, MinWeight: o.MinWeight, SumWeights: o.SumWeights,
		Layer: o.Layer, TwoMode: o.TwoMode || o.Project != "", Project: string(o.Project),
	}, nil
}

// ReadFile reads the graph in a file. Errors name the file and the line.
func ReadFile(path string, options Options) (*graph.Graph, Report, error) {
	if options.Name == "" {
		options.Name = path
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, Report{}, locate(options.Name, err)
	}
	defer file.Close()
	return Read(file, options)
}

// Read reads a graph from r, up to its end.
func Read(r io.Reader, options Options) (*graph.Graph, Report, error) {
	g, report, err := read(r, options)
	if err != nil {
		return nil, Report{}, locate(options.Name, err)
	}
	return g, report, nil
}

func read(r io.Reader, options Options) (*graph.Graph, Report, error) {
	b, err := open(r, options, func(text, name string, settings ties.Options) (*ties.Builder, error) {
		return readLayers(source{text, name, options.Format, settings})
	})
	if err != nil {
		return nil, Report{}, err
	}
	if err := checkUse(b); err != nil {
		return nil, Report{}, err
	}
	g, repeats, err := b.Finish()
	if err != nil {
		return nil, Report{}, err
	}
	return g, newReport(b, g, repeats), nil
}

// readLayers reads the wanted layer of a text, or each in turn to merge them.
func readLayers(s source) (*ties.Builder, error) {
	merge := strings.EqualFold(s.options.Layer, ties.AllLayers)
	if merge {
		s.options.Layer = ""
	}
	b, err := s.detect()
	switch {
	case err != nil:
		return b, err
	case b.Layers == nil && s.options.Layer != "" && s.options.Layer != "1":
		return b, message.Errorf("there is no layer %s: read as %s, the file has only one", message.Quote(s.options.Layer), titleOf(b))
	case b.Layers == nil || len(b.Layers.Names) <= 1:
		return b, nil
	case !merge:
		b.NoteLayer(b.Layers, s.options.Layer == "")
		return b, nil
	case len(b.Layers.Names) > scan.MaxText/len(s.text):
		return b, fmt.Errorf("to merge %d layers of this size is more than the limit of 2 GiB", len(b.Layers.Names))
	}
	var union ties.Union
	union.Add(b)
	for i := 1; i < len(b.Layers.Names); i++ {
		s.options.Layer = ties.LayerAt(i)
		next, err := s.parse(Format(b.Format))
		if err != nil {
			return next, err
		}
		union.Add(next)
	}
	union.Note("merged %d layers", union.Count)
	return union.Builder, nil
}

// checkUse refuses an empty graph, and options that had no effect.
func checkUse(b *ties.Builder) error {
	switch {
	case b.Vertices == 0:
		return fmt.Errorf("read as %s, the file has no vertices", titleOf(b))
	case len(b.Options.Columns) > 0 && !b.Tabular:
		return fmt.Errorf("only a table of edges has columns to choose, and the file was read as %s", titleOf(b))
	case b.Options.MinWeight != nil && !b.Options.SumWeights && !b.Weighted && len(b.Edges)+b.Light > 0:
		err := message.Errorf("a minimum weight needs weights, and none were found")
		if b.Tabular {
			err = err.Advise(message.Columns, "SOURCE,TARGET,WEIGHT", "names them")
		}
		return err.Advise(message.SumWeights, "", "counts repeated ties")
	}
	return nil
}

func titleOf(b *ties.Builder) string { return Format(b.Format).dialect().title }

// locate puts the name of the input before an error, once.
func locate(name string, err error) error {
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathError.Err
	}
	if name == "" {
		return err
	}
	return fmt.Errorf("%s: %w", name, err)
}
