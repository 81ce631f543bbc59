package modelfile

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

// A draft is a model as its file has stated it so far.
type draft struct {
	notes    []string
	noted    map[string]bool // by their formats
	maximise bool
	constant float64 // of the objective
	columns  []column
	rows     []row
	position map[string]int // of each column
}

type column struct {
	name               string
	cost               float64
	lower, upper       float64
	hasLower, hasUpper bool // the file states them
	integer            bool
	semi               bool // it may also be 0, outside its bounds
}

type row struct {
	terms        []term
	lower, upper float64
}

type term struct {
	column      int
	coefficient float64
}

var inf = math.Inf(1)

func newDraft() *draft { return &draft{position: map[string]int{}, noted: map[string]bool{}} }

// column returns the position of a variable, which starts out non-negative.
func (d *draft) column(name string) int {
	j, known := d.position[name]
	if !known {
		j = len(d.columns)
		d.position[name] = j
		d.columns = append(d.columns, column{name: name, upper: inf})
	}
	return j
}

// known reports whether all the names are variables so far.
func (d *draft) known(names ...string) bool {
	return !slices.ContainsFunc(names, func(name string) bool {
		_, found := d.position[name]
		return !found
	})
}

// note records the first case of each kind.
func (d *draft) note(format string, args ...any) {
	if !d.noted[format] {
		d.noted[format] = true
		d.notes = append(d.notes, fmt.Sprintf(format, args...))
	}
}

// All solvers take a number from allInfinite on as infinite, and most from mostInfinite on.
const (
	mostInfinite = 1e20
	allInfinite  = 1e30
)

func huge(value float64) bool { return !(math.Abs(value) < mostInfinite) }

func parseNumber(text string) (float64, error) {
	value, err := strconv.ParseFloat(text, 64)
	if errors.Is(err, strconv.ErrSyntax) { // perhaps Fortran's 1.5D3
		value, err = strconv.ParseFloat(strings.Replace(strings.ToLower(text), "d", "e", 1), 64)
	}
	switch {
	case errors.Is(err, strconv.ErrSyntax) || math.IsNaN(value) || strings.ContainsAny(text, "_xX"):
		return 0, fmt.Errorf("%.40q is not a number", text)
	case math.Abs(value) >= allInfinite:
		return math.Copysign(inf, value), nil
	}
	return value, nil
}

// A lineError is a fault at a place in the file.
type lineError struct {
	line  int
	cause error
}

func (e *lineError) Error() string { return fmt.Sprintf("line %d: %v", e.line, e.cause) }

var errInfiniteCoefficient = errors.New("a coefficient is 1e20 or more, which solvers take as infinite")

func unsupported(feature string) error {
	return fmt.Errorf("%s cannot be read: the backends take linear models with continuous, integer and semi-continuous variables", feature)
}
