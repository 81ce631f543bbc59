package preset

import (
	"fmt"
	"slices"

	"github.com/kclub-go/kclub/compare/internal/table"
	"github.com/kclub-go/kclub/compare/study/internal/chart"
	"github.com/kclub-go/kclub/compare/study/internal/runs"
	"github.com/kclub-go/kclub/compare/study/internal/spec"
)

func veremyev2012(list runs.List) ([]table.Table, []chart.Figure) {
	byBeta := list.Only(spec.Method, search).Where(func(r runs.Run) bool { return r.Beta > 0 })
	clubs, clubFigures := sizesByBeta("figure-1", "Figure 1: maximum k-clubs",
		byBeta.Where(func(r runs.Run) bool { return r.K > 1 && r.R == 1 }))
	robust, robustFigures := sizesByBeta("figure-2", "Figure 2: cliques and 2-robust 2-clubs",
		byBeta.Where(func(r runs.Run) bool { return r.K == 1 && r.R == 1 || r.K == 2 && r.R == 2 }))
	return []table.Table{sizesAndGaps(list), clubs, robust, oneGraph(byBeta)}, append(clubFigures, robustFigures...)
}

func sizesAndGaps(list runs.List) table.Table {
	t := newReproduction("table-1", "Table 1: maximum k-clubs and the LP gap of recursive", 10, []string{"n", "density", "k"},
		"optimum", "gap %", "seconds")
	t.Columns = slices.Insert(t.Columns, 5, "LPs")
	for _, row := range published("veremyev-2012-table-1") {
		ours := papersGraphs(list, row[0], row[2], row[1])
		if exact := ours.Only(spec.Method, search); len(exact) > 0 {
			gaps := ours.Only(spec.LP, "recursive").Sample(runs.Gap)
			t.add(numbers(row[:3]...), t.beside(exact.Sample(runs.Size), row[3]),
				numbers(float64(gaps.Planned)), t.beside(gaps, row[4]), secondsBeside(exact, row[5]))
		}
	}
	return t.finish("LPs is the number of graphs behind our gap.",
		"Our seconds are the search's. The paper's are for its MILP, on Xpress and a Core i7 at 2.13 GHz. Times are not tested.")
}

func clubName(r runs.Run) string {
	switch {
	case r.K == 1:
		return "clique"
	case r.R > 1:
		return fmt.Sprintf("%d-robust %d-club", r.R, r.K)
	}
	return fmt.Sprintf("%d-club", r.K)
}

// sizesByBeta draws a plot for each family, and tabulates its points.
func sizesByBeta(name, title string, list runs.List) (table.Table, []chart.Figure) {
	t := table.Table{
		Name: name, Title: title, Columns: []string{"family", "n", "beta", "density"}, Keys: 3,
		Notes: []string{"The paper plots these means and gives no numbers. A uniform graph is as dense as the power law of its beta."},
	}
	var kinds []string
	for _, kind := range runs.Split(list, clubName) {
		kinds = append(kinds, clubName(kind[0]))
	}
	t.Columns = append(t.Columns, kinds...)

	plot := chart.Plot{Title: title, XLabel: "beta", YLabel: "mean size"}
	for _, family := range runs.Split(list, runs.Run.Facet) {
		panel := chart.Panel{Title: family[0].Facet()}
		for _, kind := range runs.Split(family, clubName) {
			panel.Series = append(panel.Series, kind.Series(clubName(kind[0]), func(r runs.Run) float64 { return r.Beta }, runs.Size))
		}
		plot.Panels = append(plot.Panels, panel)
		for _, graphs := range runs.Split(family, func(r runs.Run) spec.Source { return r.Source }) {
			row := append([]table.Cell{table.Text(graphs[0].Family)}, numbers(float64(graphs[0].N), graphs[0].Beta, graphs[0].Density)...)
			for _, kind := range kinds {
				row = append(row, graphs.Where(func(r runs.Run) bool { return clubName(r) == kind }).Sample(runs.Size).Cell(1))
			}
			t.Add(row...)
		}
	}
	if len(plot.Panels) == 0 {
		return t, nil
	}
	return t, []chart.Figure{plot}
}

// oneGraph holds the only numbers that the paper gives for a power law.
func oneGraph(list runs.List) table.Table {
	t := table.Table{
		Name: "figure-3", Title: "Figure 3: power law, n = 100, beta = 1.2",
		Columns: []string{"maximum", "mean", "least", "greatest", "paper's one graph"},
	}
	for _, c := range []struct{ k, r, size int }{{1, 1, 6}, {2, 2, 19}, {2, 3, 15}} {
		ours := list.Where(func(r runs.Run) bool {
			return r.Family == spec.PowerLaw && r.N == 100 && r.Beta == 1.2 && r.K == c.k && r.R == c.r
		})
		if sizes := ours.Sample(runs.Size); len(sizes.Values) > 0 {
			t.Add(table.Text(clubName(ours[0])), sizes.Cell(1), figure(slices.Min(sizes.Values), 0), figure(slices.Max(sizes.Values), 0), table.Int(c.size))
		}
	}
	return t
}
