package modelfile

import (
	"bufio"
	"cmp"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"regexp"
	"strings"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/kclub-go/kclub/internal/invalid"
	"github.com/kclub-go/kclub/internal/usertext"
	"github.com/kclub-go/kclub/model"
)

// Options says how to read a model. The zero value suits most files.
type Options struct {
	// MaxBytes limits the size after decompression. It defaults to 4 GiB.
	MaxBytes int64
}

const defaultMaxBytes = 4 << 30

// These recognise a dialect by how it starts.
const (
	mpsStart   = `(?i)^(\s*\*.*\n)*\s*(NAME|ROWS|OBJSENSE)\s`
	cplexStart = `(?i)^\s*(\\|(max|min)(imi[sz]e|imum)?(\s+[^\s:]|\s*$))`
)

// ReadFile is [Read] on the file at a path, which its errors name.
func ReadFile(path string, options Options) (*File, error) {
	input, err := os.Open(path)
	if err != nil {
		return nil, invalid.Mark(err)
	}
	defer input.Close()
	f, err := Read(input, options)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", usertext.Display(path), err)
	}
	return f, nil
}

// Read reads a model, which may be compressed with gzip. It tells the format
// from the content. Its errors match solve.ErrInvalid.
func Read(r io.Reader, options Options) (*File, error) {
	text, err := readText(r, cmp.Or(options.MaxBytes, defaultMaxBytes))
	if err != nil {
		return nil, invalid.Mark(err)
	}
	var format model.Format
	var read func(text string) (*draft, error)
	switch {
	case strings.TrimSpace(text) == "":
		return nil, invalid.Errorf("the file is empty")
	case regexp.MustCompile(mpsStart).MatchString(text):
		format, read = model.MPS, readMPS
	case regexp.MustCompile(cplexStart).MatchString(text):
		format, read = model.CPLEX, readCPLEX
	case strings.Contains(text, ";"):
		format, read = model.LPSolve, readLPSolve
	default:
		return nil, invalid.Errorf("this is not an MPS, CPLEX LP or lp_solve LP file")
	}
	var f *File
	d, err := read(text)
	if err == nil {
		f, err = d.build(format)
	}
	if err != nil {
		return nil, invalid.Errorf("%w (read as %s)", err, dialects[format])
	}
	return f, nil
}

// readText undoes compression, a byte-order mark, foreign line ends and the
// Ctrl-Z with which DOS ends a file.
func readText(r io.Reader, maxBytes int64) (string, error) {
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
	size, err := io.Copy(&text, io.LimitReader(transform.NewReader(r, unicode.BOMOverride(transform.Nop)), min(maxBytes, math.MaxInt64-1)+1))
	switch {
	case errors.Is(err, io.ErrUnexpectedEOF):
		return "", errors.New("the compressed file is cut off")
	case err != nil:
		return "", err
	case size > maxBytes:
		return "", fmt.Errorf("the model is larger than the limit of %s", showSize(maxBytes))
	}
	plain := strings.TrimRight(text.String(), "\x1a")
	return strings.ReplaceAll(strings.ReplaceAll(plain, "\r\n", "\n"), "\r", "\n"), nil
}

func showSize(bytes int64) string {
	for i, unit := range []string{"GiB", "MiB"} {
		if size := int64(1) << (30 - 10*i); bytes%size == 0 {
			return fmt.Sprint(bytes/size, " ", unit)
		}
	}
	return usertext.Count(bytes, "byte")
}
