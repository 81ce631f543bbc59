// Package dynlib finds a solver's shared library and binds its C functions at
// run time, without cgo.
package dynlib

import (
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync"
)

// A Spec describes a library to look for.
type Spec struct {
	Title    string // the solver's name, for messages
	Variable string // the environment variable that overrides the search
	Stem     string // the file's name without "lib" and extension
	Parts    int    // how many numbers its version has
}

// The solvers' libraries.
var (
	HiGHS   = Spec{Title: "HiGHS", Variable: "KCLUB_HIGHS_LIB", Stem: "highs", Parts: 3}
	LPSolve = Spec{Title: "lp_solve", Variable: "KCLUB_LPSOLVE_LIB", Stem: "lpsolve55", Parts: 4}
	SCIP    = Spec{Title: "SCIP", Variable: "KCLUB_SCIP_LIB", Stem: "scip", Parts: 3}
)

// A Library is a loaded shared library. It stays loaded until the process ends.
type Library struct {
	Path   string
	handle uintptr
}

// Functions maps the names of C functions to pointers to Go function variables.
type Functions map[string]any

// VersionFrom calls the C functions that each return one number of the version.
func (l Library) VersionFrom(functions ...string) (Version, error) {
	var version Version
	for _, name := range functions {
		var ask func() int32
		if err := l.Bind(Functions{name: &ask}); err != nil {
			return nil, err
		}
		version = append(version, ask())
	}
	return version, nil
}

// A client is the backend that wants a library.
type client struct {
	ask    func(Library) (Version, error)
	accept func(Library, Version) error
}

// Load offers each copy of the library to accept, the newest by ask first, until
// one is accepted. The error says where it looked and how to install the solver.
func Load(spec Spec, ask func(Library) (Version, error), accept func(Library, Version) error) error {
	client := client{ask, accept}
	loadNewestRuntime()
	if path := os.Getenv(spec.Variable); path != "" {
		if err := offer(path, client); err != nil {
			return fmt.Errorf("cannot use %s from %s=%s: %w\n  correct the variable, or unset it and run scripts/install-solvers",
				spec.Title, spec.Variable, path, err)
		}
		return nil
	}
	return search(spec, folders(runtime.GOOS), client)
}

// A process holds one C++ runtime, the first that any library asks for. The
// system's, if it came first, would be too old for a solver from conda-forge.
var loadNewestRuntime = sync.OnceFunc(func() {
	if copies := findCopies("stdc++", folders(runtime.GOOS)); runtime.GOOS == "linux" && len(copies) > 1 {
		sortNewestFirst(copies)
		_, _ = load(copies[0].path) // without it, each solver brings its own
	}
})

func search(spec Spec, folders []string, client client) error {
	copies := findCopies(spec.Stem, folders)
	for i, c := range copies {
		if len(copies) == 1 || len(c.version) >= spec.Parts {
			continue
		}
		// The file's name does not tell. If the library does not either, the offer says why.
		if library, err := load(c.path); err == nil {
			copies[i].version, _ = client.ask(library)
		}
	}
	sortNewestFirst(copies)

	var rejected strings.Builder
	for _, c := range copies {
		err := offer(c.path, client)
		if err == nil {
			return nil
		}
		fmt.Fprintf(&rejected, "\n  cannot use %s: %v", c.path, err)
	}
	return fmt.Errorf("%s is not installed: looked for lib%s in %s%s\n  to install it, run scripts/install-solvers, or set %s to the library's path",
		spec.Title, spec.Stem, strings.Join(folders, ", "), rejected.String(), spec.Variable)
}

func sortNewestFirst(copies []libraryFile) {
	slices.SortStableFunc(copies, func(a, b libraryFile) int { return slices.Compare(b.version, a.version) })
}

func offer(path string, client client) error {
	library, err := load(path)
	if err != nil {
		return err
	}
	version, err := client.ask(library)
	if err != nil {
		return err
	}
	return client.accept(library, version)
}

func load(path string) (Library, error) {
	// The system's loader would look for a relative name in places of its own.
	path, err := filepath.Abs(path)
	if err != nil {
		return Library{}, err
	}
	handle, err := open(path)
	return Library{Path: path, handle: handle}, err
}
