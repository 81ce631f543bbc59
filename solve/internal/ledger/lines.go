package ledger

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/internal/club/search"
	"github.com/kclub-go/kclub/internal/journal"
)

const (
	version     = 1
	subjectName = "job.json"
	cutName     = "cut.bin"
	draftName   = "draft.bin"
	linesPrefix = "parts"
)

// A line has a club, or says that a club of a part scores at most Floor unless one
// at least as good is in Rest. That is true whatever becomes of the other lines, and
// of use once a club with that score is verified.
type line struct {
	Version int         `json:"version"`
	Members []int       `json:"members,omitempty"`
	Part    int         `json:"part,omitempty"` // from 1
	Floor   int         `json:"floor,omitempty"`
	Nodes   int64       `json:"nodes,omitempty"` // spent on the part in all runs
	Check   string      `json:"check,omitempty"`
	Rest    search.Part `json:"rest,omitzero"`
}

// check ties a line about a part to its cut, and shows any damage.
func (l line) check(cut *storedCut) string {
	digest := sha256.New()
	digest.Write(appendNumbers([]byte(cut.Check), int64(l.Part), int64(l.Floor), l.Nodes, int64(l.Rest.Bound)))
	digest.Write(l.Rest.Nodes)
	return fmt.Sprintf("%x", digest.Sum(nil)[:8])
}

// A claim is a set that the folder calls a club.
type claim struct {
	members []int
	score   int
	blame   func(error) error
}

// read takes in the new lines, and the cut if it is new.
func (l *Ledger) read() error {
	if err := l.readCut(); err != nil {
		return err
	}
	return l.journal.Read(func(content []byte, at journal.Place) error {
		var next line
		err := journal.Decode(content, &next, &next.Version, version)
		switch {
		case errors.Is(err, journal.ErrNewer):
			return err
		case err != nil:
		case next.Part == 0:
			_, err = l.claim(next.Members, func(err error) error { return at.Blame(dispensable(err)) })
		default:
			err = l.takePart(next)
		}
		return dispensable(err)
	})
}

func dispensable(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%w; delete the line or its file, and the job does that work again", err)
}

func (l *Ledger) takePart(next line) error {
	if err := l.readCut(); err != nil { // another shard may just have made it
		return err
	}
	switch {
	case l.cut == nil:
		return fmt.Errorf("it is about a part, but %s is missing", cutName)
	case next.Check != next.check(l.cut) || next.Part < 1 || next.Part > len(l.cut.parts):
		return fmt.Errorf("it is damaged, or about the parts of another %s", cutName)
	}
	l.note(next)
	return nil
}

// claim returns the score of a club that is yet to be verified, and notes it if it is the best.
func (l *Ledger) claim(stored []int, blame func(error) error) (int, error) {
	members := make([]int, len(stored))
	for i, v := range stored {
		if v < 1 || v > l.graph.NumVertices() {
			return 0, fmt.Errorf("the graph has no vertex number %d", v)
		}
		members[i] = v - 1
	}
	score := l.problem.Score(members)
	if score > l.best.score {
		l.best = claim{members, score, blame}
	}
	return score, nil
}

// believe offers the record the best club of the folder, once that is verified.
func (l *Ledger) believe(ctx context.Context) error {
	if l.best.score <= l.record.Size() {
		return nil
	}
	switch err := club.VerifyContext(ctx, l.graph, l.problem, l.best.members); {
	case err == nil:
		l.record.Offer(l.best.members)
	case ctx.Err() == nil:
		return l.best.blame(fmt.Errorf("its members are no club: %w", err))
	}
	return nil
}
