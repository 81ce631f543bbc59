package draw

import (
	"math"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/image/font"
	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
)

const (
	longestLabel = 28 // characters
	maxLabels    = 300
	// The best-connected members are named even where that covers a vertex.
	namedHubs = 10
)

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

// A box is a rectangle, by its centre and half its size.
type box struct{ centre, half point }

func (t text) box() box { return box{t.centre, point{t.width/2 + 1.5, t.size * 0.6}} }

func (b box) overlaps(other box) bool {
	return math.Abs(b.centre.x-other.centre.x) < b.half.x+other.half.x && math.Abs(b.centre.y-other.centre.y) < b.half.y+other.half.y
}

func (b box) touches(centre point, radius float64) bool {
	gap := centre.minus(b.centre)
	return point{max(math.Abs(gap.x)-b.half.x, 0), max(math.Abs(gap.y)-b.half.y, 0)}.length() < radius
}

// labels measures the labels that may be drawn, and reports whether every vertex
// has room for its own inside. In a large scene only the first members have one.
func (s *scene) labels(radii []float64, font *typeface) (labels []text, inside bool) {
	count := len(radii)
	if count > maxLabels {
		count = min(s.members, maxLabels/2)
	}
	inside = count == len(radii)
	for v := range count {
		label := text{size: 13, colour: ink, content: shorten(printable(s.Label(v)))}
		if s.club[v] == 0 {
			label.size, label.colour = 11, slate
		}
		label.width = font.width(label.content, label.size)
		labels, inside = append(labels, label), inside && max(label.width, label.size) < 1.75*radii[v]
	}
	return labels, inside
}

// addLabels writes labels inside their discs, or beside those that have room, the
// best-connected members first.
func (p *Picture) addLabels(s *scene, labels []text, inside bool, places []point, radii []float64) {
	var taken []box
	for v, label := range labels {
		label.centre = places[v]
		switch {
		case inside && s.club[v] > 0:
			label.colour = white
		case inside:
			label.colour = ink
		case p.findRoom(&label, radii[v], taken, v < min(namedHubs, s.members)):
			label.plate, taken = true, append(taken, label.box())
		default:
			continue
		}
		p.texts = append(p.texts, label)
	}
}

// findRoom moves a label from the centre of its disc to the free place beside it
// that hides the fewest edges.
func (p *Picture) findRoom(label *text, radius float64, taken []box, insist bool) bool {
	origin, half := label.centre, label.box().half
	const coversDisc = math.MaxInt - 1
	least := math.MaxInt
	for _, side := range []point{{0, 1}, {0, -1}, {1, 0}, {-1, 0}, {1, 1}, {-1, 1}, {1, -1}, {-1, -1}} {
		reach := (radius + 1) / side.length()
		b := box{origin.plus(point{side.x * (half.x + reach), side.y * (half.y + reach)}), half}
		if b.centre.x < half.x || b.centre.x > p.width-half.x || slices.ContainsFunc(taken, b.overlaps) {
			continue
		}
		cost := coversDisc
		if !slices.ContainsFunc(p.discs, func(d disc) bool { return b.touches(d.centre, d.radius) }) {
			cost = p.edgesUnder(b)
		}
		if cost < least {
			least, label.centre = cost, b.centre
		}
	}
	return least < coversDisc || insist && least == coversDisc
}

// edgesUnder counts the edges that pass by the middle or the ends of a box, in a
// picture small enough for single edges to be followed.
func (p *Picture) edgesUnder(b box) int {
	if len(p.discs) > crowd {
		return 0
	}
	count := 0
	for _, s := range p.strokes {
		for _, l := range s.lines {
			if slices.ContainsFunc([]float64{-0.7, 0, 0.7}, func(along float64) bool {
				return distanceToSegment(b.centre.plus(point{along * b.half.x, 0}), l[0], l[1]) < b.half.y
			}) {
				count++
			}
		}
	}
	return count
}
