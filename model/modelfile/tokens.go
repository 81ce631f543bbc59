package modelfile

import (
	"errors"
	"fmt"
	"strings"
)

type tokenKind int

const (
	endOfFile tokenKind = iota
	nameToken
	numberToken
	signToken
	relationToken
	otherToken // one character of punctuation
)

type token struct {
	kind       tokenKind
	text       string
	line       int
	startsLine bool
}

// A scanner cuts either LP dialect into tokens. A copy of it is a bookmark.
type scanner struct {
	token            // the current one
	rest      string // the text after it
	restLine  int
	lpSolve   bool   // comments are those of C, not from a backslash on
	separator string // the characters that end a name
}

func newScanner(text string, lpSolve bool) scanner {
	s := scanner{rest: text, restLine: 1, lpSolve: lpSolve, separator: " \t\n\f+-<>=:*^\\"}
	if lpSolve {
		s.separator = " \t\n\f+-<>=:*;,()"
	}
	s.advance()
	return s
}

func (s *scanner) advance() {
	s.skipBlanks()
	s.token = token{line: s.restLine, startsLine: s.restLine > s.line}
	if s.rest == "" {
		return
	}
	length := 1
	switch first := s.rest[0]; {
	case first == '+' || first == '-':
		s.kind = signToken
	case first == '<' || first == '>' || first == '=':
		s.kind, length = relationToken, span(s.rest, "<>=")
	case span(s.rest[:1], "0123456789.") == 1:
		s.kind, length = numberToken, numberLength(s.rest)
	case first == '[' || first == '/' || strings.IndexByte(s.separator, first) >= 0:
		s.kind = otherToken
	default:
		s.kind, length = nameToken, s.nameLength()
	}
	s.text, s.rest = s.rest[:length], s.rest[length:]
}

func (s *scanner) nameLength() int {
	length := strings.IndexAny(s.rest, s.separator)
	if length < 0 {
		length = len(s.rest)
	}
	if !s.lpSolve {
		return length
	}
	for _, comment := range []string{"//", "/*"} {
		if i := strings.Index(s.rest[:min(length+1, len(s.rest))], comment); i >= 0 {
			length = i
		}
	}
	return length
}

func (s *scanner) skipBlanks() {
	for {
		length := span(s.rest, " \t\n\f")
		switch {
		case length > 0:
		case s.lpSolve && strings.HasPrefix(s.rest, "/*") && strings.Contains(s.rest[2:], "*/"):
			length = strings.Index(s.rest[2:], "*/") + 4
		case s.lpSolve && strings.HasPrefix(s.rest, "//"), !s.lpSolve && strings.HasPrefix(s.rest, `\`):
			comment, _, _ := strings.Cut(s.rest, "\n")
			length = len(comment)
		default:
			return
		}
		if length < len(s.rest) { // a fault at the end belongs to the last line
			s.restLine += strings.Count(s.rest[:length], "\n")
		}
		s.rest = s.rest[length:]
	}
}

// span returns the length of the start of text that is made of the characters.
func span(text, characters string) int { return len(text) - len(strings.TrimLeft(text, characters)) }

// numberLength tells the exponent in 2e3 from the variable in 2ex.
func numberLength(text string) int {
	length := span(text, "0123456789.")
	if length == len(text) || text[length] != 'e' && text[length] != 'E' {
		return length
	}
	exponent := length + 1 + min(1, span(text[length+1:], "+-"))
	if digits := span(text[exponent:], "0123456789"); digits > 0 {
		return exponent + digits
	}
	return length
}

// next returns the token after the current one.
func (s scanner) next() token {
	s.advance()
	return s.token
}

// accept moves past the current token if it is text, in any case.
func (s *scanner) accept(text string) bool {
	found := strings.EqualFold(s.text, text)
	if found {
		s.advance()
	}
	return found
}

// label moves past "name:", and returns the name or "".
func (s *scanner) label() string {
	if s.kind != nameToken || s.next().text != ":" {
		return ""
	}
	name := s.text
	s.advance()
	s.advance()
	return name
}

func (s *scanner) expected(what string) error {
	if s.kind == endOfFile {
		return errors.New("the file is cut off: expected " + what)
	}
	return fmt.Errorf("expected %s, found %.40q", what, s.text)
}

var relations = map[string]relation{
	"<": atMost, "<=": atMost, "=<": atMost, "=": equal, "==": equal, ">": atLeast, ">=": atLeast, "=>": atLeast,
}

func (s *scanner) relation() (relation, error) {
	r, known := relations[s.text]
	if !known {
		return 0, s.expected("<=, >= or =")
	}
	s.advance()
	return r, nil
}

// signs moves past any signs, and returns their product.
func (s *scanner) signs() float64 {
	product := 1.0
	for ; s.kind == signToken; s.advance() {
		if s.text == "-" {
			product = -product
		}
	}
	return product
}

// atNumber reports whether the current token is a number, or a word for infinity.
func (s *scanner) atNumber() bool {
	return s.kind == numberToken || strings.EqualFold(s.text, "inf") || strings.EqualFold(s.text, "infinity")
}

// number reads a number with its signs.
func (s *scanner) number() (float64, error) {
	sign := s.signs()
	if !s.atNumber() {
		return 0, s.expected("a number")
	}
	value, err := parseNumber(s.text)
	if err == nil {
		s.advance()
	}
	return sign * value, err
}
