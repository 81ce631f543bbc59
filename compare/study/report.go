package study

import (
	"encoding/json"
	"fmt"
	"path/filepath"

	"github.com/kclub-go/kclub/compare"
	"github.com/kclub-go/kclub/compare/study/internal/folder"
	"github.com/kclub-go/kclub/compare/study/internal/report"
	"github.com/kclub-go/kclub/internal/invalid"
)

// A Report holds the tables and figures of a study, which may be incomplete.
// Get one from [Merge].
type Report struct{ content *report.Report }

// Merge reads the folders of one study, also while it runs.
func Merge(directories ...string) (Report, error) {
	study, err := folder.Load(directories...)
	if err != nil {
		return Report{}, invalid.Mark(err)
	}
	return Report{report.New(study)}, nil
}

// Err wraps [compare.ErrViolated] if a case contradicts a theorem.
func (r Report) Err() error {
	if violations := r.content.Violations; len(violations) > 0 {
		return fmt.Errorf("%w: %q (the first of %d)", compare.ErrViolated, violations[0], len(violations))
	}
	return nil
}

// String returns a summary of one screen.
func (r Report) String() string { return r.content.String() }

// MarshalJSON gives the counts of cases and every table, with unrounded numbers.
func (r Report) MarshalJSON() ([]byte, error) { return json.Marshal(r.content) }

// Save writes each table as CSV, Markdown and LaTeX, each figure as SVG and PDF,
// and one self-contained HTML page with all of them, whose path it returns.
func (r Report) Save(directory string) (page string, err error) {
	return filepath.Join(directory, report.PageName), r.content.Save(directory)
}
