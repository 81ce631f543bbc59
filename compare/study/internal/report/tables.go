package report

import (
	"math"
	"slices"
	"strconv"

	"github.com/kclub-go/kclub/compare"
	"github.com/kclub-go/kclub/compare/internal/table"
	"github.com/kclub-go/kclub/compare/study/internal/folder"
	"github.com/kclub-go/kclub/compare/study/internal/runs"
	"github.com/kclub-go/kclub/compare/study/internal/spec"
)

// A column is a measure of a run.
type column struct {
	name     string
	decimals int
	optional bool // 0 throughout means that it does not apply
	measure  runs.Measure
}

func outcomeColumns() []column {
	return []column{
		{"size", 2, false, runs.Size},
		{"nodes", 1, true, func(r runs.Run) float64 { return float64(r.Outcome.Nodes) }},
		{"terminal nodes", 1, true, runs.TerminalNodes},
	}
}

func lpColumns() []column {
	return []column{
		{"LP bound", 4, false, runs.Bound},
		{"variables", 0, false, func(r runs.Run) float64 { return float64(r.Model.Variables) }},
		{"rows", 0, false, func(r runs.Run) float64 { return float64(r.Model.Rows) }},
		{"non-zeros", 0, false, nonzeros},
		{"cuts", 1, true, func(r runs.Run) float64 { return float64(r.Model.Cuts) }},
	}
}

func nonzeros(r runs.Run) float64 { return float64(r.Model.Nonzeros) }

func names(columns []column) []string {
	var list []string
	for _, c := range columns {
		list = append(list, c.name)
	}
	return list
}

func meanCells(finished runs.List, columns []column) []table.Cell {
	cells := make([]table.Cell, len(columns))
	for i, c := range columns {
		if sample := finished.Sample(c.measure); sample.Mean() > 0 || !c.optional {
			cells[i] = sample.Cell(c.decimals)
		}
	}
	return cells
}

// settingCells fills the columns graph, n, k, R and paths.
func settingCells(r runs.Run) []table.Cell {
	cells := []table.Cell{table.Text(r.Source.Name()), {}, table.Int(r.K), table.Int(r.R), {}}
	if r.N > 0 {
		cells[1] = table.Int(r.N)
	}
	if r.R > 1 {
		cells[4] = table.Text(r.Paths.String())
	}
	return cells
}

// meanTable has a row for each setting and name.
func meanTable(name, title, subject string, list runs.List, columns []string, cells func(finished runs.List) []table.Cell) table.Table {
	t := table.Table{Name: name, Title: title, Columns: slices.Concat(
		[]string{"graph", "n", "k", "R", "paths", subject, "cases", "finished"}, columns, []string{"seconds"})}
	for _, setting := range list.BySetting() {
		alike := setting.Alike()
		for _, group := range setting.ByName() {
			ran := alike.Only(group[0].Kind, group[0].Name)
			row := append(settingCells(group[0]), table.Text(group[0].Label()), table.Int(len(group)), table.Int(len(ran.Finished())))
			if len(ran.Finished()) < len(ran) {
				t.Notes = []string{"A row has no means if one of its runs met a limit, since those of the others would favour the easy cases."}
				ran = nil
			}
			t.Add(slices.Concat(row, cells(ran), []table.Cell{ran.Sample(runs.Seconds).Cell(4)})...)
		}
	}
	return t.Compact(columns[0], "seconds")
}

func methodTable(all runs.List) table.Table {
	columns := outcomeColumns()
	return meanTable("methods", "Means by method", "method", all.Where(func(r runs.Run) bool { return r.Kind != spec.LP }),
		slices.Insert(names(columns), 1, "std. error"), func(finished runs.List) []table.Cell {
			return slices.Insert(meanCells(finished, columns), 1, finished.Sample(runs.Size).ErrorCell(2))
		})
}

func lpTable(all runs.List) table.Table {
	columns := lpColumns()
	return meanTable("formulations", "Means by formulation", "formulation", all.Only(spec.LP),
		slices.Insert(names(columns), 1, "gap %", "std. error"), func(finished runs.List) []table.Cell {
			gaps := finished.Sample(runs.Gap)
			return slices.Insert(meanCells(finished, columns), 1, gaps.Cell(2), gaps.ErrorCell(2))
		})
}

func relationTable(all runs.List) table.Table {
	t := table.Table{Name: "relations", Title: "Relations between the LP bounds", Columns: []string{"k", "theorem", "equal", "strict", "violated"}, Keys: 2}
	for _, problem := range all.Only(spec.LP).Finished().ByProblem() {
		var theorems []string
		counts := map[string]map[compare.Finding]int{}
		for _, c := range problem.ByCase() {
			for _, relation := range c[0].Record.Relations {
				if counts[relation.String()] == nil {
					theorems = append(theorems, relation.String())
					counts[relation.String()] = map[compare.Finding]int{}
				}
				counts[relation.String()][relation.Finding]++
			}
		}
		for _, theorem := range theorems {
			count := counts[theorem]
			t.Add(table.Int(problem[0].K), table.Terms(theorem), table.Int(count[compare.Equal]), table.Int(count[compare.Strict]), table.Int(count[compare.Violated]))
		}
	}
	t.Notes = []string{"A lower bound is stronger. <> marks a pair with no order that holds on every graph."}
	return t
}

func missingTable(study *folder.Study) table.Table {
	t := table.Table{Name: "missing", Title: "Missing cases", Columns: []string{"case", "name"}}
	for i, c := range study.Cases {
		if !study.Done(i) {
			t.Add(table.Int(c.Number), table.Text(c.String()))
		}
	}
	return t
}

func unfinishedTable(all runs.List) table.Table {
	t := table.Table{Name: "unfinished", Title: "Unfinished runs", Columns: []string{"case", "name", "run", "reason", "best club", "upper bound"}, Keys: 1}
	for _, r := range all {
		if r.Missing || r.Unfinished == "" {
			continue
		}
		row := []table.Cell{table.Int(r.Number), table.Text(r.String()), table.Text(r.Label()), table.Text(r.Unfinished)}
		if r.Outcome.StoppedBy != "" {
			row = append(row, table.Int(r.Outcome.Size), table.Int(r.Outcome.UpperBound))
		}
		t.Add(row...)
	}
	return t.Compact()
}

// rawTable has a row for each run, for readers who do their own statistics.
func rawTable(all runs.List) table.Table {
	outcome, lp := outcomeColumns(), lpColumns()
	t := table.Table{Name: "runs", Columns: slices.Concat(
		[]string{"case", "graph", "n", "k", "R", "paths", "seed", "kind", "name", "unfinished", "vertices", "edges"},
		names(outcome), names(lp), []string{"gap %", "seconds"})}
	for _, r := range all {
		seed := table.Cell{}
		if r.File == "" {
			seed = table.Text(strconv.FormatUint(r.Seed, 10)) // a float would round it
		}
		row := slices.Concat([]table.Cell{table.Int(r.Number)}, settingCells(r),
			[]table.Cell{seed, table.Text(string(r.Kind)), table.Text(r.Name), table.Text(r.Unfinished)})
		if r.Unfinished == "" {
			gap := table.Cell{}
			if !math.IsNaN(runs.Gap(r)) {
				gap = table.Fixed(runs.Gap(r), 2)
			}
			asOutcome, asLP := runs.List{r}, runs.List(nil)
			if r.Kind == spec.LP {
				asOutcome, asLP = asLP, asOutcome
			}
			row = slices.Concat(row, []table.Cell{table.Int(r.Record.Vertices), table.Int(r.Record.Edges)},
				meanCells(asOutcome, outcome), meanCells(asLP, lp), []table.Cell{gap, table.Fixed(runs.Seconds(r), 4)})
		}
		t.Add(row...)
	}
	return t
}
