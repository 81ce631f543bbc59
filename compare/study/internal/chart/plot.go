package chart

import (
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/kclub-go/kclub/compare/internal/table"
)

// A Point is a pair of finite numbers.
type Point struct{ X, Y float64 }

// A Series is one entry of the legend. Its points are in order of X.
type Series struct {
	Name   string
	Points []Point
}

// A Panel is one pair of axes.
type Panel struct {
	Title  string
	Series []Series
	// Places, if set, name the X values 0, 1 and so on, which no line then joins.
	Places []string
}

// A Plot is panels with one scale of Y and one legend.
type Plot struct {
	Title, XLabel, YLabel string
	LogX                  bool // then every X must be positive
	Steps                 bool // staircases without markers
	// Apart moves each series a little to the side, so that equal ones all show.
	Apart  bool
	Panels []Panel
}

const (
	plotWidth    = vg.Length(440)
	legendHeight = vg.Length(12)
	keyWidth     = vg.Length(24)
)

func (p Plot) title() string { return p.Title }

func (p Plot) names() (names []string) {
	for _, panel := range p.Panels {
		for _, series := range panel.Series {
			if !slices.Contains(names, series.Name) {
				names = append(names, series.Name)
			}
		}
	}
	return names
}

func (p Plot) tiles() draw.Tiles {
	columns := 2
	if len(p.Panels) < 2 {
		columns = 1
	}
	return draw.Tiles{Cols: columns, Rows: max(1, (len(p.Panels)+columns-1)/columns), PadX: 12, PadY: 10, PadRight: 4}
}

func (p Plot) legendLayout() (entry vg.Length, columns, rows int) {
	entry = keyWidth + textWidth(p.names()...) + 12
	columns = max(1, int(plotWidth/entry))
	return entry, columns, (len(p.names()) + columns - 1) / columns
}

func (p Plot) size() vg.Point {
	entry, _, rows := p.legendLayout()
	panelHeight := vg.Length(160)
	if p.tiles().Cols == 1 {
		panelHeight = 200
	}
	if slices.ContainsFunc(p.Panels, func(panel Panel) bool { return panel.Places != nil }) {
		panelHeight += 30
	}
	return vg.Point{X: max(plotWidth, entry), Y: vg.Length(p.tiles().Rows)*panelHeight + vg.Length(rows)*legendHeight + 6}
}

func (p Plot) draw(c draw.Canvas, palette *Palette) {
	entry, columns, rows := p.legendLayout()
	for i, name := range p.names() {
		x, y := c.Min.X+vg.Length(i%columns)*entry, c.Min.Y+(vg.Length(rows-i/columns)-0.5)*legendHeight
		line, marker := palette.style(name)
		c.StrokeLine2(line, x, y, x+keyWidth-4, y)
		if !p.Steps {
			c.DrawGlyphNoClip(marker, vg.Point{X: x + keyWidth/2 - 2, Y: y})
		}
		write(c, textStyle(draw.XLeft), x+keyWidth, y, name)
	}
	c = draw.Crop(c, 0, 0, vg.Length(rows)*legendHeight+6, 0)
	tiles := p.tiles()
	for i, panel := range p.Panels {
		p.axes(panel, palette).Draw(tiles.At(c, i%tiles.Cols, i/tiles.Cols))
	}
}

// axes returns a panel as a plot of gonum's.
func (p Plot) axes(panel Panel, palette *Palette) *plot.Plot {
	axes := plot.New()
	face := textStyle(draw.XLeft).Font
	axes.Title.Text, axes.Title.TextStyle.Font, axes.Title.Padding = table.Printable(panel.Title), face, 4
	axes.X.Label.Text, axes.Y.Label.Text = table.Printable(p.XLabel), table.Printable(p.YLabel)
	for _, axis := range []*plot.Axis{&axes.X, &axes.Y} {
		axis.Label.TextStyle.Font, axis.Tick.Label.Font = face, face
		axis.Label.Padding, axis.Padding, axis.Tick.Length, axis.Tick.Marker = 3, 3, 3, plot.TickerFunc(roundTicks)
	}
	axes.X.Min, axes.X.Max = span(func(at Point) float64 { return at.X }, panel)
	axes.Y.Min, axes.Y.Max = span(func(at Point) float64 { return at.Y }, p.Panels...)
	if axes.Y.Min < axes.Y.Max/2 {
		axes.Y.Min = min(axes.Y.Min, 0)
	}
	if axes.Y.Max-axes.Y.Min < 1e-6 {
		axes.Y.Max++
	}
	air := 0.04 * (axes.Y.Max - axes.Y.Min)
	axes.Y.Min, axes.Y.Max = axes.Y.Min-air, axes.Y.Max+air
	places := panel.distinctX()
	switch {
	case panel.Places != nil:
		namePlaces(&axes.X, panel.Places)
	case p.LogX:
		axes.X.Scale, axes.X.Tick.Marker = plot.LogScale{}, plot.LogTicks{Prec: -1}
		axes.X.Min = math.Pow(10, math.Floor(math.Log10(max(axes.X.Min, 1e-9))))
		axes.X.Max = max(math.Pow(10, math.Ceil(math.Log10(axes.X.Max))), 10*axes.X.Min)
	case len(places) == 1:
		axes.X.Tick.Marker = plot.ConstantTicks{{Value: places[0], Label: strconv.FormatFloat(places[0], 'g', 3, 64)}}
		axes.X.Min, axes.X.Max = places[0]-1, places[0]+1
	case p.Apart && len(places) > 1:
		room := (axes.X.Max - axes.X.Min) / float64(len(places)-1) * 0.4
		axes.X.Min, axes.X.Max = axes.X.Min-room, axes.X.Max+room
	}
	grid := plotter.NewGrid()
	grid.Vertical.Color, grid.Horizontal.Color = nil, rgb(0xe0e0e0)
	axes.Add(grid, curves{p, panel, palette})
	return axes
}

func span(coordinate func(Point) float64, panels ...Panel) (low, high float64) {
	var values []float64
	for _, panel := range panels {
		for _, series := range panel.Series {
			for _, at := range series.Points {
				values = append(values, coordinate(at))
			}
		}
	}
	if len(values) == 0 {
		return 1, 1
	}
	return slices.Min(values), slices.Max(values)
}

func (p Panel) distinctX() []float64 {
	var xs []float64
	for _, series := range p.Series {
		for _, at := range series.Points {
			xs = append(xs, at.X)
		}
	}
	slices.Sort(xs)
	return slices.Compact(xs)
}

// roundTicks gives at most seven multiples of 1, 2 or 5 times a power of ten.
func roundTicks(low, high float64) (ticks []plot.Tick) {
	step := math.Pow(10, math.Floor(math.Log10((high-low)/6)))
	for _, factor := range []float64{1, 2, 5, 10} {
		if (high-low)/(step*factor) <= 6 {
			step *= factor
			break
		}
	}
	for i := math.Ceil(low/step - 1e-9); i*step <= high+1e-9*step; i++ {
		value := min(max(float64(int64(i))*step, low), high) // never -0
		ticks = append(ticks, plot.Tick{Value: value, Label: strconv.FormatFloat(value, 'g', 7, 64)})
	}
	return ticks
}

func namePlaces(axis *plot.Axis, names []string) {
	const longest = 22
	var ticks plot.ConstantTicks
	for i, name := range names {
		if runes := []rune(table.Printable(name)); len(runes) > longest {
			name = "…" + string(runes[len(runes)-longest+1:]) // the end of a path tells the most
		}
		ticks = append(ticks, plot.Tick{Value: float64(i), Label: table.Printable(name)})
	}
	axis.Min, axis.Max, axis.Tick.Marker, axis.Label.Text = -0.5, float64(len(names))-0.5, ticks, ""
	if len(names) > 2 {
		axis.Tick.Label.Rotation, axis.Tick.Label.XAlign, axis.Tick.Label.YAlign = math.Pi/6, draw.XRight, draw.YCenter
	}
}

// curves draws the series of a panel.
type curves struct {
	figure  Plot
	panel   Panel
	palette *Palette
}

// Plot implements [plot.Plotter].
func (s curves) Plot(c draw.Canvas, axes *plot.Plot) {
	x, y := axes.Transforms(&c)
	var shift vg.Length
	// Many lines between a few places show no trend, and hide the markers.
	joined := s.panel.Places == nil && (!s.figure.Apart || len(s.panel.Series) <= 2*len(s.panel.distinctX()))
	if s.figure.Apart {
		shift = min(10, 0.6*c.Size().X/vg.Length(max(1, len(s.panel.distinctX())*len(s.panel.Series))))
	}
	for i, series := range s.panel.Series {
		line, marker := s.palette.style(series.Name)
		var path []vg.Point
		for _, point := range series.Points {
			at := vg.Point{X: x(point.X) + shift*vg.Length(2*i+1-len(s.panel.Series))/2, Y: y(point.Y)}
			if !s.figure.Steps {
				c.DrawGlyphNoClip(marker, at)
			} else if len(path) > 0 {
				path = append(path, vg.Point{X: at.X, Y: path[len(path)-1].Y})
			}
			path = append(path, at)
		}
		if s.figure.Steps && len(path) > 0 {
			path = append(path, vg.Point{X: c.Max.X, Y: path[len(path)-1].Y})
		}
		if joined && len(path) > 1 {
			c.StrokeLines(line, path)
		}
	}
}
