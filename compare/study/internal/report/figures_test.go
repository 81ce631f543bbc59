package report

import (
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/kclub-go/kclub/compare"
	"github.com/kclub-go/kclub/compare/study/internal/chart"
	"github.com/kclub-go/kclub/compare/study/internal/folder"
	"github.com/kclub-go/kclub/compare/study/internal/spec"
	"github.com/kclub-go/kclub/solve"
)

// madeUp is a study of two sizes, two densities and two seeds, in which every optimum is 8.
func madeUp() *folder.Study {
	block := spec.Block{Seeds: []uint64{1, 2}, K: []int{3}, R: []int{1}, Formulations: []string{"chain", "recursive"}}
	for _, n := range []int{11, 21} {
		block.Sources = append(block.Sources, spec.Source{Family: spec.Uniform, N: n, Density: 0.4}, spec.Source{Family: spec.Uniform, N: n, Density: 0.2})
	}
	study := &folder.Study{Spec: &spec.Spec{Blocks: []spec.Block{block}}}
	study.Cases = study.Spec.Cases()
	for i, c := range study.Cases {
		r := &folder.Record{Comparison: compare.Comparison{
			Vertices: c.N, Edges: int(c.Density*float64(c.N*(c.N-1)/2) + 0.5), K: 3, R: 1,
			Methods: []compare.Outcome{{Name: "search", Status: solve.Optimal, Size: 8, UpperBound: 8}},
			Formulations: []compare.Relaxation{
				{Name: "chain", LPBound: 16 + 4*float64(i), Seconds: 1, Size: &compare.Size{Variables: 10, Rows: 90}},
				{Name: "recursive", LPBound: 16, Seconds: 4, Size: &compare.Size{Variables: 5, Rows: 10, Cuts: 5}},
			},
		}}
		if i == 7 {
			r.Formulations[0] = compare.Relaxation{Name: "chain", Skipped: "too slow"}
		}
		r.Conclude()
		study.Records = append(study.Records, r)
	}
	return study
}

func TestThePointsOfEachPlot(t *testing.T) {
	series := func(name string, xy ...float64) chart.Series {
		s := chart.Series{Name: name}
		for i := 0; i < len(xy); i += 2 {
			s.Points = append(s.Points, chart.Point{X: xy[i], Y: xy[i+1]})
		}
		return s
	}
	facets := func(small, large []chart.Series) []chart.Panel {
		return []chart.Panel{{Title: "uniform, n = 11", Series: small}, {Title: "uniform, n = 21", Series: large}}
	}
	level, gap, size := series("recursive", 0.2, 0, 0.4, 0), []chart.Series{series("best bound", 0.2, 50, 0.4, 50)}, []chart.Series{series("search", 0.2, 8, 0.4, 8)}
	profile := func(name string, ratio float64, ratios int) chart.Series {
		s := series(name, 1, 0)
		for i := range ratios {
			s.Points = append(s.Points, chart.Point{X: ratio, Y: float64(i+1) / 8})
		}
		return s
	}
	slower := profile("recursive", 4, 8)
	slower.Points[1].X = 1 // where chain did not finish
	want := map[string][]chart.Panel{
		// The last row of chain lacks a run, and so has no point.
		"Distance from the best LP bound, k = 3":   facets([]chart.Series{series("chain", 0.2, 62.5, 0.4, 12.5), level}, []chart.Series{series("chain", 0.4, 112.5), level}),
		"Gap of the best LP bound, k = 3":          facets(gap, gap),
		"Club size, k = 3":                         facets(size, size),
		"Model size against bound, k = 3, 7 cases": {{Series: []chart.Series{series("chain", 100, 75), series("recursive", 20, 0)}}},
		"Time to the LP bound, k = 3, 8 cases":     {{Series: []chart.Series{profile("chain", 1, 7), slower}}},
	}
	got := map[string][]chart.Panel{}
	for _, section := range New(madeUp()).sections {
		for _, figure := range section.Figures {
			switch figure := figure.(type) {
			case chart.Plot:
				got[figure.Title] = figure.Panels
			case chart.Matrix:
				if diff := cmp.Diff([][]chart.Share{{{}, {Total: 7}}, {{Count: 6, Total: 7}, {}}}, figure.Shares); diff != "" {
					t.Error(diff)
				}
			}
		}
	}
	if diff := cmp.Diff(want, got, cmpopts.EquateApprox(1e-9, 0)); diff != "" {
		t.Error(diff)
	}
}
