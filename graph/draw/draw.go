// Package draw pictures clubs among their neighbours, as SVG or PNG.
package draw

import (
	"fmt"
	"image/color"
	"math"
	"strings"

	"github.com/kclub-go/kclub/graph"
)

// A Picture is a list of shapes, from back to front.
type Picture struct {
	width, height float64
	title         string
	strokes       []strokes
	discs         []disc
	texts         []text
}

type point struct{ x, y float64 }

func (p point) plus(q point) point    { return point{p.x + q.x, p.y + q.y} }
func (p point) minus(q point) point   { return point{p.x - q.x, p.y - q.y} }
func (p point) times(f float64) point { return point{p.x * f, p.y * f} }
func (p point) length() float64       { return math.Sqrt(p.x*p.x + p.y*p.y) }

// strokes are lines of one style.
type strokes struct {
	lines          [][2]point
	colour         color.RGBA
	width, opacity float64
}

type disc struct {
	centre point
	radius float64
	colour color.RGBA
	name   string
}

type text struct {
	centre  point
	size    float64
	width   float64
	colour  color.RGBA
	content string
	plate   bool // it has a pale background, to stand out from the edges
}

const (
	margin       = 44.0
	captionSpace = 56.0
	rimWidth     = 1.0
	plateOpacity = 0.78
)

var (
	white = color.RGBA{0xff, 0xff, 0xff, 0xff}
	ink   = color.RGBA{0x1f, 0x23, 0x28, 0xff}
	slate = color.RGBA{0x65, 0x6d, 0x76, 0xff}
	// colours[0] is for neighbours. The clubs' differ also to most colour-blind
	// readers, and are dark enough to carry white text.
	colours = [...]color.RGBA{
		{0xc4, 0xca, 0xd1, 0xff}, {0x00, 0x6b, 0xb3, 0xff}, {0xd5, 0x5e, 0x00, 0xff}, {0x00, 0x87, 0x62, 0xff},
		{0xaa, 0x33, 0x77, 0xff}, {0x9a, 0x7b, 0x00, 0xff}, {0x33, 0x22, 0x88, 0xff}, {0x2a, 0x9d, 0xb5, 0xff}, {0x6b, 0x42, 0x26, 0xff},
	}
)

// Options says what a picture tells beside the clubs.
type Options struct {
	Title string
}

// New lays out disjoint clubs of g and their neighbours. The same input gives the
// same picture. What is too much to draw is left out, and the caption says so.
func New(g *graph.Graph, clubs [][]int, options Options) *Picture {
	s := newScene(g, clubs)
	n := float64(len(s.club))
	side := min(max(380+62*math.Sqrt(n), 560), 950+11*math.Sqrt(n), 1600)
	font := newTypeface()
	radii := s.radii(side, 13)
	labels, inside := s.labels(radii, font)
	if !inside {
		radii = s.radii(side, 8)
	}
	places, size := fit(s.layOut(), radii, side)
	if len(places) <= crowd {
		clearEdges(places, radii, s.edges)
	}
	p := &Picture{width: size.x, height: size.y + captionSpace, title: options.Title}
	p.addEdges(s, places)
	for v := len(places) - 1; v >= 0; v-- {
		p.discs = append(p.discs, disc{places[v], radii[v], colours[s.club[v]], printable(s.Label(v))})
	}
	p.addLabels(s, labels, inside, places, radii)
	p.addCaption(font, options.Title, 17, ink, size.y+8)
	p.addCaption(font, s.caption(), 12, slate, size.y+32)
	return p
}

// radii sizes the vertices to the room that each has, and members by their degree.
func (s *scene) radii(side, largest float64) []float64 {
	base := min(max(0.13*side/math.Sqrt(float64(len(s.club))), 2.5), largest)
	radii := make([]float64, len(s.club))
	for v := range radii {
		radii[v] = max(base*0.8-1, 2.2)
		if s.club[v] > 0 {
			share := float64(s.Degree(v)) / float64(max(s.maxDegree, 1))
			radii[v] = base + share*max(14-base, 5)
		}
	}
	return radii
}

// addEdges draws edges the fainter the more there are, those inside clubs on top.
func (p *Picture) addEdges(s *scene, places []point) {
	groups := make([][][2]point, len(colours))
	inside := 0
	for _, e := range s.edges {
		club := s.sharedClub(e)
		groups[club] = append(groups[club], [2]point{places[e.U], places[e.V]})
		inside += min(club, 1)
	}
	faint := func(count int) float64 { return min(1, 11/math.Sqrt(float64(count))) }
	for club, lines := range groups {
		style := strokes{lines, colours[club], 0.6 + 0.9*faint(inside), max(0.55*math.Sqrt(faint(inside))-0.05, 0.1)}
		if club == 0 {
			style = strokes{lines, slate, 0.5 + faint(len(lines))/2, max(0.4*faint(len(lines)), 0.06)}
		}
		if len(lines) > 0 {
			p.strokes = append(p.strokes, style)
		}
	}
}

func (p *Picture) addCaption(font *typeface, content string, size float64, colour color.RGBA, y float64) {
	content = printable(content)
	size = min(size, size*(p.width-margin)/max(font.width(content, size), 1))
	p.texts = append(p.texts, text{point{p.width / 2, y}, size, font.width(content, size), colour, content, false})
}

// caption says what the colours mean and what is left out.
func (s *scene) caption() string {
	part := func(shown, all int, one, many string) string {
		if all == 1 {
			many = one
		}
		if shown < all {
			return fmt.Sprintf("%d of %d %s", shown, all, many)
		}
		return fmt.Sprintf("%d %s", all, many)
	}
	members := part(s.members, s.allMembers, "member", "members")
	if s.allClubs > 1 {
		members = part(s.clubs, s.allClubs, "club", "clubs") + " with " + members
	}
	parts := []string{members + " in colour", part(len(s.club)-s.members, s.allNeighbours, "neighbour", "neighbours") + " in grey"}
	if len(s.edges) < s.allEdges {
		parts = append(parts, part(len(s.edges), s.allEdges, "edge", "edges"))
	}
	return strings.Join(parts, ", ")
}
