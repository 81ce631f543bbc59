package modelfile

import (
	"errors"
	"fmt"
	"strings"
)

type lpSolveReader struct {
	lpReader
	rowNamed map[string]int
}

func readLPSolve(text string) (*draft, error) {
	r := &lpSolveReader{lpReader{draft: newDraft(), scanner: newScanner(text, true)}, map[string]int{}}
	r.atKeyword = func() bool { return r.next().text == ":" }
	if err := r.refuseTypeset(); err != nil {
		return r.draft, err
	}
	err := r.statement(r.readObjective)
	for err == nil && r.kind != endOfFile {
		err = r.statement(r.readConstraintOrDeclaration)
	}
	if err != nil {
		return r.draft, &lineError{r.line, err}
	}
	r.noteUnused()
	return r.draft, nil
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
		r.note("the objective has no max: or min:, and is minimised")
	}
	r.maximise = maximise
	return r.objective()
}

func (r *lpSolveReader) readConstraintOrDeclaration() error {
	if r.kind != nameToken || r.next().kind != nameToken {
		return r.readConstraint()
	}
	switch word := strings.ToLower(r.text); word {
	case "sos", "sos1", "sos2":
		return unsupported("special ordered sets")
	case "int", "bin", "sec", "sin", "free":
		r.advance()
		r.declare(word)
		return nil
	}
	return r.readConstraint()
}

func (r *lpSolveReader) declare(kind string) {
	for ; r.kind == nameToken; r.accept(",") {
		j := r.column(r.text)
		c := &r.columns[j]
		r.advance()
		c.integer = c.integer || kind == "int" || kind == "bin" || kind == "sin"
		c.semi = c.semi || kind == "sec" || kind == "sin"
		switch kind {
		case "bin": // overrides earlier bounds
			c.lower, c.upper = 0, 1
		case "free":
			c.lower, c.upper = -inf, inf
		}
	}
}

// A limit is "terms REL value".
type limit struct {
	relation relation
	value    float64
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
	// Without a name, an inequality on one variable is a bound.
	if name == "" && len(terms) == 1 && terms[0].coefficient != 0 && limits[0].relation != equal {
		c, coefficient := &r.columns[terms[0].column], terms[0].coefficient
		for _, l := range limits {
			if coefficient < 0 {
				l.relation = -l.relation
			}
			l.relation.apply(&c.lower, &c.upper, l.value/coefficient)
		}
		return nil
	}
	added := row{terms, -inf, inf}
	for _, l := range limits {
		l.relation.apply(&added.lower, &added.upper, l.value)
	}
	if name == "" {
		name = fmt.Sprintf("R%d", len(r.rows)+1)
	}
	r.rowNamed[name] = len(r.rows)
	r.rows = append(r.rows, added)
	return nil
}

// readComparison reads "a REL b" or "number REL b REL number", and moves the
// variables to one side.
func (r *lpSolveReader) readComparison() ([]term, []limit, error) {
	var sides []expression
	var between []relation
	for {
		if r.kind != signToken && r.kind != numberToken && r.kind != nameToken {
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
		if len(left.terms)+len(sides[2].terms) > 0 || between[0] != between[1] || between[0] == equal {
			return nil, nil, errors.New("a range must read: number <= expression <= number (is a semicolon missing?)")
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
	rel.apply(&r.rows[i].lower, &r.rows[i].upper, value)
	return err
}
