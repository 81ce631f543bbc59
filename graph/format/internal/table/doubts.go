package table

import (
	"slices"
	"strings"

	"github.com/kclub-go/kclub/graph/format/internal/message"
	"github.com/kclub-go/kclub/graph/format/internal/scan"
	"github.com/kclub-go/kclub/graph/format/internal/ties"
	"golang.org/x/text/unicode/norm"
)

// noteDoubts reports what may have been meant otherwise.
func (e *edgeReader) noteDoubts() {
	if e.header == nil && e.Options.Header == ties.DetectHeader && !e.numeric && len(e.claims) == 0 && e.weight < 0 && len(e.Edges) > 0 && e.isLoneEdge() {
		e.Note("took line %d as an edge, though its names occur nowhere else (--header yes makes it a header)", e.data[0].line)
	}
	if e.Options.Header == ties.DetectHeader && len(e.data) < len(e.rows) && (e.names.Has(scan.CellAt(e.header, e.source)) || e.names.Has(scan.CellAt(e.header, e.target))) && !e.numeric {
		e.Note("took line %d as a header, though it names a vertex (--header no makes it an edge)", e.rows[len(e.rows)-len(e.data)-1].line)
	}
	if e.lone > 0 {
		e.Note("%s only one end, taken as a vertex", message.Plural(e.lone, "row has", "rows have"))
	}
	if e.nameless > 0 {
		e.Note("skipped %s no vertex", message.Plural(e.nameless, "row that names", "rows that name"))
	}
	if e.commented > 0 {
		e.Note("skipped %s like a row (quote a name that starts with # or %%)", message.Plural(e.commented, "comment shaped", "comments shaped"))
	}
	if e.twoMode {
		e.Note("the network has two modes, so the vertices of the first column are named L1, L2, .. and those of the second R1, R2, ..")
		return
	}
	e.noteOddNames()
}

// isLoneEdge reports whether the first edge touches no other.
func (e *edgeReader) isLoneEdge() bool {
	for _, edge := range e.Edges[1:] {
		if edge.U <= 1 || edge.V <= 1 {
			return false
		}
	}
	return true
}

func (e *edgeReader) noteOddNames() {
	const most = 100_000 // larger tables are not typed by hand
	for _, name := range []string{"NA", "N/A", "#N/A", "NaN", "nan", "NULL", "null", "None", "-", "?"} {
		if e.names.Has(name) {
			e.Note("took %q as the name of a vertex (leave the cell empty if it means none)", name)
		}
	}
	if len(e.names.List) > most {
		return
	}
	if words := slices.DeleteFunc(slices.Clone(e.names.List), scan.IsNumber); len(words) > 0 && 2*len(words) < len(e.names.List) {
		e.Note("most names are numbers, but not %s", message.Quote(words[0]))
	}
	spelling := map[string]string{}
	for _, name := range e.names.List {
		key := strings.TrimSuffix(strings.ToLower(strings.Join(strings.Fields(norm.NFKC.String(name)), " ")), ".")
		if other, seen := spelling[key]; seen {
			e.Note("%s and %s are different vertices", message.Quote(other), message.Quote(name))
			return
		}
		spelling[key] = name
	}
}
