package scan

import (
	"math"
	"strconv"
	"strings"

	"github.com/kclub-go/kclub/graph/format/internal/message"
)

// Natural parses a field of up to 18 digits.
func Natural(field string) (int, bool) {
	if field == "" || len(field) > 18 {
		return 0, false
	}
	var value int64
	for i := range len(field) {
		if !IsDigit(field[i]) {
			return 0, false
		}
		value = value*10 + int64(field[i]-'0')
	}
	return int(min(value, math.MaxInt)), true
}

// Naturals parses a line of at most limit whole numbers, or returns nil.
func Naturals(line string, limit int) []int {
	var values []int
	for field, rest := Word(line); field != ""; field, rest = Word(rest) {
		value, ok := Natural(field)
		if !ok || len(values) == limit {
			return nil
		}
		values = append(values, value)
	}
	return values
}

// Number parses a figure as programs and spreadsheets write it.
func Number(field string) (float64, bool) {
	if value, ok := Natural(field); ok {
		return float64(value), true
	}
	if !strings.ContainsAny(field, "0123456789") || strings.ContainsAny(field, "xX_") {
		return 0, false
	}
	if value, err := strconv.ParseFloat(field, 64); err == nil {
		return value, true
	}
	field, percent := strings.CutSuffix(field, "%")
	if field = plainFigure(field); percent {
		field += "e-2" // 0.7% is then 0.007, which a division would miss
	}
	value, err := strconv.ParseFloat(field, 64)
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

// IsMissing recognises the ways in which tables say that there is no value.
func IsMissing(field string) bool {
	if len(field) > 4 {
		return false
	}
	switch strings.ToLower(field) {
	case "", "na", "n/a", "#n/a", "<na>", "nan", "null", "none", ".", "-", "?", "–", "—":
		return true
	}
	return false
}

// Weight parses the weight of a tie. A missing one is NaN.
func Weight(field string) (float64, bool) {
	if value, ok := Number(field); ok {
		return value, true
	}
	if IsMissing(field) {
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

// WeightAt is [Weight] with an error for a line.
func WeightAt(line int, field string) (float64, error) {
	value, ok := Weight(field)
	if !ok {
		return 0, message.ErrorAt(line, "expected a weight, found %s", message.Quote(field))
	}
	return value, nil
}

// IsWeight reports whether [Weight] accepts a field.
func IsWeight(field string) bool {
	_, ok := Weight(field)
	return ok
}

// IsNumber reports whether [Number] accepts a field.
func IsNumber(field string) bool {
	_, ok := Number(field)
	return ok
}

// PlainNumber parses a name that is a number with no leading zero.
func PlainNumber(name string) (int, bool) {
	value, ok := Natural(name)
	return value, ok && (name[0] != '0' || len(name) == 1)
}

// MayMarkThousands reports whether a figure's only mark could as well separate
// thousands. A point can only where commas are decimal marks.
func MayMarkThousands(field string, decimalCommas bool) bool {
	mark := len(field) - len(",000")
	if mark <= 0 || field[mark] != ',' && (field[mark] != '.' || !decimalCommas) {
		return false
	}
	value, _ := Number(field)
	return value >= 1 && value < 1000
}

// Ordinal is the number from 1 of the item with an index.
func Ordinal(index int) string { return strconv.Itoa(index + 1) }
