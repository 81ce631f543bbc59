// Package readertest lets tests hand a model file to the real glpsol, cbc,
// lp_solve, HiGHS and SCIP, each with its own reader.
package readertest

import (
	"context"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"testing"
	"time"

	"github.com/kclub-go/kclub/internal/testenv"
	"github.com/kclub-go/kclub/model"
)

// A Reading is what a solver made of a file.
type Reading struct {
	Optimum float64 // NaN if the model is infeasible
	Refused bool    // it found neither an optimum nor that there is no point
	Output  string
}

// Readings returns the reading of the file by each solver that takes its format.
// MPS is read as free. SCIP takes part if its program is installed.
func Readings(t *testing.T, path string, format model.Format) map[string]Reading {
	t.Helper()
	if format == model.LPSolve {
		return map[string]Reading{"lp_solve": lpSolve(t, path)}
	}
	readings := map[string]Reading{"cbc": cbc(t, path), "HiGHS": highs(t, path)}
	if format == model.MPS {
		readings["glpsol"], readings["lp_solve"] = glpsol(t, "--freemps", path), lpSolve(t, "-fmps", path)
	} else {
		readings["glpsol"] = glpsol(t, "--lp", path)
	}
	if scip, err := exec.LookPath(filepath.Join(testenv.DataHome(), "kclub", "conda", "bin", "scip")); err == nil {
		readings["SCIP"] = reading(Run(t, scip, "-f", path), scipOptimum)
	}
	return readings
}

// Optima returns the optimum of the file by each reader of its format, for MPS
// both free and fixed. The test fails if one of them complains or finds no optimum.
func Optima(t *testing.T, path string, format model.Format) map[string]float64 {
	t.Helper()
	readings := map[string]Reading{}
	switch format {
	case model.MPS:
		readings["glpsol --mps"], readings["glpsol --freemps"] = glpsol(t, "--mps", path), glpsol(t, "--freemps", path)
		readings["lp_solve -mps"], readings["lp_solve -fmps"] = lpSolve(t, "-mps", path), lpSolve(t, "-fmps", path)
	case model.CPLEX:
		readings["glpsol"] = glpsol(t, "--lp", path)
	default:
		return map[string]float64{"lp_solve": LPSolve(t, path)}
	}
	readings["cbc"], readings["HiGHS"] = cbc(t, path), highs(t, path)
	optima := map[string]float64{}
	for reader, r := range readings {
		optima[reader] = r.clean(t, reader)
	}
	return optima
}

// Solve returns the reading of glpsol or lp_solve, given its flag for the format.
func Solve(t *testing.T, program, flag, path string) Reading {
	t.Helper()
	if program == "glpsol" {
		return glpsol(t, flag, path)
	}
	return lpSolve(t, flag, path)
}

// HiGHS is [Optima] for HiGHS alone, on an .mps or .lp file.
func HiGHS(t *testing.T, path string) float64 {
	t.Helper()
	return highs(t, path).clean(t, "HiGHS")
}

// LPSolve is [Optima] for lp_solve alone, with the arguments.
func LPSolve(t *testing.T, args ...string) float64 {
	t.Helper()
	return lpSolve(t, args...).clean(t, "lp_solve")
}

var (
	complaint      = regexp.MustCompile(`(?i)warning|error[^s]|[1-9]\d* errors|###|unknown|ignored`)
	noPoint        = regexp.MustCompile(`(?m)^Infeasible - |^Integer infeasible|problem is infeasible$|\[infeasible\]|HAS NO \w* ?FEASIBLE|incorrect bounds`)
	glpsolOptimum  = regexp.MustCompile(`Status: +(?:INTEGER )?OPTIMAL\s+Objective: +(?:\S+ = )?(\S+)`)
	cbcOptimum     = regexp.MustCompile(`(?m)^Optimal - objective value +(\S+)\n +0 `)
	lpSolveOptimum = regexp.MustCompile(`Value of objective function: +(\S+)`)
	scipOptimum    = regexp.MustCompile(`(?s)\[optimal solution found\].*?\nobjective value: +(\S+)`)
)

func (r Reading) clean(t *testing.T, reader string) float64 {
	t.Helper()
	if math.IsNaN(r.Optimum) || complaint.MatchString(r.Output) {
		t.Fatalf("%s complains, or finds no optimum:\n%.2000s", reader, r.Output)
	}
	return r.Optimum
}

func reading(output string, optimum *regexp.Regexp) Reading {
	if match := optimum.FindStringSubmatch(output); match != nil {
		if value, err := strconv.ParseFloat(match[1], 64); err == nil {
			return Reading{Optimum: value, Output: output}
		}
	}
	return Reading{Optimum: math.NaN(), Refused: !noPoint.MatchString(output), Output: output}
}

func glpsol(t *testing.T, flag, path string) Reading {
	t.Helper()
	return reading(Run(t, "glpsol", flag, path, "-o", path+".glpsol")+take(path+".glpsol"), glpsolOptimum)
}

func cbc(t *testing.T, path string) Reading {
	t.Helper()
	return reading(Run(t, "cbc", path, "printingOptions", "all", "solve", "solution", path+".cbc")+take(path+".cbc"), cbcOptimum)
}

func lpSolve(t *testing.T, args ...string) Reading {
	t.Helper()
	return reading(Run(t, "lp_solve", append(args, "-S1", "-v3")...), lpSolveOptimum)
}

// Run returns what a solver's program prints, and after that any error.
func Run(t *testing.T, program string, args ...string) string {
	t.Helper()
	if _, err := exec.LookPath(program); err != nil && os.Getenv("CI") == "" {
		t.Skip(err)
	} else if err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	defer cancel()
	output, err := exec.CommandContext(ctx, program, args...).CombinedOutput()
	if err != nil {
		return string(output) + "\nerror: " + err.Error()
	}
	return string(output)
}

// take returns and removes a report, which a solver that refused its input has not written.
func take(path string) string {
	text, _ := os.ReadFile(path)
	_ = os.Remove(path)
	return string(text)
}
