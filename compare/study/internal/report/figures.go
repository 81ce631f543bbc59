package report

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/kclub-go/kclub/compare"
	"github.com/kclub-go/kclub/compare/internal/table"
	"github.com/kclub-go/kclub/compare/study/internal/chart"
	"github.com/kclub-go/kclub/compare/study/internal/runs"
	"github.com/kclub-go/kclub/solve"
)

func figureSections(all runs.List, matrices []chart.Figure) []section {
	const points = "A point is the mean of one row of the tables, and is left out unless all its runs finished. A line joins one family and size."
	lps := all.Only(runs.LP)
	exact := slices.Concat(all.Only(runs.Method, string(solve.Search), string(solve.Bourjolly), compare.BourjollyNoBound), all.Only(runs.Integer))
	return []section{
		{"gap", "LP gap by density and k", "The gap is (LP bound - optimum) / LP bound. " + points, byDensity(lps, "mean gap %", runs.Gap)},
		{"size", "Club size by density and k", points, byDensity(all.Only(runs.Method), "mean size", runs.Size)},
		{"model-size", "Model size against bound", "Means over the cases in which every formulation shown has a bound. Low and left is good.", sizeAgainstBound(lps)},
		{"stronger", "How often the row is strictly stronger than the column", "The share of the cases in which both have a bound.", matrices},
		{
			"profile", "Performance profiles", "The share of the cases that each finished within a factor of the fastest. A run that met a limit never counts.",
			slices.Concat(profiles("Time to the LP bound", lps), profiles("Time to a proved optimum", exact)),
		},
	}
}

func density(r runs.Run) float64 {
	n := float64(r.Record.Vertices)
	return 2 * float64(r.Record.Edges) / max(n*(n-1), 1)
}

func byDensity(list runs.List, label string, measure runs.Measure) []chart.Figure {
	var figures []chart.Figure
	for _, problem := range list.ByProblem() {
		plot := chart.Plot{Title: problem[0].ProblemName(), XLabel: "mean density", YLabel: label}
		for _, group := range problem.ByName() {
			if series := group.Series(group[0].Name, density, measure); len(series.Lines) > 0 {
				plot.Series = append(plot.Series, series)
			}
		}
		if len(plot.Series) > 0 {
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
	for _, problem := range lps.Finished().ByProblem() {
		count := len(problem.ByName())
		common := slices.DeleteFunc(problem.ByCase(), func(c runs.List) bool { return len(c) < count })
		plot := chart.Plot{
			Title:  fmt.Sprintf("%s, %d cases", problem[0].ProblemName(), len(common)),
			XLabel: "mean of variables + rows + cuts", YLabel: "mean LP bound", LogX: true,
		}
		for _, group := range slices.Concat(common...).ByName() {
			point := chart.Point{X: group.Sample(size).Mean(), Y: group.Sample(runs.Bound).Mean()}
			plot.Series = append(plot.Series, chart.Series{Name: group[0].Name, Lines: [][]chart.Point{{point}}})
		}
		if len(plot.Series) > 1 {
			figures = append(figures, plot)
		}
	}
	return figures
}

// strongerMatrices counts, for each k and R, how often each formulation has a
// strictly lower bound than each other.
func strongerMatrices(all runs.List) (tables []table.Table, figures []chart.Figure) {
	for _, problem := range all.Only(runs.LP).Finished().ByProblem() {
		matrix := chart.Matrix{Title: problem[0].ProblemName()}
		for _, group := range problem.ByName() {
			matrix.Names = append(matrix.Names, group[0].Name)
		}
		if len(matrix.Names) < 2 {
			continue
		}
		t := table.Table{
			Name:    "stronger-" + strings.NewReplacer(" = ", "", ", ", "-", " ", "-").Replace(matrix.Title),
			Title:   "How often the row is strictly stronger than the column, " + matrix.Title,
			Columns: []string{"formulation"},
		}
		for i := range matrix.Names {
			t.Columns = append(t.Columns, fmt.Sprintf("(%d)", i+1))
		}
		for i, name := range matrix.Names {
			row, shares := []table.Cell{table.Text(fmt.Sprintf("(%d) %s", i+1, name))}, make([]chart.Share, len(matrix.Names))
			for j, other := range matrix.Names {
				cell := table.Cell{}
				if i != j {
					shares[j].Count, shares[j].Total = problem.Stronger(name, other)
					cell = table.Text(fmt.Sprintf("%d of %d", shares[j].Count, shares[j].Total))
				}
				row = append(row, cell)
			}
			t.Add(row...)
			matrix.Shares = append(matrix.Shares, shares)
		}
		tables, figures = append(tables, t), append(figures, matrix)
	}
	return tables, figures
}

// profiles draws the performance profiles of Dolan and Moré (2002), one for each
// field of rivals that met on the same cases.
func profiles(title string, list runs.List) []chart.Figure {
	list = list.Where(func(r runs.Run) bool { return r.Record != nil })
	rivals, fastest := map[int]string{}, map[int]float64{}
	seconds := func(r runs.Run) float64 { return max(runs.Seconds(r), 1e-6) } // some clocks tick slowly
	for _, c := range list.ByCase() {
		fastest[c[0].Number] = slices.Min(append(c.Sample(seconds).Values, math.Inf(1)))
		for _, r := range c {
			rivals[r.Number] += r.Label() + ","
		}
	}
	var figures []chart.Figure
	for _, field := range runs.Split(list, func(r runs.Run) string { return rivals[r.Number] }) {
		plot := chart.Plot{
			Title:  fmt.Sprintf("%s, %d cases", title, len(field.ByCase())),
			XLabel: "factor of the fastest time", YLabel: "share of the cases", LogX: true, Steps: true,
		}
		for _, group := range field.ByName() {
			ratios := group.Sample(func(r runs.Run) float64 { return seconds(r) / fastest[r.Number] }).Values
			slices.Sort(ratios)
			line := []chart.Point{{X: 1}}
			for i, ratio := range ratios {
				line = append(line, chart.Point{X: ratio, Y: float64(i+1) / float64(len(group))})
			}
			plot.Series = append(plot.Series, chart.Series{Name: group[0].Label(), Lines: [][]chart.Point{line}})
		}
		if len(plot.Series) > 1 {
			figures = append(figures, plot)
		}
	}
	return figures
}
