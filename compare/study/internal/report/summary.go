package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/kclub-go/kclub/compare/internal/table"
	"github.com/kclub-go/kclub/compare/study/internal/runs"
	"github.com/kclub-go/kclub/compare/study/internal/spec"
	"github.com/kclub-go/kclub/internal/usertext"
)

// One screen, less a line for the path of the page and one for the prompt.
const screenLines, screenWidth = 22, 110

// Status says in a sentence how complete the study is.
func (r *Report) Status() string {
	status := fmt.Sprintf("%d of %d cases are done", r.Cases-r.Missing, r.Cases)
	if r.Missing > 0 {
		status += fmt.Sprintf("; missing: %d", r.Missing)
	}
	if r.Unfinished > 0 {
		status += fmt.Sprintf("; runs that were skipped or met a limit: %d", r.Unfinished)
	}
	return status + "."
}

// String returns one screen for a terminal: the start of the paper's first table
// for a preset, and otherwise a row for each formulation and method.
func (r *Report) String() string {
	tables := withRows(r.summary)
	if paper := withRows(r.paper); len(paper) > 0 {
		tables = paper[:1]
		tables[0].Notes = tables[0].Notes[:min(1, len(tables[0].Notes))]
	}
	tables = append(tables, withRows(r.gaps[:1])...)
	shown := make([]int, len(tables))
	for i, t := range tables {
		if shown[i] = min(len(t.Rows), screenLines); t.Name == "missing" {
			shown[i] = min(shown[i], 3)
		}
	}
	for {
		parts := []string{table.Printable(r.Title+": "+r.Status()) + "\n"}
		for i, t := range tables {
			parts = append(parts, excerpt(t, shown[i]))
		}
		screen := strings.Join(parts, "\n")
		if strings.Count(screen, "\n") <= screenLines || slices.Max(shown) == 1 {
			return screen
		}
		shown[slices.Index(shown, slices.Max(shown))]--
	}
}

// excerpt returns the first rows of a table, and the columns that fit the screen.
func excerpt(t table.Table, rows int) string {
	part := t.Corner(rows, screenWidth)
	var rest []string
	if more := len(t.Rows) - len(part.Rows); more > 0 {
		rest = append(rest, usertext.Count(more, "more row"))
	}
	if more := len(t.Columns) - len(part.Columns); more > 0 {
		rest = append(rest, usertext.Count(more, "more column"))
	}
	if len(rest) > 0 {
		part.Title += " (" + strings.Join(rest, " and ") + " in the report)"
	}
	return part.Plain()
}

func summaryTables(all runs.List) []table.Table {
	lps := all.Only(spec.LP)
	distance, gap := column{"% above best", 2, false, runs.Distance}, column{"gap %", 2, false, runs.Gap}
	seconds := column{"seconds", 4, false, runs.Seconds}
	best := column{"best in %", 0, false, func(r runs.Run) float64 {
		if runs.Distance(r) > 0 {
			return 0
		}
		return 100
	}}
	bounds := []column{distance, best, gap, {"non-zeros", 0, false, nonzeros}, seconds}
	if len(rivalled(lps)) == 0 {
		bounds = bounds[2:]
	}
	return []table.Table{
		summaryTable("formulation", lps, bounds),
		summaryTable("method", all.Where(func(r runs.Run) bool { return r.Kind != spec.LP }), []column{{"size", 2, false, runs.Size}, seconds}),
	}
}

// summaryTable has a row for each name. It has every column for a single problem,
// and for several problems the first column of each.
func summaryTable(subject string, list runs.List, columns []column) table.Table {
	problems := list.Ran().ByProblem()
	if len(problems) == 0 {
		return table.Table{}
	}
	t := table.Table{Columns: []string{subject}}
	var counts []string
	var common []runs.List
	for _, problem := range problems {
		common = append(common, problem.Comparable())
		counts = append(counts, fmt.Sprint(len(common[len(common)-1].ByCase())))
	}
	if len(problems) == 1 {
		t.Title = fmt.Sprintf("Means for %s, over %s", problems[0][0].ProblemName(), usertext.Count(len(common[0].ByCase()), "case"))
		t.Columns = append(t.Columns, names(columns)...)
	} else {
		columns = columns[:1]
		t.Title = fmt.Sprintf("Mean %s, over %s cases", columns[0].name, strings.Join(counts, ", "))
		if len(slices.Compact(counts)) == 1 {
			t.Title = fmt.Sprintf("Mean %s, over %s each", columns[0].name, usertext.Count(len(common[0].ByCase()), "case"))
		}
		for _, problem := range problems {
			t.Columns = append(t.Columns, problem[0].ProblemName())
		}
	}
	for _, group := range list.Ran().ByName() {
		row := []table.Cell{table.Text(group[0].Label())}
		for i, problem := range problems {
			own, cells := problem.Only(group[0].Kind, group[0].Name), make([]table.Cell, len(columns))
			if shared := common[i].Only(group[0].Kind, group[0].Name); len(shared) > 0 {
				cells = meanCells(shared, columns)
			} else if len(own) > 0 {
				cells[0] = table.Text("(" + usertext.Count(len(own.Finished()), "case") + " only)")
			}
			row = append(row, cells...)
		}
		t.Add(row...)
	}
	return t
}
