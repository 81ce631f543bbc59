// Package journal keeps the results of long work in a folder, so that any number
// of processes can add to them and be killed at any moment.
//
// The work is cut into shards. Each has a file PREFIX-I-of-N.jsonl that only
// grows, with a line of JSON for each result, and a lock in the folder locks.
package journal

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// A Journal names the files of results in one folder, and remembers how far it
// has read them. It is not safe for concurrent use.
type Journal struct {
	folder, prefix string
	read           map[string]position
}

type position struct {
	offset int64
	lines  int
}

// New returns the journal whose files start with prefix. The folder need not exist.
func New(folder, prefix string) *Journal { return &Journal{folder, prefix, map[string]position{}} }

func (j *Journal) files() []string {
	names, _ := fs.Glob(os.DirFS(j.folder), j.prefix+"-*.jsonl") // the pattern is well formed
	return names
}

// Exists reports whether the folder has a file of results.
func (j *Journal) Exists() bool { return len(j.files()) > 0 }

// A Place is where a line stands.
type Place struct {
	file string
	line int
}

// Blame adds the place to an error.
func (p Place) Blame(err error) error { return fmt.Errorf("%s: line %d: %w", p.file, p.line, err) }

// Read passes each line that it has not passed before to take, for all shards.
// It stops at the first error, and adds the place to it.
func (j *Journal) Read(take func(line []byte, at Place) error) error {
	for _, name := range j.files() {
		if err := j.readFile(name, take); err != nil {
			return err
		}
	}
	return nil
}

func (j *Journal) readFile(name string, take func(line []byte, at Place) error) error {
	file, err := os.Open(j.Path(name))
	if err != nil {
		return err
	}
	defer file.Close()
	at := j.read[name]
	if _, err := file.Seek(at.offset, io.SeekStart); err != nil {
		return err
	}
	for lines := bufio.NewReader(file); ; j.read[name] = at {
		line, err := lines.ReadBytes('\n')
		if errors.Is(err, io.EOF) {
			return nil // a line without its end is still being written, or never will be
		} else if err != nil {
			return err
		}
		at = position{at.offset + int64(len(line)), at.lines + 1}
		if len(bytes.TrimSpace(line)) == 0 {
			continue
		}
		place := Place{file.Name(), at.lines}
		if err := take(line, place); err != nil {
			return place.Blame(err)
		}
	}
}

// ErrNewer matches the error of [Decode] for a format that is yet to come.
var ErrNewer = errors.New("install a newer one")

// Decode reads JSON into target, of which version is the version field. A version
// above newest is reported as such, even if the rest no longer fits.
func Decode(content []byte, target any, version *int, newest int) error {
	err := json.Unmarshal(content, target)
	switch {
	case *version > newest:
		return fmt.Errorf("it has version %d, and this kclub reads only up to version %d: %w", *version, newest, ErrNewer)
	case err != nil:
		return fmt.Errorf("it is damaged (%w)", err)
	case *version < 1:
		return errors.New("it has no version, so kclub did not write it")
	}
	return nil
}

// Load reads a file of the folder as [Decode] does. If there is none, the error matches fs.ErrNotExist.
func (j *Journal) Load(name string, target any, version *int, newest int) error {
	path := j.Path(name)
	content, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	if err := Decode(content, target, version, newest); err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	return nil
}

// Path returns the path of a file in the folder.
func (j *Journal) Path(name string) string { return filepath.Join(j.folder, name) }
