package modelfile

import (
	"errors"
	"regexp"
	"strings"
)

type cplexReader struct {
	lpReader
	section       section
	headingIndent int
	binary        map[int]bool
}

func readCPLEX(text string) (*draft, error) {
	r := &cplexReader{lpReader: lpReader{draft: newDraft(), scanner: newScanner(text, false)}, binary: map[int]bool{}}
	r.atKeyword = r.atHeading
	if err := r.read(r.readSections); err != nil {
		return nil, err
	}
	if match := regexp.MustCompile(`\\\* constant term = (\S+) \*\\`).FindStringSubmatch(text); match != nil {
		r.note("the objective's constant %.40q is only in a comment, and is left out, as glpsol leaves it out", match[1])
	}
	return r.draft, nil
}

func (r *cplexReader) readSections() error {
	err := r.readObjective()
	for err == nil && r.section != endSection {
		var entered bool
		if entered, err = r.enterSection(); !entered && err == nil {
			err = r.readEntry()
		}
	}
	if err == nil && r.kind != endOfFile {
		return errors.New("there is text after End")
	}
	return err
}

func (r *cplexReader) readObjective() error {
	maximise, known := senses[strings.ToLower(r.text)]
	if !known {
		return r.expected("Maximize or Minimize")
	}
	r.maximise, r.section, r.headingIndent = maximise, objectiveSection, r.indent()
	r.advance()
	r.label()
	return r.objective()
}

func (r *cplexReader) readEntry() error {
	switch {
	case r.kind == endOfFile:
		return r.expected("End")
	case r.section == objectiveSection:
		return r.expected("+, - or Subject To")
	case r.section == rowSection:
		return r.readRow()
	case r.section == boundSection:
		return r.readBound()
	case r.section.listsNames():
		return r.readListed()
	}
	return unsupported(string(r.section))
}

func (r *cplexReader) readListed() error {
	j, err := r.variable()
	if err != nil {
		return err
	}
	c := &r.columns[j]
	c.semi = c.semi || r.section == semiSection
	c.integer = c.integer || r.section != semiSection
	if r.section == binarySection {
		r.binary[j] = true
		r.makeBinary(c)
	}
	return nil
}

func (r *cplexReader) variable() (int, error) {
	if r.kind != nameToken {
		return 0, r.expected("a variable")
	}
	defer r.advance()
	return r.column(r.text), nil
}

// leadingLimit reads the "3 <=" of "3 <= x", if it is there.
func (r *cplexReader) leadingLimit() []limit {
	s := r.scanner
	s.signs()
	named := s.kind == nameToken && !s.signed()
	s = r.scanner
	value, err := s.number()
	if err != nil {
		return nil
	}
	rel, err := s.relation()
	if err != nil || named && s.atLastNumber() { // in "inf >= 2" it is a variable
		return nil
	}
	r.scanner = s
	return []limit{{-rel, value}}
}

// trailingLimit reads the "<= 3" of "x <= 3", which is optional after a leading one.
func (r *cplexReader) trailingLimit(limits []limit) ([]limit, error) {
	if limits != nil && r.kind != relationToken {
		return limits, nil
	}
	rel, err := r.relation()
	if err != nil {
		return nil, err
	}
	if limits != nil && !opposite(limits[0].relation, rel) {
		return nil, errBadRange
	}
	value, err := r.number()
	return append(limits, limit{rel, value}), err
}

func (r *cplexReader) readRow() error {
	if name := r.label(); r.startsLine && cplexHeadings[strings.ToLower(name)] != "" {
		r.note("%.40q has a colon, so it names a row and is no heading", name)
	}
	limits := r.leadingLimit()
	e, err := r.expression()
	if err == nil {
		limits, err = r.trailingLimit(limits)
	}
	switch {
	case err != nil:
		return err
	case r.text == "-" && strings.HasPrefix(r.rest, ">"), r.text == "<" && strings.HasPrefix(r.rest, "->"):
		return unsupported("indicator constraints")
	case !r.startsLine && (r.kind == signToken || r.kind == numberToken || r.atVariable() && r.spelling().section == ""):
		return errors.New("the right-hand side must be one number")
	case e.constant != 0:
		r.note("a constant among a row's terms is moved to the other side; HiGHS and cbc drop it")
	}
	added := newRow(e.terms, limits)
	added.lower, added.upper = added.lower-e.constant, added.upper-e.constant
	r.rows = append(r.rows, added)
	return nil
}

func (r *cplexReader) readBound() error {
	limits := r.leadingLimit()
	j, err := r.variable()
	if err != nil {
		return err
	}
	c := &r.columns[j]
	if limits == nil && r.accept("free") {
		r.replaceBounds(c, free...)
		c.hasLower, c.hasUpper = false, false // to bound one side after that is usual
	} else if limits, err = r.trailingLimit(limits); err == nil {
		r.replaceBounds(c, limits...)
	}
	if r.binary[j] && (c.lower < 0 || c.upper > 1) {
		r.note("%.40q is not binary, since a wider bound follows its declaration", c.name)
	}
	return err
}
