package solve

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"slices"
	"sync/atomic"
	"time"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/internal/club/search"
	"github.com/kclub-go/kclub/internal/invalid"
)

// A Kind is a kind of group.
type Kind string

// The kinds of groups. Each is maximal: it lies inside no larger club, or k-clique.
const (
	Club   Kind = "club"
	Clique Kind = "clique" // members are at most k apart, by paths that may leave the group
	Clan   Kind = "clan"   // a maximal k-clique that is a k-club (Mokken 1979)
)

// DefaultLimit is the most groups in a list that is given no limit.
const DefaultLimit = 10_000

// CountLimit says that a list has more groups than [ListOptions].Limit.
const CountLimit Stop = "limit"

// ListOptions says which groups [List] yields. The zero value is every maximal club.
type ListOptions struct {
	Kind    Kind
	MinSize int
	Largest bool // only the groups of the largest size
	Limit   int  // defaults to DefaultLimit

	// These three are as in [Options].
	TimeLimit time.Duration
	Threads   int
	MaxMemory int64

	// Progress, if set, is called about ten times a second, from one goroutine, with
	// the size that the list has come down to, or 0 before the largest is known.
	Progress func(size int, elapsed time.Duration)
}

// An IncompleteError ends a list that lacks some groups, or may.
type IncompleteError struct {
	StoppedBy Stop
	Cause     error
}

func (e *IncompleteError) Error() string { return "the list is incomplete: " + e.Cause.Error() }

// Unwrap returns the cause.
func (e *IncompleteError) Unwrap() error { return e.Cause }

// List yields verified groups, which may overlap: the largest first, and those of
// one size in the order of their members. If a limit or ctx cuts the list short,
// it ends with an [*IncompleteError]. The groups before it are maximal all the same.
func List(ctx context.Context, g *graph.Graph, p club.Problem, options ListOptions) iter.Seq2[[]int, error] {
	return func(yield func([]int, error) bool) {
		limits, err := Options{TimeLimit: options.TimeLimit, Threads: options.Threads, MaxMemory: options.MaxMemory}.withDefaults()
		if err = cmp.Or(invalid.Mark(p.Validate(g)), options.check(p), err); err != nil {
			yield(nil, err)
			return
		}
		ctx, cancel := limits.limit(ctx)
		defer cancel()
		w := newWatcher(ctx)
		defer w.release()
		defer w.stop()
		var size atomic.Int64
		if start := time.Now(); options.Progress != nil {
			w.repeat(func() { options.Progress(int(size.Load()), time.Since(start)) })
		}
		listing := search.ListOptions{
			Threads: limits.Threads, MaxMemory: limits.MaxMemory, MinSize: options.MinSize, Largest: options.Largest,
			Limit: cmp.Or(options.Limit, DefaultLimit), Cliques: options.Kind == Clique || options.Kind == Clan,
			Progress: func(reached int) { size.Store(int64(reached)) },
		}
		verify := club.VerifyContext
		switch options.Kind {
		case Clique:
			verify = club.VerifyClique
		case Clan:
			listing.Accept = func(members []int) bool { return club.Verify(g, p, members) == nil }
		}
		for members, err := range search.List(ctx, g, p, listing) {
			if err == nil {
				if err = verify(w.ctx, g, p, members); err != nil && w.ctx.Err() == nil {
					err = fmt.Errorf("internal error: the list has a set that is no group: %w", err)
				}
			}
			if err != nil {
				yield(nil, whyIncomplete(ctx, err))
				return
			}
			if !yield(members, nil) {
				return
			}
		}
	}
}

func (o ListOptions) check(p club.Problem) error {
	switch {
	case !slices.Contains([]Kind{"", Club, Clique, Clan}, o.Kind):
		return invalid.Errorf("the kind of group must be club, clique or clan, not %q", o.Kind)
	case p.Robustness() > 1 && cmp.Or(o.Kind, Club) != Club:
		return invalid.Errorf("a %s has no R: only clubs can be robust", o.Kind)
	case o.MinSize < 0 || o.Limit < 0:
		return invalid.Errorf("the least size and the limit must not be negative")
	}
	return nil
}

func whyIncomplete(ctx context.Context, err error) error {
	switch {
	case errors.Is(err, search.ErrLimit):
		return &IncompleteError{CountLimit, search.ErrLimit}
	case errors.Is(err, club.ErrMemory):
		return &IncompleteError{MemoryLimit, err}
	case ctx.Err() != nil && (errors.Is(err, ctx.Err()) || errors.Is(err, context.Canceled)):
		return &IncompleteError{stopOf(ctx), ctx.Err()}
	}
	return err
}
