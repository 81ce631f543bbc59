package text

import (
	"archive/zip"
	"bytes"
	"errors"
	"strings"
)

// A magic is what a kind of file has at a fixed place.
type magic struct {
	offset int
	bytes  string
}

func (m magic) in(data []byte) bool {
	return bytes.HasPrefix(data[min(m.offset, len(data)):], []byte(m.bytes))
}

// refuseForeign names the kinds of binary file that people mistake for a graph file.
func refuseForeign(data []byte) error {
	for _, kind := range []struct {
		magic
		advice string
	}{
		{magic{0, "\xd0\xcf\x11\xe0"}, "an old or encrypted Excel workbook: save it as .xlsx without a password, or as CSV"},
		{magic{0, "7z\xbc\xaf\x27\x1c"}, "a 7-Zip archive: unpack it first"},
		{magic{0, "Rar!\x1a\x07"}, "a RAR archive: unpack it first"},
		{magic{0, "\x04\x22\x4d\x18"}, "compressed with LZ4: unpack it first"},
		{magic{0, "MATLAB 5.0 MAT"}, "a MATLAB file: save the matrix as CSV or Matrix Market"},
		{magic{0, "MATLAB 7.3 MAT"}, "a MATLAB file: save the matrix as CSV or Matrix Market"},
		{magic{0, "\x89HDF\r\n"}, "an HDF5 file: save the edges as CSV"},
		{magic{0, "\x93NUMPY"}, "a NumPy array: save it with numpy.savetxt"},
		{magic{0, "\x80\x04\x95"}, "a Python pickle: save the graph as GraphML"},
		{magic{0, "\x80\x05\x95"}, "a Python pickle: save the graph as GraphML"},
		{magic{0, "RDX3\nX\n"}, "R data: save the graph as GraphML or CSV"},
		{magic{0, "RDX2\nX\n"}, "R data: save the graph as GraphML or CSV"},
		{magic{0, "X\n\x00\x00\x00"}, "R data: save the graph as GraphML or CSV"},
		{magic{0, "PAR1\x15"}, "a Parquet file: save the edges as CSV"},
		{magic{0, "SQLite format 3\x00"}, "an SQLite database: save the edges as CSV"},
		{magic{0, "\xe2\x9b\xbe gt"}, "a graph-tool file: save the graph as GraphML"},
		{magic{0, "%PDF-"}, "a PDF document, not a graph file"},
		{magic{0, "{\\rtf"}, "rich text: save it as plain text"},
		{magic{0, "version https://git-lfs"}, "a Git LFS pointer: fetch the real file with git lfs pull"},
	} {
		if kind.in(data) {
			return errors.New("this is " + kind.advice)
		}
	}
	return nil
}

// refuseForeignZip names the documents that are zip archives inside.
func refuseForeignZip(archive *zip.Reader) error {
	for _, file := range archive.File {
		switch name := file.Name; {
		case name == "xl/workbook.bin":
			return errors.New("this is a binary Excel workbook: save it as .xlsx or CSV")
		case name == "META-INF/manifest.xml":
			return errors.New("this is an OpenDocument file: save the sheet as .xlsx or CSV")
		case name == "Index/Document.iwa":
			return errors.New("this is a Numbers file: export the sheet as .xlsx or CSV")
		case name == "word/document.xml":
			return errors.New("this is a Word document, not a graph file")
		case name == "Project_xml":
			return errors.New("this is a Gephi project: export the graph as GEXF")
		case strings.HasPrefix(name, "CytoscapeSession"):
			return errors.New("this is a Cytoscape session: export the network as GraphML, SIF or JSON")
		}
	}
	return nil
}
