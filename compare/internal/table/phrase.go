package table

import (
	"fmt"
	"regexp"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/kclub-go/kclub/model/formulation"
)

// A phrase is text as LaTeX whose width is known, so that it can be wrapped
// without running LaTeX.
type phrase []glyph

// A glyph is a character or a symbol.
type glyph struct {
	tex   string
	width float64 // in ems of Computer Modern, with room for kerning
}

func plainPhrase(text string) phrase {
	var p phrase
	previous := ' '
	for _, r := range norm.NFC.String(Printable(text)) {
		p, previous = append(p, glyphOf(r, previous)), r
	}
	return p
}

func glyphOf(r, previous rune) glyph {
	text := string(r)
	base := []rune(norm.NFD.String(text))[0]
	switch {
	case strings.ContainsRune(`&%#_{}`, r):
		text = `\` + text
	case r == '$':
		text = `$\$$` // the one of text needs a font that a small installation lacks
	case strings.ContainsRune(`<>|`, r):
		text = "$" + text + "$"
	case strings.ContainsRune("[]*`", r), r == '-' && previous == '-':
		text = "{" + text + "}" // these would join the \\ or the character before them
	case r == '\\':
		text = `\textbackslash{}`
	case r == '~':
		text = `\textasciitilde{}`
	case r == '^':
		text = `\textasciicircum{}`
	case r > unicode.MaxASCII && !isAccented(r, base):
		// pdfLaTeX stops at a character that it has no font for.
		return glyph{fmt.Sprintf(`\ifdefined\Umathcode %c\else{[}U+%04X{]}\fi{}`, r, r), 6}
	}
	return glyph{text, widthOf(base)}
}

// isAccented reports whether r is a Latin letter that pdfLaTeX sets without a package.
func isAccented(r, base rune) bool {
	const ogonek = "\u0328"
	return strings.ContainsRune("ßøØæÆœŒłŁ", r) || r < 0x180 && base <= unicode.MaxASCII && !strings.Contains(norm.NFD.String(string(r)), ogonek)
}

func widthOf(r rune) float64 {
	switch {
	case strings.ContainsRune(" .,:;!'`-[]|fijl", r):
		return 0.34
	case strings.ContainsRune("()rstI", r):
		return 0.4
	case unicode.IsDigit(r), strings.ContainsRune("acegz*/", r):
		return 0.5
	case strings.ContainsRune("MWÆŒ", r):
		return 1.05
	case unicode.IsLower(r) && !strings.ContainsRune("mwæœ", r):
		return 0.58
	}
	return 0.84
}

var (
	term = regexp.MustCompile(`[^ +]+`)
	// A symbol is written as in "F_EC" or "F_S-gamma".
	symbolForm = regexp.MustCompile(`^([A-Za-z])_([A-Za-z0-9]{1,8})(-gamma)?$`)
)

// termPhrase is like plainPhrase, with symbols for the names that have one.
func (t Table) termPhrase(text string) phrase {
	var p phrase
	end := 0
	for _, at := range term.FindAllStringIndex(text, -1) {
		word := text[at[0]:at[1]]
		symbol, found := t.symbol(word)
		if word == "<=" {
			symbol, found = glyph{`$\le$`, 0.84}, true
		}
		if found {
			p, end = append(append(p, plainPhrase(text[end:at[0]])...), symbol), at[1]
		}
	}
	return append(p, plainPhrase(text[end:])...)
}

func (t Table) symbol(name string) (glyph, bool) {
	symbol, own := t.Symbols[name]
	for _, f := range formulation.All() {
		if !own && f.Name == name {
			symbol = f.Symbol
		}
	}
	parts := symbolForm.FindStringSubmatch(symbol)
	if parts == nil {
		return glyph{}, false
	}
	index := parts[2] + strings.Replace(parts[3], "-", `\`, 1)
	return glyph{fmt.Sprintf("$%s_{%s}$", parts[1], index), plainPhrase(parts[1]+parts[2]+parts[3][:min(1, len(parts[3]))]).width() + 0.2}, true
}

func (p phrase) String() string {
	var out strings.Builder
	for _, g := range p {
		out.WriteString(g.tex)
	}
	return out.String()
}

func (p phrase) width() (sum float64) {
	for _, g := range p {
		sum += g.width
	}
	return sum
}

// words cuts the phrase where a line may end.
func (p phrase) words() (words []phrase) {
	start := 0
	for i, g := range p {
		if i+1 == len(p) || g.tex == " " || i > start && (g.tex == "-" || g.tex == "/" || p[i+1].tex == "+") {
			words, start = append(words, p[start:i+1]), i+1
		}
	}
	return words
}

func (p phrase) trimmed() phrase {
	for len(p) > 0 && p[len(p)-1].tex == " " {
		p = p[:len(p)-1]
	}
	return p
}

func (p phrase) widestWord() (width float64) {
	for _, word := range p.words() {
		width = max(width, word.trimmed().width())
	}
	return width
}

// wrap breaks the phrase into lines: between words, and inside one that is too wide.
func (p phrase) wrap(width float64) block {
	const slack = 1e-9
	var lines block
	var line phrase
	for _, word := range p.words() {
		if len(line) > 0 && line.width()+word.trimmed().width() > width+slack {
			lines, line = append(lines, line.trimmed()), nil
		}
		for _, g := range word {
			if len(line) > 0 && g.tex != " " && line.width()+g.width > width+slack {
				lines, line = append(lines, line), nil
			}
			line = append(line, g)
		}
	}
	return append(lines, line.trimmed())
}
