package format

import (
	"errors"
	"fmt"
	"strings"
)

// detect reads a text in the format that the user names or its content shows.
func detect(text string, options Options) (*builder, error) {
	f := options.Format
	if f == "" {
		var err error
		if f, err = signature(text); err != nil {
			return nil, err
		}
	}
	if f != GML && f != GraphML && f != GEXF {
		if err := checkLines(text); err != nil {
			return nil, err
		}
	}
	hint, _ := ForPath(options.Name)
	switch {
	case f != "":
		return parse(text, f, options)
	case hint == AdjacencyList:
		return parse(text, hint, options)
	case len(options.Columns) > 0:
		return parse(text, CSV, options)
	case options.Header != DetectHeader && hint != METIS || options.Separator != "":
		return parseTable(text, options)
	}
	b, err := parseUnmarked(text, hint, options)
	if hint == "" || hint == EdgeList || hint == CSV || err == nil && (b.report.Format == hint || isPlainTable(b)) {
		if err == nil && hint == METIS && b.report.Format != METIS {
			b.note("the content is not METIS, despite the extension (--format settles it)")
		}
		return b, err
	}
	// Almost any text splits into columns. Unless it does so neatly, the reader
	// that the extension names has the better message.
	return parse(text, hint, options)
}

// isPlainTable reports whether a table is convincing in spite of its extension.
func isPlainTable(b *builder) bool {
	skipped := countFunc(b.report.Notes, func(note string) bool { return strings.HasPrefix(note, "skipped") })
	return len(b.edges) >= 3 && skipped == 0 && b.vertices < 2*len(b.edges)
}

// signature recognises the formats that announce themselves, and returns "" for
// the rest: tables and METIS.
func signature(text string) (Format, error) {
	start := strings.TrimSpace(text)
	if hasPrefixFold(strings.TrimLeft(start, "% "), "MatrixMarket") {
		return MatrixMarket, nil
	}
	in := lines{rest: text}
	first, _ := in.content("#%")
	keyword, rest := word(strings.ToLower(first[:min(len(first), 200)]))
	switch {
	case isXML(start):
		return xmlFormat(text)
	case isDL(first, in):
		return DL, nil
	case isGML(first, in):
		return GML, nil
	case strings.HasPrefix(first, `{"`), strings.HasPrefix(first, "[{"), strings.HasPrefix(first, "[["), first == "{", first == "[":
		return "", errorAt(in.number, "JSON is not read: save the graph as GraphML, GML or a table of edges")
	case among("digraph graph strict", keyword) && strings.Contains(rest, "{"), strings.HasPrefix(keyword, "digraph{"), strings.HasPrefix(keyword, "graph{"):
		return "", errorAt(in.number, "Graphviz DOT is not read: convert it with gv2gml")
	case strings.HasPrefix(keyword, "nodedef>"):
		return "", errorAt(in.number, "GDF is not read: save the graph as GEXF or GraphML")
	}
	in = lines{rest: text}
	for others := 0; others < maxTitles; {
		line, ok := in.content("#%")
		switch {
		case !ok:
			return "", nil
		case hasPrefixFold(pajekKeyword(line), "vertices"), hasPrefixFold(pajekKeyword(line), "network"):
			return Pajek, nil
		case isProblemLine(line):
			return DIMACS, nil
		case !isDIMACSComment(line) || in.number > 100*sampleRows:
			others++
		}
	}
	return "", nil
}

// parseUnmarked tells METIS from a table. Both are rows of numbers, but few tables
// pass as METIS by chance: its counts must agree and its lists be symmetric.
func parseUnmarked(text string, hint Format, options Options) (*builder, error) {
	in := lines{rest: text}
	header, headerErr := readMETISHeader(&builder{text: text}, &in)
	if headerErr != nil || countContent(in, 2*header.vertices+1) > 2*header.vertices && hint != METIS {
		return parseTable(text, options)
	}
	metis, metisErr := parse(text, METIS, options)
	if hint == METIS && metisErr == nil {
		return metis, nil
	}
	table, tableErr := parseTable(text, options)
	switch {
	case hint == METIS && (tableErr != nil || len(table.edges) <= header.vertices+2 && (table.vertices != header.vertices || len(table.edges) != header.edges)):
		return nil, metisErr
	case metisErr != nil && tableErr != nil:
		return nil, neither(tableErr, metisErr)
	case metisErr != nil:
		return table, nil
	case tableErr != nil:
		return metis, nil
	}
	strained := metis.report.Loops > 0 || len(metis.edges) == 0 && len(metis.report.Notes) > 0
	if hint != "" && extensionOf(options.Name) != "txt" || strained || table.report.Format == Matrix {
		table.note("the file is also valid METIS (--format %s or --format metis settles it)", table.report.Format)
		return table, nil
	}
	metis.note("the file is also a valid edge list (--format metis or --format edgelist settles it)")
	return metis, nil
}

func neither(tableErr, metisErr error) error {
	if _, ok := errors.AsType[*lineError](tableErr); !ok {
		return tableErr
	}
	return fmt.Errorf("neither METIS (%w) nor an edge list (%w)", metisErr, tableErr)
}

// parseTable tells a table of edges from an adjacency matrix.
func parseTable(text string, options Options) (*builder, error) {
	t, err := openTable(text, options)
	if err != nil {
		return nil, err
	}
	b := &builder{text: text, options: options}
	g := gridOf(t, options.Header)
	isMatrix, doubtful := g.judge()
	if doubtful {
		b.note("the table could be a matrix or a list of edges (--format matrix or --format edgelist settles it)")
	}
	if isMatrix {
		return b, b.readGrid(g)
	}
	return b, b.readEdges(t)
}
