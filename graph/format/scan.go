package format

import (
	"math"
	"strconv"
	"strings"
)

// lines walks through a text whose lines end in LF. A copy remembers a place.
type lines struct {
	rest   string
	number int // of the line last returned
}

func (l *lines) next() (line string, ok bool) {
	if l.rest == "" {
		return "", false
	}
	l.number++
	if end := strings.IndexByte(l.rest, '\n'); end >= 0 {
		line, l.rest = l.rest[:end], l.rest[end+1:]
	} else {
		line, l.rest = l.rest, ""
	}
	return line, true
}

// content returns the next line, trimmed, that is neither blank nor starts with
// one of the comment marks.
func (l *lines) content(marks string) (string, bool) {
	for {
		line, ok := l.next()
		if !ok {
			return "", false
		}
		if line = strings.TrimSpace(line); line != "" && strings.IndexByte(marks, line[0]) < 0 {
			return line, true
		}
	}
}

// lineAt returns the number of the line that holds a byte of text.
func lineAt(text string, offset int) int { return 1 + strings.Count(text[:offset], "\n") }

func isSpace(c byte) bool { return c == ' ' || c == '\t' || c == '\n' }

func isDigit(c byte) bool { return c-'0' <= 9 }

// word splits off the first run of characters other than spaces; it is empty at
// the end of the text.
func word(text string) (first, rest string) {
	start := 0
	for start < len(text) && isSpace(text[start]) {
		start++
	}
	end := start
	for end < len(text) && !isSpace(text[end]) {
		end++
	}
	return text[start:end], text[end:]
}

// natural parses a field of up to 18 digits.
func natural(field string) (int, bool) {
	if field == "" || len(field) > 18 {
		return 0, false
	}
	var value int64
	for i := range len(field) {
		if !isDigit(field[i]) {
			return 0, false
		}
		value = value*10 + int64(field[i]-'0')
	}
	return int(min(value, math.MaxInt)), true
}

// naturals parses a line of at most limit whole numbers, or returns nil.
func naturals(line string, limit int) []int {
	var values []int
	for field, rest := word(line); field != ""; field, rest = word(rest) {
		value, ok := natural(field)
		if !ok || len(values) == limit {
			return nil
		}
		values = append(values, value)
	}
	return values
}

// number parses a figure as programs and spreadsheets write it.
func number(field string) (float64, bool) {
	if value, ok := natural(field); ok {
		return float64(value), true
	}
	if !strings.ContainsAny(field, "0123456789") || strings.ContainsAny(field, "xX_") {
		return 0, false
	}
	if value, err := strconv.ParseFloat(field, 64); err == nil {
		return value, true
	}
	field, percent := strings.CutSuffix(field, "%")
	value, err := strconv.ParseFloat(plainFigure(field), 64)
	if percent {
		value /= 100
	}
	return value, err == nil
}

// plainFigure removes the marks between thousands and makes the decimal mark a
// point. A single comma is a decimal comma.
func plainFigure(field string) string {
	decimal := strings.LastIndexAny(field, ".,")
	if decimal >= 0 && strings.IndexByte(field, field[decimal]) != decimal {
		decimal = -1
	}
	plain := make([]byte, 0, len(field))
	for i, c := range field {
		switch {
		case i == decimal:
			plain = append(plain, '.')
		case c == '−':
			plain = append(plain, '-')
		case strings.ContainsRune(".,'’ \u00a0\u202f", c) && (i == len(field)-1 || startsThousands(field[i+len(string(c)):])):
		default:
			plain = append(plain, string(c)...)
		}
	}
	return string(plain)
}

func startsThousands(text string) bool {
	return len(text)-len(strings.TrimLeft(text, "0123456789")) == 3
}

// isMissing recognises the ways in which tables say that there is no value.
func isMissing(field string) bool {
	if len(field) > 4 {
		return false
	}
	switch strings.ToLower(field) {
	case "", "na", "n/a", "#n/a", "<na>", "nan", "null", "none", ".", "-", "?", "–", "—":
		return true
	}
	return false
}

// weight parses the weight of a tie. A missing one is NaN.
func weight(field string) (float64, bool) {
	if value, ok := number(field); ok {
		return value, true
	}
	if isMissing(field) {
		return math.NaN(), true
	}
	switch strings.ToLower(field) {
	case "true", "yes":
		return 1, true
	case "false", "no":
		return 0, true
	case "inf", "infinity":
		return math.Inf(1), true
	}
	return 0, false
}

func weightAt(line int, field string) (float64, error) {
	value, ok := weight(field)
	if !ok {
		return 0, errorAt(line, "expected a weight, found %s", quote(field))
	}
	return value, nil
}
