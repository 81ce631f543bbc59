package modelfile

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// An LP file declares a variable by naming it, so a slip of the hand makes a new
// variable, and another model. These checks catch the usual slips.

// typeset reports whether c is a blank, a dash or an operator from a typeset page.
func typeset(c rune) bool {
	return c >= utf8.RuneSelf && unicode.In(c, unicode.Z, unicode.Cf, unicode.Pd, unicode.Sm)
}

// refuseTypeset finds such a character outside the comments, from the scanner's
// place on.
func (s scanner) refuseTypeset() error {
	if !strings.ContainsFunc(s.text, typeset) && !strings.ContainsFunc(s.rest, typeset) {
		return nil
	}
	for ; s.kind != endOfFile; s.advance() {
		if at := strings.IndexFunc(s.text, typeset); at >= 0 {
			c, _ := utf8.DecodeRuneInString(s.text[at:])
			return &lineError{s.line, fmt.Errorf("%.40q holds the character %U: type a plain space or sign instead", s.text, c)}
		}
	}
	return nil
}

// noteOddNames speaks of names that may have been meant as something else.
func (r *lpReader) noteOddNames() {
	arithmetic := regexp.MustCompile(`\^|/[\d.]+$|[,;]$`)
	for _, c := range r.columns {
		unmatched := func(open, shut string) bool { return strings.Count(c.name, open) != strings.Count(c.name, shut) }
		word := strings.ToLower(c.name)
		_, isSense := senses[word]
		switch {
		case strings.ContainsAny(c.name, "+-*: "):
			r.note("%.40q is taken as one name; the solvers' own readers split or refuse it", c.name)
		case unmatched("(", ")") || unmatched("[", "]"):
			r.note("%.40q is taken as a name: brackets do not group terms", c.name)
		case strings.ContainsAny(c.name, "^/,;") && arithmetic.MatchString(c.name):
			r.note("%.40q is taken as a name, with all its characters", c.name)
		case word == "inf" || word == "infinity" || !r.lpSolve && (isSense || word == "free" || cplexHeadings[word] != ""):
			r.note("%.40q is taken as a variable; some solvers take it as a keyword", c.name)
		}
	}
}

// noteUnused names the first variable that only bounds or declarations speak of.
func (d *draft) noteUnused() {
	used := make([]bool, len(d.columns))
	for j, c := range d.columns {
		used[j] = c.cost != 0
	}
	for _, r := range d.rows {
		for _, t := range r.terms {
			used[t.column] = true
		}
	}
	if j := slices.Index(used, false); j >= 0 {
		d.note("the variable %.40q is in neither the objective nor a row: is it misspelt?", d.columns[j].name)
	}
}

// noteBrokenNames finds names such as 2x and a-b, which lp_solve copies from an MPS
// file into an LP file that then means something else. It puts blanks between terms.
func (d *draft) noteBrokenNames(text string) {
	if !regexp.MustCompile(`/\* Objective function \*/\n(max|min): [+-]`).MatchString(text[:min(len(text), 1000)]) {
		return
	}
	if match := regexp.MustCompile(` [+-](?:\d\S* )?((?:\d+[A-DF-Za-df-z]|[A-Za-z]\w*[+-])[^\s;]*)`).FindStringSubmatch(text); match != nil {
		d.note("%.40q is not taken as one name, nor is it by lp_solve: if it is one, use an MPS file", match[1])
	}
}
