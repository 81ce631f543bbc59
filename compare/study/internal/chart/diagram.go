package chart

import (
	"image/color"
	"math"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// A Box of a [Diagram] is centred X points to the right of the top left, and Y below.
type Box struct {
	X, Y vg.Length
	Name string
}

// An Arrow leads from one box to another.
type Arrow struct {
	From, To string
	Label    string
	Both     bool // has a head at each end
	Dashed   bool // has no head
}

// A Diagram is boxes and arrows.
type Diagram struct {
	Title  string
	Boxes  []Box
	Arrows []Arrow
}

const halfWidth, halfHeight = vg.Length(42), vg.Length(9)

func (d Diagram) title() string { return d.Title }

func (d Diagram) size() (size vg.Point) {
	for _, box := range d.Boxes {
		size = vg.Point{X: max(size.X, box.X+halfWidth), Y: max(size.Y, box.Y+halfHeight)}
	}
	return size
}

func (d Diagram) draw(c draw.Canvas, _ *Palette) {
	centres := map[string]vg.Point{}
	label := func(at, half vg.Point, ground color.Color, text string) {
		fill(c, vg.Rectangle{Min: at.Sub(half), Max: at.Add(half)}, ground)
		write(c, textStyle(draw.XCenter), at.X, at.Y, text)
	}
	for _, box := range d.Boxes {
		centres[box.Name] = vg.Point{X: c.Min.X + box.X, Y: c.Max.Y - box.Y}
		label(centres[box.Name], vg.Point{X: halfWidth, Y: halfHeight}, rgb(0xcfe5f6), box.Name)
	}
	for _, arrow := range d.Arrows {
		way := centres[arrow.To].Sub(centres[arrow.From])
		inside := way.Scale(min(halfWidth/max(way.X, -way.X), halfHeight/max(way.Y, -way.Y))) // what lies under each box
		from, to := centres[arrow.From].Add(inside), centres[arrow.To].Sub(inside)
		line := draw.LineStyle{Color: color.Black, Width: 0.7}
		if arrow.Dashed {
			line.Dashes = []vg.Length{3, 3}
		} else {
			head(c, from, to)
		}
		if arrow.Both {
			head(c, to, from)
		}
		c.StrokeLines(line, []vg.Point{from, to})
		label(from.Add(to).Scale(0.5), vg.Point{X: textWidth(arrow.Label)/2 + 2, Y: 6}, color.White, arrow.Label)
	}
}

func head(c draw.Canvas, from, to vg.Point) {
	back := from.Sub(to)
	back = back.Scale(6 / vg.Length(math.Sqrt(float64(back.Dot(back)))))
	side := vg.Point{X: -back.Y, Y: back.X}.Scale(0.4)
	c.FillPolygon(color.Black, []vg.Point{to, to.Add(back).Add(side), to.Add(back).Sub(side)})
}
