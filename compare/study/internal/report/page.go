package report

import (
	_ "embed" // for the page's template
	"fmt"
	"html/template"
	"maps"
	"slices"
	"strings"

	"github.com/kclub-go/kclub/compare/internal/table"
)

//go:embed page.html
var pageTemplate string

// page returns one HTML file that loads nothing else, and names the other files.
func (r *Report) page(files map[string]string) (string, error) {
	page, err := template.New("page").Funcs(template.FuncMap{
		"printable": table.Printable,
		// Package chart escapes every name that it draws.
		"svg": func(section string, i int) template.HTML { return template.HTML(files[figureName(section, i)+".svg"]) },
	}).Parse(pageTemplate)
	if err != nil {
		return "", err
	}
	var out strings.Builder
	err = page.Execute(&out, map[string]any{
		"Report": r, "Paper": withRows(r.paper), "Sections": r.sections, "Gaps": r.shortGaps(200),
		"Means": withRows(slices.Concat(r.formulations.wide, r.methods.wide, r.relations)),
		"Files": slices.Sorted(maps.Keys(files)),
	})
	return out.String(), err
}

func figureName(section string, i int) string { return fmt.Sprintf("%s-%d", section, i+1) }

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
