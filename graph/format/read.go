package format

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"os"

	"github.com/kclub-go/kclub/graph"
)

// Header says whether the first row of a table is data.
type Header int

// The answers to whether a table has a header.
const (
	DetectHeader Header = iota
	WithHeader          // the first row holds column names or counts
	NoHeader            // every row is data
)

// Options settle what a file leaves open. The zero value detects everything.
// Messages call each option by the name of its flag, such as --min-weight.
type Options struct {
	// Name stands for the input in errors, and its extension hints at the
	// format. [ReadFile] uses the path if it is empty.
	Name   string
	Format Format
	// Encoding names the character set of a file without a byte-order mark,
	// such as "windows-1250".
	Encoding string
	// Separator is what splits the rows of a table: a character, "tab" or "space".
	Separator string
	Header    Header
	// Columns gives the source, target and, optionally, weight columns of a
	// table of edges, each by its name or its number from 1.
	Columns []string
	// MinWeight, if set, drops the ties that weigh less. A tie of weight 0 or
	// NA is always dropped.
	MinWeight *float64
	// Layer picks one of a file's matrices, relations or graphs, by its name or
	// its number from 1. The default is the first.
	Layer string
}

// ReadFile reads the graph in a file. Errors name the file and the line.
func ReadFile(path string, options Options) (*graph.Graph, Report, error) {
	if options.Name == "" {
		options.Name = path
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, Report{}, locate(options.Name, err)
	}
	defer file.Close()
	return Read(file, options)
}

// Read reads a graph from r, up to its end.
func Read(r io.Reader, options Options) (*graph.Graph, Report, error) {
	g, report, err := read(r, options)
	if err != nil {
		return nil, Report{}, locate(options.Name, err)
	}
	return g, report, nil
}

func read(r io.Reader, options Options) (*graph.Graph, Report, error) {
	if options.MinWeight != nil && math.IsNaN(*options.MinWeight) {
		return nil, Report{}, errors.New("--min-weight must be a number")
	}
	if options.Format != "" && options.Format.dialect().read == nil {
		return nil, Report{}, fmt.Errorf("unknown format %q: choose from %s", options.Format, join(Readable()))
	}
	text, notes, err := load(r, options.Encoding)
	if err != nil {
		return nil, Report{}, err
	}
	b, err := detect(text, options)
	if err != nil {
		return nil, Report{}, err
	}
	b.report.Notes = append(notes, b.report.Notes...)
	g, err := b.finish()
	return g, b.report, err
}

// A lineError is a fault at one line of the input.
type lineError struct {
	line  int
	cause string
}

func (e *lineError) Error() string { return fmt.Sprintf("line %d: %s", e.line, e.cause) }

func errorAt(line int, format string, args ...any) error {
	return &lineError{line, fmt.Sprintf(format, args...)}
}

// locate puts the name of the input before an error, once.
func locate(name string, err error) error {
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathError.Err
	}
	if name == "" {
		return err
	}
	return fmt.Errorf("%s: %w", name, err)
}

// quote shows a piece of the input in a message: short, and with no character
// that a terminal would act on.
func quote(text string) string {
	const longest = 40
	count := 0
	for i := range text {
		if count++; count > longest {
			return fmt.Sprintf("%q...", text[:i])
		}
	}
	return fmt.Sprintf("%q", text)
}
