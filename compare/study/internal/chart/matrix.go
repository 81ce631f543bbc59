package chart

import (
	"fmt"
	"image/color"
	"math"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// A Share is Count cases out of Total.
type Share struct{ Count, Total int }

// A Matrix shades a share for each ordered pair of names.
type Matrix struct {
	Title  string
	Names  []string
	Shares [][]Share // by row, then column; a Total of 0 is left blank
}

const cellWidth, cellHeight = vg.Length(27), vg.Length(16)

func (m Matrix) title() string { return m.Title }

func (m Matrix) size() vg.Point {
	names, n := textWidth(m.Names...), vg.Length(len(m.Names))
	return vg.Point{X: 1.7*names + n*cellWidth, Y: 0.71*names + n*cellHeight + 8}
}

func (m Matrix) draw(c draw.Canvas, _ *Palette) {
	left, top := c.Min.X+textWidth(m.Names...)+6, c.Min.Y+vg.Length(len(m.Names))*cellHeight
	slanted := textStyle(draw.XLeft)
	slanted.Rotation = math.Pi / 4
	for row, name := range m.Names {
		y := top - vg.Length(row+1)*cellHeight
		write(c, textStyle(draw.XRight), left-5, y+cellHeight/2, name)
		write(c, slanted, left+(vg.Length(row)+0.4)*cellWidth, top+5, name)
		for column, share := range m.Shares[row] {
			if share.Total == 0 {
				continue
			}
			x, fraction := left+vg.Length(column)*cellWidth, float64(share.Count)/float64(share.Total)
			shade := func(full float64) uint8 { return uint8(255 - (0.05+0.8*fraction)*(255-full)) }
			fill(c, vg.Rectangle{Min: vg.Point{X: x, Y: y}, Max: vg.Point{X: x + cellWidth - 1, Y: y + cellHeight - 1}},
				color.RGBA{R: shade(0x2b), G: shade(0x8c), B: shade(0xd6), A: 0xff})
			label := "0"
			if share.Count > 0 {
				label = fmt.Sprintf("%.0f%%", max(100*fraction, 1))
			}
			write(c, textStyle(draw.XCenter), x+cellWidth/2, y+cellHeight/2, label)
		}
	}
}
