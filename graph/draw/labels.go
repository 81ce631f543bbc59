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

// label is what is written at a vertex: its name, its value or both.
func (s *scene) label(v int, font *typeface, content string) text {
	label := text{size: 13, colour: ink, content: content}
	if v >= s.members && !s.whole {
		label.size, label.colour = 11, slate
	}
	label.width = font.width(label.content, label.size)
	return label
}

func (s *scene) name(v int) string { return shorten(printable(s.Label(v))) }

func (s *scene) labelsFitInside(radii []float64, font *typeface) bool {
	for v, radius := range radii {
		if label := s.label(v, font, s.name(v)); v >= maxLabels || max(label.width, label.size) >= 1.75*radius {
			return false
		}
	}
	return true
}

// addLabels writes names inside the discs or beside them, the best-connected members
// first. Neighbours are named only if every member is.
func (p *Picture) addLabels(s *scene, font *typeface, inside bool) {
	count := len(p.discs)
	if count > maxLabels && !s.whole {
		count = s.members
	}
	room := labelRoom{Picture: p, members: s.members}
	allNamed := true
	for v, d := range p.discs[:min(count, maxLabels)] {
		if v == s.members && !allNamed {
			break
		}
		var beside []string
		if inside {
			label := s.label(v, font, s.name(v))
			if label.centre, label.colour = d.centre, ink; v < s.members {
				label.colour = white
			}
			p.texts = append(p.texts, label)
		} else {
			beside = append(beside, s.name(v))
		}
		if s.values != nil && s.values[v] != "" {
			beside = append(beside, shorten(printable(s.values[v])))
		}
		if len(beside) > 0 && !room.place(s.label(v, font, strings.Join(beside, ": ")), v, v < s.members || s.whole) {
			allNamed = false
		}
	}
	p.addStrokes(strokes{room.leaders, ink, 0.8, 0.9})
}

// labelRoom finds places for labels beside their discs.
type labelRoom struct {
	*Picture
	members int
	taken   []box
	leaders [][2]point // from discs to the labels that stand apart
}

// place writes a label at the free place beside a disc that hides the least. One that
// is needed may stand apart, on a leader, or cover a neighbour, but never a member.
func (r *labelRoom) place(label text, v int, needed bool) bool {
	const coversNeighbour, perStepApart = 1000, 200
	d, half := r.discs[v], label.box().half
	gaps := []float64{1}
	if needed && len(r.discs) <= maxLabels {
		gaps = []float64{1, 12, 24, 38}
	}
	least, leader := math.MaxInt, [2]point{}
	for step, gap := range gaps {
		for _, side := range []point{{0, 1}, {0, -1}, {1, 0}, {-1, 0}, {1, 1}, {-1, 1}, {1, -1}, {-1, -1}} {
			outwards := side.times(1 / side.length())
			corner := d.centre.plus(outwards.times(d.radius + gap))
			b := box{corner.plus(point{side.x * half.x, side.y * half.y}), half}
			covers := func(d disc) bool { return b.touches(d.centre, d.radius) }
			cost := step * perStepApart
			if cost >= least || !r.onPage(b) || slices.ContainsFunc(r.taken, b.overlaps) || slices.ContainsFunc(r.discs[:r.members], covers) {
				continue
			}
			if slices.ContainsFunc(r.discs[r.members:], covers) {
				if !needed {
					continue
				}
				cost += coversNeighbour
			}
			if cost += r.edgesUnder(b); cost < least {
				least, label.centre = cost, b.centre
				if leader = [2]point{}; step > 0 {
					leader = [2]point{d.centre.plus(outwards.times(d.radius)), corner}
				}
			}
		}
	}
	if least == math.MaxInt {
		return false
	}
	if leader != [2]point{} {
		r.leaders = append(r.leaders, leader)
	}
	label.plate = true
	r.taken, r.texts = append(r.taken, label.box()), append(r.texts, label)
	return true
}

func (p *Picture) onPage(b box) bool {
	return b.centre.x >= b.half.x && b.centre.x <= p.width-b.half.x && b.centre.y >= b.half.y && b.centre.y <= p.height-b.half.y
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
