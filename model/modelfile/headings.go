package modelfile

import (
	"fmt"
	"strings"
)

// A section is a part of a CPLEX LP file. Those that cannot be read are named
// after what they hold.
type section string

const (
	objectiveSection section = "objective"
	rowSection       section = "rows"
	boundSection     section = "bounds"
	integerSection   section = "integer"
	binarySection    section = "binary"
	semiSection      section = "semi"
	endSection       section = "end"
)

func (s section) listsNames() bool {
	return s == integerSection || s == binarySection || s == semiSection
}

var cplexHeadings = map[string]section{
	"subject to": rowSection, "subjectto": rowSection, "such that": rowSection, "suchthat": rowSection,
	"st": rowSection, "s.t.": rowSection, "s. t.": rowSection, "st.": rowSection,
	"lazy constraints": rowSection, "user cuts": rowSection,
	"bounds": boundSection, "bound": boundSection,
	"general": integerSection, "generals": integerSection, "gen": integerSection,
	"integer": integerSection, "integers": integerSection, "int": integerSection,
	"binary": binarySection, "binaries": binarySection, "bin": binarySection,
	"semi-continuous": semiSection, "semis": semiSection, "semi": semiSection,
	"sos": "special ordered sets", "general constraints": "general constraints", "pwlobj": "piecewise-linear terms",
	"end": endSection,
}

// A heading is text that is spelt like the start of a section.
type heading struct {
	section section // "" if there is no such text
	words   []string
	after   scanner
}

// spelling returns the heading that is spelt here, though a variable may be too.
func (s scanner) spelling() heading {
	if s.kind != nameToken {
		return heading{}
	}
	first := s.text
	word := strings.ToLower(first)
	const tail = "-continuous"
	if word == "semi" && len(s.rest) >= len(tail) && strings.EqualFold(s.rest[:len(tail)], tail) {
		word, first, s.rest = word+tail, first+tail, s.rest[len(tail):]
	}
	s.advance()
	if s.kind == nameToken && !s.startsLine {
		if found := cplexHeadings[word+" "+strings.ToLower(s.text)]; found != "" {
			words := []string{first, s.text}
			s.advance()
			if word == "lazy" && s.kind == numberToken && !s.startsLine && s.next().startsLine {
				s.advance() // Gurobi's level of laziness
			}
			s.accept(":")
			return heading{found, words, s}
		}
	}
	if found := cplexHeadings[word]; found != "" && s.text != ":" && s.kind != relationToken {
		return heading{found, []string{first}, s}
	}
	return heading{}
}

// isVariable reports whether what is spelt like a heading starts a term or a bound,
// as in "gen - load <= 0" and "bin free".
func (r *cplexReader) isVariable(h heading) bool {
	next := h.after
	switch {
	case len(h.words) > 1:
		return false
	case next.kind == signToken && (h.section == r.section || h.section != rowSection && h.section != boundSection):
		return true
	case next.kind == signToken: // "Bounds -1 <= x" is a heading
		return !next.startsLine && (r.known(h.words...) || r.startsLine && r.inset())
	case r.section == boundSection:
		return !next.startsLine && strings.EqualFold(next.text, "free") && (r.known(h.words...) || !r.known(next.text))
	}
	return r.section == objectiveSection && (next.spelling().section == rowSection || r.known(h.words...) && r.inset())
}

// isListed reports whether what is spelt like a heading is one more name in a list.
// Only the layout can tell.
func (r *cplexReader) isListed(h heading) (bool, error) {
	text := strings.Join(h.words, " ")
	switch known := r.known(h.words...); {
	case h.section == endSection && h.after.kind == endOfFile:
		return false, nil
	case known && r.inset():
		return true, nil
	case known:
		return false, fmt.Errorf("%.40q may be a variable or a heading: indent the variable more than the headings, or rename it", text)
	case r.inset():
		r.note("%.40q is taken as a heading, since no variable has that name", text)
	}
	return false, nil
}

// inset reports whether the current token stands to the right of the last heading.
func (r *cplexReader) inset() bool { return !r.startsLine || r.indent() > r.headingIndent }

// enterSection moves past a heading, if one stands where an entry could start.
func (r *cplexReader) enterSection() (bool, error) {
	h := r.spelling()
	switch {
	case h.section == "":
		return false, nil
	case r.section.listsNames():
		if listed, err := r.isListed(h); listed || err != nil {
			return false, err
		}
	case r.section != objectiveSection && r.isVariable(h): // the objective has taken all its terms
		return false, nil
	}
	if r.startsLine {
		r.headingIndent = r.indent()
	}
	r.section, r.scanner = h.section, h.after
	return true, nil
}

// atHeading reports whether a heading ends an expression here.
func (r *cplexReader) atHeading() bool {
	if !r.startsLine {
		return false
	}
	h := r.spelling()
	return h.section != "" && !r.isVariable(h)
}
