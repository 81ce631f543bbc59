package solve

import (
	"cmp"
	"context"
	"errors"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/kclub-go/kclub/internal/club/search"
	"github.com/kclub-go/kclub/internal/invalid"
	"github.com/kclub-go/kclub/internal/journal"
	"github.com/kclub-go/kclub/internal/linger"
	"github.com/kclub-go/kclub/solve/internal/ledger"
)

// A Job keeps a search on disk, so that it outlives any stop and can be shared
// between processes. docs/jobs.md explains it.
type Job struct {
	// Folder holds the job. A solve goes on from what is there, and refuses a folder
	// of another graph or problem with an error that matches [ErrInvalid].
	Folder string
	// Shard, from 1 to Shards, solves only every Shards-th part of the search. The
	// result still covers the work of all shards so far.
	Shard, Shards int
}

func (j Job) check(method Method) error {
	switch _, err := journal.NewShard(j.Shard, j.Shards); {
	case j == Job{}:
		return nil
	case j.Folder == "":
		return invalid.Errorf("a shard needs the folder of a job")
	case method != Search:
		return invalid.Errorf("a job needs the method search, not %s", method)
	default:
		return invalid.Mark(err)
	}
}

// searchInParts is the search of a [Job].
func (a *attempt) searchInParts(ctx context.Context) (err error) {
	// A short time limit should still give the answer that the folder holds.
	lenient, release := linger.Past(ctx, grace)
	defer release()
	shard, _ := journal.NewShard(a.options.Job.Shard, a.options.Job.Shards)
	book, err := ledger.Open(lenient, a.options.Job.Folder, shard, a.graph, a.problem, a.record)
	if errors.Is(err, context.Canceled) {
		return nil
	} else if err != nil {
		return err
	}
	a.ledger.Store(book)

	working, finish := context.WithCancel(ctx)
	var exchange errgroup.Group
	exchange.Go(func() error {
		defer finish()
		return keepInStep(working, book)
	})
	err = a.solveShard(working, book, shard)
	finish()
	err = cmp.Or(exchange.Wait(), book.Sync(lenient), book.Close(), err)
	progress := book.Progress()
	a.result.Stats.Parts, a.result.Stats.PartsDone = progress.Parts, progress.Done
	return err
}

// keepInStep spends at most a fiftieth of the time on the folder, which may be on a busy server.
func keepInStep(ctx context.Context, book *ledger.Ledger) error {
	for pause := watchInterval; ; {
		select {
		case <-ctx.Done():
			return nil
		case <-time.After(pause):
		}
		start := time.Now()
		if err := book.Sync(ctx); err != nil {
			return err
		}
		pause = min(max(watchInterval, 50*time.Since(start)), 10*time.Second)
	}
}

func (a *attempt) solveShard(ctx context.Context, book *ledger.Ledger, shard journal.Shard) error {
	first := shard.Count == 1
	cut, err := book.Cut(ctx, func(draft search.Cut) (search.Cut, error) {
		first = true
		saves := newSaver()
		cut, stats, err := search.NewCut(ctx, a.graph, a.problem, draft, search.Options(a.searchOptions()), a.record, func(draft search.Cut) {
			saves.offer(func() error { return book.SaveDraft(draft) })
		})
		if a.result.Stats.Nodes = stats.Nodes; err != nil {
			saves.flush()
		}
		return cut, cmp.Or(saves.failure, err)
	})
	if err != nil {
		a.result.Reason = "the search is not cut into parts yet"
		return err
	}
	if err := book.Sync(ctx); err != nil || a.record.Proved() {
		return err
	}
	solver, err := search.NewPartSolver(ctx, a.graph, a.problem, cut, first, search.Options(a.searchOptions()), a.record)
	if err != nil {
		return invalid.Errorf("%s: %w", a.options.Job.Folder, err)
	}
	defer func() { a.result.Stats.Nodes += solver.Stats().Nodes }()
	for part := range cut.Parts {
		if work := book.Left(part); shard.Has(part) && work.Bound > a.record.Size() {
			if err := solvePart(solver, book, part, work); err != nil {
				return err
			}
		}
	}
	return nil
}

// solvePart records that a part is done or, after a stop, what is left of it.
func solvePart(solver *search.PartSolver, book *ledger.Ledger, part int, work ledger.Work) error {
	saves, earlier := newSaver(), work.Spent-solver.Stats().Nodes
	leave := func(rest search.Part) func() error {
		left := ledger.Work{Part: rest, Spent: earlier + solver.Stats().Nodes}
		return func() error { return book.Leave(part, left) }
	}
	err := solver.Solve(work.Part, func(rest search.Part) { saves.offer(leave(rest)) })
	if err == nil {
		saves.latest = leave(search.Part{})
	}
	saves.flush()
	return cmp.Or(saves.failure, err)
}

// A saver stores the state of unfinished work now and then. That can be megabytes,
// so the intervals grow with the age of the work.
type saver struct {
	start   time.Time
	due     time.Duration
	latest  func() error // that has not run
	failure error
}

func newSaver() *saver { return &saver{start: time.Now(), due: 2 * time.Second} }

func (s *saver) offer(save func() error) {
	s.latest = save
	if age := time.Since(s.start); age >= s.due {
		s.due = age + age/2
		s.flush()
	}
}

func (s *saver) flush() {
	if s.latest != nil {
		s.failure, s.latest = cmp.Or(s.failure, s.latest()), nil
	}
}
