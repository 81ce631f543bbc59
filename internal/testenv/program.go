package testenv

import (
	"fmt"
	"os"
	"os/exec"
	"strings"
	"testing"
)

// RequireProgram skips the test unless the program is on the PATH, but fails it if CI is set.
func RequireProgram(t testing.TB, name string) {
	t.Helper()
	_, err := exec.LookPath(name)
	require(t, err)
}

// Python returns an interpreter that has the modules, and is otherwise like [RequireProgram].
func Python(t testing.TB, modules ...string) string {
	t.Helper()
	list := strings.Join(modules, ", ")
	for _, python := range []string{"/usr/bin/python3", "python3"} {
		if exec.Command(python, "-c", "import "+list).Run() == nil {
			return python
		}
	}
	require(t, fmt.Errorf("no Python has %s: run scripts/install-solvers --test-tools", list))
	return ""
}

// Rscript is [Python] for R and one of its packages.
func Rscript(t testing.TB, library string) string {
	t.Helper()
	if exec.Command("Rscript", "-e", "library("+library+")").Run() != nil {
		require(t, fmt.Errorf("no R has %s: run scripts/install-solvers --test-tools", library))
	}
	return "Rscript"
}

func require(t testing.TB, err error) {
	t.Helper()
	if err != nil && os.Getenv("CI") != "" {
		t.Fatal(err)
	} else if err != nil {
		t.Skip(err)
	}
}
