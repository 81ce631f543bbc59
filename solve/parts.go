package solve

import (
	"cmp"
	"context"
	"errors"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/kclub-go/kclub/club/search"
	"github.com/kclub-go/kclub/internal/invalid"
	"github.com/kclub-go/kclub/internal/journal"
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
func (j *job) searchInParts(ctx context.Context) (err error) {
	// A short time limit should still give the answer that the folder holds.
	lenient := newWatcher(ctx)
	defer lenient.release()
	shard, _ := journal.NewShard(j.options.Job.Shard, j.options.Job.Shards)
	book, err := ledger.Open(lenient.ctx, j.options.Job.Folder, shard, j.graph, j.problem, j.record)
	if errors.Is(err, context.Canceled) {
		return nil
	} else if err != nil {
		return err
	}
	j.ledger.Store(book)

	working, finish := context.WithCancel(ctx)
	var exchange errgroup.Group
	exchange.Go(func() error {
		defer finish()
		return keepInStep(working, book)
	})
	err = j.solveShard(working, book, shard)
	finish()
	err = cmp.Or(exchange.Wait(), book.Sync(lenient.ctx), book.Close(), err)
	progress := book.Progress()
	j.result.Stats.Parts, j.result.Stats.PartsDone = progress.Parts, progress.Done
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

func (j *job) solveShard(ctx context.Context, book *ledger.Ledger, shard journal.Shard) error {
	cut, err := book.Cut(ctx, func() (search.Cut, error) {
		cut, stats, err := search.NewCut(ctx, j.graph, j.problem, j.searchOptions(), j.record)
		j.result.Stats.Nodes = stats.Nodes
		return cut, err
	})
	if err != nil {
		j.result.Reason = "the search is not cut into parts yet, which needs one run without a stop"
		return err
	}
	if err := book.Sync(ctx); err != nil || j.record.Proved() {
		return err
	}
	solver, err := search.NewPartSolver(ctx, j.graph, j.problem, cut, j.searchOptions(), j.record)
	if err != nil {
		return invalid.Errorf("%s: %w", j.options.Job.Folder, err)
	}
	defer func() { j.result.Stats.Nodes += solver.Stats().Nodes }()
	for part := range cut.Parts {
		if work := book.Left(part); shard.Has(part) && work.Bound > j.record.Size() {
			if err := solvePart(solver, book, part, work); err != nil {
				return err
			}
		}
	}
	return nil
}

// firstSave is how long a part runs before what is left of it is first saved. That
// can be megabytes, so the intervals then grow by half.
const firstSave = 2 * time.Second

// solvePart records that a part is done or, after a stop, what is left of it.
func solvePart(solver *search.PartSolver, book *ledger.Ledger, part int, work ledger.Work) error {
	start, earlier, due := time.Now(), work.Spent-solver.Stats().Nodes, firstSave
	var unsaved *ledger.Work
	var failure error
	err := solver.Solve(work.Part, func(rest search.Part) {
		unsaved = &ledger.Work{Part: rest, Spent: earlier + solver.Stats().Nodes}
		if age := time.Since(start); age >= due {
			failure, unsaved, due = cmp.Or(failure, book.Leave(part, *unsaved)), nil, age+age/2
		}
	})
	if err == nil {
		unsaved = &ledger.Work{Spent: earlier + solver.Stats().Nodes}
	}
	if unsaved != nil {
		failure = cmp.Or(failure, book.Leave(part, *unsaved))
	}
	return cmp.Or(failure, err)
}
