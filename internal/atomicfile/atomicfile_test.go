package atomicfile_test

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/kclub-go/kclub/internal/atomicfile"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func expect(t *testing.T, path, want string, files int) {
	t.Helper()
	text, err := os.ReadFile(path)
	must(t, err)
	entries, err := os.ReadDir(filepath.Dir(path))
	must(t, err)
	if string(text) != want || len(entries) != files {
		t.Errorf("the file holds %q beside %v, want %q among %d files", text, entries, want, files)
	}
}

func TestFailureLeavesTheEarlierFileWhole(t *testing.T) {
	path := filepath.Join(t.TempDir(), "model")
	must(t, atomicfile.WriteBytes(path, []byte("earlier")))
	err := atomicfile.Write(path, func(w io.Writer) error {
		_, err := io.WriteString(w, "half")
		expect(t, path, "earlier", 2)
		return errors.Join(err, io.ErrUnexpectedEOF)
	})
	if !errors.Is(err, io.ErrUnexpectedEOF) {
		t.Errorf("got %v", err)
	}
	expect(t, path, "earlier", 1)
}

func TestLinksAndPermissionsSurvive(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("needs symbolic links and Unix permissions")
	}
	folder := t.TempDir()
	path, link := filepath.Join(folder, "model"), filepath.Join(folder, "link")
	must(t, os.Symlink("model", link))
	must(t, atomicfile.WriteBytes(link, []byte("first")))
	must(t, os.Chmod(path, 0o640))
	must(t, atomicfile.WriteBytes(link, []byte("second")))
	expect(t, path, "second", 2)
	if info, err := os.Stat(path); err != nil || info.Mode().Perm() != 0o640 {
		t.Errorf("got %v, %v", info, err)
	}
}

func TestErrorNamesTheUsersFile(t *testing.T) {
	folder := t.TempDir()
	path := filepath.Join(folder, "missing", "model")
	if err := atomicfile.WriteBytes(path, nil); !errors.Is(err, fs.ErrNotExist) || !strings.Contains(err.Error(), path) {
		t.Errorf("got %v", err)
	}
	if err := atomicfile.WriteBytes(folder, nil); err == nil || !strings.Contains(err.Error(), folder) {
		t.Errorf("writing over a folder: %v", err)
	}
}
