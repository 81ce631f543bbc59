// Package format reads graphs from the files that people have, and writes them.
//
// [ReadFile] and [Read] unpack the file, decode the text, detect the format from the
// content and return a simple undirected graph. Their [Report] says what was
// dropped on the way and what had to be guessed; show it to the user.
package format

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/kclub-go/kclub/graph/format/internal/nested"
	"github.com/kclub-go/kclub/graph/format/internal/numbered"
	"github.com/kclub-go/kclub/graph/format/internal/scan"
	"github.com/kclub-go/kclub/graph/format/internal/table"
	"github.com/kclub-go/kclub/graph/format/internal/ties"
)

// A Format is a way to store a graph in a file.
type Format string

// The formats that can be read.
const (
	EdgeList      Format = "edgelist" // a line for each edge, split at spaces or tabs
	CSV           Format = "csv"      // a table of edges, with any separator
	Matrix        Format = "matrix"   // an adjacency matrix, with any separator
	AdjacencyList Format = "adjlist"  // a line for each vertex: itself, then its neighbours
	METIS         Format = "metis"
	DIMACS        Format = "dimacs"
	MatrixMarket  Format = "mtx"
	GML           Format = "gml"
	GraphML       Format = "graphml"
	GEXF          Format = "gexf"
	Pajek         Format = "pajek"
	DL            Format = "dl"   // UCINET
	JSON          Format = "json" // lists of nodes and edges, as from networkx, D3 and Cytoscape
	SIF           Format = "sif"  // Cytoscape's simple interaction format
	DOT           Format = "dot"  // Graphviz
)

// A dialect holds what is known of one format.
type dialect struct {
	format     Format
	title      string
	extensions []string
	announced  func(text string) bool // nil if the format has no signature
	read       func(*ties.Builder) error
	write      func(*writer) // nil if the format is only read
}

func dialects() []dialect {
	return []dialect{
		{EdgeList, "an edge list", []string{"edges", "edgelist", "el", "ncol", "txt"}, nil, table.ReadEdges, writeEdgeList},
		{CSV, "a table of edges", []string{"csv"}, nil, table.ReadEdges, writeCSV},
		{Matrix, "an adjacency matrix", nil, nil, table.ReadMatrix, nil},
		{AdjacencyList, "an adjacency list", []string{"adjlist"}, nil, table.ReadAdjacencyList, nil},
		{METIS, "METIS", []string{"graph", "metis", "chaco"}, nil, numbered.ReadMETIS, writeMETIS},
		{DIMACS, "DIMACS", []string{"dimacs", "clq", "col"}, numbered.IsDIMACS, numbered.ReadDIMACS, writeDIMACS},
		{MatrixMarket, "Matrix Market", []string{"mtx", "mm"}, numbered.IsMatrixMarket, numbered.ReadMatrixMarket, nil},
		{GML, "GML", []string{"gml"}, nested.IsGML, nested.ReadGML, nil},
		{GraphML, "GraphML", []string{"graphml"}, nested.IsGraphML, nested.ReadGraphML, writeGraphML},
		{GEXF, "GEXF", []string{"gexf"}, nested.IsGEXF, nested.ReadGEXF, nil},
		{Pajek, "Pajek", []string{"net", "paj"}, numbered.IsPajek, numbered.ReadPajek, nil},
		{DL, "UCINET DL", []string{"dl"}, numbered.IsDL, numbered.ReadDL, nil},
		{JSON, "JSON", []string{"json", "cyjs"}, nested.IsJSON, nested.ReadJSON, nil},
		{SIF, "SIF", []string{"sif"}, nil, table.ReadSIF, nil},
		{DOT, "DOT", []string{"dot", "gv"}, nested.IsDOT, nested.ReadDOT, nil},
	}
}

func (f Format) dialect() dialect {
	for _, d := range dialects() {
		if d.format == f {
			return d
		}
	}
	return dialect{}
}

// Readable lists the formats that [Read] accepts.
func Readable() []Format {
	var formats []Format
	for _, d := range dialects() {
		formats = append(formats, d.format)
	}
	return formats
}

// Writable lists the formats that [Write] accepts.
func Writable() []Format {
	var formats []Format
	for _, d := range dialects() {
		if d.write != nil {
			formats = append(formats, d.format)
		}
	}
	return formats
}

// Parse returns the format with the given name or file extension, in any case.
func Parse(name string) (Format, error) {
	key := strings.ToLower(strings.NewReplacer("-", "", "_", "", " ", "").Replace(name))
	switch key {
	case "tsv":
		return CSV, nil
	case "snap", "konect":
		return EdgeList, nil
	case "ucinet":
		return DL, nil
	case "matrixmarket":
		return MatrixMarket, nil
	}
	for _, d := range dialects() {
		if key == string(d.format) || slices.Contains(d.extensions, key) {
			return d.format, nil
		}
	}
	return "", fmt.Errorf("unknown format %q: choose from %s", name, join(Readable()))
}

// ForPath returns the format that a file's extension suggests, looking past .gz,
// .bz2, .xz and .zst.
func ForPath(path string) (Format, bool) {
	extension := extensionOf(path)
	for _, d := range dialects() {
		if slices.Contains(d.extensions, extension) {
			return d.format, true
		}
	}
	return "", false
}

func extensionOf(path string) string {
	path = strings.ToLower(strings.TrimSuffix(path, `"`)) // a name may come quoted for display
	if packing := filepath.Ext(path); scan.Among(".gz .bz2 .xz .zst", packing) {
		path = strings.TrimSuffix(path, packing)
	}
	return strings.TrimPrefix(filepath.Ext(path), ".")
}

func join(formats []Format) string {
	names := make([]string, len(formats))
	for i, f := range formats {
		names[i] = string(f)
	}
	return strings.Join(names, ", ")
}
