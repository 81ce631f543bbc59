package ledger

import (
	"bufio"
	"bytes"
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"github.com/kclub-go/kclub/internal/atomicfile"
	"github.com/kclub-go/kclub/internal/club/search"
	"github.com/kclub-go/kclub/internal/invalid"
	"github.com/kclub-go/kclub/internal/journal"
	program "github.com/kclub-go/kclub/internal/version"
)

// A storedCut is the parts, and the club that nothing outside them beats. Its file has a
// line of JSON and then the nodes of each part, which as JSON would be slow to read.
type storedCut struct {
	Version int    `json:"version"`
	Kclub   string `json:"kclub"` // the version of the program
	Check   string `json:"check"`
	Members []int  `json:"members"`
	Core    []int  `json:"core"`
	Bounds  []int  `json:"bounds"`
	Lengths []int  `json:"lengths"`

	parts   []search.Part
	outside int // the score of the members
}

func (c *storedCut) cut() search.Cut { return search.Cut{Core: c.Core, Parts: c.parts} }

// check ties a cut to its subject, and shows any damage.
func (c *storedCut) check(s subject) string {
	digest := sha256.New()
	s.Version = 0
	_ = json.NewEncoder(digest).Encode(s) // it has only numbers and strings
	digest.Write(appendNumbers(appendNumbers(appendNumbers(nil, len(c.Members), len(c.Core)), c.Members...), c.Core...))
	for _, part := range c.parts {
		digest.Write(appendNumbers(nil, part.Bound, len(part.Nodes)))
		digest.Write(part.Nodes)
	}
	return fmt.Sprintf("%x", digest.Sum(nil))
}

// Cut returns the cut of the job. The first process to ask calls create, while the
// others wait. create gets the draft of an earlier process that was stopped, if any.
func (l *Ledger) Cut(ctx context.Context, create func(draft search.Cut) (search.Cut, error)) (search.Cut, error) {
	if cut := l.knownCut(); cut != nil {
		return cut.cut(), nil
	}
	lock, err := l.journal.Await(ctx, "cut")
	if err != nil {
		return search.Cut{}, err
	}
	defer lock.Close()
	l.mutex.Lock()
	draft, err := l.loadCut(draftName)
	l.mutex.Unlock()
	// Unless ctx ends, Sync gives the record the club that the draft rests on.
	if err := cmp.Or(invalid.Mark(err), l.Sync(ctx), ctx.Err()); err != nil {
		return search.Cut{}, err
	}
	if cut := l.knownCut(); cut != nil {
		return cut.cut(), nil
	}
	cut, err := create(cmp.Or(draft, &storedCut{}).cut())
	if err != nil {
		return cut, err
	}
	l.mutex.Lock()
	defer l.mutex.Unlock()
	stored := l.stamp(cut)
	if err := l.saveCut(cutName, stored); err != nil {
		return cut, err
	}
	l.adopt(stored)
	_ = os.Remove(l.journal.Path(draftName)) // there may be none, and one that stays does no harm
	return cut, nil
}

// SaveDraft stores how far the create of [Ledger.Cut] has got.
func (l *Ledger) SaveDraft(draft search.Cut) error { return l.saveCut(draftName, l.stamp(draft)) }

func (l *Ledger) stamp(cut search.Cut) *storedCut {
	members := l.record.Members()
	c := &storedCut{Version: version, Kclub: program.String(), Members: stored(members), Core: cut.Core}
	c.parts, c.outside = cut.Parts, l.problem.Score(members)
	for _, part := range cut.Parts {
		c.Bounds, c.Lengths = append(c.Bounds, part.Bound), append(c.Lengths, len(part.Nodes))
	}
	c.Check = c.check(l.subject)
	return c
}

func (l *Ledger) saveCut(name string, c *storedCut) error {
	return atomicfile.Write(l.journal.Path(name), func(file io.Writer) error {
		w := bufio.NewWriter(file)
		err := json.NewEncoder(w).Encode(c)
		for _, part := range c.parts {
			_, _ = w.Write(part.Nodes) // Flush has the error
		}
		return cmp.Or(err, w.Flush())
	})
}

func (l *Ledger) knownCut() *storedCut {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	return l.cut
}

func (l *Ledger) readCut() error {
	if l.cut != nil {
		return nil
	}
	cut, err := l.loadCut(cutName)
	if cut != nil {
		l.adopt(cut)
	}
	return err
}

func (l *Ledger) adopt(cut *storedCut) { l.cut, l.lines = cut, make([][]line, len(cut.parts)) }

// loadCut returns nil if there is no such file.
func (l *Ledger) loadCut(name string) (*storedCut, error) {
	blame := func(err error) error { return fmt.Errorf("%s: %w", l.journal.Path(name), err) }
	content, err := os.ReadFile(l.journal.Path(name))
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	cut := &storedCut{}
	head, nodes, _ := bytes.Cut(content, []byte("\n"))
	if err := journal.Decode(head, cut, &cut.Version, version); err != nil {
		return nil, blame(err)
	}
	for i := range min(len(cut.Bounds), len(cut.Lengths)) {
		length := min(max(cut.Lengths[i], 0), len(nodes))
		cut.parts, nodes = append(cut.parts, search.Part{Bound: cut.Bounds[i], Nodes: nodes[:length]}), nodes[length:]
	}
	if cut.Check != cut.check(l.subject) {
		return nil, blame(errors.New("it is damaged, or from another job: restore it, or use a new folder"))
	}
	if cut.outside, err = l.claim(cut.Members, blame); err != nil {
		return nil, blame(err)
	}
	return cut, nil
}
