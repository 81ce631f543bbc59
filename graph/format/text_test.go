package format

import (
	"bytes"
	"compress/gzip"
	"io"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

func gzipped(text string) string {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, _ = io.WriteString(w, text)
	w.Close()
	return packed.String()
}

func encoded(to encoding.Encoding) func(string) string {
	return func(text string) string {
		text, _ = to.NewEncoder().String(text)
		return text
	}
}

// TestWaysOfSaving saves every readable sample of every format in other ways.
func TestWaysOfSaving(t *testing.T) {
	lineEnds := func(end string) func(string) string {
		return func(text string) string { return strings.ReplaceAll(text, "\n", end) }
	}
	for way, save := range map[string]func(string) string{
		"byte-order mark":     func(text string) string { return "\ufeff" + text },
		"UTF-16":              encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
		"UTF-16 with no mark": encoded(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)),
		"UTF-32":              encoded(utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)),
		"CRLF":                lineEnds("\r\n"),
		"CR":                  lineEnds("\r"),
		"CRCRLF":              lineEnds("\r\r\n"),
		"Ctrl-Z":              func(text string) string { return text + "\x1a" },
		"gzip":                gzipped,
	} {
		var saved []reading
		for _, r := range allReadings() {
			if r.fails == "" && r.name != "declared code page" {
				r.text = save(r.text)
				saved = append(saved, r)
			}
		}
		t.Run(way, func(t *testing.T) { check(t, saved) })
	}
}

func allReadings() []reading {
	return slices.Concat(detectionReadings, edgeListReadings, csvReadings, matrixReadings, adjacencyListReadings, metisReadings,
		dimacsReadings, marketReadings, pajekReadings, dlReadings, gmlReadings, graphMLReadings, gexfReadings, guessReadings, twoModeReadings, sifReadings, jsonReadings, dotReadings)
}

func TestEncodings(t *testing.T) {
	packed := gzipped(chain(2000))
	check(t, []reading{
		{name: "Windows", text: encoded(charmap.Windows1252)("from,to\nZoë,Šárka\n"), graph: "Zoë-Šárka", says: "line 2 is not UTF-8, so the file was taken as Windows-1252 (--encoding"},
		{name: "named", text: encoded(charmap.Windows1251)("from,to\nАня,Боря\n"), options: Options{Encoding: "cp1251"}, graph: "Аня-Боря"},
		{name: "unknown", text: "1 2\n", options: Options{Encoding: "runes"}, fails: "unknown encoding"},
		{name: "mixed", text: "from,to\nZoë,Zoé\nZo\xeb,a\n", fails: "line 3: the text is UTF-8 but this line is not"},
		{name: "cut-off UTF-16", text: "\xff\xfe1\x00 \x002", fails: "cut off"},
		{name: "binary", text: "1 2\n3 4\n5 6\n7 8\n\x00\x01\x02", fails: "line 5: found a zero byte"},
		{name: "cut-off gzip", text: packed[:len(packed)/2], fails: "the compressed file is cut off"},
		{name: "gzip without its checksum", text: packed[:len(packed)-4], fails: "the compressed file is cut off"},
	})
}
