package modelfile

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

// Rows of type N have no place among the constraints.
const (
	objectiveRow = -1
	freeRow      = -2
)

var unsupportedSections = map[string]string{
	"SOS": "special ordered sets", "SETS": "special ordered sets", "INDICATORS": "indicator constraints",
	"QUADOBJ": "quadratic terms", "QMATRIX": "quadratic terms", "QSECTION": "quadratic terms", "QCMATRIX": "quadratic terms",
	"CSECTION": "cones", "GENCONS": "general constraints", "PWLOBJ": "piecewise-linear terms",
}

type mpsReader struct {
	*draft
	fixed             bool
	section           string
	objective         string            // the name of its row
	rowNamed          map[string]int    // a position, objectiveRow or freeRow
	sides             []mpsSides        // of each row
	sets              map[string]string // the first set's name in RHS, RANGES and BOUNDS
	set               string            // that of the line above
	inMarker          bool
	costed            int          // the last column with an entry in the objective, from 1
	marked            map[int]bool // the columns between integer markers
	byLPSolve, byGLPK bool         // these writers have conventions of their own
	negated           bool         // a comment says that it minimises a negated objective
	semiCount         int          // as lp_solve's comment gives it
}

type mpsSides struct {
	relation         relation
	rhs, span        float64
	hasRHS, hasRange bool
}

// readMPS reads free MPS, or else fixed MPS, whose names may hold spaces.
func readMPS(text string) (*draft, error) {
	free, freeErr := readMPSAs(text, false)
	if freeErr == nil {
		return free, nil
	}
	fixed, fixedErr := readMPSAs(text, true)
	switch {
	case fixedErr == nil:
		return fixed, nil
	case fixedErr.line > freeErr.line:
		return fixed, fixedErr
	}
	return free, freeErr
}

// fixedFields cuts a line at the columns where the fields of fixed MPS end. It
// returns nothing for a line with text between its fields.
func fixedFields(line string) []string {
	line = fmt.Sprintf("%-61s", line)
	var fields []string
	end := 0
	for _, field := range [][2]int{{1, 3}, {4, 12}, {14, 22}, {24, 36}, {39, 47}, {49, len(line)}} {
		if strings.TrimSpace(line[end:field[0]]) != "" {
			return nil
		}
		end = field[1]
		if text := strings.TrimSpace(line[field[0]:end]); text != "" {
			fields = append(fields, text)
		}
	}
	return fields
}

func readMPSAs(text string, fixed bool) (*draft, *lineError) {
	r := &mpsReader{draft: newDraft(), fixed: fixed, rowNamed: map[string]int{}, sets: map[string]string{}, marked: map[int]bool{}}
	number := 0
	for line := range strings.Lines(text) {
		number++
		if fixed && len(line) > 72 && strings.TrimSpace(line[61:72]) == "" {
			line = line[:72] // the rest numbers the cards
		}
		if err := r.readLine(strings.TrimRight(line, " \t\n")); err != nil {
			return r.draft, &lineError{number, err}
		}
	}
	if r.section != "ENDATA" {
		return r.draft, &lineError{number, errors.New("the file is cut off: it has no ENDATA")}
	}
	r.finish()
	return r.draft, nil
}

func (r *mpsReader) readLine(line string) error {
	trimmed := strings.TrimLeft(line, " \t")
	switch {
	case strings.TrimSpace(line) == "":
		return nil
	case line[0] == '*' || r.section == "" && trimmed[0] == '*':
		r.readComment(line)
		return nil
	case r.section == "ENDATA":
		r.note("the text after ENDATA is ignored")
		return nil
	case trimmed == line || r.section == "" || isSection(trimmed) && r.section != "OBJNAME":
		if isHeading, err := r.readHeading(strings.Fields(line)); isHeading {
			return err
		}
	}
	return r.readData(line)
}

// withoutComment cuts a line at a $ that stands where a declared name would.
func (r *mpsReader) withoutComment(line string) string {
	if !strings.Contains(line, "$") {
		return line
	}
	ownNames := 1 // the fields in which a line may bring a new name
	if r.section != "COLUMNS" && r.section != "RHS" && r.section != "RANGES" {
		ownNames = 2
	}
	at := 0
	for i, field := range strings.Fields(line) {
		at += strings.Index(line[at:], field)
		_, isRow := r.rowNamed[field]
		if field[0] == '$' && (i >= ownNames || r.fixed && at >= nameEnd) && !isRow && (r.section != "BOUNDS" || !r.known(field)) {
			return line[:at]
		}
		at += len(field)
	}
	return line
}

// nameEnd is where the first name on a line of fixed MPS ends.
const nameEnd = 12

func (r *mpsReader) readData(whole string) error {
	line := r.withoutComment(whole)
	trimmed, fields := strings.TrimSpace(line), strings.Fields(line)
	if trimmed == "" {
		return nil
	} else if r.fixed {
		fields = fixedFields(line)
	}
	switch r.section {
	case "OBJSENSE":
		return r.readSense(trimmed)
	case "OBJNAME":
		r.objective = trimmed
		return nil
	case "ROWS", "LAZYCONS", "USERCUTS":
		return r.readRow(fields)
	case "COLUMNS":
		if len(fields)%2 == 0 && span(line, " ") >= nameEnd && len(r.columns) > 0 { // a blank name repeats the last
			fields = slices.Insert(fields, 0, r.columns[len(r.columns)-1].name)
		}
		if len(fields) == 1 && line != whole { // a column without entries
			r.column(fields[0])
			return nil
		}
		return r.readColumn(fields)
	case "RHS", "RANGES":
		return r.readSides(fields)
	case "BOUNDS":
		return r.readBound(fields)
	}
	if feature := unsupportedSections[r.section]; feature != "" {
		return unsupported(feature)
	}
	return fmt.Errorf("expected a section such as ROWS, found %.40q", trimmed)
}

func (r *mpsReader) readComment(line string) {
	r.byLPSolve = r.byLPSolve || strings.HasPrefix(line, "*<meta creator='lp_solve")
	r.byGLPK = r.byGLPK || line == "* Format:     Free MPS" || line == "* Format:     Fixed MPS"
	r.negated = r.negated || slices.Contains(negationMarks, line)
	if count, found := strings.CutPrefix(line, "*<meta scvars="); found {
		r.semiCount, _ = strconv.Atoi(strings.TrimSuffix(count, ">")) // a comment may say anything
	}
	if line == "*SENSE:Maximize" { // all that PuLP says about it
		r.maximise = true
		r.note("maximising, as the comment *SENSE:Maximize says")
	}
}

// readHeading starts a section. In free MPS, data may start in column 1 too.
func (r *mpsReader) readHeading(fields []string) (bool, error) {
	word := strings.ToUpper(fields[0])
	early := len(r.rowNamed) == 0
	switch {
	case unsupportedSections[word] != "" && len(fields) <= 2: // it may be empty
	case word == "OBJSENSE" && len(fields) == 2:
		r.section = word
		return true, r.readSense(fields[1])
	case early && word == "OBJNAME" && len(fields) == 2:
		r.objective = fields[1]
	case early && word == "NAME":
	case len(fields) > 1 || early && (r.section == "OBJSENSE" || r.section == "OBJNAME") && !isSection(word):
		return false, nil
	case !isSection(word):
		return true, fmt.Errorf("unknown section %.40q", fields[0])
	}
	r.section, r.set = word, ""
	if _, declared := r.rowNamed[r.objective]; word == "COLUMNS" && r.objective != "" && !declared {
		return true, fmt.Errorf("OBJNAME names %.40q, which is not a row", r.objective)
	}
	return true, nil
}

func isSection(word string) bool {
	return slices.Contains([]string{"OBJSENSE", "OBJNAME", "ROWS", "LAZYCONS", "USERCUTS", "COLUMNS", "RHS", "RANGES", "BOUNDS", "ENDATA"}, word)
}

func (r *mpsReader) readSense(word string) error {
	maximise, known := senses[strings.ToLower(word)]
	if !known {
		return fmt.Errorf("OBJSENSE must be MAX or MIN, not %.40q", word)
	}
	r.maximise = maximise
	return nil
}

// finish works out what depends on several sections.
func (r *mpsReader) finish() {
	for i, sides := range r.sides {
		row := &r.rows[i]
		limit{sides.relation, sides.rhs}.apply(&row.lower, &row.upper)
		switch {
		case !sides.hasRange || math.IsInf(sides.rhs, 0):
		case sides.relation == atMost || sides.relation == equal && sides.span < 0:
			row.lower = sides.rhs - math.Abs(sides.span)
		default:
			row.upper = sides.rhs + math.Abs(sides.span)
		}
	}
	lost := r.semiCount
	for j, c := range r.columns {
		if r.supplyBounds(j); c.semi {
			lost--
		}
	}
	if lost > 0 {
		r.note("a comment counts more semi-continuous variables than the file has: lp_solve writes one with equal bounds as fixed")
	}
	if r.negated && !r.maximise {
		r.maximise, r.constant = true, -r.constant
		for j := range r.columns {
			r.columns[j].cost *= -1
		}
		r.note("a comment says that the objective was negated: reporting the original maximum")
	}
}
