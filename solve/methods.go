package solve

import (
	"context"

	"github.com/kclub-go/kclub/club/heuristic"
)

var methods = map[Method]func(*job, context.Context) error{
	MILP: (*job).milp,
	Drop: (*job).drop,
}

func (j *job) drop(ctx context.Context) error {
	members, err := heuristic.Drop(ctx, j.graph, j.problem)
	j.record.Offer(members)
	return err
}
