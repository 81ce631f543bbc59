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
	maximise bool
	constant float64 // of the objective
	columns  []column
	rows     []row
	position map[string]int // of each column
}

type column struct {
	name         string
	cost         float64
	lower, upper float64
	integer      bool
	semi         bool // it may also be 0, outside its bounds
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

func newDraft() *draft { return &draft{position: map[string]int{}} }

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

func (d *draft) note(text string) {
	if !slices.Contains(d.notes, text) {
		d.notes = append(d.notes, text)
	}
}

// A relation is <=, = or >=. Negation swaps its sides.
type relation int

const (
	atMost relation = iota - 1
	equal
	atLeast
)

// apply sets the sides of a range that "range REL value" speaks of.
func (r relation) apply(lower, upper *float64, value float64) {
	if r != atMost {
		*lower = value
	}
	if r != atLeast {
		*upper = value
	}
}

// parseNumber reads a number. From 1e20 on it is infinite, as in most solvers.
func parseNumber(text string) (float64, error) {
	value, err := strconv.ParseFloat(text, 64)
	if errors.Is(err, strconv.ErrSyntax) { // perhaps Fortran's 1.5D3
		value, err = strconv.ParseFloat(strings.Replace(strings.ToLower(text), "d", "e", 1), 64)
	}
	switch {
	case errors.Is(err, strconv.ErrSyntax) || math.IsNaN(value):
		return 0, fmt.Errorf("%.40q is not a number", text)
	case math.Abs(value) >= 1e20:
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

var errInfiniteCoefficient = errors.New("a coefficient is infinite")

func unsupported(feature string) error {
	return fmt.Errorf("%s cannot be read: the backends take linear models with continuous, integer and semi-continuous variables", feature)
}
