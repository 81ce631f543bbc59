package draw

import (
	"strings"
	"unicode"

	"golang.org/x/image/font"
	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
)

const longestLabel = 28 // characters

type typeface struct {
	*sfnt.Font
	buffer sfnt.Buffer
}

func newTypeface() *typeface {
	parsed, err := sfnt.Parse(goregular.TTF)
	if err != nil {
		panic(err) // the font is part of the program
	}
	return &typeface{Font: parsed}
}

// width measures text. A character that the font lacks counts as a square.
func (t *typeface) width(content string, size float64) float64 {
	const em = 1000
	total := 0.0
	for _, c := range content {
		advance := fixed.I(em)
		if glyph, err := t.GlyphIndex(&t.buffer, c); err == nil && glyph != 0 {
			advance, _ = t.GlyphAdvance(&t.buffer, glyph, fixed.I(em), font.HintingNone)
		}
		total += float64(advance.Round()) * size / em
	}
	return total
}

// printable puts a space for each character that has no place on a line of text.
func printable(label string) string {
	return strings.Map(func(c rune) rune {
		if unicode.IsControl(c) || unicode.Is(unicode.Bidi_Control, c) || c == 0xfffe || c == 0xffff {
			return ' '
		}
		return c
	}, label)
}

func shorten(label string) string {
	if characters := []rune(label); len(characters) > longestLabel {
		return string(characters[:longestLabel-1]) + "…"
	}
	return label
}
