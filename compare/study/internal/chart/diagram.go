package chart

import "math"

// An Arrow leads from one box of a [Diagram] to another.
type Arrow struct {
	From, To string
	Label    string
	Both     bool // has a head at each end
	Dashed   bool // has no head
}

// A Diagram is named boxes, each centred on a Point in pixels, and arrows.
type Diagram struct {
	Title  string
	Boxes  []Point
	Arrows []Arrow
}

// SVG implements [Figure].
func (d Diagram) SVG() string {
	const halfWidth, halfHeight = 68.0, 14.0
	boxes := map[string]Point{}
	var width, height float64
	for _, box := range d.Boxes {
		boxes[box.Label] = box
		width, height = max(width, box.X+halfWidth+16), max(height, box.Y+halfHeight+16)
	}
	c := newCanvas(d.Title, width, height)
	c.add(`<marker id="head" viewBox="0 0 8 8" refX="8" refY="4" markerWidth="8" markerHeight="8" orient="auto-start-reverse"><path d="M0 0l8 4l-8 4z"/></marker>`)
	for _, arrow := range d.Arrows {
		from, to := boxes[arrow.From], boxes[arrow.To]
		dx, dy := to.X-from.X, to.Y-from.Y
		inside := min(halfWidth/math.Abs(dx), halfHeight/math.Abs(dy)) // the share of the arrow under each box
		start, end, dash := "none", "url(#head)", "none"
		if arrow.Both {
			start = end
		} else if arrow.Dashed {
			end, dash = "none", "4 4"
		}
		c.add(`<path d="M%.1f %.1fL%.1f %.1f" stroke="#222" marker-start="%s" marker-end="%s" stroke-dasharray="%s"/>`,
			from.X+inside*dx, from.Y+inside*dy, to.X-inside*dx, to.Y-inside*dy, start, end, dash)
		c.add(`<text x="%.1f" y="%.1f" text-anchor="middle" fill="#b34700" stroke="#fff" stroke-width="6" paint-order="stroke">%s</text>`,
			from.X+dx/2, from.Y+dy/2+4, arrow.Label)
	}
	for _, box := range d.Boxes {
		c.add(`<rect x="%.1f" y="%.1f" width="%.0f" height="%.0f" rx="5" fill="#e3f0fa" stroke="#0072b2"/>`,
			box.X-halfWidth, box.Y-halfHeight, 2*halfWidth, 2*halfHeight)
		c.text(box.X, box.Y, "middle", box.Label)
	}
	return c.finish()
}
