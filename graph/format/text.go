package format

import (
	"bytes"
	"compress/bzip2"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"unicode/utf8"
	"unsafe"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

const byteOrderMark = "\uFEFF"

var errTooLarge = errors.New("the text is larger than the limit of 2 GiB")

// load returns all of r as UTF-8 with LF line ends, and notes on what it guessed.
func load(r io.Reader, charset string) (text string, notes []string, err error) {
	data, err := readAll(r)
	if err != nil {
		return "", nil, err
	}
	if data, err = unpack(data); err != nil {
		return "", nil, err
	}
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
		return "", nil, errorAt(lineAt(text, at), "found a zero byte: this is not a text file")
	}
	if strings.TrimSpace(text) == "" {
		return "", nil, errors.New("the file is empty")
	}
	return text, notes, nil
}

// readAll reads r, in one allocation if it is a file.
func readAll(r io.Reader) ([]byte, error) {
	if file, ok := r.(*os.File); ok {
		if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
			return readSized(r, info.Size())
		}
	}
	// An endless device is refused at its first block, not at the limit.
	head, err := io.ReadAll(io.LimitReader(r, 1<<12))
	if err != nil || len(head) < 1<<12 || isZeros(head) {
		return head, err
	}
	data, err := io.ReadAll(io.LimitReader(io.MultiReader(bytes.NewReader(head), r), maxText+1))
	if len(data) > maxText {
		return nil, errTooLarge
	}
	return data, err
}

func isZeros(data []byte) bool { return bytes.Count(data, []byte{0}) == len(data) }

func readSized(r io.Reader, size int64) ([]byte, error) {
	if size > maxText {
		return nil, errTooLarge
	}
	buffer := bytes.NewBuffer(make([]byte, 0, size+bytes.MinRead))
	_, err := buffer.ReadFrom(io.LimitReader(r, maxText))
	return buffer.Bytes(), err
}

// unpack undoes gzip or bzip2.
func unpack(data []byte) ([]byte, error) {
	var open func() (io.Reader, error)
	switch {
	case bytes.HasPrefix(data, []byte("\x1f\x8b")):
		open = func() (io.Reader, error) { return gzip.NewReader(bytes.NewReader(data)) }
	case bytes.HasPrefix(data, []byte("BZh")) && bytes.HasPrefix(data[min(4, len(data)):], []byte("1AY&SY")):
		open = func() (io.Reader, error) { return bzip2.NewReader(bytes.NewReader(data)), nil }
	default:
		return data, nil
	}
	text, err := inflate(open, 8*int64(len(data))+1<<20, maxText)
	if err != nil && !errors.Is(err, errTooLarge) {
		return nil, errorAt(1+bytes.Count(text, []byte("\n")), "the compressed file is cut off or damaged (%v)", err)
	}
	return text, err
}

// inflate reads a compressed stream. One that outgrows the usual size is measured
// first, so that a small file that unpacks beyond the limit takes no memory.
func inflate(open func() (io.Reader, error), usual, limit int64) ([]byte, error) {
	r, err := open()
	if err != nil {
		return nil, err
	}
	text, err := io.ReadAll(io.LimitReader(r, min(usual, limit)))
	if err != nil || isZeros(text) {
		return text, err
	}
	more, err := io.Copy(io.Discard, io.LimitReader(r, limit+1-int64(len(text))))
	size := int64(len(text)) + more
	if size > limit {
		return nil, errTooLarge
	}
	if more == 0 {
		return text, err
	}
	if r, err = open(); err != nil {
		return nil, err
	}
	return readSized(r, size)
}

// refuseForeign names the kinds of file that people mistake for a graph file.
func refuseForeign(data []byte) error {
	for _, kind := range []struct {
		offset        int
		magic, advice string
	}{
		{0, "PK\x03\x04", "a zip archive, such as a workbook or a Gephi project: unpack it, or export the edges as CSV or GEXF"},
		{0, "\xd0\xcf\x11\xe0", "an Excel workbook: save the sheet as CSV"},
		{0, "\xfd7zXZ\x00", "compressed with xz: unpack it first"},
		{0, "\x28\xb5\x2f\xfd", "compressed with zstd: unpack it first"},
		{0, "\x1f\x8b", "compressed twice: unpack it first"},
		{257, "ustar\x00", "a tar archive: unpack it first"},
		{257, "ustar  \x00", "a tar archive: unpack it first"},
		{0, "%PDF-", "a PDF document, not a graph file"},
		{0, "{\\rtf", "rich text: save it as plain text"},
		{0, "version https://git-lfs", "a Git LFS pointer: fetch the real file with git lfs pull"},
	} {
		if bytes.HasPrefix(data[min(kind.offset, len(data)):], []byte(kind.magic)) {
			return errors.New("this is " + kind.advice)
		}
	}
	return nil
}

// decode converts data to UTF-8. A byte-order mark comes first, then the user's
// word, then an XML declaration.
func decode(data []byte, charset string) (text []byte, notes []string, err error) {
	var from encoding.Encoding
	if charset != "" {
		if from, err = encodingNamed(charset); err != nil {
			return nil, nil, err
		}
	}
	if wide := wideEncoding(data); wide != nil {
		if len(data)%2 == 1 {
			return nil, nil, errorAt(1+bytes.Count(data, []byte("\n")), "the UTF-16 text ends inside a character: is it cut off?")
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
			return nil, nil, errorAt(firstInvalidLine(data), "the text is UTF-8 but this line is not: save it again, or name the encoding with --encoding")
		}
	}
	if from == nil {
		from = charmap.Windows1252
		notes = []string{fmt.Sprintf("line %d is not UTF-8, so the file was taken as Windows-1252 (--encoding names another code page)", firstInvalidLine(data))}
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
		return nil, fmt.Errorf("unknown encoding %s: try utf-8, windows-1250, windows-1251, macintosh, shift_jis or gbk", quote(name))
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
	if !strings.HasPrefix(head, "<?xml") || len(parts) == 0 || hasPrefixFold(parts[0], "utf") {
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

func hasPrefixFold(text, prefix string) bool {
	return len(text) >= len(prefix) && strings.EqualFold(text[:len(prefix)], prefix)
}
