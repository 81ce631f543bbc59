// Package report turns the records of a study into tables, figures and a page.
package report

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/kclub-go/kclub/compare/internal/table"
	"github.com/kclub-go/kclub/compare/study/internal/chart"
	"github.com/kclub-go/kclub/compare/study/internal/folder"
	"github.com/kclub-go/kclub/compare/study/internal/preset"
	"github.com/kclub-go/kclub/compare/study/internal/runs"
	"github.com/kclub-go/kclub/internal/atomicfile"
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

	paper, means, gaps []table.Table
	raw                table.Table
	sections           []section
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
		Versions: []string{}, gaps: []table.Table{missing, unfinished}, raw: rawTable(all),
	}
	for _, record := range study.Records {
		if record == nil {
			continue
		}
		for _, version := range []string{"kclub " + record.Kclub, record.Solver} {
			if version != "" && !slices.Contains(r.Versions, version) {
				r.Versions = append(r.Versions, version)
			}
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
	r.means = append([]table.Table{methodTable(all), lpTable(all), relationTable(all)}, matrices...)
	r.sections = append(r.sections, figureSections(all, matrixFigures)...)
	r.sections = slices.DeleteFunc(r.sections, func(s section) bool { return len(s.Figures) == 0 })
	r.Tables = withRows(slices.Concat(r.paper, r.means, r.gaps))
	return r
}

func withRows(tables []table.Table) []table.Table {
	return slices.DeleteFunc(slices.Clone(tables), func(t table.Table) bool { return len(t.Rows) == 0 })
}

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

// String returns the main tables for a terminal: for a preset, the paper's.
func (r *Report) String() string {
	parts := []string{table.Printable(r.Title+": "+r.Status()) + "\n"}
	main := withRows(r.paper)
	if len(main) == 0 {
		main = withRows(r.means)
	}
	for _, t := range slices.Concat(main, r.shortGaps(10)) {
		parts = append(parts, t.Plain())
	}
	return strings.Join(parts, "\n")
}

// shortGaps returns the first rows of the lists of missing and unfinished work.
func (r *Report) shortGaps(rows int) []table.Table {
	tables := withRows(r.gaps)
	for i, t := range tables {
		if len(t.Rows) > rows {
			tables[i].Rows = t.Rows[:rows]
			tables[i].Notes = []string{fmt.Sprintf("%s.csv lists all %d.", t.Name, len(t.Rows))}
		}
	}
	return tables
}

// Save writes the page, each table in three formats, and each figure.
func (r *Report) Save(directory string) error {
	page, err := r.page()
	if err != nil {
		return err
	}
	files := map[string]string{PageName: page, r.raw.Name + ".csv": r.raw.CSV()}
	for _, t := range slices.Concat(r.paper, r.means, r.gaps) {
		for extension, write := range map[string]func() string{".csv": t.CSV, ".md": t.Markdown, ".tex": t.LaTeX} {
			if len(t.Rows) > 0 {
				files[t.Name+extension] = write()
			} else if err := os.Remove(filepath.Join(directory, t.Name+extension)); err != nil && !errors.Is(err, fs.ErrNotExist) {
				return err // an earlier report's list of missing cases would now mislead
			}
		}
	}
	for _, s := range r.sections {
		for i, figure := range s.Figures {
			files[fmt.Sprintf("%s-%d.svg", s.Name, i+1)] = figure.SVG()
		}
	}
	if err := os.MkdirAll(directory, 0o777); err != nil {
		return err
	}
	for name, content := range files {
		if err := atomicfile.WriteBytes(filepath.Join(directory, name), []byte(content)); err != nil {
			return err
		}
	}
	return nil
}
