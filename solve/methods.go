package solve

import (
	"context"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/club/heuristic"
	"github.com/kclub-go/kclub/club/search"
	"github.com/kclub-go/kclub/internal/invalid"
)

var methods = map[Method]func(*job, context.Context) error{
	Search:        (*job).search,
	MILP:          (*job).milp,
	Bourjolly:     (*job).bourjolly,
	Constellation: (*job).constellation,
	Drop:          (*job).drop,
	KCliqueDrop:   (*job).kCliqueDrop,
}

func (j *job) searchOptions() search.Options {
	o := j.options
	return search.Options{Threads: o.Threads, MaxMemory: o.MaxMemory, NoReduce: o.NoReduce, NoStableSetBound: o.NoStableSetBound}
}

func (j *job) search(ctx context.Context) error {
	if j.options.Job.Folder != "" {
		return j.searchInParts(ctx)
	}
	stats, err := search.Tuned(ctx, j.graph, j.problem, j.searchOptions(), j.record)
	j.result.Stats.Nodes = stats.Nodes
	return err
}

func (j *job) bourjolly(ctx context.Context) error {
	stats, err := search.Bourjolly(ctx, j.graph, j.problem, j.searchOptions(), j.record)
	j.result.Stats = Stats{Nodes: stats.Nodes, TerminalNodes: stats.TerminalNodes, StableSets: stats.StableSets}
	return err
}

func (j *job) constellation(ctx context.Context) error {
	members, err := heuristic.Constellation(ctx, j.graph, j.problem)
	if err != nil {
		return invalid.Mark(err)
	}
	j.record.Offer(members)
	return j.boundByReduction(ctx, nil)
}

func (j *job) drop(ctx context.Context) error {
	members, err := heuristic.DropWithin(ctx, j.graph, j.problem, j.options.MaxMemory)
	j.record.Offer(members)
	return j.boundByReduction(ctx, err)
}

func (j *job) kCliqueDrop(ctx context.Context) error {
	return j.boundByReduction(ctx, search.KCliqueDrop(ctx, j.graph, j.problem, j.searchOptions(), j.record))
}

// boundByReduction ends a heuristic with a bound, which may prove it optimal.
func (j *job) boundByReduction(ctx context.Context, err error) error {
	if err == nil && !j.options.NoReduce && !j.record.Proved() {
		j.record.Tighten(len(club.Reduce(ctx, j.graph, j.problem, j.record.Size())))
	}
	return err
}
