package modelfile

import (
	"cmp"
	"fmt"
	"io"
	"os"
	"regexp"
	"strings"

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

// Read reads a model, which may be compressed with gzip or bzip2. It tells the
// format from the content. Its errors match solve.ErrInvalid.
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
		return nil, invalid.Errorf("this is not an MPS, CPLEX LP or lp_solve LP file: it starts with %.30q", strings.TrimSpace(text))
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
