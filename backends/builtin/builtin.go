// Package builtin finds the backends that come with kclub.
package builtin

import (
	"errors"
	"os"
	"slices"
	"strings"

	"github.com/kclub-go/kclub/backends"
	"github.com/kclub-go/kclub/backends/highs"
	"github.com/kclub-go/kclub/backends/internal/dynlib"
	"github.com/kclub-go/kclub/backends/internal/option"
	"github.com/kclub-go/kclub/backends/lpsolve"
	"github.com/kclub-go/kclub/backends/scip"
	"github.com/kclub-go/kclub/internal/invalid"
	"github.com/kclub-go/kclub/internal/usertext"
)

// ErrUnknown is wrapped by the error for a name that no backend has.
var ErrUnknown = errors.New("unknown backend")

type entry struct {
	name    string
	library dynlib.Spec
	open    func() (backends.Backend, error)
}

// named reports whether the environment names the library.
func (e entry) named() bool { return os.Getenv(e.library.Variable) != "" }

// table lists the backends, the preferred one first.
var table = []entry{
	{"highs", dynlib.HiGHS, highs.Open},
	{"lpsolve", dynlib.LPSolve, lpsolve.Open},
	{"scip", dynlib.SCIP, scip.Open},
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
func Find(name string) (backends.Backend, error) { return Choose(Request{Name: name}) }

// A Request says which backend is wanted.
type Request struct {
	// Name is as for [Find].
	Name string
	// Solver is a backend of the caller's own, to use in place of a named one.
	Solver backends.Backend
	// Prefer names the backend to try first if there is no Name, unless the
	// environment names the library of the usual first one.
	Prefer string
	// Options are the solver's own. Without a Name, they go to the first solver
	// that has them all.
	Options map[string]string
}

// Choose returns the backend that meets a request. The errors that the request
// itself causes match solve.ErrInvalid.
func Choose(request Request) (backends.Backend, error) {
	if request.Solver != nil && request.Name != "" {
		return nil, invalid.Errorf("give a backend by name or a solver of your own, not both")
	} else if request.Solver != nil {
		return backends.Configure(request.Solver, request.Options)
	}
	candidates := request.candidates()
	if len(candidates) == 0 {
		return nil, invalid.Errorf("%w %q: use %s", ErrUnknown, request.Name, usertext.Or(Names()))
	}
	var missing, unfit []error
	for _, entry := range candidates {
		backend, err := entry.open()
		if err != nil && entry.named() {
			return nil, errors.Join(append(missing, err)...)
		} else if err != nil {
			missing = append(missing, err)
			continue
		}
		if backend, err = backends.Configure(backend, request.Options); !errors.Is(err, option.ErrUnknown) {
			return backend, err
		}
		unfit = append(unfit, err)
	}
	if unfit != nil {
		return nil, errors.Join(unfit...)
	}
	return nil, errors.Join(missing...)
}

func (r Request) candidates() []entry {
	withName := func(name string) []entry {
		return slices.DeleteFunc(slices.Clone(table), func(e entry) bool {
			return !strings.EqualFold(strings.ReplaceAll(name, "_", ""), e.name)
		})
	}
	if r.Name != "" {
		return withName(r.Name)
	}
	preferred := withName(r.Prefer)
	if len(preferred) == 0 || table[0].named() && !preferred[0].named() {
		return table
	}
	return append(preferred, slices.DeleteFunc(slices.Clone(table), func(e entry) bool { return e.name == preferred[0].name })...)
}
