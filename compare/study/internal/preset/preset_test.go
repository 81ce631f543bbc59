package preset

import (
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/compare/study/internal/folder"
	"github.com/kclub-go/kclub/compare/study/internal/runs"
	"github.com/kclub-go/kclub/compare/study/internal/spec"
	"github.com/kclub-go/kclub/graph/generate"
	"github.com/kclub-go/kclub/solve"
)

func TestEachPresetPlansEveryRowOfItsPaper(t *testing.T) {
	want := map[string][]int{"bourjolly-2000": {46}, "bourjolly-2002": {24, 18}, "veremyev-2012": {54, 18, 18}, "almeida-2014": nil}
	for _, p := range all() {
		full, err := p.Parse(t.Context(), false, spec.Options{})
		if err != nil {
			t.Fatal(err)
		}
		quick, err := p.Parse(t.Context(), true, spec.Options{})
		if err != nil {
			t.Fatal(err)
		}
		cases := full.Cases()
		if n := len(quick.Cases()); full.Paper != p.name || n == 0 || n > len(cases)/4 {
			t.Errorf("%s names the paper %q, and has %d quick cases of %d", p.name, full.Paper, n, len(cases))
		}
		tables, _ := p.Reproduce(runs.Of(&folder.Study{Spec: full, Cases: cases, Records: make([]*folder.Record, len(cases))}))
		var rows []int
		for _, table := range tables {
			if len(table.Rows) > 0 {
				rows = append(rows, len(table.Rows))
			}
		}
		if diff := cmp.Diff(want[p.name], rows); diff != "" {
			t.Errorf("%s: %s", p.name, diff)
		}
	}
}

func TestOnlyMeansOutsideSamplingErrorAreMarked(t *testing.T) {
	// Against another ten with a standard deviation of 1.054, the margin is
	// 2.262 * 1.054 * sqrt(2/10) = 1.07, and 0.05 for rounding.
	spread := []float64{9, 11, 9, 11, 9, 11, 9, 11, 9, 11}
	constant := []float64{100, 100, 100, 100, 100, 100, 100, 100, 100, 100}
	for _, c := range []struct {
		values    []float64
		planned   int
		published float64
		want      string
	}{
		{spread, 10, 11.1, "10.0"},
		{spread, 10, 11.2, "*10.0"},
		{spread, 10, 8.8, "*10.0"},
		{spread, 12, 20, "10.0 (10 of 12)"},
		{constant, 10, 99.9, "100.0"},
		{constant, 10, 99, "*100.0"},
		{nil, 10, 99, "(0 of 10)"},
	} {
		r := reproduction{graphs: 10}
		if got := r.beside(runs.Sample{Values: c.values, Planned: c.planned}, c.published)[0].String(); got != c.want {
			t.Errorf("against %v: got %q, want %q", c.published, got, c.want)
		}
	}
}

func TestTable2OfBourjolly2002LostFourZeros(t *testing.T) {
	optima := func(k, density float64) (sample runs.Sample) {
		for seed := range uint64(10) {
			g, err := generate.Uniform(100, density, seed)
			if err != nil {
				t.Fatal(err)
			}
			result, err := solve.Solve(t.Context(), g, club.Problem{K: int(k)}, solve.Options{})
			if err != nil {
				t.Fatal(err)
			}
			sample.Values = append(sample.Values, float64(len(result.Members)))
		}
		return sample
	}
	rows := published("bourjolly-2002-table-2")
	for _, c := range []struct{ k, printed, meant float64 }{{2, 0.5, 0.05}, {3, 0.25, 0.025}, {3, 0.5, 0.05}, {3, 0.75, 0.075}} {
		size := rows[slices.IndexFunc(rows, func(row []float64) bool { return row[0] == c.k && row[1] == c.meant })][2]
		if meant, printed := optima(c.k, c.meant), optima(c.k, c.printed); meant.Differs(size, 30) || !printed.Differs(size, 30) {
			t.Errorf("k = %v: the paper has %v; we have %v at density %v and %v at %v", c.k, size, meant.Mean(), c.meant, printed.Mean(), c.printed)
		}
	}
}
