package chart

import (
	"encoding/xml"
	"errors"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
)

func TestNamesStayText(t *testing.T) {
	const name = `</text><b a="1">&`
	for _, figure := range []Figure{
		Plot{Title: name, XLabel: name, YLabel: name, Series: []Series{{name, [][]Point{{{1, 2, name + "\x00"}}}}}},
		Plot{Title: name, LogX: true, Steps: true},
		Matrix{name, []string{name, "b"}, [][]Share{{{}, {1, 2}}, {{0, 2}, {}}}},
		Diagram{name, []Point{{100, 50, name}, {100, 150, "b"}}, []Arrow{{From: name, To: "b", Label: name}}},
	} {
		svg := figure.SVG()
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

func TestTicksAreRoundAndEncloseTheValues(t *testing.T) {
	for _, c := range []struct {
		values, want []float64
		logarithmic  bool
	}{
		{[]float64{0.05, 0.3}, []float64{0.05, 0.1, 0.15, 0.2, 0.25, 0.3}, false},
		{[]float64{7, 93}, []float64{0, 20, 40, 60, 80, 100}, false},
		{[]float64{4}, []float64{4, 4.5, 5, 5.5, 6}, false},
		{[]float64{30, 4000}, []float64{10, 100, 1000, 10000}, true},
		{[]float64{1}, []float64{1, 10}, true},
	} {
		if diff := cmp.Diff(c.want, newAxis(c.values, c.logarithmic, 0, 1).ticks, cmpopts.EquateApprox(1e-9, 0)); diff != "" {
			t.Errorf("ticks for %v: %s", c.values, diff)
		}
	}
}
