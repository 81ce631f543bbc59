// Package chart draws the figures of a report with gonum/plot, as SVG and PDF.
package chart

import (
	"bytes"
	"fmt"
	"html"
	"image/color"
	"strings"

	"golang.org/x/text/encoding/charmap"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgpdf"
	"gonum.org/v1/plot/vg/vgsvg"

	"github.com/kclub-go/kclub/compare/internal/table"
)

// A Figure is a [Plot], a [Matrix] or a [Diagram].
type Figure interface {
	title() string
	// size and draw leave out the title.
	size() vg.Point
	draw(c draw.Canvas, palette *Palette)
}

// Lengths are in points, so that a figure as wide as a page has type of 8 points.
const (
	margin      = vg.Length(4)
	titleHeight = vg.Length(20)
	fontSize    = vg.Length(8)
)

// SVG returns the figure as one svg element, which a page can also hold.
func SVG(f Figure, palette *Palette) string {
	canvas := vgsvg.New(extent(f))
	paint(f, draw.New(canvas), palette)
	var out strings.Builder
	_, _ = canvas.WriteTo(&out) // writing to memory cannot fail
	_, rest, _ := strings.Cut(out.String(), "<svg")
	// Arial has the same widths, for readers who lack the font.
	rest = strings.ReplaceAll(rest, `style="font-family:Liberation Sans;`, `style="font-family:Liberation Sans,Arial,Helvetica,sans-serif;`)
	return fmt.Sprintf(`<svg role="img" aria-label="%s"%s`, html.EscapeString(table.Printable(f.title())), rest)
}

// PDF returns the figure as a page of its own size, with the font embedded.
func PDF(f Figure, palette *Palette) ([]byte, error) {
	canvas := vgpdf.New(extent(f))
	paint(f, draw.New(westernCanvas{canvas}), palette)
	var out bytes.Buffer
	_, err := canvas.WriteTo(&out)
	return out.Bytes(), err
}

// A westernCanvas converts text to the one code page that vgpdf has, which takes
// its bytes as they come.
type westernCanvas struct{ *vgpdf.Canvas }

func (c westernCanvas) FillString(face font.Face, at vg.Point, text string) {
	var encoded []byte
	for _, r := range text {
		b, found := charmap.Windows1252.EncodeRune(r)
		if !found {
			b = '?'
		}
		encoded = append(encoded, b)
	}
	c.Canvas.FillString(face, at, string(encoded))
}

func titleStyle() text.Style {
	style := textStyle(draw.XLeft)
	style.Font.Size = fontSize + 2
	return style
}

func extent(f Figure) (width, height vg.Length) {
	size := f.size()
	return max(size.X, titleStyle().Width(table.Printable(f.title()))) + 2*margin, size.Y + titleHeight + 2*margin
}

func paint(f Figure, c draw.Canvas, palette *Palette) {
	fill(c, c.Rectangle, color.White)
	c = draw.Crop(c, margin, -margin, margin, -margin)
	write(c, titleStyle(), c.Min.X, c.Max.Y-titleHeight/3, f.title())
	f.draw(draw.Crop(c, 0, 0, 0, -titleHeight), palette)
}

func textStyle(align text.XAlignment) text.Style {
	return text.Style{
		Color: color.Black, Font: font.Font{Typeface: "Liberation", Variant: "Sans", Size: fontSize},
		XAlign: align, YAlign: draw.YCenter, Handler: plot.DefaultTextHandler,
	}
}

func write(c draw.Canvas, style text.Style, x, y vg.Length, text string) {
	c.FillText(style, vg.Point{X: x, Y: y}, table.Printable(text))
}

func fill(c draw.Canvas, r vg.Rectangle, colour color.Color) {
	c.SetColor(colour)
	c.Fill(r.Path())
}

func textWidth(texts ...string) (widest vg.Length) {
	for _, text := range texts {
		widest = max(widest, textStyle(draw.XLeft).Width(table.Printable(text)))
	}
	return widest
}
