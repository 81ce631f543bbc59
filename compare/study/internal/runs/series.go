package runs

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/kclub-go/kclub/compare/study/internal/chart"
)

// Series plots the mean of y against the mean of x, with a point for each
// setting whose runs all finished. A line joins the points of one family and size.
func (l List) Series(name string, x, y Measure) chart.Series {
	series := chart.Series{Name: name}
	kin := func(r Run) string { return fmt.Sprint(r.File, r.Family, r.N) }
	for _, family := range Split(l, kin) {
		var line []chart.Point
		for _, setting := range family.BySetting() {
			if ys := setting.Sample(y); ys.Complete() {
				line = append(line, chart.Point{X: setting.Sample(x).Mean(), Y: ys.Mean(), Label: setting[0].Setting.String()})
			}
		}
		if slices.SortFunc(line, func(a, b chart.Point) int { return cmp.Compare(a.X, b.X) }); len(line) > 0 {
			series.Lines = append(series.Lines, line)
		}
	}
	return series
}
