package format

import (
	"bufio"
	"encoding/xml"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/graph/format/internal/scan"
	"github.com/kclub-go/kclub/graph/format/internal/table"
	"github.com/kclub-go/kclub/internal/usertext"
)

// A writer keeps its first error until it is flushed.
type writer struct {
	*bufio.Writer
	graph      *graph.Graph
	comment    []string
	membership *membership // nil unless annotating
}

// Write writes g in one of the [Writable] formats, with a comment that may be
// empty or have several lines. Every format keeps isolated vertices. METIS and
// DIMACS number the vertices from 1; the others keep their labels. CSV has no
// place for the comment.
func Write(w io.Writer, g *graph.Graph, f Format, comment string) error {
	write := f.dialect().write
	if write == nil {
		return fmt.Errorf("cannot write the format %q: choose from %s", f, join(Writable()))
	}
	out := &writer{Writer: bufio.NewWriterSize(w, 1<<16), graph: g}
	out.comment = strings.FieldsFunc(comment, func(c rune) bool { return c == '\n' || c == '\r' })
	write(out)
	return out.Flush()
}

// put writes pieces of text. An error comes back from Flush.
func (w *writer) put(pieces ...string) {
	for _, piece := range pieces {
		_, _ = w.WriteString(piece)
	}
}

func (w *writer) putNumber(before string, value int) {
	_, _ = w.Write(strconv.AppendInt(append(w.AvailableBuffer(), before...), int64(value), 10))
}

func (w *writer) putComment(mark string) {
	for _, line := range w.comment {
		w.put(mark, " ", line, "\n")
	}
}

// labels returns the label of each vertex, made safe by escape.
func (w *writer) labels(escape func(string) string) []string {
	labels := make([]string, w.graph.NumVertices())
	for v := range labels {
		labels[v] = escape(w.graph.Label(v))
	}
	return labels
}

func writeMETIS(w *writer) {
	w.putComment("%")
	fmt.Fprintf(w, "%d %d\n", w.graph.NumVertices(), w.graph.NumEdges())
	for u := range w.graph.NumVertices() {
		separator := ""
		for _, v := range w.graph.Neighbours(u) {
			w.putNumber(separator, int(v)+1)
			separator = " "
		}
		w.put("\n")
	}
}

func writeDIMACS(w *writer) {
	w.putComment("c")
	fmt.Fprintf(w, "p edge %d %d\n", w.graph.NumVertices(), w.graph.NumEdges())
	for u, v := range w.graph.Edges() {
		w.putNumber("e ", u+1)
		w.putNumber(" ", v+1)
		w.put("\n")
	}
}

func writeEdgeList(w *writer) {
	w.putComment("#")
	fmt.Fprintf(w, "# Nodes: %d Edges: %d\n", w.graph.NumVertices(), w.graph.NumEdges())
	labels := w.labels(quoteField)
	for v := range labels {
		if w.graph.Degree(v) == 0 {
			w.put(table.IsolatedMark, " ", strconv.Quote(w.graph.Label(v)), "\n")
		}
	}
	for u, v := range w.graph.Edges() {
		w.put(labels[u], " ", labels[v], "\n")
	}
}

// writeCSV writes a row for each edge, and one with no target for each isolated
// vertex.
func writeCSV(w *writer) {
	w.put("Source,Target\n")
	labels := w.labels(quoteCell)
	for u, v := range w.graph.Edges() {
		w.put(labels[u], ",", labels[v], "\n")
	}
	for v, label := range labels {
		if w.graph.Degree(v) == 0 {
			w.put(label, ",\n")
		}
	}
}

func quoteField(label string) string {
	if label == "" || strings.ContainsAny(label, " \t\r\n\"',;|#%{(*<[`") || strings.HasPrefix(label, "//") {
		return `"` + strings.ReplaceAll(label, `"`, `""`) + `"`
	}
	return label
}

// quoteCell is like quoteField, for a file that a spreadsheet may open.
func quoteCell(label string) string { return quoteField(usertext.Cell(label)) }

func writeGraphML(w *writer) {
	w.put(xml.Header, `<graphml xmlns="http://graphml.graphdrawing.org/xmlns">`, "\n")
	if len(w.comment) > 0 {
		w.put("  <desc>", escapeXML(strings.Join(w.comment, "\n")), "</desc>\n")
	}
	// Gephi shows the attribute "label", and igraph "name".
	w.put(`  <key id="label" for="node" attr.name="label" attr.type="string"/>`, "\n",
		`  <key id="name" for="node" attr.name="name" attr.type="string"/>`, "\n")
	m := w.membership
	if m != nil {
		w.put(`  <key id="club" for="node" attr.name="club" attr.type="int"/>`, "\n")
		if m.overlaps {
			w.put(`  <key id="clubs" for="node" attr.name="clubs" attr.type="string"/>`, "\n")
		}
	}
	w.put(`  <graph edgedefault="undirected">`, "\n")
	labels := w.labels(escapeXML)
	ids := graphMLIdentifiers(labels)
	for v, label := range labels {
		w.put(`    <node id="`, ids[v], `"><data key="label">`, label, `</data><data key="name">`, label, "</data>")
		if m != nil {
			w.putNumber(`<data key="club">`, m.clubsOf[v].first())
			w.put("</data>")
			if m.overlaps {
				w.put(`<data key="clubs">`, m.clubsOf[v].String(), "</data>")
			}
		}
		w.put("</node>\n")
	}
	for u, v := range w.graph.Edges() {
		w.put(`    <edge source="`, ids[u], `" target="`, ids[v], `"/>`, "\n")
	}
	w.put("  </graph>\n</graphml>\n")
}

// graphMLIdentifiers returns the labels, by which networkx then knows the
// vertices, unless readers would confuse some: then it numbers the vertices.
func graphMLIdentifiers(labels []string) []string {
	for _, label := range labels {
		if label == "" || strings.ContainsAny(label, "&\uFFFD") || label != strings.TrimSpace(label) {
			ids := make([]string, len(labels))
			for v := range ids {
				ids[v] = "n" + scan.Ordinal(v)
			}
			return ids
		}
	}
	return labels
}

func escapeXML(text string) string {
	var escaped strings.Builder
	_ = xml.EscapeText(&escaped, []byte(text)) // a Builder does not fail
	return escaped.String()
}
