package runs

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/kclub-go/kclub/compare/study/internal/chart"
	"github.com/kclub-go/kclub/compare/study/internal/spec"
)

// Series plots the mean of y against the mean of x, with a point for each
// setting whose runs all finished.
func (l List) Series(name string, x, y Measure) chart.Series {
	series := chart.Series{Name: name}
	for _, setting := range l.BySetting() {
		if ys := setting.Sample(y); ys.Complete() {
			series.Points = append(series.Points, chart.Point{X: setting.Sample(x).Mean(), Y: ys.Mean()})
		}
	}
	slices.SortStableFunc(series.Points, func(a, b chart.Point) int { return cmp.Compare(a.X, b.X) })
	return series
}

// Facet names the panel of a run: its family and size, or that of all the files.
func (r Run) Facet() string {
	switch {
	case r.File != "":
		return "files"
	case r.Family == spec.ChungLu:
		return fmt.Sprintf("%s beta %.6g, n = %d", r.Family, r.Beta, r.N)
	}
	return fmt.Sprintf("%s, n = %d", r.Family, r.N)
}
