package modelfile

import (
	"errors"
	"fmt"
	"math"
	"strings"
)

// lpSolveDeclarations maps each way to start a declaration to its short form.
var lpSolveDeclarations = map[string]string{
	"int": "int", "integer": "int", "bin": "bin", "binary": "bin", "sec": "sec", "sin": "sin", "free": "free",
	"sos": "sos", "sos1": "sos", "sos2": "sos",
}

type lpSolveReader struct {
	lpReader
	rowNamed map[string]int
	freed    map[int]bool
}

func readLPSolve(text string) (*draft, error) {
	r := &lpSolveReader{lpReader{draft: newDraft(), scanner: newScanner(text, true)}, map[string]int{}, map[int]bool{}}
	r.atKeyword = func() bool { return r.startsLine && r.declaration() != "" }
	r.noteBrokenNames(text)
	return r.draft, r.read(r.readStatements)
}

func (r *lpSolveReader) readStatements() error {
	err := r.statement(r.readObjective)
	for err == nil && r.kind != endOfFile {
		switch kind := r.declaration(); kind {
		case "":
			err = r.statement(r.readConstraint)
		case "sos":
			if r.advance(); !r.accept(";") && r.kind != endOfFile && r.declaration() == "" {
				return unsupported("special ordered sets")
			}
		default:
			r.advance()
			err = r.statement(func() error { r.declareAll(kind); return nil })
		}
	}
	return err
}

func (r *lpSolveReader) statement(read func() error) error {
	err := read()
	if err == nil && !r.accept(";") {
		return r.expected(`";"`)
	}
	return err
}

func (r *lpSolveReader) readObjective() error {
	word := r.label()
	maximise, known := senses[strings.ToLower(word)]
	if !known && word != "" {
		return fmt.Errorf("expected max: or min:, found %.40q", word+":")
	} else if !known {
		maximise = true
		r.note("the objective has no max: or min:, and is maximised, as lp_solve does")
	}
	r.maximise = maximise
	return r.objective()
}

// declaration returns the kind of declaration that starts here, or "". A variable
// may have the same name, but then no other name follows it.
func (r *lpSolveReader) declaration() string {
	kind := lpSolveDeclarations[strings.ToLower(r.text)]
	if kind == "" {
		return ""
	}
	if next := r.next(); next.kind == nameToken || next.kind == endOfFile || next.text == ";" && !r.known(r.text) {
		return kind
	}
	return ""
}

func (r *lpSolveReader) declareAll(kind string) {
	for ; r.kind == nameToken && (r.known(r.text) || !r.atKeyword()); r.accept(",") {
		r.declare(kind, r.column(r.text))
		r.advance()
	}
}

func (r *lpSolveReader) declare(kind string, j int) {
	c := &r.columns[j]
	switch {
	case kind == "free":
		r.freed[j] = true
		r.replaceBounds(c, free...)
	case kind != "bin":
	case c.integer && (c.lower != 0 || c.upper != 1) || r.freed[j]:
		r.note("%.40q was declared int or free before, so bin does not bound it, as in lp_solve", c.name)
	default:
		r.replaceBounds(c, limit{atLeast, 0}, limit{atMost, 1})
	}
	c.integer = c.integer || kind == "int" || kind == "bin" || kind == "sin"
	c.semi = c.semi || kind == "sec" || kind == "sin"
}

func (r *lpSolveReader) readConstraint() error {
	name := r.label()
	if name != "" && r.kind == relationToken {
		return r.readExtraSide(name)
	}
	terms, limits, err := r.readComparison()
	if err != nil {
		return err
	}
	// Without a name, a relation on one variable is a bound.
	if name == "" && len(terms) == 1 && terms[0].coefficient != 0 {
		coefficient := terms[0].coefficient
		for _, l := range limits {
			if coefficient < 0 {
				l.relation = -l.relation
			}
			r.tightenBounds(&r.columns[terms[0].column], limit{l.relation, l.value / coefficient})
		}
		return nil
	}
	if len(limits) == 2 && !opposite(limits[0].relation, limits[1].relation) {
		return fmt.Errorf("%w (is a semicolon missing?)", errBadRange)
	}
	if name == "" {
		name = fmt.Sprintf("R%d", len(r.rows)+1)
	}
	if _, taken := r.rowNamed[name]; !taken {
		r.rowNamed[name] = len(r.rows)
	}
	r.rows = append(r.rows, newRow(terms, limits))
	return nil
}

// readComparison reads "a REL b" or "number REL b REL number", and moves the
// variables to one side.
func (r *lpSolveReader) readComparison() ([]term, []limit, error) {
	var sides []expression
	var between []relation
	for {
		if r.kind != signToken && !r.atConstant() && !r.atVariable() {
			return nil, nil, r.expected("a number or a variable")
		}
		e, err := r.expression()
		if err != nil {
			return nil, nil, err
		}
		if sides = append(sides, e); len(sides) == 3 || len(sides) == 2 && r.kind != relationToken {
			break
		}
		rel, err := r.relation()
		if err != nil {
			return nil, nil, err
		}
		between = append(between, rel)
	}
	left, middle := sides[0], sides[1]
	if len(sides) == 3 {
		if len(left.terms)+len(sides[2].terms) > 0 {
			return nil, nil, fmt.Errorf("%w (is a semicolon missing?)", errBadRange)
		}
		return middle.terms, []limit{{-between[0], left.constant - middle.constant}, {between[1], sides[2].constant - middle.constant}}, nil
	}
	if len(left.terms) == 0 {
		left, middle, between[0] = middle, left, -between[0]
	}
	for _, t := range middle.terms {
		left.terms = append(left.terms, term{t.column, -t.coefficient})
	}
	return left.terms, []limit{{between[0], middle.constant - left.constant}}, nil
}

// readExtraSide reads "name: >= 2", which gives an earlier row its other side.
func (r *lpSolveReader) readExtraSide(name string) error {
	i, declared := r.rowNamed[name]
	if !declared {
		return fmt.Errorf("no earlier row is called %.40q", name)
	}
	rel, err := r.relation()
	if err != nil {
		return err
	}
	value, err := r.number()
	if err != nil {
		return err
	}
	l, row := limit{rel, value}, &r.rows[i]
	if l.setsLower() && !math.IsInf(row.lower, 0) || l.setsUpper() && !math.IsInf(row.upper, 0) {
		return errors.New("the row already has a limit on that side")
	}
	l.apply(&row.lower, &row.upper)
	return nil
}
