package modelfile

import (
	"cmp"
	"errors"
	"fmt"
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
	case repeated && r.byLPSolve && len(name) == 8:
		return fmt.Errorf("row %.40q is declared twice: lp_solve -wmps cuts names to 8 characters, so write the file with -wfmps", name)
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
		r.note("of several N rows, %.40q is the objective", r.objective)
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
	if r.inMarker {
		r.columns[j].integer, r.marked[j] = true, true
	}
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
		} else if huge(value) {
			return errInfiniteCoefficient
		}
		return nil
	})
}

// inFirstSet reports whether a line belongs to its section's first set, which
// is the one that counts. A line that names no set continues that of the line above.
func (r *mpsReader) inFirstSet(name string) bool {
	r.set = cmp.Or(name, r.set)
	first := cmp.Or(r.sets[r.section], r.set)
	r.sets[r.section] = first
	if r.set != "" && r.set != first {
		r.note("of several sets in "+r.section+", only the first, %.40q, is used", first)
		return false
	}
	return true
}

func (r *mpsReader) readSides(fields []string) error {
	var set string
	if len(fields) == 3 || len(fields) == 5 {
		set, fields = fields[0], fields[1:]
	}
	if !r.inFirstSet(set) {
		return nil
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
		r.note("the objective's entry in RANGES is ignored")
	case huge(rhs):
		return errInfiniteCoefficient
	case rhs == 0:
	case r.byGLPK || r.byLPSolve && !r.maximise: // under OBJSENSE MAX, lp_solve writes the usual sign
		r.constant = rhs
		r.note("the objective's entry in RHS is taken as its constant, as the program that wrote the file means it")
	default:
		r.constant = -rhs
		r.note("the objective's entry in RHS is taken as minus its constant")
	}
	return nil
}
