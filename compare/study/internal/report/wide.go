package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/kclub-go/kclub/compare/internal/table"
	"github.com/kclub-go/kclub/compare/study/internal/chart"
	"github.com/kclub-go/kclub/compare/study/internal/runs"
	"github.com/kclub-go/kclub/compare/study/internal/spec"
	"github.com/kclub-go/kclub/solve"
)

const (
	distanceNote = "The distance is (LP bound - best bound) / best bound, where the best is the lowest that was found for the case."
	gapNote      = "The gap is (LP bound - optimum) / LP bound."
	meansNote    = "The means of a row are over the same cases. (i of n) stands where only i runs gave a value, since their mean would favour the easy cases."
)

// formulationTables and methodTables have a row for each graph, as a paper would print them.
func formulationTables(all runs.List) (tables []table.Table) {
	for _, problem := range all.ByProblem() {
		lps := problem.Only(spec.LP)
		optimum := problem.Only(spec.Method, string(solve.Search))
		gaps := wideTable("gaps", "Mean LP gap in per cent", lps, nil, runs.Gap, 2)
		gaps.Notes = append(gaps.Notes, gapNote)
		tables = append(tables,
			wideTable("bounds", "Mean LP bound", lps, optimum, runs.Bound, 2), gaps,
			wideTable("nonzeros", "Mean non-zeros of the model", lps, nil, nonzeros, 0),
			wideTable("lp-seconds", "Mean seconds to the LP bound", lps, nil, runs.Seconds, 3))
	}
	return withRows(tables)
}

func methodTables(all runs.List) (tables []table.Table) {
	for _, problem := range all.Where(func(r runs.Run) bool { return r.Kind != spec.LP }).ByProblem() {
		tables = append(tables,
			wideTable("sizes", "Mean club size", problem, nil, runs.Size, 2),
			wideTable("seconds", "Mean seconds", problem, nil, runs.Seconds, 4))
	}
	return withRows(tables)
}

// slug is a problem in a file name or a label, as in "k3-R2".
func slug(r runs.Run) string {
	return strings.NewReplacer(" = ", "", ", ", "-", " ", "-").Replace(r.ProblemName())
}

// wideTable has a column for each name in the list, after one for the optimum if
// the runs of the search are given. The list is of one problem.
func wideTable(name, title string, list, search runs.List, measure runs.Measure, decimals int) table.Table {
	if len(list) == 0 {
		return table.Table{}
	}
	t := table.Table{
		Name: name + "-" + slug(list[0]), Title: title + ", " + list[0].ProblemName(),
		Columns: []string{"graph", "n", "cases", "optimum"}, Keys: 2,
	}
	for _, group := range list.ByName() {
		t.Columns = append(t.Columns, group[0].Label())
	}
	for _, setting := range list.BySetting() {
		common := setting.Alike()
		row := make([]table.Cell, len(t.Columns))
		cases := map[int]bool{}
		for _, group := range common.ByName() {
			sample := group.Sample(measure)
			row[4+slices.Index(t.Columns[4:], group[0].Label())] = sample.Cell(decimals)
			if !sample.Complete() {
				t.Notes = []string{meansNote}
			}
			for _, r := range group {
				cases[r.Number] = true
			}
		}
		row[0], row[1], row[2] = table.Text(setting[0].Source.Name()), vertexCell(setting), table.Int(len(cases))
		if planned := len(setting.ByCase()); len(cases) < planned {
			row[2] = table.Text(fmt.Sprintf("%d of %d", len(cases), planned))
		}
		row[3] = search.Where(func(r runs.Run) bool { return cases[r.Number] }).Sample(runs.Size).Cell(2)
		t.Add(row...)
	}
	return t.Compact()
}

// vertexCell gives the n of a family, or the vertices of a file.
func vertexCell(setting runs.List) table.Cell {
	switch r := setting[0]; {
	case r.N > 0:
		return table.Int(r.N)
	case r.Record != nil:
		return table.Int(r.Record.Vertices)
	}
	return table.Cell{}
}

// strongerMatrices counts, for each k and R, how often each formulation has a
// strictly lower bound than each other.
func strongerMatrices(all runs.List) (tables []table.Table, figures []chart.Figure) {
	for _, problem := range rivalled(all.Only(spec.LP).Finished()).ByProblem() {
		matrix := chart.Matrix{Title: "Row strictly stronger than column, " + problem[0].ProblemName()}
		t := table.Table{
			Name:    "stronger-" + slug(problem[0]),
			Title:   "How often the row is strictly stronger than the column, " + problem[0].ProblemName(),
			Columns: []string{"formulation"}, Keys: 1,
		}
		for i, group := range problem.ByName() {
			matrix.Names, t.Columns = append(matrix.Names, group[0].Name), append(t.Columns, fmt.Sprintf("(%d)", i+1))
		}
		for i, name := range matrix.Names {
			row, shares := []table.Cell{table.Terms(fmt.Sprintf("(%d) %s", i+1, name))}, make([]chart.Share, len(matrix.Names))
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
