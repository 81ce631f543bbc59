package model

import (
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
)

// A Format is a language for model files.
type Format string

// The formats. The two kinds of LP file are different languages.
const (
	MPS     Format = "mps"     // valid both as fixed and as free MPS
	CPLEX   Format = "lp"      // the LP format of CPLEX, which most solvers read
	LPSolve Format = "lpsolve" // the LP format of lp_solve
)

// Formats lists the formats.
func Formats() []Format { return []Format{MPS, CPLEX, LPSolve} }

// FormatOf tells from a file's name its format, or "", and whether to compress it.
func FormatOf(path string) (format Format, compressed bool) {
	path, compressed = strings.CutSuffix(strings.ToLower(path), ".gz")
	if format = Format(strings.TrimPrefix(filepath.Ext(path), ".")); !slices.Contains(Formats(), format) {
		format = ""
	}
	return format, compressed
}

// NegatedNotice is a comment line in each MPS file that minimises the negated
// objective of a maximisation.
const NegatedNotice = "The objective is negated: the true maximum is minus this file's minimum."

// WriteOptions says how to write a model.
type WriteOptions struct {
	Format Format
	// Comments head the file. They may hold any text: what is not printable ASCII
	// is escaped as in Go, and long lines are folded.
	Comments []string
	// ObjSense states a maximisation in MPS by an OBJSENSE section, which GLPK
	// rejects and CBC ignores, instead of negating the objective.
	ObjSense bool
}

// Negates reports whether the file for m minimises the negated objective.
func (o WriteOptions) Negates(m *Model) bool { return m.Maximise && o.Format == MPS && !o.ObjSense }

// Write writes m as a file, the same bytes each time. It buffers its output.
// Rows are named r1, r2, .., and those that constrain nothing are left out.
func (m *Model) Write(ctx context.Context, out io.Writer, options WriteOptions) error {
	if err := m.checkWritable(); err != nil {
		return err
	}
	w := &writer{Model: m, ctx: ctx, out: out, buffer: make([]byte, 0, bufferSize+1024)}
	switch options.Format {
	case MPS:
		w.mps(options)
	case CPLEX:
		w.cplex(options.Comments)
	case LPSolve:
		w.lpSolve(options.Comments)
	default:
		return fmt.Errorf("unknown model format %q: choose from %v", options.Format, Formats())
	}
	w.flush()
	return w.err
}

func (m *Model) checkWritable() error {
	if err := m.Validate(); err != nil {
		return err
	}
	if m.Lazy != nil {
		return errors.New("a file cannot hold lazy rows: build the model with all its rows")
	}
	if m.NumVariables() == 0 {
		return errors.New("a model without variables cannot be written")
	}
	if v := slices.IndexFunc(m.Names, unportable); v >= 0 {
		return fmt.Errorf("not every solver would read %q as the name of a variable", m.Names[v])
	}
	for r, lower := range m.Rows.Lower {
		if lower > m.Rows.Upper[r] {
			return fmt.Errorf("row %d cannot be written: its lower bound is above its upper bound", r+1)
		}
	}
	return nil
}

// reserved matches the keywords of the formats, the names that the writers
// generate, and what could be the exponent of a number.
var reserved = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?i)^(obj|[rc]\d+|e\d*|e\d.*|(max|min)(imi[sz]e|imum)?|st|subject|such|bounds?|free|inf(inity)?|nan|` +
		`int(egers?)?|gen(erals?)?|bin(ary|aries)?|semis?|sec|sin|sos[12]?|end)$`)
})

func unportable(name string) bool {
	if name == "" || len(name) > 64 {
		return true
	}
	for at, c := range []byte(name) {
		letter := 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z'
		if !letter && (at == 0 || c != '_' && (c < '0' || c > '9')) {
			return true
		}
	}
	return name[0] < 'v' && reserved().MatchString(name) // the test spares millions of matches
}
