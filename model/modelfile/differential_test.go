package modelfile_test

import (
	"flag"
	"fmt"
	"maps"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/kclub-go/kclub/backends"
	"github.com/kclub-go/kclub/backends/backendtest"
	"github.com/kclub-go/kclub/model"
	"github.com/kclub-go/kclub/model/internal/readertest"
	"github.com/kclub-go/kclub/model/modelfile"
)

var oddFiles = flag.Uint64("files", 60, "how many odd files of each format to try")

var formats = []struct {
	format model.Format
	write  func(author) string
}{{model.CPLEX, author.cplex}, {model.MPS, author.mps}, {model.LPSolve, author.lpSolve}}

// ourReading returns the optimum, or NaN, and the notes.
func ourReading(t *testing.T, text string) (float64, []string, error) {
	t.Helper()
	f, err := modelfile.Read(strings.NewReader(text), modelfile.Options{})
	if err != nil {
		return 0, nil, err
	}
	r, err := backends.Solve(t.Context(), backendtest.Require(t, "highs"), f.Model, backends.Options{})
	if err != nil {
		t.Fatalf("%v\n%s", err, text)
	} else if r.Status != backends.Optimal {
		return math.NaN(), f.Notes, nil
	}
	return f.Objective(r.Values), f.Notes, nil
}

func same(a, b float64) bool { return math.Abs(a-b) < 1e-4 || math.IsNaN(a) && math.IsNaN(b) }

// Where the solvers agree, we agree. Where they differ, we refuse the file, or say
// which reading we took, or side with at least half of them: each has slips of its own.
func TestOddFilesMeanWhatTheSolversTakeThemFor(t *testing.T) {
	for _, f := range formats {
		t.Run(string(f.format), func(t *testing.T) {
			compared := 0
			for seed := range *oddFiles {
				text := f.write(newAuthor(seed))
				readings := readertest.Readings(t, save(t, "odd."+string(f.format), text), f.format)
				ours, notes, err := ourReading(t, text)
				optima, agreeing := map[string]float64{}, 0
				for reader, r := range readings {
					if !r.Refused {
						if optima[reader] = r.Optimum; same(r.Optimum, ours) {
							agreeing++
						}
					}
				}
				values := slices.Collect(maps.Values(optima))
				unanimous := len(optima) == len(readings) && !slices.ContainsFunc(values, func(v float64) bool { return !same(v, values[0]) })
				switch {
				case unanimous && (err != nil || agreeing == 0), err == nil && notes == nil && 2*agreeing < len(optima):
					t.Errorf("seed %d: we read %g, %q, %v; the solvers %v\n%s", seed, ours, notes, err, optima, text)
				case unanimous:
					compared++
				}
			}
			if t.Logf("all solvers agreed on %d files", compared); compared < int(*oddFiles)/5 {
				t.Error("that is too few")
			}
		})
	}
}

// Each writer converts the odd files that it can read, and must be understood.
func TestFilesThatSolversWriteMeanTheSame(t *testing.T) {
	for _, w := range []struct {
		program, quiet, read string
		source               func(author) string
		flags                []string
	}{
		{"glpsol", "--check", "--freemps", author.mps, []string{"--wlp", "--wmps", "--wfreemps"}},
		{"lp_solve", "-parse_only", "-fmps", author.mps, []string{"-wlp", "-wmps", "-wfmps"}},
		{"lp_solve", "-parse_only", "-lp", author.lpSolve, []string{"-wlp", "-wmps", "-wfmps"}},
	} {
		t.Run(w.program+w.read, func(t *testing.T) {
			compared := 0
			for seed := range *oddFiles {
				a := newAuthor(seed)
				path := save(t, "source", w.source(a))
				want := readertest.Solve(t, w.program, w.read, path)
				if want.Refused || w.program == "lp_solve" && slices.Contains(a.names, "inf") { // it would write +inf
					continue
				}
				for _, flag := range w.flags {
					readertest.Run(t, w.program, w.quiet, w.read, path, flag, path+flag)
					written, err := os.ReadFile(path + flag)
					if err != nil {
						t.Fatal(err)
					}
					got, notes, err := ourReading(t, string(written))
					switch said := fmt.Sprint(notes); {
					case strings.Contains(said, "only in a comment"):
						got += 4 // the only constant that the author writes in MPS
					case strings.Contains(said, "semi-continuous"):
						continue // lp_solve does not solve those with a negative bound
					}
					if compared++; err != nil || !same(got, want.Optimum) {
						t.Errorf("seed %d, %s: got %g, %q, %v; want %g\n%s", seed, flag, got, notes, err, want.Optimum, written)
					}
				}
			}
			if compared < int(*oddFiles) {
				t.Errorf("only %d files were compared", compared)
			}
		})
	}
}
