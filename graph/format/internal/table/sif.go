package table

import (
	"cmp"
	"slices"
	"strings"

	"github.com/kclub-go/kclub/graph/format/internal/message"
	"github.com/kclub-go/kclub/graph/format/internal/scan"
	"github.com/kclub-go/kclub/graph/format/internal/ties"
)

// sifRows splits at tabs if there are any, since names may then contain spaces.
func sifRows(text string) *rows {
	in := &rows{lines: scan.Lines{Rest: text}, separator: spaces}
	if strings.Contains(text, "\t") {
		in.separator = '\t'
	}
	return in
}

// ReadSIF reads rows of a vertex, a relation and any number of other vertices. A
// layer is a relation; all are read unless one is chosen.
func ReadSIF(b *ties.Builder) error {
	in, names := sifRows(b.Text), ties.NewNames(b.Text)
	relations := relationFilter{layers: ties.Layers{Wanted: b.Options.Layer}}
	for b.Format = SIF; in.next(); {
		if len(in.fields) == 2 || in.fields[0] == "" {
			return message.ErrorAt(in.line, "expected a vertex, a relation and another vertex, found %s", message.Quote(strings.Join(in.fields, " ")))
		}
		u := names.Vertex(in.fields[0])
		for _, name := range in.fields[min(2, len(in.fields)):] {
			if name == "" {
				continue
			}
			if v := names.Vertex(name); relations.keeps(in.fields[1]) {
				b.Link(u, v)
			}
		}
	}
	b.Adopt(names)
	return cmp.Or(in.err, relations.close(b))
}

// isRaggedSIF recognises the SIF that is no table of three columns: its rows differ
// in length, and the second cell of each is one of a few words that name no vertex.
func (t *table) isRaggedSIF() bool {
	if len(t.rows) < 3 || t.separator != spaces && t.separator != '\t' || rowList(t.rows).every(func(r row) bool { return r.cells == t.rows[0].cells }) {
		return false
	}
	relations, names, isTarget := map[string]bool{}, map[string]bool{}, map[string]bool{}
	for i, r := range t.rows {
		if len(r.fields) == 2 || len(r.fields) == 1 && i == 0 || len(r.fields) > 3 && scan.IsNumber(r.fields[3]) != scan.IsNumber(r.fields[2]) {
			return false
		}
		for column, field := range r.fields {
			if column == 1 {
				relations[field] = true
			} else {
				names[field], isTarget[field] = true, isTarget[field] || column > 1
			}
		}
	}
	for relation := range relations {
		if names[relation] || scan.IsWeight(relation) {
			return false
		}
	}
	if t.namedHeader() >= 0 || 2*len(relations) > len(t.rows) {
		return false
	}
	// A cell past the third must name a vertex that is known from elsewhere, and not be a remark.
	long := rowList(t.rows).count(func(r row) bool { return len(r.fields) > 3 })
	return slices.ContainsFunc(t.rows, func(r row) bool { return isTarget[r.fields[0]] }) && (long == 0 || slices.ContainsFunc(t.rows, func(r row) bool {
		return len(r.fields) > 3 && slices.ContainsFunc(t.rows, func(other row) bool {
			return slices.Contains(r.fields[3:], other.fields[0]) || slices.Contains(r.fields[3:], scan.CellAt(other.fields, 2))
		})
	}))
}

// A relationFilter keeps the rows of the relation that the user has chosen, if any.
type relationFilter struct {
	layers ties.Layers
	seen   map[string]bool
}

func (f *relationFilter) keeps(relation string) bool {
	if f.layers.Wanted == "" {
		return true
	}
	if !f.seen[relation] {
		if f.seen == nil {
			f.seen = map[string]bool{}
		}
		f.seen[relation], f.layers.Names = true, append(f.layers.Names, relation)
	}
	kept := strings.EqualFold(relation, f.layers.Wanted)
	if kept && f.layers.Chosen == 0 {
		f.layers.Chosen = len(f.layers.Names)
	}
	return kept
}

func (f *relationFilter) close(b *ties.Builder) error {
	if f.layers.Wanted == "" {
		return nil
	}
	if b.Layers, f.layers.Kind = &f.layers, "relation"; f.layers.Chosen == 0 {
		return message.Errorf("no row has the relation %s", message.Quote(f.layers.Wanted)).
			Advise(message.Layer, "", "chooses from "+message.QuoteAll(f.layers.Names))
	}
	return nil
}
