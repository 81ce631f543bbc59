// Package report turns the records of a study into tables, figures and a page.
package report

import (
	"slices"

	"github.com/kclub-go/kclub/compare/internal/table"
	"github.com/kclub-go/kclub/compare/study/internal/chart"
	"github.com/kclub-go/kclub/compare/study/internal/folder"
	"github.com/kclub-go/kclub/compare/study/internal/preset"
	"github.com/kclub-go/kclub/compare/study/internal/runs"
)

// PageName is the file of the HTML page.
const PageName = "report.html"

// A Report is everything that is said about a study.
type Report struct {
	Title      string   `json:"title"`
	Cases      int      `json:"cases"`
	Missing    int      `json:"missing"`    // cases without a record
	Unfinished int      `json:"unfinished"` // runs that were skipped or met a limit
	Versions   []string `json:"versions"`
	Violations []string `json:"violations,omitempty"`
	// Tables are those with rows.
	Tables []table.Table `json:"tables"`

	paper, relations, gaps, summary []table.Table
	methods, formulations           means
	raw                             table.Table
	symbols                         map[string]string
	sections                        []section
	palette                         *chart.Palette
}

// means holds the same figures twice.
type means struct {
	long table.Table   // for programs: a row for each graph and name
	wide []table.Table // for people: a row for each graph
}

// A section is figures on one subject.
type section struct {
	Name, Heading, Caption string
	Figures                []chart.Figure
}

// New reports on a study as far as it has got.
func New(study *folder.Study) *Report {
	all := runs.Of(study)
	missing, unfinished := missingTable(study), unfinishedTable(all)
	r := &Report{
		Title: study.Spec.Title, Cases: len(study.Cases), Missing: len(missing.Rows), Unfinished: len(unfinished.Rows),
		Versions: study.Versions, gaps: []table.Table{missing, unfinished}, raw: rawTable(all), summary: summaryTables(all),
		methods: means{methodTable(all), methodTables(all)}, formulations: means{lpTable(all), formulationTables(all)},
		symbols: study.Spec.Symbols(), palette: newPalette(all),
	}
	for _, record := range study.Records {
		if record == nil {
			continue
		}
		for _, violation := range record.Violations {
			r.Violations = append(r.Violations, record.Name+": "+violation)
		}
	}
	if paper, found := preset.Find(study.Spec.Paper); found {
		var figures []chart.Figure
		r.paper, figures = paper.Reproduce(all)
		r.sections = []section{{Name: "paper", Heading: "The paper's figures, from our runs", Figures: figures}}
	}
	matrices, matrixFigures := strongerMatrices(all)
	r.relations = append([]table.Table{relationTable(all)}, matrices...)
	r.sections = append(r.sections, figureSections(all, matrixFigures)...)
	r.sections = slices.DeleteFunc(r.sections, func(s section) bool { return len(s.Figures) == 0 })
	r.Tables = withRows(slices.Concat(r.paper, []table.Table{r.methods.long, r.formulations.long}, r.relations, r.gaps, r.methods.wide, r.formulations.wide))
	return r
}

func withRows(tables []table.Table) []table.Table {
	return slices.DeleteFunc(slices.Clone(tables), func(t table.Table) bool { return len(t.Rows) == 0 })
}
