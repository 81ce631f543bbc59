package main

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"github.com/kclub-go/kclub/internal/testenv"
)

// A benchCase is a problem, with the known bounds on its optimum.
type benchCase struct {
	name, file   string
	k, r         int
	paths        string
	lower, upper int
	generate     string // the arguments of kclub generate, for a graph that has no file yet
}

func (c benchCase) String() string { return fmt.Sprintf("%s %d %d", c.name, c.k, c.r) }

// problem returns the arguments that state the case to solve and verify.
func (c benchCase) problem() []any { return []any{c.file, "-k", c.k, "-R", c.r, "--paths", c.paths} }

// casesOf returns a generated set, or one that the data folder lists, or else a
// published one.
func casesOf(root, data, set string) ([]benchCase, error) {
	if cases := generatedCases(set); cases != nil {
		return cases, nil
	}
	rows, err := testenv.ReadTable(filepath.Join(data, "optima.tsv"))
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	for _, row := range rows {
		name := strings.TrimSuffix(filepath.Base(row["graph"]), ".gz")
		row["file"], row["graph"] = row["graph"], strings.TrimSuffix(name, filepath.Ext(name))
	}
	inOtherSet := func(row testenv.Row) bool { return row["set"] != set }
	if rows = slices.DeleteFunc(rows, inOtherSet); len(rows) == 0 {
		if rows, err = testenv.ReadPublished(root, "clubs.tsv"); err != nil {
			return nil, err
		}
	}
	var cases []benchCase
	for _, row := range slices.DeleteFunc(rows, inOtherSet) {
		cases = append(cases, benchCase{
			name: row["graph"], file: filepath.Join(data, row["file"]), k: row.Int("k", 0), r: row.Int("R", 1),
			paths: cmp.Or(row["paths"], "disjoint"), lower: row.Int("lower", 0), upper: row.Int("upper", math.MaxInt),
		})
	}
	return cases, nil
}

func generatedCases(set string) (cases []benchCase) {
	add := func(k int, name, generate string) {
		cases = append(cases, benchCase{name: name, generate: generate, k: k, r: 1, paths: "disjoint", upper: math.MaxInt})
	}
	switch set {
	case "scale":
		for _, family := range []string{"chung-lu --beta 2.1", "chung-lu --beta 2.5", "chung-lu --beta 3", "power-law"} {
			for _, n := range []int{100_000, 1_000_000} {
				add(2, fmt.Sprintf("%s-%d", strings.Replace(family, " --beta ", "-", 1), n), fmt.Sprintf("%s -n %d --edges %d --seed 1", family, n, 5*n))
			}
		}
	case "random":
		for _, kind := range []struct{ n, percent int }{{150, 15}, {200, 10}, {200, 15}} {
			for seed := 1; seed <= 3; seed++ {
				add(2, fmt.Sprintf("n%d-d0%d-%d", kind.n, kind.percent, seed), fmt.Sprintf("uniform -n %d -p 0.%d --seed %d", kind.n, kind.percent, seed))
			}
		}
	case "sparse":
		for seed := 1; seed <= 8; seed++ {
			add(3, fmt.Sprint("n100-d006-", seed), fmt.Sprint("uniform -n 100 -p 0.06 --seed ", seed))
			add(4, fmt.Sprint("n150-d0028-", seed), fmt.Sprint("uniform -n 150 -p 0.028 --seed ", seed))
		}
	}
	return cases
}
