package chart

import "fmt"

// A Share is Count cases out of Total.
type Share struct{ Count, Total int }

// A Matrix shades a share for each ordered pair of names.
type Matrix struct {
	Title  string
	Names  []string
	Shares [][]Share // by row, then column; a Total of 0 is left blank
}

// SVG implements [Figure].
func (m Matrix) SVG() string {
	const width, height = 46.0, 28.0
	names, n := textWidth(m.Names...), float64(len(m.Names))
	x0, y0 := names+24, 0.7*names+48
	c := newCanvas(m.Title, x0+n*width+0.7*names, y0+n*height+16)
	for row, name := range m.Names {
		y := y0 + float64(row)*height
		c.text(x0-8, y+height/2, "end", name)
		c.add(`<text transform="translate(%.1f %.1f) rotate(-45)">%s</text>`, x0+(float64(row)+0.5)*width, y0-6, name)
		for column, share := range m.Shares[row] {
			if share.Total == 0 {
				continue
			}
			x, fraction := x0+float64(column)*width, float64(share.Count)/float64(share.Total)
			c.add(`<g><title>%s over %s: %d of %d</title>`, name, m.Names[column], share.Count, share.Total)
			c.add(`<rect x="%.1f" y="%.1f" width="%.0f" height="%.0f" fill="#2b8cd6" fill-opacity="%.2f" stroke="#fff"/>`,
				x, y, width, height, 0.05+0.8*fraction)
			label := "0"
			if share.Count > 0 {
				label = fmt.Sprintf("%.0f%%", max(100*fraction, 1))
			}
			c.text(x+width/2, y+height/2, "middle", label)
			c.add(`</g>`)
		}
	}
	return c.finish()
}
