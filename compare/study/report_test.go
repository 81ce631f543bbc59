package study

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/kclub-go/kclub/backends/backendtest"
	"github.com/kclub-go/kclub/compare"
	"github.com/kclub-go/kclub/internal/testenv"
)

func save(t *testing.T, report Report, directory string) string {
	t.Helper()
	page, err := report.Save(directory)
	check(t, err)
	return read(t, page)
}

func TestShardsInSeparateFoldersMerge(t *testing.T) {
	spec, plain := setUp(t, sixCases)
	first, second, out := t.TempDir(), t.TempDir(), t.TempDir()
	check(t, Run(t.Context(), spec, plain, Options{}))
	check(t, Run(t.Context(), spec, first, Options{Shard: 1, Shards: 2}))
	check(t, Run(t.Context(), spec, second, Options{Shard: 2, Shards: 2}))

	if page := save(t, merge(t, first), out); !strings.Contains(page, "3 of 6 cases are done") || !strings.Contains(read(t, out, "missing.csv"), "seed 4") {
		t.Errorf("the missing cases are not named in\n%s", page)
	}
	merged := merge(t, first, second, first)
	for _, column := range []string{"finished", "size", "std. error"} {
		if diff := cmp.Diff(columnOf(t, merge(t, plain), "methods", column), columnOf(t, merged, "methods", column)); diff != "" {
			t.Errorf("%s: %s", column, diff)
		}
	}
	save(t, merged, out)
	if _, err := os.Stat(filepath.Join(out, "missing.csv")); err == nil {
		t.Error("the old list of missing cases is still there")
	}
}

// withRecords returns a folder of sixCases whose records have the given fields.
func withRecords(t *testing.T, settings string, fields ...string) string {
	spec, folder := setUp(t, sixCases+settings)
	check(t, Run(t.Context(), spec, folder, Options{Shard: 7, Shards: 7})) // which has no case
	var lines strings.Builder
	for i, rest := range fields {
		number := string(rune('1' + i))
		lines.WriteString(`{"version":1,"case":` + number + `,"name":"uniform p 0.2, n = 20, k = 2, seed ` + number + `","vertices":20,"edges":38,` + rest + "}\n")
	}
	write(t, filepath.Join(folder, records), lines.String())
	return folder
}

func TestUnfinishedRunsEnterNoMean(t *testing.T) {
	report := merge(t, withRecords(t, "formulations = ['chain', 'recursive']",
		`"methods":[{"name":"search","size":8}],"formulations":[{"name":"chain","lp_bound":10,"gap":0.2},{"name":"recursive","lp_bound":9,"gap":0.1}]`,
		`"methods":[{"name":"search","size":12}],"formulations":[{"name":"chain","lp_bound":12,"gap":0},{"name":"recursive","skipped":"too large"}]`,
		`"methods":[{"name":"search","size":3,"stopped_by":"time-limit"}],"formulations":[{"name":"chain","lp_bound":14},{"name":"recursive","skipped":"too slow"}]`,
	))
	for _, c := range []struct {
		table, column string
		want          []any
	}{
		{"methods", "cases", []any{6.0}},
		{"methods", "finished", []any{2.0}},
		{"methods", "size", []any{nil}},
		{"formulations", "finished", []any{3.0, 1.0}},
		{"formulations", "LP bound", []any{12.0, nil}},
		{"formulations", "gap %", []any{"(2 of 3)", nil}},
		{"bounds-k2", "cases", []any{"3 of 6"}},
		{"bounds-k2", "optimum", []any{"(2 of 3)"}},
		{"bounds-k2", "chain", []any{12.0}},
		{"bounds-k2", "recursive", []any{"(1 of 3)"}},
		{"stronger-k2", "(1)", []any{nil, "1 of 1"}},
		{"stronger-k2", "(2)", []any{"0 of 1", nil}},
		{"unfinished", "reason", []any{"too large", "time-limit", "too slow"}},
	} {
		if diff := cmp.Diff(c.want, columnOf(t, report, c.table, c.column)); diff != "" {
			t.Errorf("%s, %s: %s", c.table, c.column, diff)
		}
	}
	if page := save(t, report, t.TempDir()); strings.Contains(page, `aria-label="Gap`) || strings.Contains(page, `aria-label="Distance`) {
		t.Error("a mean over some of the cases is plotted")
	}
}

func TestAViolatedTheoremIsAnError(t *testing.T) {
	report := merge(t, withRecords(t, "", `"violations":["a <= b must hold"]`))
	if err := report.Err(); !errors.Is(err, compare.ErrViolated) || !strings.Contains(save(t, report, t.TempDir()), "a &lt;= b must hold") {
		t.Errorf("got %v, want the violation here and on the page", err)
	}
}

func TestThePageIsSelfContainedAndHasEveryPlot(t *testing.T) {
	page := save(t, merge(t, "../../testdata/study-v1"), t.TempDir())
	for _, want := range []string{"Distance from the best LP bound, k = 3, R = 2", "Gap of the best LP bound, k = 2", "Model size against bound, k = 3", "stronger than column, k = 3", "Time to the LP bound, k = 3", "Time to a proved optimum, k = 3, R = 2"} {
		if !regexp.MustCompile(`(?s)<svg.*` + want + `.*</svg>`).MatchString(page) {
			t.Errorf("no figure has %q", want)
		}
	}
	if found := regexp.MustCompile(`src=|href="[^#]|url\([^#]|<script|<link|NaN`).FindString(page); found != "" {
		t.Errorf("the page has %q", found)
	}
}

func TestNamesStayText(t *testing.T) {
	spec, folder := setUp(t, `title = "<script>alert(1)</script>\u001b[2J"`+"\n"+oneFile)
	write(t, filepath.Join(filepath.Dir(spec), "=1+1 &amp; 5%_x.txt"), "a b\nb c\n")
	check(t, Run(t.Context(), spec, folder, Options{}))
	report := merge(t, folder)
	if page := save(t, report, folder); strings.Contains(page, "<script") || strings.Contains(page+report.String(), "\x1b") {
		t.Errorf("the title is not text in\n%s\n%s", report, page)
	}
	for file, want := range map[string]string{
		"methods.csv": "\n'=1+1 &amp; 5%_x.txt,", "runs.csv": ",'=1+1", "methods.md": `\&amp; 5%\_x`, "methods.tex": `\&amp; 5\%\_x`,
		"report.html": "&amp;amp; 5%_x.txt</td>", "size-1.svg": "&amp;amp; 5%_x.txt",
	} {
		if content := read(t, folder, file); !strings.Contains(content, want) {
			t.Errorf("%s does not have %q:\n%s", file, want, content)
		}
	}
}

func TestTheSummaryIsOneScreen(t *testing.T) {
	backendtest.Require(t, "highs")
	for _, text := range []string{
		strings.NewReplacer("k = 2", "k = [2, 3, 4]\nformulations = 'all'\nmethods = ['drop', 'constellation', 'k-clique', 'bourjolly']", "n = 20", "n = 8").Replace(sixCases),
		"paper = 'bourjolly-2002'\n" + strings.NewReplacer("'uniform'", "'two-parameter'", "n = 20", "n = [50, 100, 150, 200]",
			"density = 0.2", "ranges = [[0.05, 0.05], [0.1, 0.1], [0.15, 0.15], [0.2, 0.2], [0.25, 0.25], [0.3, 0.3]]").Replace(sixCases),
	} {
		spec, folder := setUp(t, text)
		check(t, Run(t.Context(), spec, folder, Options{Shard: 1, Shards: map[bool]int{false: 6, true: 144}[strings.Contains(text, "paper")]}))
		screen := merge(t, folder).String()
		lines := strings.Split(screen, "\n")
		if len(lines) > 23 || len(lines) < 20 || slices.ContainsFunc(lines, func(line string) bool { return len(line) > 110 }) || !strings.Contains(screen, "more rows") {
			t.Errorf("this is not one screen:\n%s", screen)
		}
	}
}

func TestTablesAndFiguresFitAPaper(t *testing.T) {
	spec, folder := setUp(t, strings.NewReplacer("k = 2", "k = 3\nformulations = 'all'\ninteger = true\nmax_nonzeros = 300", "seeds = 6", "seeds = 1",
		"n = 20", "n = [6, 7]").Replace(sixCases)+"[[graphs]]\nfiles = '*.txt'\n")
	backendtest.Require(t, "highs")
	write(t, filepath.Join(filepath.Dir(spec), "Zürich 5%_$ 網 "+strings.Repeat("W", 60)+".txt"), "a b\nb c\nc d\nd e\n")
	check(t, Run(t.Context(), spec, folder, Options{}))
	folders := []string{folder}
	for _, name := range Presets() {
		// Without results, a preset still has the widest and longest tables.
		folders = append(folders, t.TempDir())
		check(t, Run(t.Context(), name, folders[len(folders)-1], Options{Quick: true, Shard: 1, Shards: 1000}))
	}
	var body strings.Builder
	for i, folder := range folders {
		save(t, merge(t, folder), folder)
		tables, _ := filepath.Glob(filepath.Join(folder, "*.tex"))
		for _, path := range tables {
			text := read(t, path)
			if !strings.Contains(text, `\label{tab:`) {
				t.Errorf("%s has no label", path)
			}
			body.WriteString(strings.ReplaceAll(text, `\label{tab:`, fmt.Sprintf(`\label{%d:`, i)) + "\\clearpage\n")
		}
	}
	figures, _ := filepath.Glob(filepath.Join(folder, "*.pdf"))
	for _, path := range figures {
		fmt.Fprintf(&body, "\\noindent\\includegraphics[width=\\textwidth]{%s}\\clearpage\n", filepath.ToSlash(path))
	}
	if len(figures) < 5 || !strings.Contains(body.String(), `$F_{S\gamma}$`) {
		t.Errorf("the figures are %v, and the tables\n%s", figures, &body)
	}
	testenv.CompileLaTeX(t, "10pt", body.String())
}
