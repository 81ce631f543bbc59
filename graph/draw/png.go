package draw

import (
	"image"
	"image/color"
	"image/png"
	"io"
	"math"
	"slices"

	"golang.org/x/image/font"
	"golang.org/x/image/font/opentype"
	"golang.org/x/image/math/fixed"
)

// density is the number of pixels to a unit of the picture.
const density = 2

// A canvas paints straight onto pixels. A general rasteriser would sweep the whole
// box of each of thousands of long, thin lines.
type canvas struct{ *image.RGBA }

// PNG writes the picture. Its font has Latin, Greek and Cyrillic letters.
func (p *Picture) PNG(w io.Writer) error {
	c := canvas{image.NewRGBA(image.Rect(0, 0, int(p.width*density), int(p.height*density)))}
	for i := range c.Pix {
		c.Pix[i] = 0xff
	}
	for _, s := range p.strokes {
		for _, l := range s.lines {
			c.line(l[0].times(density), l[1].times(density), s)
		}
	}
	for _, d := range slices.Concat(p.discs, p.keys) {
		c.disc(d.centre.times(density), (d.radius+rimWidth/2)*density, white)
		c.disc(d.centre.times(density), (d.radius-rimWidth/2)*density, d.slices...)
	}
	typeface := newTypeface()
	for _, t := range p.texts {
		if t.plate {
			c.plate(t.box())
		}
		face, err := opentype.NewFace(typeface.Font, &opentype.FaceOptions{Size: t.size, DPI: 72 * density})
		if err != nil {
			return err
		}
		start := t.centre.plus(point{-t.width / 2, baseline * t.size}).times(64 * density)
		pen := font.Drawer{Dst: c.RGBA, Src: image.NewUniform(t.colour), Face: face, Dot: fixed.Point26_6{X: fixed.Int26_6(start.x), Y: fixed.Int26_6(start.y)}}
		pen.DrawString(t.content)
	}
	return (&png.Encoder{CompressionLevel: png.BestSpeed}).Encode(w, c.RGBA)
}

func (c canvas) blend(x, y int, colour color.RGBA, opacity float64) {
	if opacity <= 0 || !image.Pt(x, y).In(c.Rect) {
		return
	}
	pixel := c.Pix[c.PixOffset(x, y):]
	for i, value := range [3]uint8{colour.R, colour.G, colour.B} {
		pixel[i] = uint8(float64(pixel[i]) + (float64(value)-float64(pixel[i]))*opacity + 0.5)
	}
}

// line walks along the longer axis and shades each pixel by its distance from the
// line.
func (c canvas) line(from, to point, s strokes) {
	steep := math.Abs(to.y-from.y) > math.Abs(to.x-from.x)
	if steep {
		from, to = point{from.y, from.x}, point{to.y, to.x}
	}
	if from.x > to.x {
		from, to = to, from
	}
	slope := (to.y - from.y) / max(to.x-from.x, 1e-9)
	slant, reach := math.Hypot(1, slope), s.width*density/2+0.5
	for along := int(from.x); along <= int(to.x); along++ {
		middle := from.y + slope*(float64(along)+0.5-from.x)
		for across := int(middle - reach*slant); across <= int(middle+reach*slant); across++ {
			opacity := s.opacity * min(reach-math.Abs(float64(across)+0.5-middle)/slant, 1)
			if steep {
				c.blend(across, along, s.colour, opacity)
			} else {
				c.blend(along, across, s.colour, opacity)
			}
		}
	}
}

func (c canvas) disc(centre point, radius float64, colours ...color.RGBA) {
	for y := int(centre.y - radius - 1); y <= int(centre.y+radius); y++ {
		for x := int(centre.x - radius - 1); x <= int(centre.x+radius); x++ {
			at := point{float64(x) + 0.5, float64(y) + 0.5}.minus(centre)
			turn := math.Atan2(-at.x, at.y)/(2*math.Pi) + 0.5
			c.blend(x, y, colours[int(turn*float64(len(colours)))%len(colours)], min(radius+0.5-at.length(), 1))
		}
	}
}

func (c canvas) plate(b box) {
	low, high := b.centre.minus(b.half).times(density), b.centre.plus(b.half).times(density)
	for y := int(low.y); y < int(high.y); y++ {
		for x := int(low.x); x < int(high.x); x++ {
			c.blend(x, y, white, plateOpacity)
		}
	}
}
