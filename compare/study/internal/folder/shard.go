package folder

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/gofrs/flock"

	"github.com/kclub-go/kclub/compare/study/internal/spec"
	"github.com/kclub-go/kclub/internal/atomicfile"
	program "github.com/kclub-go/kclub/internal/version"
)

// A Shard is the sole right to run every Nth case of a study. It rests on a
// lock of the operating system, which ends with the process however that ends.
type Shard struct {
	Total   int         // cases in the shard
	Pending []spec.Case // those that no file in the folder holds

	lock *flock.Flock
	file *os.File
	// lines writes a record in one piece, and nothing more after a failure, so
	// that only the last line can be torn.
	lines *json.Encoder
}

// Open starts or resumes shard index (from 1) of count in a folder.
func Open(ctx context.Context, folder string, s *spec.Spec, index, count int) (*Shard, error) {
	name := fmt.Sprintf("%d-of-%d", index, count)
	lock, err := claim(ctx, folder, s, name)
	if err != nil {
		return nil, err
	}
	shard, study, records := &Shard{lock: lock}, newStudy(s), "cases-"+name+".jsonl"
	lengths, err := study.readFolder(folder)
	if err == nil {
		shard.file, err = reopen(filepath.Join(folder, records), lengths[records])
	}
	if err != nil {
		return nil, errors.Join(err, lock.Unlock())
	}
	shard.lines = json.NewEncoder(shard.file)
	shard.lines.SetEscapeHTML(false)
	for i, c := range study.Cases {
		if i%count == index-1 {
			shard.Total++
			if study.Records[i] == nil {
				shard.Pending = append(shard.Pending, c)
			}
		}
	}
	return shard, nil
}

// claim checks that the folder is for this spec, and locks the shard.
func claim(ctx context.Context, folder string, s *spec.Spec, name string) (*flock.Flock, error) {
	locks := filepath.Join(folder, "locks")
	if err := os.MkdirAll(locks, 0o777); err != nil {
		return nil, err
	}
	// Shards that start together pass through here one at a time.
	gate := flock.New(filepath.Join(locks, "start"), flock.SetPermissions(0o666))
	if _, err := gate.TryLockContext(ctx, 10*time.Millisecond); err != nil {
		return nil, fmt.Errorf("cannot lock a file in %s: %w", locks, err)
	}
	defer gate.Close()
	if err := adopt(folder, s); err != nil {
		return nil, err
	}

	// Shards of another count overlap with this one.
	_, count, _ := strings.Cut(name, "-of-")
	others, _ := fs.Glob(os.DirFS(locks), "*-of-*") // the pattern is well formed
	for _, other := range others {
		if !strings.HasSuffix(other, "-of-"+count) {
			lock, err := lockShard(folder, other)
			if err != nil {
				return nil, err
			}
			lock.Close()
		}
	}
	return lockShard(folder, name)
}

func lockShard(folder, name string) (*flock.Flock, error) {
	lock := flock.New(filepath.Join(folder, "locks", name), flock.SetPermissions(0o666))
	free, err := lock.TryLock()
	if err == nil && !free {
		err = fmt.Errorf("another run is at work on shard %s in %s: wait for it to end", strings.Replace(name, "-of-", "/", 1), folder)
	}
	return lock, err
}

// adopt writes the manifest of a new folder, or checks that of an old one.
func adopt(folder string, s *spec.Spec) error {
	earlier, err := readSpec(folder)
	if errors.Is(err, fs.ErrNotExist) {
		if records, _ := fs.Glob(os.DirFS(folder), "cases-*.jsonl"); len(records) > 0 {
			return fmt.Errorf("%s holds results but no %s, so their spec is unknown: use a new folder", folder, manifestName)
		}
		content, err := json.Marshal(manifest{version, s})
		if err != nil {
			return err
		}
		return atomicfile.WriteBytes(filepath.Join(folder, manifestName), append(content, '\n'))
	} else if err != nil {
		return err
	}
	if change := difference(earlier, s); change != "" {
		return fmt.Errorf("the study in %s has changed since it began: %s; undo that, or use a new folder", folder, change)
	}
	return nil
}

// reopen opens a file for appending, and cuts off a torn last line.
func reopen(path string, length int64) (*os.File, error) {
	if err := os.Truncate(path, length); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	return os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o666)
}

// Append records a finished case, and returns once it is on disk. It is not safe
// for concurrent use.
func (s *Shard) Append(c spec.Case, r Record) error {
	r.Version, r.Case, r.Name, r.Seed, r.Kclub = version, c.Number, c.String(), c.Seed, program.String()
	return cmp.Or(s.lines.Encode(r), s.file.Sync())
}

// Close gives up the shard.
func (s *Shard) Close() error { return errors.Join(s.file.Close(), s.lock.Unlock()) }
