package report

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/kclub-go/kclub/compare/internal/table"
	"github.com/kclub-go/kclub/compare/study/internal/chart"
	"github.com/kclub-go/kclub/internal/atomicfile"
)

// Save writes the page, the tables and the figures.
func (r *Report) Save(directory string) error {
	files, err := r.files()
	if err != nil {
		return err
	}
	if err := os.MkdirAll(directory, 0o777); err != nil {
		return err
	}
	if err := removeStale(directory, files); err != nil {
		return err
	}
	for name, content := range files {
		if err := atomicfile.WriteBytes(filepath.Join(directory, name), []byte(content)); err != nil {
			return err
		}
	}
	return nil
}

func (r *Report) files() (map[string]string, error) {
	files := map[string]string{r.raw.Name + ".csv": r.raw.CSV()}
	add := func(data table.Table, printed ...table.Table) {
		if len(data.Rows) == 0 {
			return
		}
		var markdown []string
		for i, t := range printed {
			markdown, printed[i].Symbols = append(markdown, t.Markdown()), r.symbols
		}
		files[data.Name+".csv"], files[data.Name+".md"], files[data.Name+".tex"] = data.CSV(), strings.Join(markdown, "\n"), table.LaTeX(printed...)
	}
	add(r.methods.long, r.methods.wide...)
	add(r.formulations.long, r.formulations.wide...)
	for _, t := range slices.Concat(r.paper, r.relations, r.gaps) {
		add(t, t)
	}
	for _, s := range r.sections {
		for i, figure := range s.Figures {
			name := figureName(s.Name, i)
			pdf, err := chart.PDF(figure, r.palette)
			if err != nil {
				return nil, fmt.Errorf("%s.pdf: %w", name, err)
			}
			files[name+".svg"], files[name+".pdf"] = chart.SVG(figure, r.palette), string(pdf)
		}
	}
	page, err := r.page(files)
	files[PageName] = page
	return files, err
}

// removeStale removes what an earlier report wrote and this one lacks, such as a
// list of missing cases, which would now mislead. The earlier page says which
// files are ours, for the folder may be that of a paper.
func removeStale(directory string, files map[string]string) error {
	page, _ := os.ReadFile(filepath.Join(directory, PageName))    // there may be none
	stale := []string{"missing.csv", "missing.md", "missing.tex"} // not every page has listed its files
	for _, match := range regexp.MustCompile(`<code class="file">([\w-]+\.(?:csv|md|tex|svg|pdf))</code>`).FindAllSubmatch(page, -1) {
		stale = append(stale, string(match[1]))
	}
	for _, name := range stale {
		if _, current := files[name]; !current {
			if err := os.Remove(filepath.Join(directory, name)); err != nil && !errors.Is(err, fs.ErrNotExist) {
				return err
			}
		}
	}
	return nil
}
