package solve

import (
	"context"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/club/heuristic"
	"github.com/kclub-go/kclub/club/search"
	"github.com/kclub-go/kclub/internal/invalid"
)

var methods = map[Method]func(*attempt, context.Context) error{
	Search:        (*attempt).search,
	MILP:          (*attempt).milp,
	Bourjolly:     (*attempt).bourjolly,
	Constellation: (*attempt).constellation,
	Drop:          (*attempt).drop,
	KCliqueDrop:   (*attempt).kCliqueDrop,
}

func (a *attempt) searchOptions() search.Options {
	o := a.options
	return search.Options{Threads: o.Threads, MaxMemory: o.MaxMemory, NoReduce: o.NoReduce, NoStableSetBound: o.NoStableSetBound}
}

func (a *attempt) search(ctx context.Context) error {
	if a.options.Job.Folder != "" {
		return a.searchInParts(ctx)
	}
	stats, err := search.Tuned(ctx, a.graph, a.problem, a.searchOptions(), a.record)
	a.result.Stats.Nodes = stats.Nodes
	return err
}

func (a *attempt) bourjolly(ctx context.Context) error {
	stats, err := search.Bourjolly(ctx, a.graph, a.problem, a.searchOptions(), a.record)
	a.result.Stats = Stats{Nodes: stats.Nodes, TerminalNodes: stats.TerminalNodes, StableSets: stats.StableSets}
	return err
}

func (a *attempt) constellation(ctx context.Context) error {
	members, err := heuristic.Constellation(ctx, a.graph, a.problem)
	if err != nil {
		return invalid.Mark(err)
	}
	a.record.Offer(members)
	return a.boundByReduction(ctx, nil)
}

func (a *attempt) drop(ctx context.Context) error {
	members, err := heuristic.DropWithin(ctx, a.graph, a.problem, a.options.MaxMemory)
	a.record.Offer(members)
	return a.boundByReduction(ctx, err)
}

func (a *attempt) kCliqueDrop(ctx context.Context) error {
	return a.boundByReduction(ctx, search.KCliqueDrop(ctx, a.graph, a.problem, a.searchOptions(), a.record))
}

// boundByReduction ends a heuristic with a bound, which may prove it optimal.
func (a *attempt) boundByReduction(ctx context.Context, err error) error {
	if err == nil && !a.options.NoReduce && !a.record.Proved() {
		a.record.Tighten(len(club.Reduce(ctx, a.graph, a.problem, a.record.Size())))
	}
	return err
}
