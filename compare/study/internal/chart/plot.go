package chart

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

// A Point has an optional label, which shows when the pointer rests on it.
type Point struct {
	X, Y  float64
	Label string
}

// A Series is one entry of the legend: lines of one colour.
type Series struct {
	Name  string
	Lines [][]Point
}

// A Plot shows series against two axes.
type Plot struct {
	Title, XLabel, YLabel string
	LogX                  bool // then every X must be positive
	Steps                 bool // staircases without markers
	Series                []Series
}

// The frame of a plot, in pixels.
const left, right, top, bottom = 60.0, 390.0, 40.0, 270.0

// Colours that readers with a colour deficiency can tell apart (Okabe and Ito),
// and shapes for when they repeat or are printed in grey.
var (
	colours = [...]string{"#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#333333"}
	shapes  = [...]string{"m-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0", "m-3.5-3.5h7v7h-7z", "m0-5l4.5 8h-9z", "m0-5l5 5l-5 5l-5-5z", "m-4-4l8 8m0-8l-8 8"}
	dashes  = [...]string{"none", "7 3", "2 3"}
)

// SVG implements [Figure].
func (p Plot) SVG() string {
	var xs, ys []float64
	var names []string
	for _, series := range p.Series {
		names = append(names, series.Name)
		for _, point := range slices.Concat(series.Lines...) {
			xs, ys = append(xs, point.X), append(ys, point.Y)
		}
	}
	x, y := newAxis(xs, p.LogX, left, right), newAxis(ys, false, bottom, top)
	c := newCanvas(p.Title, right+64+textWidth(names...), max(bottom+48, top+18*float64(len(names))+8))
	for _, tick := range x.ticks {
		c.line(x.pixel(tick), top, x.pixel(tick), bottom, "#e6e6e6")
		c.text(x.pixel(tick), bottom+14, "middle", tickLabel(tick))
	}
	for _, tick := range y.ticks {
		c.line(left, y.pixel(tick), right, y.pixel(tick), "#e6e6e6")
		c.text(left-8, y.pixel(tick), "end", tickLabel(tick))
	}
	c.text((left+right)/2, bottom+34, "middle", p.XLabel)
	c.add(`<text transform="translate(18 %.0f) rotate(-90)" text-anchor="middle">%s</text>`, (top+bottom)/2, p.YLabel)

	for i, series := range p.Series {
		shape, dash := shapes[i%len(shapes)], dashes[i%len(dashes)]
		c.add(`<g stroke="%s" stroke-width="1.6" fill="none">`, colours[i%len(colours)])
		for _, line := range series.Lines {
			c.add(`<path d="%s" stroke-dasharray="%s"/>`, p.path(line, x, y), dash)
			for _, point := range line {
				if !p.Steps {
					c.add(`<path d="M%.1f %.1f%s" pointer-events="all"><title>%s</title></path>`, x.pixel(point.X), y.pixel(point.Y), shape,
						strings.TrimSpace(fmt.Sprintf("%s %s (%.4g, %.4g)", series.Name, point.Label, point.X, point.Y)))
				}
			}
		}
		legend := top + 6 + 18*float64(i)
		c.add(`<path d="M%.0f %.0fh28" stroke-dasharray="%s"/>`, right+16, legend, dash)
		if !p.Steps {
			c.add(`<path d="M%.0f %.0f%s"/>`, right+30, legend, shape)
		}
		c.add(`</g>`)
		c.text(right+50, legend, "start", series.Name)
	}
	return c.finish()
}

func (p Plot) path(line []Point, x, y axis) string {
	var path strings.Builder
	for i, point := range line {
		format := "L%.1f %.1f"
		if i == 0 {
			format = "M%.1f %.1f"
		} else if p.Steps {
			format = "H%.1fV%.1f"
		}
		fmt.Fprintf(&path, format, x.pixel(point.X), y.pixel(point.Y))
	}
	if p.Steps && len(line) > 0 {
		fmt.Fprintf(&path, "H%.1f", right)
	}
	return path.String()
}

// An axis maps the range of its ticks to the pixels between from and to.
type axis struct {
	ticks    []float64
	scale    func(float64) float64
	from, to float64
}

// newAxis chooses round ticks that enclose the values.
func newAxis(values []float64, logarithmic bool, from, to float64) axis {
	a := axis{scale: func(x float64) float64 { return x }, from: from, to: to}
	if logarithmic {
		a.scale = math.Log10
	}
	low, high := 0.0, 1.0
	if len(values) > 0 {
		low, high = a.scale(slices.Min(values)), a.scale(slices.Max(values))
	}
	if high-low < 1e-6 {
		high = low + max(math.Abs(low)/2, 0.01)
	}
	step := math.Pow(10, math.Floor(math.Log10((high-low)/6)))
	for _, factor := range []float64{1, 2, 5, 10} {
		if (high-low)/(step*factor) <= 6 {
			step *= factor
			break
		}
	}
	if logarithmic {
		step = max(step, 1)
	}
	for i := math.Floor(low/step + 1e-9); i <= math.Ceil(high/step-1e-9); i++ {
		tick := i * step
		if logarithmic {
			tick = math.Pow(10, tick)
		}
		a.ticks = append(a.ticks, tick)
	}
	return a
}

func (a axis) pixel(value float64) float64 {
	low, high := a.scale(a.ticks[0]), a.scale(a.ticks[len(a.ticks)-1])
	return a.from + (a.to-a.from)*(a.scale(value)-low)/(high-low)
}

func tickLabel(tick float64) string { return strconv.FormatFloat(tick, 'g', 7, 64) }
