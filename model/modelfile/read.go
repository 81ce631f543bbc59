package modelfile

import (
	"bufio"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// maxBytes limits a file's size after decompression.
const maxBytes = 4 << 30

// These recognise a dialect by how it starts.
const (
	mpsStart   = `(?i)^(\s*\*.*\n)*\s*(NAME|ROWS|OBJSENSE)\s`
	cplexStart = `(?i)^\s*(\\|(max|min)(imi[sz]e|imum)?(\s+[^\s:]|\s*$))`
)

// Read reads a model, which may be compressed with gzip. It tells the dialect
// from the content.
func Read(r io.Reader) (*File, error) {
	text, err := readText(r)
	if err != nil {
		return nil, err
	}
	var f *File
	switch {
	case strings.TrimSpace(text) == "":
		return nil, errors.New("the file is empty")
	case regexp.MustCompile(mpsStart).MatchString(text):
		f, err = readMPS(text)
	case regexp.MustCompile(cplexStart).MatchString(text):
		f, err = readCPLEX(text)
	case strings.Contains(text, ";"):
		f, err = readLPSolve(text)
	default:
		return nil, errors.New("this is not an MPS, CPLEX LP or lp_solve LP file")
	}
	if err != nil {
		return nil, fmt.Errorf("%w (read as %s)", err, f.Dialect)
	}
	if len(f.Columns) == 0 {
		return nil, fmt.Errorf("the model has no variables (read as %s)", f.Dialect)
	}
	return f, nil
}

// readText undoes compression, a byte-order mark, foreign line ends and the
// Ctrl-Z with which DOS ends a file.
func readText(r io.Reader) (string, error) {
	buffered := bufio.NewReader(r)
	r = buffered
	if magic, _ := buffered.Peek(2); string(magic) == "\x1f\x8b" { // a read error comes again below
		unzipped, err := gzip.NewReader(buffered)
		if err != nil {
			return "", fmt.Errorf("cannot decompress: %w", err)
		}
		r = unzipped
	}
	var text strings.Builder
	size, err := io.Copy(&text, io.LimitReader(transform.NewReader(r, unicode.BOMOverride(transform.Nop)), maxBytes+1))
	switch {
	case errors.Is(err, io.ErrUnexpectedEOF):
		return "", errors.New("the compressed file is cut off")
	case err != nil:
		return "", err
	case size > maxBytes:
		return "", fmt.Errorf("the model is larger than %d GiB", maxBytes>>30)
	}
	plain := strings.TrimRight(text.String(), "\x1a")
	return strings.ReplaceAll(strings.ReplaceAll(plain, "\r\n", "\n"), "\r", "\n"), nil
}
