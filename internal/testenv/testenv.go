// Package testenv gives tests their seed, the folder of public graphs and the solvers.
package testenv

import (
	"flag"
	"os"
	"path/filepath"
	"strconv"
	"testing"

	"pgregory.net/rapid"
)

// Check runs a property on the given number of cases, from a fixed seed. The
// flags -rapid.seed and -rapid.checks override both. Tests that call it must
// not be parallel, because rapid is set up through flags.
func Check(t *testing.T, cases int, property func(*rapid.T)) {
	t.Helper()
	defaults := map[string]string{"rapid.seed": "1", "rapid.checks": strconv.Itoa(cases), "rapid.nofailfile": "true"}
	flag.Visit(func(f *flag.Flag) { delete(defaults, f.Name) })
	for name, value := range defaults {
		if err := flag.Lookup(name).Value.Set(value); err != nil {
			t.Fatal(err)
		}
	}
	rapid.Check(t, property)
}

// DataHome returns the folder under which the installer keeps the user's solvers.
func DataHome() string {
	if folder := os.Getenv("XDG_DATA_HOME"); filepath.IsAbs(folder) {
		return folder
	}
	return filepath.Join(os.Getenv("HOME"), ".local", "share")
}

// OldHiGHS returns the library of HiGHS 1.10 that scripts/install-solvers
// --test-tools installs. Without it the test is skipped, or fails where CI is set.
func OldHiGHS(t testing.TB) string {
	t.Helper()
	for _, name := range []string{"libhighs.so", "libhighs.dylib"} {
		path := filepath.Join(DataHome(), "kclub", "highs-1.10", "lib", name)
		if _, err := os.Stat(path); err == nil {
			return path
		}
	}
	const missing = "HiGHS 1.10 is not installed: run scripts/install-solvers --test-tools"
	if os.Getenv("CI") != "" {
		t.Fatal(missing)
	}
	t.Skip(missing)
	return ""
}

// Variables returns, as NAME=VALUE, what a kclub that runs with an environment
// and a HOME of its own needs to find the solvers and the public graphs.
func Variables() []string {
	variables := []string{"XDG_DATA_HOME=" + DataHome()}
	for _, name := range []string{"KCLUB_DATA", "KCLUB_HIGHS_LIB", "KCLUB_LPSOLVE_LIB", "KCLUB_SCIP_LIB", "CONDA_PREFIX", "CI"} {
		variables = append(variables, name+"="+os.Getenv(name))
	}
	return variables
}

// Data returns the path of a file in the folder that KCLUB_DATA names, and
// skips the test if that is unset or lacks the file.
func Data(t testing.TB, name string) string {
	t.Helper()
	folder := os.Getenv("KCLUB_DATA")
	if folder == "" {
		t.Skip("KCLUB_DATA does not name the folder of public graphs")
	}
	path := filepath.Join(folder, name)
	if _, err := os.Stat(path); err != nil {
		t.Skip(err)
	}
	return path
}
