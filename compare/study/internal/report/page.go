package report

import (
	_ "embed" // for the page's template
	"html/template"
	"strings"

	"github.com/kclub-go/kclub/compare/internal/table"
	"github.com/kclub-go/kclub/compare/study/internal/chart"
)

//go:embed page.html
var pageTemplate string

// page returns one HTML file that loads nothing else.
func (r *Report) page() (string, error) {
	page, err := template.New("page").Funcs(template.FuncMap{
		"printable": table.Printable,
		// Package chart escapes every name that it draws.
		"svg": func(figure chart.Figure) template.HTML { return template.HTML(figure.SVG()) },
	}).Parse(pageTemplate)
	if err != nil {
		return "", err
	}
	var out strings.Builder
	err = page.Execute(&out, map[string]any{
		"Report": r, "Paper": withRows(r.paper), "Sections": r.sections, "Means": withRows(r.means), "Gaps": r.shortGaps(200),
	})
	return out.String(), err
}
