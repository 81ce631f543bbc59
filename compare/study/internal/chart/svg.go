// Package chart draws the figures of a report as SVG.
//
// It stands in for gonum/plot, which parses its fonts whenever the program
// starts: that takes longer than most solves.
package chart

import (
	"fmt"
	"html"
	"strings"

	"github.com/kclub-go/kclub/compare/internal/table"
)

// A Figure can be written as one svg element.
type Figure interface{ SVG() string }

// characterWidth is a generous mean for the 12-pixel font.
const characterWidth = 6.8

// A canvas collects SVG elements. Every string in them is escaped.
type canvas struct{ strings.Builder }

func newCanvas(title string, width, height float64) *canvas {
	width = max(width, 32+1.15*textWidth(title))
	c := &canvas{}
	c.add(`<svg xmlns="http://www.w3.org/2000/svg" role="img" aria-label="%s" width="%.0f" height="%.0f" viewBox="0 0 %.0[2]f %.0[3]f"`+
		` font-family="system-ui, sans-serif" font-size="12" fill="#222">`, title, width, height)
	c.add(`<rect width="100%%" height="100%%" fill="#fff"/>`)
	c.add(`<text x="16" y="22" font-size="13" font-weight="600">%s</text>`, title)
	return c
}

func (c *canvas) add(format string, values ...any) {
	for i, value := range values {
		if text, ok := value.(string); ok {
			values[i] = html.EscapeString(table.Printable(text))
		}
	}
	fmt.Fprintf(c, format+"\n", values...)
}

func (c *canvas) text(x, y float64, anchor, text string) {
	c.add(`<text x="%.1f" y="%.1f" text-anchor="%s">%s</text>`, x, y+4, anchor, text)
}

func (c *canvas) line(x1, y1, x2, y2 float64, colour string) {
	c.add(`<line x1="%.1f" y1="%.1f" x2="%.1f" y2="%.1f" stroke="%s"/>`, x1, y1, x2, y2, colour)
}

func (c *canvas) finish() string { return c.String() + "</svg>\n" }

func textWidth(texts ...string) float64 {
	longest := 0
	for _, text := range texts {
		longest = max(longest, len([]rune(table.Printable(text))))
	}
	return characterWidth * float64(longest)
}
