package dynlib

import (
	"errors"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

func expectMessage(t *testing.T, err error, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if err == nil || !strings.Contains(err.Error(), part) {
			t.Errorf("got %v, want an error with %q", err, part)
		}
	}
}

func refuse(Library) error { return errors.New("it was loaded") }

func TestMissingLibrarySaysWhereAndHow(t *testing.T) {
	empty, damaged := t.TempDir(), t.TempDir()
	path := filepath.Join(damaged, fileNames(runtime.GOOS, HiGHS.Stem)[0])
	if err := os.WriteFile(path, []byte("not a library"), 0o600); err != nil {
		t.Fatal(err)
	}
	expectMessage(t, search(HiGHS, []string{empty, damaged}, refuse),
		"HiGHS is not installed", empty, "cannot use "+path, "scripts/install-solvers", "KCLUB_HIGHS_LIB")
}

func TestOverrideIsTheOnlyPlace(t *testing.T) {
	missing := filepath.Join(t.TempDir(), "missing.so")
	t.Setenv(HiGHS.Variable, missing)
	expectMessage(t, Load(HiGHS, refuse), "KCLUB_HIGHS_LIB="+missing, "scripts/install-solvers")
}

func TestWorkingDirectoryIsNeverSearched(t *testing.T) {
	t.Setenv("CONDA_PREFIX", ".")
	t.Setenv("ProgramFiles", "")
	for _, system := range []string{"linux", "darwin", "windows"} {
		for _, folder := range folders(system) {
			if !strings.HasPrefix(folder, "/") {
				t.Errorf("on %s, %q is searched", system, folder)
			}
		}
	}
}

func TestInstallerUsesTheFirstFolder(t *testing.T) {
	script, err := os.ReadFile("../../../scripts/install-solvers")
	if first := folders("linux")[0]; err != nil || !strings.Contains(string(script), "prefix="+first+"\n") {
		t.Errorf("the script does not install in %s (%v)", first, err)
	}
}
