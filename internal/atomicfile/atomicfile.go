// Package atomicfile replaces a file in one step, so that a failure or a crash
// leaves the earlier file whole.
package atomicfile

import (
	"crypto/rand"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// Write replaces the file at path with what fill writes, unless fill fails. The
// writer is not buffered. An earlier file keeps its permissions, and a symbolic
// link stays one. A device or a pipe cannot be replaced, and is written to.
func Write(path string, fill func(io.Writer) error) error {
	earlier, err := os.Stat(path)
	if err == nil && !earlier.Mode().IsRegular() {
		return writeInPlace(path, fill)
	}
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	target := followLinks(path)
	folder, _ := filepath.Split(target)
	temporary := folder + ".kclub-" + rand.Text()[:12] + ".tmp"
	file, err := os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return rename(err, temporary, path)
	}
	defer os.Remove(temporary)
	defer file.Close()

	if earlier != nil {
		// Some file systems have no permissions, which is no reason to fail.
		_ = file.Chmod(earlier.Mode().Perm())
	}
	if err := fill(file); err != nil {
		return rename(err, temporary, path)
	}
	if err := errors.Join(file.Sync(), file.Close()); err != nil {
		return rename(err, temporary, path)
	}
	return os.Rename(temporary, target)
}

// WriteBytes is [Write] for content that is already in memory.
func WriteBytes(path string, content []byte) error {
	return Write(path, func(w io.Writer) error {
		_, err := w.Write(content)
		return err
	})
}

func writeInPlace(path string, fill func(io.Writer) error) error {
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	return errors.Join(fill(file), file.Close())
}

// followLinks returns the file that path leads to, which need not exist yet.
// The caller's Stat has ruled out a loop.
func followLinks(path string) string {
	target, err := os.Readlink(path)
	if err != nil {
		return path
	}
	if !filepath.IsAbs(target) {
		folder, _ := filepath.Split(path)
		target = folder + target // Join would resolve ".." without regard to links
	}
	return followLinks(target)
}

// rename makes an error about the temporary file name the user's file instead.
func rename(err error, temporary, path string) error {
	if failure, ok := errors.AsType[*fs.PathError](err); ok && failure.Path == temporary {
		failure.Path = path
	}
	return err
}
