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
)

// A Spec describes a library to look for.
type Spec struct {
	Title    string // the solver's name, for messages
	Variable string // the environment variable that overrides the search
	Stem     string // the file's name without "lib" and extension
}

// The solvers' libraries.
var (
	HiGHS   = Spec{Title: "HiGHS", Variable: "KCLUB_HIGHS_LIB", Stem: "highs"}
	LPSolve = Spec{Title: "lp_solve", Variable: "KCLUB_LPSOLVE_LIB", Stem: "lpsolve55"}
)

// A Library is a loaded shared library. It stays loaded until the process ends.
type Library struct {
	Path   string
	handle uintptr
}

// Functions maps the names of C functions to pointers to Go function variables.
type Functions map[string]any

// Load offers each copy of the library to accept, most preferred first, until
// one is accepted. The error says where it looked and how to install the solver.
func Load(spec Spec, accept func(Library) error) error {
	if path := os.Getenv(spec.Variable); path != "" {
		if err := try(path, accept); err != nil {
			return fmt.Errorf("cannot use %s from %s=%s: %w\n  correct the variable, or unset it and run scripts/install-solvers",
				spec.Title, spec.Variable, path, err)
		}
		return nil
	}
	return search(spec, folders(runtime.GOOS), accept)
}

func search(spec Spec, folders []string, accept func(Library) error) error {
	names := fileNames(runtime.GOOS, spec.Stem)
	var rejected strings.Builder
	for _, folder := range folders {
		for _, name := range names {
			// Debian keeps lp_solve's library in a folder of its own.
			for _, path := range []string{filepath.Join(folder, name), filepath.Join(folder, "lp_solve", name)} {
				if _, err := os.Stat(path); err != nil {
					continue
				}
				err := try(path, accept)
				if err == nil {
					return nil
				}
				fmt.Fprintf(&rejected, "\n  cannot use %s: %v", path, err)
			}
		}
	}
	return fmt.Errorf("%s is not installed: looked for %s in %s%s\n  to install it, run scripts/install-solvers, or set %s to the library's path",
		spec.Title, names[0], strings.Join(folders, ", "), rejected.String(), spec.Variable)
}

func try(path string, accept func(Library) error) error {
	// The system's loader would look for a relative name in places of its own.
	path, err := filepath.Abs(path)
	if err != nil {
		return err
	}
	handle, err := open(path)
	if err != nil {
		return err
	}
	return accept(Library{Path: path, handle: handle})
}

func fileNames(system, stem string) []string {
	switch system {
	case "windows":
		return []string{stem + ".dll", "lib" + stem + ".dll"}
	case "darwin":
		return []string{"lib" + stem + ".dylib"}
	}
	return []string{"lib" + stem + ".so", "lib" + stem + ".so.1"}
}

// folders lists the places to search; keep it in step with scripts/install-solvers.
// All are absolute, so that a library in the working directory is never loaded.
func folders(system string) []string {
	var list []string
	under := func(variable string, path ...string) {
		if root := os.Getenv(variable); filepath.IsAbs(root) {
			list = append(list, filepath.Join(root, filepath.Join(path...)))
		}
	}
	switch system {
	case "windows":
		under("ProgramFiles", "HiGHS", "bin")
		under("ProgramFiles", "lp_solve")
		under("CONDA_PREFIX", "Library", "bin")
		return list
	case "darwin":
		list = []string{"/usr/local/lib/kclub", "/usr/local/lib", "/opt/homebrew/lib", "/opt/local/lib"}
	default:
		multiarch, _ := filepath.Glob("/usr/lib/*-linux-gnu*") // the pattern is well formed
		list = slices.Concat(
			[]string{"/usr/local/lib/kclub", "/usr/local/lib", "/usr/local/lib64", "/usr/lib", "/usr/lib64"},
			multiarch, []string{"/opt/homebrew/lib", "/home/linuxbrew/.linuxbrew/lib"})
	}
	under("CONDA_PREFIX", "lib")
	return list
}
