package journal

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/gofrs/flock"
)

// A Shard is every Count-th piece of work, from the Index-th. Both count from 1.
type Shard struct{ Index, Count int }

// NewShard checks a shard. 0 of 0 stands for all the work.
func NewShard(index, count int) (Shard, error) {
	if index == 0 && count == 0 {
		return Shard{1, 1}, nil
	}
	if index < 1 || index > count {
		return Shard{}, fmt.Errorf("there is no shard %d/%d: they count from 1", index, count)
	}
	return Shard{index, count}, nil
}

// Has reports whether a piece of work, counted from 0, is in the shard.
func (s Shard) Has(piece int) bool { return piece%s.Count == s.Index-1 }

func (s Shard) name() string { return fmt.Sprintf("%d-of-%d", s.Index, s.Count) }

// A Writer is the sole right to work on a shard. It rests on a lock of the
// operating system, which ends with the process however that ends.
type Writer struct {
	lock *flock.Flock
	file *os.File
	// lines writes a result in one piece, and nothing more after a failure, so
	// that only the last line can be torn.
	lines *json.Encoder
}

// Open makes the folder and claims a shard, unless a running one overlaps it.
// It calls start, which must check or create what the folder is about, and Read
// the journal. Processes that open a folder together pass through start one at a time.
func (j *Journal) Open(ctx context.Context, shard Shard, start func() error) (*Writer, error) {
	if err := os.MkdirAll(filepath.Join(j.folder, "locks"), 0o777); err != nil {
		return nil, err
	}
	gate, err := j.Await(ctx, "start")
	if err != nil {
		return nil, err
	}
	defer gate.Close()
	lock, err := j.claim(shard)
	if err != nil {
		return nil, err
	}
	w := &Writer{lock: lock}
	if err = start(); err == nil {
		w.file, err = j.reopen(j.prefix + "-" + shard.name() + ".jsonl")
	}
	if err != nil {
		return nil, errors.Join(err, lock.Unlock())
	}
	w.lines = json.NewEncoder(w.file)
	w.lines.SetEscapeHTML(false)
	return w, nil
}

// Await waits until no other process holds the lock of that name in an open folder, and takes it.
func (j *Journal) Await(ctx context.Context, name string) (io.Closer, error) {
	lock := j.lock(name)
	if _, err := lock.TryLockContext(ctx, 25*time.Millisecond); err != nil {
		return nil, fmt.Errorf("cannot lock %s: %w", lock.Path(), err)
	}
	return lock, nil
}

func (j *Journal) lock(name string) *flock.Flock {
	return flock.New(filepath.Join(j.folder, "locks", name), flock.SetPermissions(0o666))
}

func (j *Journal) claim(shard Shard) (*flock.Flock, error) {
	// Shards of another count overlap with this one.
	others, _ := fs.Glob(os.DirFS(filepath.Join(j.folder, "locks")), "*-of-*") // the pattern is well formed
	for _, other := range others {
		if !strings.HasSuffix(other, fmt.Sprint("-of-", shard.Count)) {
			lock, err := j.lockShard(other)
			if err != nil {
				return nil, err
			}
			lock.Close()
		}
	}
	return j.lockShard(shard.name())
}

func (j *Journal) lockShard(name string) (*flock.Flock, error) {
	lock := j.lock(name)
	free, err := lock.TryLock()
	if err == nil && !free {
		err = fmt.Errorf("another run is at work on shard %s in %s: wait for it to end", strings.Replace(name, "-of-", "/", 1), j.folder)
	}
	return lock, err
}

// reopen opens a file that has been read for appending, and cuts off a torn last line.
func (j *Journal) reopen(name string) (*os.File, error) {
	path := j.Path(name)
	if err := os.Truncate(path, j.read[name].offset); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	return os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o666)
}

// Append adds a line, which from then on outlives the process. It is not safe
// for concurrent use.
func (w *Writer) Append(result any) error { return w.lines.Encode(result) }

// Sync returns once the lines are on disk, where they outlive the machine too.
func (w *Writer) Sync() error { return w.file.Sync() }

// Close gives up the shard.
func (w *Writer) Close() error { return errors.Join(cmp.Or(w.Sync(), w.file.Close()), w.lock.Unlock()) }
