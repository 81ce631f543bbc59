// Package builtin finds the backends that come with kclub.
package builtin

import (
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/kclub-go/kclub/backends"
	"github.com/kclub-go/kclub/backends/highs"
	"github.com/kclub-go/kclub/backends/internal/dynlib"
	"github.com/kclub-go/kclub/backends/lpsolve"
)

// ErrUnknown is wrapped by the error for a name that no backend has.
var ErrUnknown = errors.New("unknown backend")

// table lists the backends, the preferred one first.
var table = []struct {
	name    string
	library dynlib.Spec
	open    func() (backends.Backend, error)
}{
	{"highs", dynlib.HiGHS, highs.Open},
	{"lpsolve", dynlib.LPSolve, lpsolve.Open},
}

// Names lists the backends, installed or not, the preferred one first.
func Names() []string {
	var names []string
	for _, entry := range table {
		names = append(names, entry.name)
	}
	return names
}

// Find returns the backend of a name, or for "" the first that is installed.
// Case and underscores do not matter, so "HiGHS" and "lp_solve" are names too.
// A library that the environment names is never passed over for another solver.
func Find(name string) (backends.Backend, error) {
	var missing []error
	for _, entry := range table {
		if name != "" && !strings.EqualFold(strings.ReplaceAll(name, "_", ""), entry.name) {
			continue
		}
		backend, err := entry.open()
		if err == nil {
			return backend, nil
		}
		missing = append(missing, err)
		if os.Getenv(entry.library.Variable) != "" {
			break
		}
	}
	if missing == nil {
		return nil, fmt.Errorf("%w %q: use %s", ErrUnknown, name, strings.Join(Names(), " or "))
	}
	return nil, errors.Join(missing...)
}
