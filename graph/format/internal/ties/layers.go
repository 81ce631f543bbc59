package ties

import (
	"cmp"
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/graph/format/internal/message"
	"github.com/kclub-go/kclub/graph/format/internal/scan"
)

// AllLayers is the choice that merges the layers.
const AllLayers = "all"

// LayerAt chooses the layer with an index, even if another has its number as a name.
func LayerAt(index int) string { return positionMark + scan.Ordinal(index) }

const positionMark = "\x00"

// Layers follows which of a file's matrices, relations, graphs or sheets is being read.
type Layers struct {
	Wanted string
	Kind   string   // what a layer is called in this file
	Names  []string // "" for one that has no name
	Chosen int      // from 1; 0 until it is met
}

// Enter starts the next layer and reports whether it is the wanted one.
func (l *Layers) Enter(name string) bool {
	l.Names = append(l.Names, name)
	position, numbered := scan.Natural(strings.TrimPrefix(l.Wanted, positionMark))
	if l.Chosen == 0 && (l.Wanted == "" || strings.EqualFold(l.Wanted, name) || numbered && position == len(l.Names)) {
		l.Chosen = len(l.Names)
	}
	return l.Chosen == len(l.Names)
}

func (l *Layers) choice() string {
	choice := fmt.Sprintf("1 to %d", max(len(l.Names), 1))
	if slices.ContainsFunc(l.Names, func(name string) bool { return name != "" }) {
		choice += " or " + message.QuoteAll(l.Names)
	}
	return choice
}

// Missing is the error for a wanted layer that is not there.
func (l *Layers) Missing() error {
	return message.Errorf("there is no %s %s", l.Kind, message.Quote(l.Wanted)).Advise(message.Layer, "", "chooses from "+l.choice())
}

// CloseLayers fails if the wanted layer was not there.
func (b *Builder) CloseLayers(l *Layers, kind string) error {
	b.Layers, l.Kind = l, kind
	if l.Chosen == 0 && l.Wanted != "" && (l.Wanted != "1" || len(l.Names) > 0) {
		return l.Missing()
	}
	return nil
}

// NoteLayer says which layer was taken: as a warning if another might have been meant.
func (b *Builder) NoteLayer(l *Layers, doubtful bool) {
	taken := fmt.Sprintf("took %s %d of %d", l.Kind, l.Chosen, len(l.Names))
	if len(l.Names) == 1 {
		taken = "took the only " + l.Kind
	}
	if name := l.Names[l.Chosen-1]; name != "" {
		taken += ", " + message.Quote(name)
	}
	if doubtful {
		b.Warn("%s", taken).Advise(message.Layer, "", "chooses from "+l.choice()).Advise(message.Layer, AllLayers, "merges them")
	} else {
		b.Note("%s", taken)
	}
}

// A Union merges layers. Their vertices are the same where their labels are.
type Union struct {
	*Builder
	Count    int
	vertexOf map[string]int32
}

// Add merges one more layer.
func (u *Union) Add(b *Builder) {
	if u.Count++; u.Count == 1 {
		u.Builder = &Builder{Options: b.Options, Format: b.Format, Tabular: b.Tabular, modeMarks: b.modeMarks, Layers: &Layers{}}
		u.vertexOf = map[string]int32{}
	}
	u.modeMarks = u.modeMarks && b.modeMarks
	position := make([]int32, b.Vertices)
	for v := range position {
		label := b.Label(v)
		at, known := u.vertexOf[label]
		if !known {
			at = int32(len(u.Labels))
			u.vertexOf[label], u.Labels, u.IDs = at, append(u.Labels, label), append(u.IDs, cmp.Or(scan.CellAt(b.IDs, v), label))
			if b.isColumn != nil && len(u.isColumn) == int(at) {
				u.isColumn = append(u.isColumn, b.isColumn[v])
			}
		}
		position[v] = at
	}
	if u.Vertices = len(u.Labels); len(u.isColumn) < u.Vertices {
		u.isColumn = nil
	}
	for _, e := range b.Edges {
		u.Edges = append(u.Edges, graph.Edge{U: position[e.U], V: position[e.V]})
	}
	u.weights = append(u.weights, b.weights...)
	u.Directed, u.Weighted, u.varied = u.Directed || b.Directed, u.Weighted || b.Weighted, u.varied || b.varied
	u.Loops, u.Absent, u.Light = u.Loops+b.Loops, u.Absent+b.Absent, u.Light+b.Light
	u.negative, u.needless = u.negative+b.negative, u.needless+b.needless
	for _, remark := range b.Remarks {
		*u.Note("%s", remark.Text) = *remark
	}
}

// Find chooses among layers whose names are all known: by the name, the end of a
// path, or else the number.
func (l *Layers) Find(wanted string) bool {
	l.Wanted = wanted
	for _, short := range []func(string) string{path.Clean, path.Base, func(name string) string { return strings.TrimSuffix(path.Base(name), path.Ext(name)) }} {
		if l.Chosen == 0 && wanted != "" && !strings.EqualFold(wanted, AllLayers) {
			l.Chosen = 1 + slices.IndexFunc(l.Names, func(name string) bool { return strings.EqualFold(short(name), wanted) })
		}
	}
	if position, ok := scan.Natural(wanted); ok && l.Chosen == 0 && position <= len(l.Names) {
		l.Chosen = position
	}
	return l.Chosen > 0
}
