package draw

import (
	"math"
	"slices"
	"strings"
)

const (
	maxLabels = 300
	// A label stands this far from its own disc, and further from the others, so that
	// it is plain whose it is.
	labelGap, strangerGap = 1, 7
)

// A box is a rectangle, by its centre and half its size.
type box struct{ centre, half point }

func (t text) box() box { return box{t.centre, point{t.width/2 + 1.5, t.size * 0.6}} }

func (b box) moved(by point) box { return box{b.centre.plus(by), b.half} }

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
	if v >= s.foremost() {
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

// foremost counts the vertices that the picture is about, which come first.
func (s *scene) foremost() int {
	if s.whole {
		return len(s.clubsOf)
	}
	return s.members
}

// namesAll reports whether those are few enough for the page to make room for each label.
func (s *scene) namesAll() bool { return s.foremost() <= maxLabels }

func (p *Picture) addNamesInside(s *scene, font *typeface) {
	for v, d := range p.discs {
		label := s.label(v, font, s.name(v))
		if label.centre, label.colour = d.centre, ink; v < s.members {
			label.colour = white
		}
		p.texts = append(p.texts, label)
	}
}

// labelsBeside returns what is to stand beside the first vertices. It may be empty.
func (s *scene) labelsBeside(font *typeface, namesInside bool) []text {
	count := len(s.clubsOf)
	if count > maxLabels {
		count = min(s.foremost(), maxLabels)
	}
	labels := make([]text, count)
	for v := range labels {
		var parts []string
		if !namesInside {
			parts = append(parts, s.name(v))
		}
		if s.values != nil && s.values[v] != "" {
			parts = append(parts, shorten(printable(s.values[v])))
		}
		labels[v] = s.label(v, font, strings.Join(parts, ": "))
	}
	return labels
}

// sides are where a label may stand, in order of preference.
var sides = []point{{0, 1}, {0, -1}, {1, 0}, {-1, 0}, {1, 1}, {-1, 1}, {1, -1}, {-1, -1}}

// beside returns the box of a label on one side of a disc at the origin.
func (t text) beside(radius float64, side point) box {
	half := t.box().half
	corner := side.times((radius + labelGap) / side.length())
	return box{corner.plus(point{side.x * half.x, side.y * half.y}), half}
}

// footprints returns the room that each vertex needs around the origin: its disc and,
// if it is sure of a label, that label on the first side.
func (s *scene) footprints(radii []float64, labels []text) []box {
	const padding = strangerGap/2.0 + 0.1
	footprints := make([]box, len(radii))
	for v, radius := range radii {
		f := box{half: point{radius, radius}}
		if s.namesAll() && v < s.foremost() && labels[v].content != "" {
			label := labels[v].beside(radius, sides[0])
			f.centre.y = label.half.y + labelGap/2.0
			f.half = point{max(radius, label.half.x), radius + f.centre.y}
		}
		footprints[v] = box{f.centre, f.half.plus(point{padding, padding})}
	}
	return footprints
}

// addLabels writes labels beside the discs, the best-connected members first, and
// returns how many of the foremost vertices have none. Neighbours come last.
func (p *Picture) addLabels(s *scene, labels []text) (unnamed int) {
	room := labelRoom{Picture: p, foremost: s.foremost(), taken: make([]box, len(labels))}
	for v, label := range labels {
		if s.namesAll() && v < s.foremost() && label.content != "" {
			room.taken[v] = label.beside(p.discs[v].radius, sides[0]).moved(p.discs[v].centre)
		}
	}
	for v, label := range labels {
		if label.content != "" && !room.place(label, v) && v < s.foremost() {
			unnamed++
		}
	}
	return unnamed + max(s.foremost()-len(labels), 0)
}

// labelRoom finds places for labels beside their discs.
type labelRoom struct {
	*Picture
	foremost int
	taken    []box // by the label of each vertex, or kept free for it
}

// place writes a label on the free side of its disc that hides the fewest edges. It
// covers no member, and covers a neighbour only if it names a member and must.
func (r *labelRoom) place(label text, v int) bool {
	const coversNeighbour = 1000
	hasRoom := r.taken[v] != box{}
	r.taken[v] = box{}
	least := math.MaxInt
	for i, side := range sides {
		b := label.beside(r.discs[v].radius, side).moved(r.discs[v].centre)
		cost, gap := 0, float64(strangerGap)
		if hasRoom && i > 0 { // it gives up its room only for a place that is as plain
			gap *= 2
		}
		switch {
		case !r.onPage(b) || slices.ContainsFunc(r.taken, b.overlaps) || r.nearOther(b, v, 0, r.foremost, gap):
			continue
		case !r.nearOther(b, v, r.foremost, len(r.discs), labelGap):
		case v < r.foremost:
			cost = coversNeighbour
		default:
			continue
		}
		if cost += r.edgesUnder(b); cost < least {
			least, label.centre = cost, b.centre
		}
	}
	if least == math.MaxInt {
		return false
	}
	label.plate = true
	r.taken[v], r.texts = label.box(), append(r.texts, label)
	return true
}

// nearOther reports whether a box comes within a gap of a disc in a range, other than v's.
func (p *Picture) nearOther(b box, v, from, to int, gap float64) bool {
	for w := from; w < to; w++ {
		if w != v && b.touches(p.discs[w].centre, p.discs[w].radius+gap) {
			return true
		}
	}
	return false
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
