package backendtest

import (
	"os"
	"testing"

	"github.com/kclub-go/kclub/backends"
	"github.com/kclub-go/kclub/backends/builtin"
)

// Require returns a built-in backend. If its solver is not installed the test
// is skipped, or fails where the variable CI is set.
func Require(t testing.TB, name string) backends.Backend {
	t.Helper()
	backend, err := builtin.Find(name)
	if err != nil && os.Getenv("CI") != "" {
		t.Fatal(err)
	} else if err != nil {
		t.Skip(err)
	}
	return backend
}

// Each runs a subtest on each built-in backend.
func Each(t *testing.T, test func(*testing.T, backends.Backend)) {
	t.Helper()
	for _, name := range builtin.Names() {
		t.Run(name, func(t *testing.T) { test(t, Require(t, name)) })
	}
}
