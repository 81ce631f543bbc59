// Package readertest lets tests hand a model file to the real glpsol, cbc,
// lp_solve and HiGHS, each with its own reader.
package readertest

import (
	"os"
	"os/exec"
	"regexp"
	"strconv"
	"testing"

	"github.com/kclub-go/kclub/model"
)

// Optima returns the optimum of the file by each reader of its format. The test
// fails if one of them complains or finds no optimum.
func Optima(t *testing.T, path string, format model.Format) map[string]float64 {
	t.Helper()
	switch format {
	case model.MPS:
		return map[string]float64{
			"glpsol --mps": glpsol(t, "--mps", path), "glpsol --freemps": glpsol(t, "--freemps", path),
			"lp_solve -mps": LPSolve(t, "-mps", path), "lp_solve -fmps": LPSolve(t, "-fmps", path),
			"cbc": cbc(t, path), "HiGHS": HiGHS(t, path),
		}
	case model.CPLEX:
		return map[string]float64{"glpsol": glpsol(t, "--lp", path), "cbc": cbc(t, path), "HiGHS": HiGHS(t, path)}
	default:
		return map[string]float64{"lp_solve": LPSolve(t, path)}
	}
}

var (
	complaint      = regexp.MustCompile(`(?i)warning|error[^s]|[1-9]\d* errors|###|unknown|ignored`)
	glpsolOptimum  = regexp.MustCompile(`Status: +(?:INTEGER )?OPTIMAL\s+Objective: +obj = (\S+)`)
	cbcOptimum     = regexp.MustCompile(`^Optimal - objective value +(\S+)`)
	lpSolveOptimum = regexp.MustCompile(`Value of objective function: +(\S+)`)
)

func glpsol(t *testing.T, flag, path string) float64 {
	t.Helper()
	run(t, "glpsol", flag, path, "-o", path+".glpsol")
	return find(t, glpsolOptimum, read(t, path+".glpsol"))
}

func cbc(t *testing.T, path string) float64 {
	t.Helper()
	run(t, "cbc", path, "solve", "solution", path+".cbc")
	return find(t, cbcOptimum, read(t, path+".cbc"))
}

// LPSolve returns the optimum that lp_solve prints for the arguments.
func LPSolve(t *testing.T, args ...string) float64 {
	t.Helper()
	return find(t, lpSolveOptimum, run(t, "lp_solve", append(args, "-S1", "-v3")...))
}

func run(t *testing.T, program string, args ...string) []byte {
	t.Helper()
	if _, err := exec.LookPath(program); err != nil && os.Getenv("CI") == "" {
		t.Skip(err)
	}
	output, err := exec.CommandContext(t.Context(), program, args...).CombinedOutput()
	if err != nil || complaint.Match(output) {
		t.Fatalf("%s %v: %v\n%s", program, args, err, output)
	}
	return output
}

func read(t *testing.T, path string) []byte {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return text
}

func find(t *testing.T, optimum *regexp.Regexp, text []byte) float64 {
	t.Helper()
	match := optimum.FindSubmatch(text)
	if match == nil {
		t.Fatalf("no optimum in:\n%.1000s", text)
	}
	value, err := strconv.ParseFloat(string(match[1]), 64)
	if err != nil {
		t.Fatal(err)
	}
	return value
}
