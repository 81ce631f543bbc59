package table

import (
	"strings"

	"github.com/kclub-go/kclub/graph/format/internal/message"
	"github.com/kclub-go/kclub/graph/format/internal/scan"
	"github.com/kclub-go/kclub/graph/format/internal/ties"
)

// ReadAdjacencyList reads a row for each vertex: its name, then its neighbours.
func ReadAdjacencyList(b *ties.Builder) error {
	t, err := openTable(b.Text, b.Options)
	if err != nil || len(t.rows) == 0 {
		return err
	}
	in, names := t.reader(t.rows[0].from), ties.NewNames(b.Text)
	var rowMark, columnMark string
	if b.Options.TwoMode {
		rowMark, columnMark = ties.RowMark, ties.ColumnMark
	}
	if b.Options.Header == ties.WithHeader {
		in.next()
	}
	for in.next() {
		first, neighbour, _ := strings.Cut(in.fields[0]+" ", ": ") // as in "a: b, c"
		if first = scan.Trim(first); first == "" {
			return message.ErrorAt(in.line, "the row does not start with a vertex")
		}
		u := names.Vertex(rowMark + first)
		in.fields[0] = scan.Trim(neighbour)
		for _, name := range in.fields {
			if name != "" && name != ":" && !isArrow(name) {
				b.Link(u, names.Vertex(columnMark+name))
			}
		}
	}
	if b.Adopt(names); b.Options.TwoMode {
		b.SplitModesByMark(false)
	}
	return in.err
}
