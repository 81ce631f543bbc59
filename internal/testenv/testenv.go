// Package testenv gives tests their seed and the folder of public graphs.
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

// Data returns the path of a file in the folder that KCLUB_DATA names, and
// skips the test if that is unset.
func Data(t testing.TB, name string) string {
	t.Helper()
	folder := os.Getenv("KCLUB_DATA")
	if folder == "" {
		t.Skip("KCLUB_DATA does not name the folder of public graphs")
	}
	return filepath.Join(folder, name)
}
