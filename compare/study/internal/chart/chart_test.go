package chart

import (
	"encoding/xml"
	"errors"
	"image/color"
	"io"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/recorder"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
)

func TestNamesStayText(t *testing.T) {
	const name = `</text><b a="1">&`
	for _, figure := range []Figure{
		Plot{Title: name, XLabel: name, YLabel: name, Panels: []Panel{{name + "\x00", []Series{{name, []Point{{0, 2}}}}, []string{name}}}},
		Plot{Title: name, LogX: true, Steps: true, Panels: []Panel{{}}},
		Matrix{name, []string{name, "b"}, [][]Share{{{}, {1, 2}}, {{0, 2}, {}}}},
		Diagram{name, []Box{{100, 50, name}, {100, 150, "b"}}, []Arrow{{From: name, To: "b", Label: name}}},
	} {
		svg := SVG(figure, NewPalette())
		if strings.Contains(svg, "NaN") || strings.Contains(svg, "Inf") || strings.Contains(svg, "%!") {
			t.Errorf("a coordinate is no number:\n%s", svg)
		}
		var texts []string
		for decoder := xml.NewDecoder(strings.NewReader(svg)); ; {
			token, err := decoder.Token()
			if errors.Is(err, io.EOF) {
				break
			} else if err != nil {
				t.Fatalf("%v in\n%s", err, svg)
			}
			if text, ok := token.(xml.CharData); ok {
				texts = append(texts, string(text))
			}
		}
		if !slices.Contains(texts, name) || strings.Contains(svg, "<b ") {
			t.Errorf("the name is not text in\n%s", svg)
		}
	}
}

func TestTicksAreRound(t *testing.T) {
	for _, c := range []struct {
		low, high float64
		want      string
	}{{0.05, 0.3, "0.05 0.1 0.15 0.2 0.25 0.3"}, {-3, 93, "0 20 40 60 80"}, {4, 6, "4 4.5 5 5.5 6"}} {
		var labels []string
		for _, tick := range roundTicks(c.low, c.high) {
			labels = append(labels, tick.Label)
		}
		if got := strings.Join(labels, " "); got != c.want {
			t.Errorf("from %v to %v: got %s, want %s", c.low, c.high, got, c.want)
		}
	}
}

// markers returns where the plot draws each colour, without the legend.
func markers(p Plot, palette *Palette) map[color.Color][]vg.Point {
	var canvas recorder.Canvas
	p.axes(p.Panels[0], palette).Draw(draw.NewCanvas(&canvas, 400, 200))
	found := map[color.Color][]vg.Point{}
	var colour color.Color
	for _, action := range canvas.Actions {
		switch action := action.(type) {
		case *recorder.SetColor:
			colour = action.Color
		case *recorder.Fill:
			if len(action.Path) > 1 && action.Path[1].Type == vg.ArcComp {
				found[colour] = append(found[colour], action.Path[1].Pos)
			}
		}
	}
	return found
}

func TestPointsAreDrawnToScaleInTheColourOfTheirName(t *testing.T) {
	// The first and the eighth name both have a disc.
	palette := NewPalette("a", "2", "3", "4", "5", "6", "7", "b")
	points := []Point{{1, 0}, {2, 4}, {5, 1}}
	for _, order := range [][2]string{{"a", "b"}, {"b", "a"}} {
		found := markers(Plot{Apart: true, Panels: []Panel{{Series: []Series{{order[0], points}, {order[1], points[:2]}}}}}, palette)
		colour := map[string]color.Color{"a": rgb(colours[0]), "b": rgb(colours[7])}
		first, second := found[colour[order[0]]], found[colour[order[1]]]
		if len(first) != 3 || len(second) != 2 {
			t.Fatalf("%v: the markers are %v", order, found)
		}
		unit, last := first[1].Sub(first[0]), first[2].Sub(first[0])
		if diff := cmp.Diff([]float64{4, 0.25}, []float64{float64(last.X / unit.X), float64(last.Y / unit.Y)}, cmpopts.EquateApprox(1e-9, 0)); diff != "" || unit.X <= 0 || unit.Y <= 0 {
			t.Errorf("the markers %v are not to scale: %s", first, diff)
		}
		if apart := second[1].Sub(first[1]); apart.Y != 0 || apart.X < 5 {
			t.Errorf("equal points are %v apart", apart)
		}
	}
}
