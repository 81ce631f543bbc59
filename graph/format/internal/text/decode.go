// Package text turns the bytes of a file into text: it unpacks archives, compression
// and workbooks, and decodes character sets.
package text

import (
	"bytes"
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"
	"unsafe"

	"github.com/kclub-go/kclub/graph/format/internal/message"
	"github.com/kclub-go/kclub/graph/format/internal/scan"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

const byteOrderMark = "\uFEFF"

// Decode returns data as UTF-8 with LF line ends, and a note if it had to guess the
// character set. It takes data over.
func Decode(data []byte, charset string) (text string, notes []*message.Remark, err error) {
	if err := refuseForeign(data); err != nil {
		return "", nil, err
	}
	if data, notes, err = decode(data, charset); err != nil {
		return "", nil, err
	}
	data = unifyLineEnds(bytes.TrimRight(data, "\x1a")) // DOS ends a file with Ctrl-Z
	if bytes.Contains(data, []byte(byteOrderMark)) {    // also inside, where files were joined
		data = bytes.ReplaceAll(data, []byte(byteOrderMark), nil)
	}
	// Nothing writes to data from here on, and a copy would double the memory.
	text = unsafe.String(unsafe.SliceData(data), len(data))
	if at := strings.IndexByte(text, 0); at >= 0 {
		return "", nil, message.ErrorAt(scan.LineAt(text, at), "found a zero byte: this is not a text file")
	}
	if strings.TrimSpace(text) == "" {
		return "", nil, errors.New("the file is empty")
	}
	return text, notes, nil
}

// decode converts data to UTF-8. A byte-order mark comes first, then the user's
// word, then an XML declaration.
func decode(data []byte, charset string) (text []byte, notes []*message.Remark, err error) {
	var from encoding.Encoding
	if charset != "" {
		if from, err = encodingNamed(charset); err != nil {
			return nil, nil, err
		}
	}
	if wide := wideEncoding(data); wide != nil {
		if len(data)%2 == 1 {
			return nil, nil, message.ErrorAt(1+bytes.Count(data, []byte("\n")), "the UTF-16 text ends inside a character: is it cut off?")
		}
		from = wide
	} else if bytes.HasPrefix(data, []byte(byteOrderMark)) {
		from = unicode.UTF8
	}
	if from == nil || from == unicode.UTF8 {
		if utf8.Valid(data) {
			return data, nil, nil
		}
		if from == nil {
			from = declaredEncoding(data)
		}
		if from == unicode.UTF8 || from == nil && isMostlyUTF8(data) {
			return nil, nil, message.ErrorAt(firstInvalidLine(data), "the text is UTF-8 but this line is not: save it again").
				Advise(message.Encoding, "", "names another code page")
		}
	}
	if from == nil {
		from = charmap.Windows1252
		notes = append(notes, message.Note("line %d is not UTF-8, so the file was taken as Windows-1252", firstInvalidLine(data)).
			Advise(message.Encoding, "", "names another code page"))
	}
	text, err = from.NewDecoder().Bytes(data)
	return text, notes, err
}

func encodingNamed(name string) (encoding.Encoding, error) {
	switch strings.NewReplacer("-", "", "_", "").Replace(strings.ToLower(name)) {
	case "cp437", "ibm437":
		return charmap.CodePage437, nil
	case "cp850", "ibm850":
		return charmap.CodePage850, nil
	case "cp852", "ibm852":
		return charmap.CodePage852, nil
	case "macroman":
		return charmap.Macintosh, nil
	case "latin1":
		return charmap.Windows1252, nil
	case "cp932":
		name = "shift_jis"
	}
	from, err := htmlindex.Get(name)
	if err != nil {
		return nil, fmt.Errorf("unknown encoding %s: try utf-8, windows-1250, windows-1251, macintosh, shift_jis or gbk", message.Quote(name))
	}
	return from, nil
}

// wideEncoding recognises UTF-16 and UTF-32 by a byte-order mark, and UTF-16 also
// by the zero bytes that go with every digit and separator.
func wideEncoding(data []byte) encoding.Encoding {
	head := string(data[:min(len(data), 1<<12)])
	var zeros [2]int
	for i := range len(head) {
		if head[i] == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case strings.HasPrefix(head, "\xff\xfe\x00\x00"), strings.HasPrefix(head, "\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case strings.HasPrefix(head, "\xfe\xff"), zeros[0] > len(head)/8+8*zeros[1]:
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	case strings.HasPrefix(head, "\xff\xfe"), zeros[1] > len(head)/8+8*zeros[0]:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	}
	return nil
}

// declaredEncoding returns the code page that an XML declaration names, or nil.
// One that says UTF-8 or UTF-16 has outlived a change of encoding.
func declaredEncoding(data []byte) encoding.Encoding {
	head, _, _ := strings.Cut(string(data[:min(len(data), 200)]), "?>")
	_, value, _ := strings.Cut(head, "encoding")
	parts := strings.FieldsFunc(value, func(c rune) bool { return strings.ContainsRune("= \"'", c) })
	if !strings.HasPrefix(head, "<?xml") || len(parts) == 0 || scan.HasPrefixFold(parts[0], "utf") {
		return nil
	}
	from, _ := encodingNamed(parts[0])
	return from
}

// isMostlyUTF8 tells damaged UTF-8 from a code page, whose bytes seldom happen
// to form a character.
func isMostlyUTF8(data []byte) bool {
	balance := 0
	for len(data) > 0 {
		c, size := utf8.DecodeRune(data)
		if size > 1 {
			balance++
		} else if c == utf8.RuneError {
			balance--
		}
		data = data[size:]
	}
	return balance >= 0
}

func firstInvalidLine(data []byte) int {
	number := 0
	for line := range bytes.Lines(unifyLineEnds(bytes.Clone(data))) {
		if number++; !utf8.Valid(line) {
			break
		}
	}
	return number
}

// unifyLineEnds turns CRLF, bare CR, and the CRCRLF of a file that was converted
// twice into LF, in place.
func unifyLineEnds(data []byte) []byte {
	size := bytes.IndexByte(data, '\r')
	if size < 0 {
		return data
	}
	for i := size; i < len(data); i++ {
		c := data[i]
		if c == '\r' {
			if bytes.HasPrefix(data[i+1:], []byte("\n")) || bytes.HasPrefix(data[i+1:], []byte("\r\n")) {
				continue
			}
			c = '\n'
		}
		data[size] = c
		size++
	}
	return data[:size]
}
