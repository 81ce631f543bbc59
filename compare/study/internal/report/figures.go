package report

import (
	"fmt"
	"math"
	"slices"

	"github.com/kclub-go/kclub/compare"
	"github.com/kclub-go/kclub/compare/study/internal/chart"
	"github.com/kclub-go/kclub/compare/study/internal/runs"
	"github.com/kclub-go/kclub/compare/study/internal/spec"
	"github.com/kclub-go/kclub/internal/usertext"
	"github.com/kclub-go/kclub/model/formulation"
	"github.com/kclub-go/kclub/solve"
)

// newPalette gives our names the same colours in every report. The user's get the next ones.
func newPalette(all runs.List) *chart.Palette {
	names := slices.Concat(formulation.Names(), compare.Methods())
	for _, group := range all.Only(spec.LP).ByName() {
		names = append(names, group[0].Name)
	}
	return chart.NewPalette(names...)
}

func figureSections(all runs.List, matrices []chart.Figure) []section {
	const points = "A point is the mean of one row of the tables, and is left out unless all its runs finished. "
	const apart = "The points of one graph stand side by side, so that equal ones all show."
	lps := all.Only(spec.LP)
	// A mere bound, such as k-clique, is so far off that it would flatten the rest.
	models := lps.Where(func(r runs.Run) bool { return !r.BoundOnly })
	exact := slices.Concat(all.Only(spec.Method, string(solve.Search), string(solve.Bourjolly), compare.BourjollyNoBound), all.Only(spec.Integer))
	return []section{
		{
			"distance", "Distance from the best LP bound", distanceNote + " Only models of clubs are drawn. " + points + apart,
			byDensity(rivalled(models), "Distance from the best LP bound", "% above the best bound", runs.Distance),
		},
		{"gap", "Gap of the best LP bound", gapNote + " " + points, byDensity(bestBounds(lps), "Gap of the best LP bound", "gap %", runs.Gap)},
		{"size", "Club size", points + apart, byDensity(all.Only(spec.Method), "Club size", "mean size", runs.Size)},
		{"model-size", "Model size against bound", "Means over the cases in which every formulation shown has a bound. Low and left is good.", sizeAgainstBound(models)},
		{"stronger", "How often the row is strictly stronger than the column", "The share of the cases in which both have a bound.", matrices},
		{
			"profile", "Performance profiles", "The share of the cases that each finished within a factor of the fastest. A run that met a limit never counts.",
			slices.Concat(profiles("Time to the LP bound", lps), profiles("Time to a proved optimum", exact)),
		},
	}
}

// rivalled leaves out the problems that have but one formulation.
func rivalled(lps runs.List) runs.List {
	return slices.Concat(slices.DeleteFunc(lps.ByProblem(), func(problem runs.List) bool { return len(problem.ByName()) < 2 })...)
}

// bestBounds has one run for each case: that with the lowest bound, if any finished.
func bestBounds(lps runs.List) runs.List {
	var best runs.List
	for _, c := range lps.ByCase() {
		run := c[max(0, slices.IndexFunc(c, func(r runs.Run) bool { return r.Unfinished == "" && runs.Distance(r) == 0 }))]
		run.Name = "best bound"
		best = append(best, run)
	}
	return best
}

func density(r runs.Run) float64 {
	n := float64(r.Record.Vertices)
	return 2 * float64(r.Record.Edges) / max(n*(n-1), 1)
}

// byDensity has a plot for each k and R, with a panel for each family and n.
func byDensity(list runs.List, title, label string, measure runs.Measure) []chart.Figure {
	var figures []chart.Figure
	for _, problem := range list.ByProblem() {
		plot := chart.Plot{Title: title + ", " + problem[0].ProblemName(), XLabel: "mean density", YLabel: label, Apart: true}
		for _, facet := range runs.Split(problem, runs.Run.Facet) {
			panel, x := chart.Panel{Title: facet[0].Facet()}, density
			if facet[0].File != "" {
				for _, file := range facet.BySetting() {
					panel.Places = append(panel.Places, file[0].Source.Name())
				}
				x = func(r runs.Run) float64 { return float64(slices.Index(panel.Places, r.Source.Name())) }
			}
			for _, group := range facet.ByName() {
				if series := group.Series(group[0].Name, x, measure); len(series.Points) > 0 {
					panel.Series = append(panel.Series, series)
				}
			}
			if len(panel.Series) > 0 {
				plot.Panels = append(plot.Panels, panel)
			}
		}
		if len(plot.Panels) > 0 {
			figures = append(figures, plot)
		}
	}
	return figures
}

func sizeAgainstBound(lps runs.List) []chart.Figure {
	size := func(r runs.Run) float64 {
		return float64(max(r.Model.Variables+r.Model.Rows+r.Model.Cuts, 1))
	}
	var figures []chart.Figure
	for _, problem := range lps.ByProblem() {
		common := problem.Comparable()
		var panel chart.Panel
		for _, group := range common.ByName() {
			point := chart.Point{X: group.Sample(size).Mean(), Y: group.Sample(runs.Distance).Mean()}
			panel.Series = append(panel.Series, chart.Series{Name: group[0].Name, Points: []chart.Point{point}})
		}
		if len(panel.Series) > 1 {
			figures = append(figures, chart.Plot{
				Title:  heading("Model size against bound", common),
				XLabel: "mean of variables + rows + cuts", YLabel: "% above the best bound", LogX: true, Panels: []chart.Panel{panel},
			})
		}
	}
	return figures
}

func heading(title string, problem runs.List) string {
	return fmt.Sprintf("%s, %s, %s", title, problem[0].ProblemName(), usertext.Count(len(problem.ByCase()), "case"))
}

// profiles draws the performance profiles of Dolan and Moré (2002), one for each
// k, R and field of rivals that met on the same cases.
func profiles(title string, list runs.List) []chart.Figure {
	list = list.Ran()
	rivals, fastest := map[int]string{}, map[int]float64{}
	seconds := func(r runs.Run) float64 { return max(runs.Seconds(r), 1e-6) } // some clocks tick slowly
	for _, c := range list.ByCase() {
		fastest[c[0].Number] = slices.Min(append(c.Sample(seconds).Values, math.Inf(1)))
		for _, r := range c {
			rivals[r.Number] += r.Label() + ","
		}
	}
	var figures []chart.Figure
	for _, field := range runs.Split(list, func(r runs.Run) string { return rivals[r.Number] + r.ProblemName() }) {
		var panel chart.Panel
		for _, group := range field.ByName() {
			ratios := group.Sample(func(r runs.Run) float64 { return seconds(r) / fastest[r.Number] }).Values
			slices.Sort(ratios)
			points := []chart.Point{{X: 1}}
			for i, ratio := range ratios {
				points = append(points, chart.Point{X: ratio, Y: float64(i+1) / float64(len(group))})
			}
			panel.Series = append(panel.Series, chart.Series{Name: group[0].Name, Points: points})
		}
		if len(panel.Series) > 1 {
			figures = append(figures, chart.Plot{
				Title:  heading(title, field),
				XLabel: "factor of the fastest time", YLabel: "share of the cases", LogX: true, Steps: true, Panels: []chart.Panel{panel},
			})
		}
	}
	return figures
}
