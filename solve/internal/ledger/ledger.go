// Package ledger keeps a job on disk: its subject, its cut, and a journal of better
// clubs and of the work on each part. docs/jobs.md describes the files.
package ledger

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/internal/atomicfile"
	"github.com/kclub-go/kclub/internal/club/search"
	"github.com/kclub-go/kclub/internal/incumbent"
	"github.com/kclub-go/kclub/internal/invalid"
	"github.com/kclub-go/kclub/internal/journal"
)

// A Ledger keeps a folder and the record of a running solve in step. It is safe
// for concurrent use.
type Ledger struct {
	graph    *graph.Graph
	problem  club.Problem
	subject  subject
	record   *incumbent.Record
	progress atomic.Pointer[Progress]

	mutex    sync.Mutex
	journal  *journal.Journal
	writer   *journal.Writer
	unsynced bool
	best     claim // in the folder
	cut      *storedCut
	lines    [][]line // about each part
}

// Open starts or resumes a shard of the job in a folder, and tells the record what is known.
func Open(ctx context.Context, folder string, shard journal.Shard, g *graph.Graph, p club.Problem, record *incumbent.Record) (*Ledger, error) {
	l := &Ledger{graph: g, problem: p, subject: subjectOf(g, p), record: record, journal: journal.New(folder, linesPrefix)}
	var err error
	l.writer, err = l.journal.Open(ctx, shard, func() error {
		var earlier subject
		switch err := l.journal.Load(subjectName, &earlier, &earlier.Version, version); {
		case errors.Is(err, fs.ErrNotExist) && l.journal.Exists():
			return fmt.Errorf("%s holds results but no %s, so their problem is unknown: use a new folder", folder, subjectName)
		case errors.Is(err, fs.ErrNotExist):
			if err := l.readCut(); err != nil {
				return err
			}
			return l.save(subjectName, l.subject)
		case err != nil:
			return err
		case earlier.unlike(l.subject) != "":
			return fmt.Errorf("the job in %s is for %s: use a new folder", folder, earlier.unlike(l.subject))
		}
		return l.read()
	})
	if err != nil {
		return nil, invalid.Mark(err)
	}
	if err := l.Sync(ctx); err != nil {
		return nil, errors.Join(err, l.writer.Close())
	}
	return l, nil
}

func (l *Ledger) save(name string, value any) error {
	content, err := json.Marshal(value)
	if err != nil {
		return err
	}
	return atomicfile.WriteBytes(l.journal.Path(name), append(content, '\n'))
}

// A Work is what is left of a part.
type Work struct {
	search.Part
	Spent int64 // the nodes that led here
}

// Left returns what is left of a part, counted from 0, for beating the record.
func (l *Ledger) Left(part int) Work {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	return l.left(part, l.record.Size())
}

func (l *Ledger) left(part, best int) Work {
	work := Work{Part: l.cut.parts[part]}
	for _, known := range l.lines[part] {
		if known.Floor <= best && work.Bound > best && (known.Rest.Bound <= best || known.Nodes >= work.Spent) {
			work = Work{known.Rest, known.Nodes}
		}
	}
	return work
}

// note keeps a line about a part, and forgets those that it makes needless.
func (l *Ledger) note(next line) {
	lines, best := &l.lines[next.Part-1], l.record.Size()
	*lines = append(slices.DeleteFunc(*lines, func(old line) bool {
		return next.Floor <= best && old.Rest.Bound > 0 && old.Nodes <= next.Nodes
	}), next)
}

// Leave records that only this much is left of a part, given the record's club.
func (l *Ledger) Leave(part int, work Work) error {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	next := line{Version: version, Part: part + 1, Floor: l.record.Size(), Nodes: work.Spent, Rest: work.Part}
	next.Check = next.check(l.cut)
	l.note(next)
	return cmp.Or(l.publish(), l.append(next))
}

// publish writes the record's club, unless the folder has one as good.
func (l *Ledger) publish() error {
	members := l.record.Members()
	if score := l.problem.Score(members); score > l.best.score {
		l.best = claim{score: score}
		return l.append(line{Version: version, Members: stored(members)})
	}
	return nil
}

func (l *Ledger) append(next line) error {
	l.unsynced = true
	return l.writer.Append(next)
}

// Sync exchanges clubs with the folder, tightens the record's bound by the work of
// all shards, and puts this shard's lines on disk.
func (l *Ledger) Sync(ctx context.Context) error {
	l.mutex.Lock()
	err := l.publish()
	if err == nil {
		err = invalid.Mark(l.read())
	}
	if err == nil {
		err = invalid.Mark(l.believe(ctx))
	}
	l.count()
	unsynced := l.unsynced
	l.unsynced = false
	l.mutex.Unlock()
	if err == nil && unsynced {
		err = l.writer.Sync()
	}
	return err
}

// count derives the progress and the record's bound from what is left of each part.
func (l *Ledger) count() {
	if l.cut == nil {
		return
	}
	best, done := l.record.Size(), 0
	bound := max(best, l.cut.outside)
	for part := range l.cut.parts {
		left := l.left(part, best)
		if bound = max(bound, left.Bound); left.Bound <= best {
			done++
		}
	}
	l.record.Tighten(bound)
	l.progress.Store(&Progress{done, len(l.cut.parts)})
}

// Progress counts the parts of the whole job.
type Progress struct{ Done, Parts int }

// Progress returns the state at the last Sync, without waiting for one under way. The ledger may be nil.
func (l *Ledger) Progress() Progress {
	if l == nil || l.progress.Load() == nil {
		return Progress{}
	}
	return *l.progress.Load()
}

// Close gives up the shard.
func (l *Ledger) Close() error { return l.writer.Close() }
