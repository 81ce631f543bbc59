package draw

import (
	"bufio"
	"fmt"
	"html"
	"image/color"
	"io"
	"math"
	"slices"
)

// baseline is how far below the middle of a line its letters stand, in ems.
const baseline = 0.35

// SVG writes the picture. Each vertex shows its full label under the pointer.
func (p *Picture) SVG(w io.Writer) error {
	out := bufio.NewWriter(w)
	fmt.Fprintf(out, `<svg xmlns="http://www.w3.org/2000/svg" width="%.0f" height="%.0f" viewBox="0 0 %.0[1]f %.0[2]f" role="img">`+"\n", p.width, p.height)
	fmt.Fprintf(out, "<title>%s</title>\n", html.EscapeString(printable(p.title)))
	fmt.Fprintf(out, `<rect width="%.0f" height="%.0f" fill="%s"/>`+"\n", p.width, p.height, hex(white))
	for _, s := range p.strokes {
		fmt.Fprintf(out, `<g stroke="%s" stroke-width="%.2f" stroke-opacity="%.2f">`+"\n", hex(s.colour), s.width, s.opacity)
		for _, l := range s.lines {
			fmt.Fprintf(out, `<line x1="%.1f" y1="%.1f" x2="%.1f" y2="%.1f"/>`+"\n", l[0].x, l[0].y, l[1].x, l[1].y)
		}
		fmt.Fprintln(out, "</g>")
	}
	fmt.Fprintf(out, `<g stroke="%s" stroke-width="%g">`+"\n", hex(white), rimWidth)
	for _, d := range slices.Concat(p.discs, p.keys) {
		fmt.Fprintf(out, `<circle cx="%.1f" cy="%.1f" r="%.1f" fill="%s"><title>%s</title></circle>`+"\n",
			d.centre.x, d.centre.y, d.radius, hex(d.slices[0]), html.EscapeString(d.name))
		for i := 1; i < len(d.slices); i++ {
			from, to := d.rim(i), d.rim(i+1)
			fmt.Fprintf(out, `<path d="M%.1f %.1fL%.1f %.1fA%.1f %.1[5]f 0 0 1 %.1f %.1fZ" fill="%s" stroke="none" pointer-events="none"/>`+"\n",
				d.centre.x, d.centre.y, from.x, from.y, d.radius-rimWidth/2, to.x, to.y, hex(d.slices[i]))
		}
	}
	fmt.Fprintln(out, "</g>\n"+`<g font-family="Helvetica, Arial, sans-serif" text-anchor="middle" pointer-events="none">`)
	for _, t := range p.texts {
		if b := t.box(); t.plate {
			fmt.Fprintf(out, `<rect x="%.1f" y="%.1f" width="%.1f" height="%.1f" fill="%s" opacity="%g"/>`,
				b.centre.x-b.half.x, b.centre.y-b.half.y, 2*b.half.x, 2*b.half.y, hex(white), plateOpacity)
		}
		fmt.Fprintf(out, `<text x="%.1f" y="%.1f" font-size="%.1f" fill="%s">%s</text>`+"\n",
			t.centre.x, t.centre.y+baseline*t.size, t.size, hex(t.colour), html.EscapeString(t.content))
	}
	fmt.Fprintln(out, "</g>\n</svg>")
	return out.Flush()
}

// rim returns the point at which a slice of the disc begins.
func (d disc) rim(slice int) point {
	sin, cos := math.Sincos(2 * math.Pi * float64(slice) / float64(len(d.slices)))
	return d.centre.plus(point{sin, -cos}.times(d.radius - rimWidth/2))
}

func hex(c color.RGBA) string { return fmt.Sprintf("#%02x%02x%02x", c.R, c.G, c.B) }
