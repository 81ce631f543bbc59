package modelfile

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/kclub-go/kclub/model"
)

// negationMarks are the comments by which lp_solve and kclub say that a
// maximisation was written as the minimisation of its negative.
var negationMarks = []string{"*<meta origsense='MAX'>", "* " + model.NegatedNotice}

var rowRelations = map[string]relation{"L": atMost, "E": equal, "G": atLeast}

func (r *mpsReader) readRow(fields []string) error {
	if len(fields) != 2 {
		return errors.New("expected a row's type and name")
	}
	kind, name := strings.ToUpper(fields[0]), fields[1]
	relation, constrains := rowRelations[kind]
	_, repeated := r.rowNamed[name]
	switch {
	case repeated:
		return fmt.Errorf("row %.40q is declared twice", name)
	case constrains && name == r.objective:
		return fmt.Errorf("OBJNAME names %.40q, whose type is not N", name)
	case constrains:
		r.rowNamed[name] = len(r.rows)
		r.rows = append(r.rows, row{lower: -inf, upper: inf})
		r.sides = append(r.sides, mpsSides{relation: relation})
	case kind != "N":
		return fmt.Errorf("a row's type must be N, L, G or E, not %.40q", fields[0])
	case r.objective == "" || r.objective == name:
		r.objective, r.rowNamed[name] = name, objectiveRow
	default:
		r.rowNamed[name] = freeRow
		r.note(fmt.Sprintf("of several N rows, %.40q is the objective", r.objective))
	}
	return nil
}

// eachEntry reads the one or two pairs of a row and a number that end a line.
func (r *mpsReader) eachEntry(fields []string, use func(name string, i int, value float64) error) error {
	if len(fields) != 2 && len(fields) != 4 {
		return errors.New("expected a name, then one or two pairs of a row and a number")
	}
	for pair := range slices.Chunk(fields, 2) {
		i, declared := r.rowNamed[pair[0]]
		if !declared {
			return fmt.Errorf("row %.40q is not declared in ROWS", pair[0])
		}
		value, err := parseNumber(pair[1])
		if err == nil && i != freeRow {
			err = use(pair[0], i, value)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (r *mpsReader) readColumn(fields []string) error {
	switch {
	case len(fields) == 0:
		return errors.New("expected a column's name")
	case slices.Contains(fields, "'MARKER'"):
		marker := fields[len(fields)-1]
		if marker != "'INTORG'" && marker != "'INTEND'" {
			return unsupported(fmt.Sprintf("the marker %.40q", marker))
		}
		r.inMarker = marker == "'INTORG'"
		return nil
	}
	j := r.column(fields[0])
	if j != len(r.columns)-1 {
		return fmt.Errorf("the entries of column %.40q are not together", fields[0])
	}
	r.columns[j].integer = r.inMarker
	return r.eachEntry(fields[1:], func(name string, i int, value float64) error {
		var repeated bool
		if i == objectiveRow {
			repeated, r.costed = r.costed == j+1, j+1
			r.columns[j].cost = value
		} else {
			row := &r.rows[i]
			repeated = len(row.terms) > 0 && row.terms[len(row.terms)-1].column == j
			row.terms = append(row.terms, term{j, value})
		}
		if repeated {
			return fmt.Errorf("column %.40q has two entries in row %.40q", fields[0], name)
		} else if math.IsInf(value, 0) {
			return errInfiniteCoefficient
		}
		return nil
	})
}

// inFirstSet reports whether a line belongs to its section's first set, which
// is the one that counts.
func (r *mpsReader) inFirstSet(name string) bool {
	if _, seen := r.sets[r.section]; !seen {
		r.sets[r.section] = name
	}
	if r.sets[r.section] != name {
		r.note(fmt.Sprintf("of several sets in %s, only the first, %.40q, is used", r.section, r.sets[r.section]))
	}
	return r.sets[r.section] == name
}

func (r *mpsReader) readSides(fields []string) error {
	if len(fields) == 3 || len(fields) == 5 { // the set's name is optional
		if !r.inFirstSet(fields[0]) {
			return nil
		}
		fields = fields[1:]
	}
	return r.eachEntry(fields, func(name string, i int, value float64) error {
		switch {
		case i == objectiveRow:
			return r.setConstant(value)
		case r.section == "RHS" && !r.sides[i].hasRHS:
			r.sides[i].rhs, r.sides[i].hasRHS = value, true
		case r.section == "RANGES" && !r.sides[i].hasRange:
			r.sides[i].span, r.sides[i].hasRange = value, true
		default:
			return fmt.Errorf("row %.40q has two entries in %s", name, r.section)
		}
		return nil
	})
}

func (r *mpsReader) setConstant(rhs float64) error {
	switch {
	case r.section == "RANGES":
		return errors.New("the objective cannot have a range")
	case math.IsInf(rhs, 0):
		return errInfiniteCoefficient
	case rhs == 0:
	case r.byLPSolve && !r.maximise: // under OBJSENSE MAX it writes the usual sign
		r.constant = rhs
		r.note("the objective's entry in RHS is taken as its constant, as lp_solve writes it")
	default:
		r.constant = -rhs
		r.note("the objective's entry in RHS is taken as minus its constant")
	}
	return nil
}

func (r *mpsReader) readBound(fields []string) error {
	if len(fields) < 2 || len(fields) > 4 {
		return errors.New("expected a bound's type, set, column and value")
	}
	kind, rest := strings.ToUpper(fields[0]), fields[1:]
	needsValue := !slices.Contains([]string{"FR", "MI", "PL", "BV"}, kind)
	hasSet := len(rest) == 3
	if len(rest) == 2 && !needsValue {
		_, hasSet = r.position[rest[1]]
	}
	if hasSet {
		if !r.inFirstSet(rest[0]) {
			return nil
		}
		rest = rest[1:]
	}
	j, declared := r.position[rest[0]]
	if !declared {
		return fmt.Errorf("column %.40q is not in COLUMNS", rest[0])
	}
	var value float64
	if needsValue {
		if len(rest) < 2 {
			return fmt.Errorf("a bound of type %.40q needs a value", fields[0])
		}
		var err error
		if value, err = parseNumber(rest[1]); err != nil {
			return err
		}
	}
	return r.setBound(j, kind, value)
}

func (r *mpsReader) setBound(j int, kind string, value float64) error {
	c := &r.columns[j]
	switch kind {
	case "UP", "UI":
		c.upper = value
		if value < 0 && !r.bounded[j] {
			c.lower = -inf
			r.note("a negative upper bound without a lower one makes the variable unbounded below")
		}
	case "LO", "LI":
		c.lower = value
	case "FX":
		c.lower, c.upper = value, value
	case "FR":
		c.lower, c.upper = -inf, inf
	case "MI":
		c.lower = -inf
	case "PL":
		c.upper = inf
	case "BV":
		c.lower, c.upper = 0, 1
	case "SC", "SI":
		c.upper, c.semi = value, true
		if value == 0 { // stands for no upper bound
			c.upper = inf
		}
	default:
		return fmt.Errorf("unknown type of bound %.40q", kind)
	}
	c.integer = c.integer || slices.Contains([]string{"UI", "LI", "BV", "SI"}, kind)
	r.bounded[j] = true
	return nil
}
