// Package preset holds the studies that reproduce the papers, with the figures
// that the papers report.
package preset

import (
	"context"
	"embed"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/kclub-go/kclub/compare/internal/table"
	"github.com/kclub-go/kclub/compare/study/internal/chart"
	"github.com/kclub-go/kclub/compare/study/internal/runs"
	"github.com/kclub-go/kclub/compare/study/internal/spec"
)

//go:embed papers
var papers embed.FS

// A Preset is a spec, and a way to set its results beside a paper's.
type Preset struct {
	// Reproduce returns the paper's tables, as far as the runs have their rows.
	Reproduce func(runs.List) ([]table.Table, []chart.Figure)

	name                      string
	quickSeeds, quickVertices int
}

func all() []Preset {
	return []Preset{
		{bourjolly2000, "bourjolly-2000", 3, 100},
		{bourjolly2002, "bourjolly-2002", 2, 100},
		{veremyev2012, "veremyev-2012", 2, 100},
		{almeida2014, "almeida-2014", 4, 60},
	}
}

// Names lists the presets.
func Names() []string {
	var names []string
	for _, p := range all() {
		names = append(names, p.name)
	}
	return names
}

// Find returns the preset of a name.
func Find(name string) (Preset, bool) {
	if i := slices.Index(Names(), name); i >= 0 {
		return all()[i], true
	}
	return Preset{}, false
}

// Spec returns the TOML text of the preset.
func (p Preset) Spec() string { return read(p.name + ".toml") }

// Parse returns the study, or a part of it that takes seconds.
func (p Preset) Parse(ctx context.Context, quick bool, options spec.Options) (*spec.Spec, error) {
	const quickLimit = 5 * time.Second
	s, err := spec.Parse(ctx, p.name, p.Spec(), options)
	if err != nil || !quick {
		return s, err
	}
	s.Title += ", quick form"
	for i := range s.Blocks {
		b := &s.Blocks[i]
		b.Sources = slices.DeleteFunc(b.Sources, func(source spec.Source) bool { return source.N > p.quickVertices })
		b.Seeds = slices.DeleteFunc(slices.Clone(b.Seeds), func(seed uint64) bool { return seed > uint64(p.quickSeeds) })
		b.TimeLimit = min(b.TimeLimit, quickLimit)
	}
	s.Blocks = slices.DeleteFunc(s.Blocks, func(b spec.Block) bool { return len(b.Sources) == 0 || len(b.Seeds) == 0 })
	return s, nil
}

func read(name string) string {
	content, _ := papers.ReadFile("papers/" + name) // the tests read every file
	return string(content)
}

// published returns the rows of a paper's table, with NaN where it has no figure.
func published(name string) [][]float64 {
	var rows [][]float64
	for line := range strings.Lines(read(name + ".tsv")) {
		if !strings.HasPrefix(line, "#") {
			var row []float64
			for _, field := range strings.Fields(line) {
				value, _ := strconv.ParseFloat(field, 64)
				row = append(row, value)
			}
			rows = append(rows, row)
		}
	}
	return rows
}

// papersGraphs returns the runs on graphs of the papers' family, at R = 1.
func papersGraphs(list runs.List, n, k, density float64) runs.List {
	return list.Where(func(r runs.Run) bool {
		return r.Family == spec.TwoParameter && r.R == 1 && r.N == int(n) && r.K == int(k) && math.Abs(r.Density-density) < 1e-9
	})
}

// A reproduction is a table in which each of our columns is followed by the paper's.
type reproduction struct {
	table.Table
	graphs           int // behind each of the paper's means
	compared, differ int
}

func newReproduction(name, title string, graphs int, keys []string, measures ...string) *reproduction {
	r := &reproduction{Table: table.Table{Name: name, Title: title, Columns: keys, Keys: len(keys)}, graphs: graphs}
	for _, measure := range measures {
		r.Columns = append(r.Columns, measure, "paper")
	}
	return r
}

// beside returns our mean and the paper's, and marks ours if they differ.
func (r *reproduction) beside(ours runs.Sample, theirs float64) []table.Cell {
	cell := ours.Cell(1)
	if ours.Complete() && len(ours.Values) > 1 && !math.IsNaN(theirs) {
		r.compared++
		if ours.Differs(theirs, r.graphs) {
			r.differ++
			cell = cell.Marked("*")
		}
	}
	return []table.Cell{cell, figure(theirs, 1)}
}

func (r *reproduction) add(cells ...[]table.Cell) { r.Add(slices.Concat(cells...)...) }

func (r *reproduction) finish(notes ...string) table.Table {
	r.Notes = append([]string{
		fmt.Sprintf("* Outside sampling error (t-test at 5%%): %d of %d means, where chance gives about %.0f.", r.differ, r.compared, 0.05*float64(r.compared)),
		"(i of n) counts the runs that finished. It has a mean, untested, only if the others are yet to run.",
	}, notes...)
	return r.Table
}

func figure(value float64, decimals int) table.Cell {
	if math.IsNaN(value) {
		return table.Cell{}
	}
	return table.Fixed(value, decimals)
}

func numbers(values ...float64) []table.Cell {
	var cells []table.Cell
	for _, value := range values {
		cells = append(cells, table.Number(value, 4))
	}
	return cells
}
