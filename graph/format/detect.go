package format

import (
	"errors"
	"fmt"
	"slices"

	"github.com/kclub-go/kclub/graph/format/internal/message"
	"github.com/kclub-go/kclub/graph/format/internal/numbered"
	"github.com/kclub-go/kclub/graph/format/internal/scan"
	"github.com/kclub-go/kclub/graph/format/internal/table"
	"github.com/kclub-go/kclub/graph/format/internal/ties"
)

// A source is a text to read, with what the user has said of it.
type source struct {
	text, name string
	format     Format
	options    ties.Options
}

func (s source) parse(f Format) (*ties.Builder, error) {
	b := &ties.Builder{Text: s.text, Options: s.options, Format: string(f)}
	return b, f.dialect().read(b)
}

func (s source) parseTable() (*ties.Builder, error) {
	b := &ties.Builder{Text: s.text, Options: s.options}
	return b, table.Read(b)
}

// detect reads a text in the format that the user names or its content shows.
func (s source) detect() (*ties.Builder, error) {
	f := s.signature()
	if f == "" {
		if err := refuseForeign(s.text, extensionOf(s.name)); err != nil {
			return &ties.Builder{}, err
		}
	}
	if !slices.Contains([]Format{GML, GraphML, GEXF, JSON, DOT}, f) {
		if err := scan.CheckLines(s.text); err != nil {
			return nil, err
		}
	}
	hint, _ := ForPath(s.name)
	switch {
	case f != "":
		return s.parse(f)
	case hint == AdjacencyList, hint == SIF && len(s.options.Columns) == 0 && s.options.Header != ties.WithHeader:
		return s.parse(hint)
	case len(s.options.Columns) > 0:
		return s.parse(CSV)
	case s.options.Header != ties.DetectHeader && hint != METIS || s.options.Separator != "":
		return s.parseTable()
	}
	b, err := s.parseUnmarked(hint)
	if hint == "" || hint == EdgeList || hint == CSV || err == nil && (Format(b.Format) == hint || isPlainTable(b)) {
		if err == nil && hint == METIS && Format(b.Format) != METIS {
			b.Warn("the content is not METIS, despite the extension").Advise(message.Format, b.Format, "confirms it")
		}
		return b, err
	}
	// Almost any text splits into columns. Unless it does so neatly, the reader
	// that the extension names has the better message.
	return s.parse(hint)
}

// isPlainTable reports whether a table is convincing in spite of its extension.
func isPlainTable(b *ties.Builder) bool {
	return len(b.Edges) >= 3 && !b.Skipped && b.Vertices < 2*len(b.Edges)
}

// signature returns the format that the user or the text announces, and "" for
// the rest: tables and METIS. The line that marks DIMACS could be anywhere in the
// others, so it comes last.
func (s source) signature() Format {
	if s.format != "" {
		return s.format
	}
	for _, d := range slices.Backward(dialects()) {
		if d.announced != nil && d.announced(s.text) {
			return d.format
		}
	}
	return ""
}

// parseUnmarked tells METIS from a table. Both are rows of numbers, but few tables
// pass as METIS by chance: its counts must agree and its lists be symmetric.
func (s source) parseUnmarked(hint Format) (*ties.Builder, error) {
	vertices, edges, fits, ok := numbered.METISCounts(s.text)
	if !ok || !fits && hint != METIS {
		return s.parseTable()
	}
	metis, metisErr := s.parse(METIS)
	if hint == METIS && metisErr == nil {
		return metis, nil
	}
	rows, tableErr := s.parseTable()
	switch {
	case hint == METIS && (tableErr != nil || len(rows.Edges) <= vertices+2 && (rows.Vertices != vertices || len(rows.Edges) != edges)):
		return metis, metisErr
	case metisErr != nil && tableErr != nil:
		return rows, neither(tableErr, metisErr)
	case metisErr != nil:
		return rows, nil
	case tableErr != nil:
		return metis, nil
	}
	strained := metis.Loops > 0 || len(metis.Edges) == 0 && len(metis.Remarks) > 0
	if hint != "" && extensionOf(s.name) != "txt" || strained || Format(rows.Format) == Matrix {
		remark := rows.Note("the file is also valid METIS").Advise(message.Format, rows.Format, "").Advise(message.Format, string(METIS), "settles it")
		remark.Warning = !strained
		return rows, nil
	}
	// Few edge lists longer than this pass by chance.
	const fewestSure = 6
	remark := metis.Note("the file is also a valid edge list").Advise(message.Format, string(METIS), "").Advise(message.Format, string(EdgeList), "settles it")
	remark.Warning = vertices < fewestSure
	return metis, nil
}

func neither(tableErr, metisErr error) error {
	if fault, ok := errors.AsType[*message.Error](tableErr); !ok || fault.Line == 0 {
		return tableErr
	}
	return fmt.Errorf("neither METIS (%s) nor an edge list (%w)", metisErr.Error(), tableErr)
}
