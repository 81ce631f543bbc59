package modelfile

import (
	"errors"
	"strings"
)

// cplexHeadings maps each way to write a heading, without spaces, to its section.
var cplexHeadings = map[string]string{
	"subjectto": "rows", "suchthat": "rows", "st": "rows", "s.t.": "rows", "st.": "rows",
	"lazyconstraints": "rows", "usercuts": "rows",
	"bounds": "bounds", "bound": "bounds",
	"general": "integer", "generals": "integer", "gen": "integer", "integer": "integer", "integers": "integer",
	"binary": "binary", "binaries": "binary", "bin": "binary",
	"semi-continuous": "semi", "semis": "semi", "semi": "semi",
	"sos": "special ordered sets", "generalconstraints": "general constraints", "pwlobj": "piecewise-linear terms",
	"end": "end",
}

type cplexReader struct{ lpReader }

func readCPLEX(text string) (*draft, error) {
	r := &cplexReader{lpReader{draft: newDraft(), scanner: newScanner(text, false)}}
	r.atKeyword = func() bool {
		section, _ := r.heading()
		return section != "" || r.next().text == ":"
	}
	if err := r.refuseTypeset(); err != nil {
		return r.draft, err
	}
	if err := r.readSections(); err != nil {
		return r.draft, &lineError{r.line, err}
	}
	r.noteUnused()
	return r.draft, nil
}

// heading returns the section that starts here, or "", and the scanner after
// its heading. A heading starts a line and is not used as a name would be.
func (r *cplexReader) heading() (section string, after scanner) {
	if r.kind != nameToken || !r.startsLine {
		return "", after
	}
	words := ""
	for s, count := r.scanner, 0; count < 3; count++ { // the longest is semi - continuous
		words += strings.ToLower(s.text)
		s.advance()
		if found := cplexHeadings[words]; found != "" && s.text != ":" && (s.startsLine || s.kind != relationToken) {
			section, after = found, s
		}
		if s.startsLine {
			break
		}
	}
	return section, after
}

func (r *cplexReader) readSections() error {
	maximise, known := senses[strings.ToLower(r.text)]
	if !known {
		return r.expected("Maximize or Minimize")
	}
	r.maximise = maximise
	r.advance()
	r.label()
	err := r.objective()
	for section := ""; err == nil; {
		if next, after := r.heading(); next != "" {
			section, r.scanner = next, after
			continue
		}
		switch {
		case section == "end" && r.kind == endOfFile:
			return nil
		case section == "end":
			return errors.New("there is text after End")
		case r.kind == endOfFile:
			return r.expected("End")
		}
		err = r.readEntry(section)
	}
	return err
}

func (r *cplexReader) readEntry(section string) error {
	switch section {
	case "":
		return r.expected("+, - or Subject To")
	case "rows":
		return r.readRow()
	case "bounds":
		return r.readBound()
	case "integer", "binary", "semi":
		c, err := r.variable()
		if err != nil {
			return err
		}
		c.semi = c.semi || section == "semi"
		c.integer = c.integer || section != "semi"
		if section == "binary" {
			c.lower, c.upper = max(c.lower, 0), min(c.upper, 1)
		}
		return nil
	}
	return unsupported(section)
}

func (r *cplexReader) variable() (*column, error) {
	if r.kind != nameToken {
		return nil, r.expected("a variable")
	}
	j := r.column(r.text)
	r.advance()
	return &r.columns[j], nil
}

// leadingLimit reads the "3 <=" of "3 <= x", if it is there.
func (r *cplexReader) leadingLimit() (rel relation, limit float64, found bool) {
	s := r.scanner
	limit, err := s.number()
	if err == nil {
		rel, err = s.relation()
	}
	if err != nil {
		return 0, 0, false
	}
	r.scanner = s
	return -rel, limit, true
}

// trailingLimit reads the "<= 3" of "x <= 3" into a range.
func (r *cplexReader) trailingLimit(lower, upper *float64) error {
	rel, err := r.relation()
	if err != nil {
		return err
	}
	limit, err := r.number()
	rel.apply(lower, upper, limit)
	return err
}

func (r *cplexReader) readRow() error {
	r.label()
	added := row{lower: -inf, upper: inf}
	rel, limit, leads := r.leadingLimit()
	if leads {
		rel.apply(&added.lower, &added.upper, limit)
	}
	e, err := r.expression()
	if err == nil && (!leads || r.kind == relationToken) {
		err = r.trailingLimit(&added.lower, &added.upper)
	}
	switch {
	case err != nil:
		return err
	case r.text == "-" && strings.HasPrefix(r.rest, ">"), r.text == "<" && strings.HasPrefix(r.rest, "->"):
		return unsupported("indicator constraints")
	case !r.startsLine && (r.kind == signToken || r.atNumber() || r.atVariable()):
		return errors.New("the right-hand side must be one number")
	}
	r.rows = append(r.rows, row{e.terms, added.lower - e.constant, added.upper - e.constant})
	return nil
}

func (r *cplexReader) readBound() error {
	rel, limit, leads := r.leadingLimit()
	c, err := r.variable()
	if err != nil {
		return err
	}
	if leads {
		rel.apply(&c.lower, &c.upper, limit)
	}
	switch {
	case !leads && r.accept("free"):
		c.lower, c.upper = -inf, inf
	case !leads || r.kind == relationToken:
		return r.trailingLimit(&c.lower, &c.upper)
	}
	return nil
}
