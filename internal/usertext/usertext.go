// Package usertext keeps users' text from being taken for anything else, on a
// terminal or in a spreadsheet, and words the messages about it.
package usertext

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Display returns a label for a list on a terminal, quoted if it could be taken
// for two labels or for a control code.
func Display(label string) string {
	odd := func(r rune) bool { return r == ',' || r == '"' || r == utf8.RuneError || !unicode.IsGraphic(r) }
	if label == "" || label != strings.TrimSpace(label) || strings.ContainsFunc(label, odd) {
		return strconv.QuoteToGraphic(label)
	}
	return label
}

// Cell puts an apostrophe before text that a spreadsheet would run as a formula.
func Cell(text string) string {
	if IsFormula(text) {
		return "'" + text
	}
	return text
}

// IsFormula reports whether a spreadsheet might run the text. A negative whole
// number is no formula.
func IsFormula(text string) bool {
	if digits, negative := strings.CutPrefix(text, "-"); negative && digits != "" && strings.Trim(digits, "0123456789") == "" {
		return false
	}
	return strings.IndexAny(text, "\t\r") == 0 || strings.IndexAny(strings.TrimSpace(text), "=+-@") == 0
}

// Count returns a number with its noun, as in "1 row" and "2 rows".
func Count[N int | int64](n N, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// Or joins alternatives, as in "a, b or c".
func Or[S ~string](words []S) string {
	var list strings.Builder
	for i, word := range words {
		if i > 0 && i == len(words)-1 {
			list.WriteString(" or ")
		} else if i > 0 {
			list.WriteString(", ")
		}
		list.WriteString(string(word))
	}
	return list.String()
}
