// Package scan takes lines, words and numbers from a text, and holds the limits on input.
package scan

import (
	"strings"
	"unicode"
)

// Lines walks through a text whose lines end in LF. A copy remembers a place.
type Lines struct {
	Rest   string
	Number int // of the line last returned
}

// Next returns the next line, without its end.
func (l *Lines) Next() (line string, ok bool) {
	if l.Rest == "" {
		return "", false
	}
	l.Number++
	if end := strings.IndexByte(l.Rest, '\n'); end >= 0 {
		line, l.Rest = l.Rest[:end], l.Rest[end+1:]
	} else {
		line, l.Rest = l.Rest, ""
	}
	return line, true
}

// Content returns the next line, trimmed, that is neither blank nor starts with
// one of the comment marks.
func (l *Lines) Content(marks string) (string, bool) {
	for {
		line, ok := l.Next()
		if !ok {
			return "", false
		}
		if line = strings.TrimSpace(line); line != "" && strings.IndexByte(marks, line[0]) < 0 {
			return line, true
		}
	}
}

// LineAt returns the number of the line that holds a byte of text.
func LineAt(text string, offset int) int { return 1 + strings.Count(text[:offset], "\n") }

// IsSpace recognises the spaces that are left once line ends are LF.
func IsSpace(c byte) bool { return c == ' ' || c == '\t' || c == '\n' }

// IsDigit recognises 0 to 9.
func IsDigit(c byte) bool { return c-'0' <= 9 }

// Word splits off the first run of characters other than spaces; it is empty at
// the end of the text.
func Word(text string) (first, rest string) {
	start := 0
	for start < len(text) && IsSpace(text[start]) {
		start++
	}
	end := start
	for end < len(text) && !IsSpace(text[end]) {
		end++
	}
	return text[start:end], text[end:]
}

// IsLetter recognises the letters of ASCII.
func IsLetter(c byte) bool { return c|0x20-'a' < 26 }

// Trim removes spaces of every kind, and the invisible marks that come with text
// pasted from a web page.
func Trim(field string) string {
	if field == "" || field[0]-'!' < 94 && field[len(field)-1]-'!' < 94 {
		return field
	}
	return strings.TrimFunc(field, func(c rune) bool {
		return unicode.IsSpace(c) || c == '\u200b' || c == '\u200e' || c == '\u200f'
	})
}

// CellAt returns a field of a row, which is empty past the row's end.
func CellAt(fields []string, column int) string {
	if column < 0 || column >= len(fields) {
		return ""
	}
	return fields[column]
}

// HasPrefixFold is [strings.HasPrefix] in any case.
func HasPrefixFold(text, prefix string) bool {
	return len(text) >= len(prefix) && strings.EqualFold(text[:len(prefix)], prefix)
}

// Among reports whether key is one of the words of a list.
func Among(list, key string) bool { return key != "" && strings.Contains(" "+list+" ", " "+key+" ") }

// Count counts the items that pass a test.
func Count[T any](items []T, test func(T) bool) int {
	count := 0
	for _, item := range items {
		if test(item) {
			count++
		}
	}
	return count
}
