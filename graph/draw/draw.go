// Package draw pictures clubs among their neighbours, as SVG or PNG.
package draw

import (
	"fmt"
	"image/color"
	"math"
	"path/filepath"
	"strings"

	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/internal/atomicfile"
	"github.com/kclub-go/kclub/internal/invalid"
	"github.com/kclub-go/kclub/internal/usertext"
)

// A Picture is a list of shapes, from back to front.
type Picture struct {
	width, height float64
	title         string
	strokes       []strokes
	discs         []disc // of the scene's vertices, in their order
	keys          []disc // of the legend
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
	slices []color.RGBA // equal, clockwise from the top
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
	rimWidth     = 1.0
	plateOpacity = 0.78
)

var (
	white = color.RGBA{0xff, 0xff, 0xff, 0xff}
	ink   = color.RGBA{0x1f, 0x23, 0x28, 0xff}
	slate = color.RGBA{0x65, 0x6d, 0x76, 0xff}
	grey  = color.RGBA{0xc4, 0xca, 0xd1, 0xff}
)

// Options says what a picture shows beside the clubs.
type Options struct {
	Title string
	// Note is a last line of the caption, such as that a club is not proved largest.
	Note string
	// WholeGraph draws every vertex, not only the clubs and their neighbours.
	WholeGraph bool
	// Values has a short text to write at each vertex of the graph, or is nil.
	Values []string
}

// New lays out clubs of g and their neighbours. A vertex in several clubs has a slice
// in the colour of each. The same input gives the same picture. What is too much to
// draw is left out, and the caption says so.
func New(g *graph.Graph, clubs [][]int, options Options) *Picture {
	s := newScene(g, clubs, options)
	n := float64(len(s.clubsOf))
	side := min(max(380+62*math.Sqrt(n), 560), 950+11*math.Sqrt(n), 1600)
	font := newTypeface()
	radii := s.radii(side, 13)
	inside := s.labelsFitInside(radii, font)
	if !inside {
		side = max(side, min(130*math.Sqrt(float64(s.members)), 1600))
		radii = s.radii(side, 8)
	}
	places := fit(s.layOut(), radii, side)
	if len(places) <= crowd {
		clearEdges(places, radii, s.edges)
	}
	labels := s.labelsBeside(font, inside)
	footprints := s.footprints(radii, labels)
	if s.namesAll() {
		makeRoom(places, footprints)
	}
	size := frame(places, footprints)
	p := &Picture{width: size.x, height: size.y, title: options.Title}
	p.addEdges(s, places)
	for v, place := range places {
		p.discs = append(p.discs, disc{place, radii[v], coloursOf(s.clubsOf[v]), printable(s.Label(v))})
	}
	if inside {
		p.addNamesInside(s, font)
	}
	s.unnamed = p.addLabels(s, labels)
	p.addCaption(font, options.Title, 17, ink)
	p.addLegend(font, s.sizes)
	p.addCaption(font, s.caption(), 12, slate)
	p.addCaption(font, options.Note, 13, ink)
	p.height += 12
	return p
}

// WriteFile writes the picture as SVG or PNG, by the extension of path. A failure
// leaves an earlier file as it was.
func (p *Picture) WriteFile(path string) error {
	switch strings.ToLower(filepath.Ext(path)) {
	case ".svg":
		return atomicfile.Write(path, p.SVG)
	case ".png":
		return atomicfile.Write(path, p.PNG)
	}
	return invalid.Mark(fmt.Errorf("the name %s must end in .svg or .png", usertext.Display(path)))
}

// radii sizes the vertices to the room that each has, and members by their degree.
func (s *scene) radii(side, largest float64) []float64 {
	base := min(max(0.13*side/math.Sqrt(float64(len(s.clubsOf))), 2.5), largest)
	radii := make([]float64, len(s.clubsOf))
	for v := range radii {
		radii[v] = max(base*0.8-1, 2.2)
		if v < s.members {
			share := float64(s.Degree(v)) / float64(max(s.maxDegree, 1))
			radii[v] = base + share*max(14-base, 5)
		}
	}
	return radii
}

// addEdges draws edges the fainter the more there are, those inside clubs on top.
func (p *Picture) addEdges(s *scene, places []point) {
	var between [][2]point
	within := make([][][2]point, len(s.sizes))
	for _, e := range s.edges {
		line := [2]point{places[e.U], places[e.V]}
		if club, shared := s.sharedClub(int(e.U), int(e.V)); shared {
			within[club] = append(within[club], line)
		} else {
			between = append(between, line)
		}
	}
	faint := func(count int) float64 { return min(1, 11/math.Sqrt(float64(count))) }
	outer, inner := faint(len(between)), faint(len(s.edges)-len(between))
	p.addStrokes(strokes{between, slate, 0.5 + outer/2, max(0.4*outer, 0.06)})
	for club, lines := range within {
		p.addStrokes(strokes{lines, clubColour(club), 0.6 + 0.9*inner, max(0.55*math.Sqrt(inner)-0.05, 0.1)})
	}
}

func (p *Picture) addStrokes(s strokes) {
	if len(s.lines) > 0 {
		p.strokes = append(p.strokes, s)
	}
}
