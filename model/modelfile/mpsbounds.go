package modelfile

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

func (r *mpsReader) readBound(fields []string) error {
	if len(fields) < 2 || len(fields) > 4 {
		return errors.New("expected a bound's type, set, column and value")
	}
	kind, rest := strings.ToUpper(fields[0]), fields[1:]
	needsValue := !slices.Contains([]string{"FR", "MI", "PL", "BV", "SC", "SI"}, kind)
	var set string
	if len(rest) == 3 || len(rest) == 2 && r.startsWithSet(rest, needsValue) {
		set, rest = rest[0], rest[1:]
	}
	var value float64
	if len(rest) == 2 {
		var err error
		if value, err = parseNumber(rest[1]); err != nil {
			return err
		}
	} else if needsValue {
		return fmt.Errorf("a bound of type %.40q needs a value", fields[0])
	}
	if !r.inFirstSet(set) {
		return nil
	}
	if !r.known(rest[0]) {
		r.note("the column %.40q is only in BOUNDS: is it misspelt?", rest[0])
	}
	j := r.column(rest[0])
	return r.setBound(&r.columns[j], kind, value)
}

// startsWithSet tells a set and a column from a column and a value.
func (r *mpsReader) startsWithSet(pair []string, needsValue bool) bool {
	if _, err := parseNumber(pair[1]); err != nil {
		return !needsValue || r.known(pair[1])
	}
	return !needsValue && (pair[0] == r.set || r.known(pair[1]) && (r.set != "" || !r.known(pair[0])))
}

func (r *mpsReader) setBound(c *column, kind string, value float64) error {
	switch kind {
	case "UP", "UI":
		r.replaceBounds(c, limit{atMost, value})
	case "LO", "LI":
		r.replaceBounds(c, limit{atLeast, value})
	case "FX":
		r.replaceBounds(c, limit{equal, value})
	case "FR":
		r.replaceBounds(c, free...)
	case "MI":
		r.replaceBounds(c, limit{atLeast, -inf})
	case "PL":
		r.replaceBounds(c, limit{atMost, inf})
	case "BV":
		if c.lower > 0 || c.upper < 1 {
			r.note("%.40q is binary, and also keeps its earlier bounds", c.name)
		}
		r.makeBinary(c)
		c.hasLower, c.hasUpper = true, true
	case "SC", "SI":
		if value == 0 { // stands for no upper bound
			value = inf
		}
		r.replaceBounds(c, limit{atMost, value})
		c.semi = true
	default:
		return fmt.Errorf("unknown type of bound %.40q", kind)
	}
	c.integer = c.integer || slices.Contains([]string{"UI", "LI", "SI"}, kind)
	return nil
}

// supplyBounds settles the bounds that the file leaves unsaid. Where we know its
// writer, they are those of any variable.
func (r *mpsReader) supplyBounds(j int) {
	switch c := &r.columns[j]; {
	case r.byLPSolve:
	case c.upper < 0 && !c.hasLower && !r.byGLPK:
		c.lower = -inf
		r.note("%.40q has a negative upper bound and no lower one, and is taken as unbounded below", c.name)
	case !r.marked[j] || c.hasUpper:
	case c.hasLower:
		r.note("the integer %.40q has only a lower bound, and is taken as unbounded above; glpsol takes 1", c.name)
	default:
		c.upper = 1
		r.note("integer variables without a line in BOUNDS are taken as binary")
	}
}
