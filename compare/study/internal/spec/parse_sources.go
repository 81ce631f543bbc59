package spec

import (
	"cmp"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/kclub-go/kclub/graph/format"
	"github.com/kclub-go/kclub/graph/generate"
)

// readSources reads the keys that say which graphs a table stands for.
func (b *Block) readSources(s *section, folder string) {
	var family string
	var files []string
	var sizes []int
	hasFamily, hasFiles := one(s, "family", "a name", &family), many(s, "files", "a path", &files)
	families := []string{TwoParameter, Uniform, PowerLaw, ChungLu, CliqueReduction}
	switch {
	case hasFiles && !hasFamily:
		if _, found := s.values["seeds"]; found {
			s.fail("files have no seeds")
		}
		b.Seeds = []uint64{0}
		b.readFiles(s, files, folder)
	case hasFiles || !slices.Contains(families, family):
		if hasFamily && !hasFiles {
			s.fail("unknown family %q: choose from %s", family, strings.Join(families, ", "))
		}
		s.fail("give either files or a family, which is one of %s", strings.Join(families, ", "))
		clear(s.values) // which other keys are known depends on the choice
	default:
		if many(s, "n", "a whole number", &sizes); len(sizes) == 0 {
			s.fail("n, the number of vertices, is missing")
		}
		switch family {
		case TwoParameter:
			b.readRanges(s, sizes)
		case ChungLu:
			b.readChungLu(s, sizes)
		default:
			b.readDensities(s, family, sizes)
		}
	}
}

func (b *Block) readFiles(s *section, patterns []string, folder string) {
	r := &Reading{}
	if name := ""; one(s, "format", "a name", &name) {
		var err error
		r.Format, err = format.Parse(name)
		s.check(err)
	}
	one(s, "encoding", "a name", &r.Encoding)
	one(s, "separator", "text", &r.Separator)
	one(s, "header", "true or false", &r.Header)
	many(s, "columns", "text", &r.Columns)
	one(s, "min_weight", "a number", &r.MinWeight)
	one(s, "layer", "text", &r.Layer)
	one(s, "sum_weights", "true or false", &r.SumWeights)
	one(s, "two_mode", "true or false", &r.TwoMode)
	one(s, "project", "rows or columns", (*string)(&r.Project))
	if len(patterns) == 0 {
		s.fail("files must not be empty")
	}
	for _, pattern := range patterns {
		base := folder
		if filepath.IsAbs(pattern) {
			base = ""
		}
		paths := []string{filepath.Join(base, pattern)}
		if _, err := os.Stat(paths[0]); err != nil {
			// The spec's own folder is no pattern, whatever it is called.
			literal := strings.NewReplacer("[", "[[]", "*", "[*]", "?", "[?]").Replace(base)
			if paths, _ = filepath.Glob(filepath.Join(literal, pattern)); len(paths) == 0 {
				s.fail("no file matches %q", filepath.Join(base, pattern))
			}
		}
		for _, path := range paths {
			name, err := filepath.Rel(base, path)
			if err != nil {
				name = path
			}
			b.Sources = append(b.Sources, Source{File: filepath.ToSlash(name), Reading: r, path: path})
		}
	}
}

func (b *Block) readRanges(s *section, sizes []int) {
	const kind = "a list of pairs [a, b], such as [[0.1, 0.1], [0.05, 0.15]]"
	var ranges [][]float64
	one(s, "ranges", kind, &ranges)
	if len(ranges) == 0 || slices.ContainsFunc(ranges, func(pair []float64) bool { return len(pair) != 2 }) {
		s.fail("ranges must be %s", kind)
		return
	}
	for _, n := range sizes {
		for _, pair := range ranges {
			density := math.Round((pair[0]+pair[1])/2*1e12) / 1e12 // so that equal densities compare equal
			b.Sources = append(b.Sources, Source{Family: TwoParameter, N: n, A: pair[0], B: pair[1], Density: density})
		}
	}
}

func (b *Block) readDensities(s *section, family string, sizes []int) {
	var values []float64
	key := oneOf(s, &values, "density", "edges_per_vertex", "beta")
	if key == "" {
		s.fail("give exactly one of density, edges_per_vertex and beta")
		return
	}
	for _, n := range sizes {
		for _, value := range values {
			source := Source{Family: family, N: n, Density: value}
			var densityErr, betaErr error
			switch key {
			case "edges_per_vertex":
				source.Density = 2 * value / float64(n-1)
			case "beta":
				source.Beta = value
				source.Density, densityErr = generate.PowerLawDensity(n, value)
			}
			if family == PowerLaw && key != "beta" {
				source.Beta, betaErr = generate.ImpliedBeta(n, source.Density)
			}
			if !(0 <= source.Density && source.Density <= 1) {
				densityErr = fmt.Errorf("%s = %v does not fit a graph of %d vertices", key, value, n)
			}
			s.check(cmp.Or(densityErr, betaErr))
			b.Sources = append(b.Sources, source)
		}
	}
}

// readChungLu reads the one family whose density is free of its beta.
func (b *Block) readChungLu(s *section, sizes []int) {
	var betas, values []float64
	many(s, "beta", "a number", &betas)
	key := oneOf(s, &values, "edges", "edges_per_vertex", "density")
	if len(betas) == 0 || key == "" {
		s.fail("%s needs beta, and exactly one of edges, edges_per_vertex and density", ChungLu)
		return
	}
	for _, n := range sizes {
		pairs := float64(n) * float64(n-1) / 2
		unit := map[string]float64{"edges": 1, "edges_per_vertex": float64(n), "density": pairs}[key]
		for _, beta := range betas {
			for _, value := range values {
				edges := math.Round(value * unit)
				if edges < 0 || edges > pairs {
					s.fail("%s = %v does not fit a graph of %d vertices", key, value, n)
				}
				b.Sources = append(b.Sources, Source{Family: ChungLu, N: n, Beta: beta, Edges: int(edges)})
			}
		}
	}
}

// oneOf reads the numbers under one of the keys. It returns that key, or "" unless
// there is just one.
func oneOf(s *section, values *[]float64, keys ...string) string {
	given := slices.DeleteFunc(keys, func(key string) bool { return !many(s, key, "a number", values) })
	if len(given) != 1 || len(*values) == 0 {
		return ""
	}
	return given[0]
}
