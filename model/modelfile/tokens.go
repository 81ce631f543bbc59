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
	previous   tokenKind
}

// A scanner cuts either LP dialect into tokens. A copy of it is a bookmark.
type scanner struct {
	token     // the current one
	source    string
	rest      string // the text after it
	restLine  int
	lpSolve   bool   // comments are those of C, not from a backslash on
	separator string // the characters that end a name
}

func newScanner(text string, lpSolve bool) scanner {
	s := scanner{source: text, rest: text, restLine: 1, lpSolve: lpSolve, separator: " \t\n\f+-<>=:*^\\"}
	if lpSolve {
		s.separator = " \t\n\f+-<>=:*;,()"
	}
	s.advance()
	return s
}

func (s *scanner) advance() {
	s.skipBlanks()
	s.token = token{line: s.restLine, startsLine: s.restLine > s.line, previous: s.kind}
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
	case first == '[' || first == '/' && !s.slashStartsName() || strings.IndexByte(s.separator, first) >= 0:
		s.kind = otherToken
	default:
		s.kind, length = nameToken, s.nameLength()
	}
	s.text, s.rest = s.rest[:length], s.rest[length:]
}

// slashStartsName tells the name /a, which glpsol may write, from a division or a comment.
func (s *scanner) slashStartsName() bool {
	return !s.lpSolve && span(s.rest[1:], " \t\n0123456789./*") == 0 && span(s.source[max(len(s.source)-len(s.rest)-1, 0):], " \t\n") > 0
}

// subscriptLength returns the length of the brackets that text starts with, or 0.
// Whatever they hold belongs to the name before them: ship[Le-Havre] is one variable.
func subscriptLength(text string) int {
	kind := strings.IndexByte("[({", text[0])
	if kind < 0 {
		return 0
	}
	depth := 0
	for i, c := range []byte(text[:min(len(text), longestSubscript)]) {
		switch {
		case c == text[0]:
			depth++
		case c == "])}"[kind]:
			if depth--; depth == 0 {
				return i + 1
			}
		case c == ' ' && text[0] != '[': // glpsol may write the two names "a(" and "b)"
			return 0
		case strings.IndexByte("\t\n\f<>=;\\", c) >= 0:
			return 0
		}
	}
	return 0
}

const longestSubscript = 255 // as long as a name may be in CPLEX

func (s *scanner) nameLength() int {
	length := 1
	for length < len(s.rest) {
		if subscript := subscriptLength(s.rest[length:]); subscript > 0 {
			length += subscript
		} else if strings.IndexByte(s.separator, s.rest[length]) < 0 && (!s.lpSolve || !startsComment(s.rest[length:])) {
			length++
		} else {
			break
		}
	}
	return length
}

func startsComment(text string) bool {
	return strings.HasPrefix(text, "//") || strings.HasPrefix(text, "/*")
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
	if rest, found := strings.CutPrefix(text[length:], ","); found { // no number, but no name either
		return length + 1 + span(rest, "0123456789.,")
	}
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

// fromToken returns the text from the current token on.
func (s *scanner) fromToken() string { return s.source[len(s.source)-len(s.rest)-len(s.text):] }

func (s *scanner) beforeToken() string { return s.source[:len(s.source)-len(s.fromToken())] }

// indent returns how many bytes of its line stand before the current token.
func (s *scanner) indent() int {
	before := s.beforeToken()
	return len(before) - 1 - strings.LastIndexByte(before, '\n')
}

// signed reports whether a sign touches the current token.
func (s *scanner) signed() bool {
	before := s.beforeToken()
	return strings.HasSuffix(before, "+") || strings.HasSuffix(before, "-")
}

func (s *scanner) followedBy(c byte) bool {
	rest := s.rest[span(s.rest, " \t\n"):]
	return rest != "" && rest[0] == c
}

// label moves past "name:", and returns the name or "". It takes more than a
// variable's name may hold, since lp_solve writes rows such as "2a-b:".
func (s *scanner) label() string {
	after, text := *s, s.fromToken()
	if end := strings.IndexAny(text, " \t\n:<>=;\\*"); end > len(s.text) && strings.HasPrefix(text[end:], ": ") && !strings.Contains(text[:end], "//") {
		after.text, after.rest = text[:end], text[end:]
	}
	name := after.text
	if after.advance(); name == "" || name == ";" || s.kind == relationToken || !after.accept(":") {
		return ""
	}
	*s = after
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

// atLastNumber reports whether a number stands here that is no coefficient.
func (s scanner) atLastNumber() bool {
	_, err := s.number()
	return err == nil && (s.startsLine || s.kind != nameToken)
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
