// Package message holds what the readers tell the user: errors, notes and warnings,
// each with advice on the options that settle it.
package message

import (
	"fmt"
	"strings"
)

// The options that advice can name.
const (
	Format     = "format"
	Encoding   = "encoding"
	Separator  = "separator"
	Header     = "header"
	Columns    = "columns"
	MinWeight  = "min-weight"
	SumWeights = "sum-weights"
	Layer      = "layer"
	TwoMode    = "two-mode"
	Project    = "project"
)

// Advice is an option, its value if one is known, and what it would do. Without an
// effect it is an alternative to the next advice.
type Advice struct{ Option, Value, Effect string }

// A Remark is a note on how a file was read, or a warning that it may be misread.
type Remark struct {
	Text    string
	Warning bool
	Advice  []Advice
}

// Note returns a remark that is no warning.
func Note(format string, args ...any) *Remark { return &Remark{Text: fmt.Sprintf(format, args...)} }

// Advise adds advice.
func (r *Remark) Advise(option, value, effect string) *Remark {
	r.Advice = append(r.Advice, Advice{option, value, effect})
	return r
}

// An Error is a fault of the input or of an option.
type Error struct {
	Line   int // 0 if it has none
	Cause  string
	Advice []Advice
}

func (e *Error) Error() string {
	if e.Line == 0 {
		return e.Cause
	}
	return fmt.Sprintf("line %d: %s", e.Line, e.Cause)
}

// Advise adds advice.
func (e *Error) Advise(option, value, effect string) *Error {
	e.Advice = append(e.Advice, Advice{option, value, effect})
	return e
}

// ErrorAt returns a fault at one line.
func ErrorAt(line int, format string, args ...any) *Error {
	return &Error{Line: line, Cause: fmt.Sprintf(format, args...)}
}

// Errorf returns a fault that has no line.
func Errorf(format string, args ...any) *Error { return ErrorAt(0, format, args...) }

// Quote shows a piece of the input: short, and with no character that a terminal
// would act on.
func Quote(text string) string {
	const longest = 40
	count := 0
	for i := range text {
		if count++; count > longest {
			return fmt.Sprintf("%q...", text[:i])
		}
	}
	return fmt.Sprintf("%q", text)
}

// QuoteAll shows the start of a list.
func QuoteAll(names []string) string {
	const most = 12
	var quoted []string
	for _, name := range names[:min(len(names), most)] {
		quoted = append(quoted, Quote(name))
	}
	if len(names) > most {
		quoted = append(quoted, "..")
	}
	return strings.Join(quoted, ", ")
}

// Plural returns a count with the words that agree with it.
func Plural(count int, one, many string) string {
	if count == 1 {
		return "1 " + one
	}
	return fmt.Sprintf("%d %s", count, many)
}
