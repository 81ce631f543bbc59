package chart

import (
	"image/color"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// A Palette gives each name one colour and one marker, in every figure.
type Palette struct{ names []string }

// NewPalette serves the given names first, and others as they come.
func NewPalette(names ...string) *Palette {
	p := &Palette{}
	for _, name := range names {
		p.style(name)
	}
	return p
}

// The first seven are those of Okabe and Ito, for readers with a colour deficiency.
// Markers tell the others apart, and serve in grey.
var colours = [...]uint32{
	0x0072b2, 0xe69f00, 0x009e73, 0xcc79a7, 0x56b4e9, 0xd55e00, 0x000000,
	0x882255, 0x999933, 0x332288, 0x8c564b, 0x999999, 0xe4002b, 0x6a3d9a, 0x4daf4a, 0xf032e6,
	0x008b8b, 0xb8860b, 0x4363d8, 0xff6f61, 0x2f4f4f, 0x76b900, 0x800000, 0xa98bdb, 0x115522,
}

func rgb(hex uint32) color.Color {
	return color.RGBA{R: uint8(hex >> 16), G: uint8(hex >> 8), B: uint8(hex), A: 0xff}
}

func (p *Palette) style(name string) (draw.LineStyle, draw.GlyphStyle) {
	if !slices.Contains(p.names, name) {
		p.names = append(p.names, name)
	}
	i := slices.Index(p.names, name)
	shapes := []draw.GlyphDrawer{
		draw.CircleGlyph{}, draw.BoxGlyph{}, draw.PyramidGlyph{}, draw.CrossGlyph{},
		draw.RingGlyph{}, draw.SquareGlyph{}, draw.TriangleGlyph{},
	}
	dashes := [][]vg.Length{nil, {4, 2}, {1.5, 1.5}}
	colour := rgb(colours[i%len(colours)])
	return draw.LineStyle{Color: colour, Width: 0.8, Dashes: dashes[i%len(dashes)]},
		draw.GlyphStyle{Color: colour, Radius: 2.2, Shape: shapes[i%len(shapes)]}
}
