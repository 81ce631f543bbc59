package preset

import (
	"github.com/kclub-go/kclub/compare"
	"github.com/kclub-go/kclub/compare/internal/table"
	"github.com/kclub-go/kclub/compare/study/internal/chart"
	"github.com/kclub-go/kclub/compare/study/internal/runs"
	"github.com/kclub-go/kclub/compare/study/internal/spec"
	"github.com/kclub-go/kclub/solve"
)

const (
	drop      = string(solve.Drop)
	bourjolly = string(solve.Bourjolly)
	search    = string(solve.Search)
)

func bourjolly2000(list runs.List) ([]table.Table, []chart.Figure) {
	methods := []string{compare.KClique, string(solve.Constellation), drop, string(solve.KCliqueDrop)}
	t := newReproduction("table-1", "Table 1: mean sizes, n = 100", 10, []string{"k", "a", "b"}, methods...)
	for _, row := range published("bourjolly-2000-table-1") {
		k, a, b, sizes := row[0], row[1], row[2], row[3:]
		ours := papersGraphs(list, 100, k, (a+b)/2).Where(func(r runs.Run) bool { return r.A == a })
		if len(ours) == 0 {
			continue
		}
		cells := numbers(k, a, b)
		for i, method := range methods {
			cells = append(cells, t.beside(ours.Only(spec.Method, method).Sample(runs.Size), sizes[i])...)
		}
		t.add(cells)
	}
	return []table.Table{t.finish()}, nil
}

func bourjolly2002(list runs.List) ([]table.Table, []chart.Figure) {
	return []table.Table{boundedAndNot(list), largerK(list), stableSets(list)}, nil
}

const sparcSeconds = "The paper's seconds are from a Sun Ultra 10 at 440 MHz. Times are not tested."

func secondsBeside(ours runs.List, theirs float64) []table.Cell {
	return []table.Cell{ours.Sample(runs.Seconds).Cell(4), figure(theirs, 1)}
}

func boundedAndNot(list runs.List) table.Table {
	t := newReproduction("table-1", "Table 1: 2-clubs, without and with the stable-set bound", 30, []string{"n", "density"},
		"drop", "optimum", "leaves without", "leaves with", "seconds without", "seconds with")
	for _, row := range published("bourjolly-2002-table-1") {
		ours := papersGraphs(list, row[0], 2, row[1])
		without, with := ours.Only(spec.Method, compare.BourjollyNoBound), ours.Only(spec.Method, bourjolly)
		if len(ours) > 0 {
			t.add(numbers(row[:2]...),
				t.beside(ours.Only(spec.Method, drop).Sample(runs.Size), row[2]),
				t.beside(ours.Only(spec.Method, search).Sample(runs.Size), row[3]),
				t.beside(without.Sample(runs.TerminalNodes), row[6]), t.beside(with.Sample(runs.TerminalNodes), row[7]),
				secondsBeside(without, row[4]), secondsBeside(with, row[5]))
		}
	}
	return t.finish("Leaves are the paper's terminal nodes. " + sparcSeconds)
}

func largerK(list runs.List) table.Table {
	t := newReproduction("table-2", "Table 2: k-clubs, n = 100, with the stable-set bound", 30, []string{"k", "density"}, "optimum", "seconds")
	for _, row := range published("bourjolly-2002-table-2") {
		if ours := papersGraphs(list, 100, row[0], row[1]).Only(spec.Method, bourjolly); len(ours) > 0 {
			t.add(numbers(row[:2]...), t.beside(ours.Sample(runs.Size), row[2]), secondsBeside(ours, row[3]))
		}
	}
	return t.finish(sparcSeconds)
}

func stableSets(list runs.List) table.Table {
	t := newReproduction("table-3", "Table 3: the stable-set subproblems", 0, []string{"n", "k", "runs", "finished"},
		"mean size", "mean density", "largest", "its density")
	for _, row := range published("bourjolly-2002-table-3") {
		ours := list.Only(spec.Method, bourjolly).Where(func(r runs.Run) bool { return r.N == int(row[0]) && r.K == int(row[1]) })
		var count, sizes, densities float64
		var largest compare.StableSets
		for _, r := range ours.Finished() {
			if sets := r.Outcome.StableSets; sets != nil {
				count += float64(sets.Count)
				sizes += float64(sets.Count) * sets.MeanSize
				densities += float64(sets.Count) * sets.MeanDensity
				if sets.MaxSize > largest.MaxSize {
					largest = *sets
				}
			}
		}
		if count > 0 {
			t.add(numbers(row[0], row[1], float64(len(ours)), float64(len(ours.Finished()))), []table.Cell{
				figure(sizes/count, 1), figure(row[2], 1), figure(densities/count, 2), figure(row[3], 2),
				table.Int(largest.MaxSize), figure(row[4], 0), figure(largest.DensityOfLargest, 2), figure(row[5], 2),
			})
		}
	}
	t.Notes = []string{"Means are over every subproblem of the finished runs, without its isolated vertices."}
	return t.Table
}
