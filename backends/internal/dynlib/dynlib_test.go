package dynlib

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/kclub-go/kclub/internal/testenv"
)

func expectMessage(t *testing.T, err error, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if err == nil || !strings.Contains(err.Error(), part) {
			t.Errorf("got %v, want an error with %q", err, part)
		}
	}
}

func noVersion(Library) (Version, error) { return nil, nil }
func refuse(Library, Version) error      { return errors.New("it was loaded") }

func TestMissingLibrarySaysWhereAndHow(t *testing.T) {
	empty, damaged := t.TempDir(), t.TempDir()
	path := filepath.Join(damaged, "libhighs.so")
	if err := os.WriteFile(path, []byte("not a library"), 0o600); err != nil {
		t.Fatal(err)
	}
	expectMessage(t, search(HiGHS, []string{empty, damaged}, client{noVersion, refuse}),
		"HiGHS is not installed", empty, "cannot use "+path, "scripts/install-solvers", "KCLUB_HIGHS_LIB")
}

func TestOverrideIsTheOnlyPlace(t *testing.T) {
	missing := filepath.Join(t.TempDir(), "missing.so")
	t.Setenv(HiGHS.Variable, missing)
	expectMessage(t, Load(HiGHS, noVersion, refuse), "KCLUB_HIGHS_LIB="+missing, "scripts/install-solvers")
}

func TestWorkingDirectoryIsNeverSearched(t *testing.T) {
	t.Setenv("CONDA_PREFIX", ".")
	t.Setenv("ProgramFiles", "")
	t.Setenv("XDG_DATA_HOME", "data")
	t.Setenv("HOME", "")
	for _, system := range []string{"linux", "darwin", "windows"} {
		for _, folder := range folders(system) {
			if !strings.HasPrefix(folder, "/") {
				t.Errorf("on %s, %q is searched", system, folder)
			}
		}
	}
}

func TestFileNames(t *testing.T) {
	for name, want := range map[string]string{
		"libhighs.so": "highs ", "libhighs.so.1.15.1": "highs 1.15.1", "libhighs.1.9.dylib": "highs 1.9", "highs.dll": "highs ",
		"liblpsolve55.so.0": "lpsolve55 0", "libhighs.a": " ", "libhighs.so.new": " ",
	} {
		if stem, version := parseName(name); stem+" "+version.String() != want {
			t.Errorf("%s is taken for %s %v, want %s", name, stem, version, want)
		}
	}
}

// The copies are real libraries, and their versions are in their names or only inside.
func TestNewestCopyIsOfferedFirst(t *testing.T) {
	library, err := os.ReadFile(testenv.OldHiGHS(t))
	if err != nil {
		t.Fatal(err)
	}
	root := t.TempDir()
	var folders []string
	for _, name := range []string{"a/libhighs.so.1.9.0", "b/libhighs.so", "c/libhighs.so.1.15.1", "d/libhighs.so.1"} {
		path := filepath.Join(root, name)
		folders = append(folders, filepath.Dir(path))
		if err := errors.Join(os.Mkdir(filepath.Dir(path), 0o700), os.WriteFile(path, library, 0o600)); err != nil {
			t.Fatal(err)
		}
	}
	if err := os.Symlink("libhighs.so.1.15.1", filepath.Join(root, "c/libhighs.so")); err != nil {
		t.Fatal(err)
	}
	if _, err := load(testenv.OldHiGHS(t)); err != nil { // which brings what the copies depend on
		t.Fatal(err)
	}
	folderOf := func(l Library) string { return filepath.Base(filepath.Dir(l.Path)) }
	offered := ""
	err = search(HiGHS, folders, client{
		ask: func(l Library) (Version, error) {
			return map[string]Version{"b": {1, 10, 0}, "d": {1, 16, 0}}[folderOf(l)], nil
		},
		accept: func(l Library, v Version) error { offered += folderOf(l); return refuse(l, v) },
	})
	if offered != "dcba" {
		t.Errorf("offered %q, want dcba: %v", offered, err)
	}
}
