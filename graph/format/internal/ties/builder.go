// Package ties turns the vertices and ties that a reader finds into a simple graph.
package ties

import (
	"cmp"
	"math"
	"slices"

	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/graph/format/internal/message"
	"github.com/kclub-go/kclub/graph/format/internal/scan"
)

// Header says whether the first row of a table is data.
type Header int

// The answers to whether a table has a header.
const (
	DetectHeader Header = iota
	WithHeader
	NoHeader
)

// Options are those of package format that reach a reader.
type Options struct {
	Separator  string
	Header     Header
	Columns    []string
	MinWeight  *float64
	SumWeights bool
	Layer      string
	TwoMode    bool
	Project    string // "rows", "columns" or ""
}

// NeedWeights reports whether the size of a weight matters.
func (o Options) NeedWeights() bool { return o.MinWeight != nil && !o.countsSharedEvents() }

// A Builder collects the vertices and ties that a reader finds in a text.
type Builder struct {
	Text    string
	Options Options
	Format  string
	Remarks []*message.Remark

	Vertices int
	Labels   []string // nil for the labels 1, 2, ..
	IDs      []string // the file's identifiers; nil if they are the labels
	Edges    []graph.Edge
	weights  []float64 // of the edges, while they wait to be added up

	Directed             bool
	Loops, Absent, Light int

	Weighted   bool // some tie had a weight
	Semicolons bool // the file is from a country where a point may separate thousands
	Tabular    bool // the reader has honoured Options.Columns
	Skipped    bool // a line was passed over as a title
	Layers     *Layers

	isColumn    []bool // of each vertex, if there are two modes
	modeMarks   bool   // labels start with the mark of their mode
	firstWeight float64
	varied      bool // two ties differ in weight
	negative    int
	folded      int // edges that FoldMirrors has seen
	needless    int // edges that are only the other half of a symmetric matrix
	repeats     int // ties that have been added to another
	doubtedMark bool
}

// Note says how something was read, once.
func (b *Builder) Note(format string, args ...any) *message.Remark {
	remark := message.Note(format, args...)
	if !slices.ContainsFunc(b.Remarks, func(r *message.Remark) bool { return r.Text == remark.Text }) {
		b.Remarks = append(b.Remarks, remark)
	}
	return remark
}

// Warn says why the graph may not be the one that was meant.
func (b *Builder) Warn(format string, args ...any) *message.Remark {
	remark := b.Note(format, args...)
	remark.Warning = true
	return remark
}

// Warned reports whether there is a warning.
func (b *Builder) Warned() bool {
	return slices.ContainsFunc(b.Remarks, func(r *message.Remark) bool { return r.Warning })
}

// NoteTitle says that a line was skipped.
func (b *Builder) NoteTitle(line int, title string) {
	b.Skipped = true
	b.Note("skipped the title on line %d, %s", line, message.Quote(scan.Trim(title)))
}

// Declare takes the number of vertices from a header.
func (b *Builder) Declare(line, vertices int) error {
	switch {
	case vertices > scan.MaxVertices:
		return message.ErrorAt(line, "%d vertices are more than the limit of %d", vertices, scan.MaxVertices)
	case vertices > len(b.Text)+scan.MaxUnlisted:
		return message.ErrorAt(line, "%d vertices are declared in only %d bytes: the limit is %d more vertices than bytes",
			vertices, len(b.Text), scan.MaxUnlisted)
	}
	b.Vertices = vertices
	return nil
}

// Expect makes room for a declared number of edges, as far as the text could
// hold them.
func (b *Builder) Expect(edges int) {
	b.Edges = slices.Grow(b.Edges, min(edges, len(b.Text)/4))
}

// Vertex returns the vertex that a field numbers from 1.
func (b *Builder) Vertex(line int, field string) (int32, error) {
	v, ok := scan.Natural(field)
	if !ok {
		return 0, message.ErrorAt(line, "expected the number of a vertex, found %s", message.Quote(field))
	}
	if v < 1 || v > b.Vertices {
		return 0, message.ErrorAt(line, "vertex %d is outside 1 to %d, the range that the header declares", v, b.Vertices)
	}
	return int32(v - 1), nil
}

// Label returns the label of a vertex.
func (b *Builder) Label(v int) string {
	if b.Labels == nil {
		return scan.Ordinal(v)
	}
	return b.Labels[v]
}

// NumberIDs records that the file knows its vertices by their numbers from 1.
func (b *Builder) NumberIDs() {
	b.IDs = make([]string, b.Vertices)
	for v := range b.IDs {
		b.IDs[v] = scan.Ordinal(v)
	}
}

// Link adds a tie that has no weight of its own, and so weighs 1.
func (b *Builder) Link(u, v int32) { b.Add(u, v, 1) }

// Tie adds a tie of the given weight, which is NaN for NA.
func (b *Builder) Tie(u, v int32, weight float64) {
	if b.Weighted = true; u != v && math.Abs(weight) > 0 {
		b.firstWeight = cmp.Or(b.firstWeight, weight)
		b.varied = b.varied || weight != b.firstWeight
	}
	b.Add(u, v, weight)
}

// TieAt adds a tie whose weight is written in a field.
func (b *Builder) TieAt(line int, u, v int32, field string) error {
	weight, err := b.weigh(line, field)
	if err == nil {
		b.Tie(u, v, weight)
	}
	return err
}

// weigh parses a weight, and doubts it where a threshold makes its size matter.
func (b *Builder) weigh(line int, field string) (float64, error) {
	weight, err := scan.WeightAt(line, field)
	if b.Options.MinWeight != nil {
		b.DoubtMark(line, field, weight)
	}
	return weight, err
}

// DoubtMark warns of the first weight whose decimal mark might separate thousands.
func (b *Builder) DoubtMark(line int, field string, weight float64) {
	if !b.doubtedMark && scan.MayMarkThousands(field, b.Semicolons) {
		b.doubtedMark = true
		b.Warn("took the weight %s on line %d as %g: if that mark separates thousands, save the file without it", message.Quote(field), line, weight)
	}
}

// Cell adds an entry of a full matrix, where 0 is too common to report, and an
// infinite distance is no tie either.
func (b *Builder) Cell(line int, u, v int32, field string) error {
	if field == "0" || field == "" {
		b.Weighted = true
		return nil
	}
	weight, err := b.weigh(line, field)
	if math.IsInf(weight, 0) {
		weight = 0
	}
	if err == nil && weight != 0 {
		b.Tie(u, v, weight)
	}
	return err
}

// Add adds a tie, or counts why it is dropped.
func (b *Builder) Add(u, v int32, weight float64) {
	switch {
	case weight == 0 || math.IsNaN(weight):
		b.Absent++
	case b.Options.MinWeight != nil && weight < *b.Options.MinWeight && !b.Options.SumWeights:
		b.Light++
	case u == v:
		b.Loops++
	default:
		if weight < 0 {
			b.negative++
		}
		if b.Edges = append(b.Edges, graph.Edge{U: u, V: v}); b.Options.SumWeights {
			b.weights = append(b.weights, weight)
		}
	}
}

// BringLastForward makes the last edge the first.
func (b *Builder) BringLastForward() {
	rotate(b.Edges)
	rotate(b.weights)
}

func rotate[T any](items []T) {
	if len(items) > 1 {
		last := items[len(items)-1]
		copy(items[1:], items)
		items[0] = last
	}
}
