package format

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/kclub-go/kclub/graph"
)

// A builder collects the vertices and ties that a reader finds in a text.
type builder struct {
	text    string
	options Options
	report  Report

	vertices int
	labels   []string // nil for the labels 1, 2, ..
	edges    []graph.Edge

	weighted    bool // some tie had a weight
	negative    int
	mirrored    int  // edges that are only the other half of a symmetric matrix
	semicolons  bool // the file is from a country where a point may separate thousands
	doubtedMark bool
	layered     bool // the reader has honoured options.Layer
	tabular     bool // the reader has honoured options.Columns
}

// parse reads text in the given format.
func parse(text string, f Format, options Options) (*builder, error) {
	b := &builder{text: text, options: options, report: Report{Format: f}}
	return b, f.dialect().read(b)
}

func (b *builder) note(format string, args ...any) {
	if note := fmt.Sprintf(format, args...); !slices.Contains(b.report.Notes, note) {
		b.report.Notes = append(b.report.Notes, note)
	}
}

func (b *builder) noteTitle(line int, title string) {
	b.note("skipped the title on line %d, %s", line, quote(trim(title)))
}

// declare takes the number of vertices from a header.
func (b *builder) declare(line, vertices int) error {
	switch {
	case vertices > maxVertices:
		return errorAt(line, "%d vertices are more than the limit of %d", vertices, maxVertices)
	case vertices > len(b.text)+maxUnlisted:
		return errorAt(line, "%d vertices are declared in only %d bytes: the limit is %d more vertices than bytes",
			vertices, len(b.text), maxUnlisted)
	}
	b.vertices = vertices
	return nil
}

// expect makes room for a declared number of edges, as far as the text could
// hold them.
func (b *builder) expect(edges int) {
	b.edges = slices.Grow(b.edges, min(edges, len(b.text)/4))
}

// vertex returns the vertex that a field numbers from 1.
func (b *builder) vertex(line int, field string) (int32, error) {
	v, ok := natural(field)
	if !ok {
		return 0, errorAt(line, "expected the number of a vertex, found %s", quote(field))
	}
	if v < 1 || v > b.vertices {
		return 0, errorAt(line, "vertex %d is outside 1 to %d, the range that the header declares", v, b.vertices)
	}
	return int32(v - 1), nil
}

// link adds a tie that has no weight of its own, and so weighs 1.
func (b *builder) link(u, v int32) { b.add(u, v, 1) }

// tie adds a tie of the given weight, which is NaN for NA.
func (b *builder) tie(u, v int32, weight float64) {
	b.weighted = true
	b.add(u, v, weight)
}

// tieAt adds a tie whose weight is written in a field.
func (b *builder) tieAt(line int, u, v int32, field string) error {
	weight, err := b.weigh(line, field)
	if err == nil {
		b.tie(u, v, weight)
	}
	return err
}

// weigh parses a weight. Where a threshold makes its size matter, it reports the
// first whose decimal mark might separate thousands instead.
func (b *builder) weigh(line int, field string) (float64, error) {
	weight, err := weightAt(line, field)
	if mark := len(field) - len(",000"); b.options.MinWeight != nil && !b.doubtedMark && mark > 0 && weight >= 1 && weight < 1000 &&
		(field[mark] == ',' || field[mark] == '.' && b.semicolons) {
		b.doubtedMark = true
		b.note("took the weight %s on line %d as %g (if that mark separates thousands, save the file without it)", quote(field), line, weight)
	}
	return weight, err
}

// cell adds an entry of a full matrix, where 0 is too common to report.
func (b *builder) cell(line int, u, v int32, field string) error {
	if field == "0" || field == "" {
		b.weighted = true
		return nil
	}
	weight, err := b.weigh(line, field)
	if err == nil && weight != 0 {
		b.tie(u, v, weight)
	}
	return err
}

func (b *builder) add(u, v int32, weight float64) {
	switch {
	case weight == 0 || math.IsNaN(weight):
		b.report.Absent++
	case b.options.MinWeight != nil && weight < *b.options.MinWeight:
		b.report.Light++
	case u == v:
		b.report.Loops++
	default:
		if weight < 0 {
			b.negative++
		}
		b.edges = append(b.edges, graph.Edge{U: u, V: v})
	}
}

// check refuses a graph beyond the limits, and options that had no effect.
func (b *builder) check() error {
	title := b.report.Format.dialect().title
	switch {
	case b.vertices == 0:
		return fmt.Errorf("read as %s, the file has no vertices", title)
	case b.vertices > maxVertices:
		return fmt.Errorf("%d vertices are more than the limit of %d", b.vertices, maxVertices)
	case len(b.edges) > maxEdges:
		return fmt.Errorf("%d edges are more than the limit of %d", len(b.edges), maxEdges)
	case b.options.Layer != "" && b.options.Layer != "1" && !b.layered:
		return fmt.Errorf("--layer does not apply: read as %s, the file has only one layer", title)
	case len(b.options.Columns) > 0 && !b.tabular:
		return fmt.Errorf("--columns applies to tables of edges, and the file was read as %s", title)
	case b.options.MinWeight != nil && !b.weighted && len(b.edges)+b.report.Light > 0:
		return errors.New("--min-weight needs weights, and none were found; in a table, --columns SOURCE,TARGET,WEIGHT names them")
	}
	return nil
}

// finish builds the graph and completes the report.
func (b *builder) finish() (g *graph.Graph, err error) {
	if err := b.check(); err != nil {
		return nil, err
	}
	b.text = "" // the collector may have it back before the graph is laid out
	if b.labels == nil {
		g, err = graph.New(b.vertices, b.edges)
	} else {
		g, err = graph.NewLabelled(b.labels, b.edges)
	}
	if err != nil {
		return nil, err
	}
	if b.negative > 0 && b.options.MinWeight == nil {
		b.note("kept %s of negative weight (--min-weight 0 drops them)", plural(b.negative, "tie", "ties"))
	}
	b.report.Vertices, b.report.Edges = g.NumVertices(), g.NumEdges()
	b.report.Repeats = len(b.edges) - b.mirrored - g.NumEdges()
	return g, nil
}
