package testenv

import (
	"os"
	"os/exec"
	"testing"
)

// RequireProgram skips the test unless the program is on the PATH, but fails it if CI is set.
func RequireProgram(t testing.TB, name string) {
	t.Helper()
	if _, err := exec.LookPath(name); err != nil && os.Getenv("CI") != "" {
		t.Fatal(err)
	} else if err != nil {
		t.Skip(err)
	}
}
