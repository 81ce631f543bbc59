package cover

import (
	"context"
	"errors"
	"fmt"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/cover/internal/walk"
	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/internal/invalid"
)

// Verify returns nil if each of the sets is a club of p and together they hold every
// vertex of g but the excluded ones, for a partition each once. Otherwise it returns
// the reason, which wraps a [*club.PairError] where two members are at fault, or the
// error of ctx. A problem that [Solve] would refuse gives an error that matches
// solve.ErrInvalid. It does not check that no fewer clubs would do.
func Verify(ctx context.Context, g *graph.Graph, p club.Problem, clubs [][]int, partition bool) error {
	if err := validate(g, p); err != nil {
		return invalid.Mark(err)
	}
	if err := checkFamily(g, p, clubs, partition); err != nil {
		return err
	}
	for i, members := range clubs {
		if err := checkClub(ctx, g, p, members); ended(err) {
			return err
		} else if err != nil {
			return fmt.Errorf("club %d: %w", i+1, err)
		}
	}
	return nil
}

func validate(g *graph.Graph, p club.Problem) error {
	switch {
	case len(p.Include) > 0:
		return errors.New("a cover holds every vertex, so none can be included")
	case p.Weights != nil:
		return errors.New("a cover counts clubs, and takes no weights")
	}
	return p.Validate(g)
}

// checkFamily checks who is in which set, but not that the sets are clubs.
func checkFamily(g *graph.Graph, p club.Problem, clubs [][]int, partition bool) error {
	const excluded = -1
	lastClub := make([]int, g.NumVertices()) // from 1
	for _, v := range p.Exclude {
		lastClub[v] = excluded
	}
	for i, members := range clubs {
		for _, v := range members {
			switch {
			case v < 0 || v >= len(lastClub):
				return fmt.Errorf("club %d: the graph has no vertex %d", i+1, v)
			case lastClub[v] == excluded:
				return fmt.Errorf("club %d: %q must be excluded, and is a member", i+1, g.Label(v))
			case lastClub[v] == i+1:
				return fmt.Errorf("club %d: %q is listed twice", i+1, g.Label(v))
			case lastClub[v] > 0 && partition:
				return fmt.Errorf("%q is in the clubs %d and %d", g.Label(v), lastClub[v], i+1)
			}
			lastClub[v] = i + 1
		}
	}
	for v, i := range lastClub {
		if i == 0 {
			return fmt.Errorf("%q is in no club", g.Label(v))
		}
	}
	return nil
}

func checkClub(ctx context.Context, g *graph.Graph, p club.Problem, members []int) error {
	err := walk.VerifyWhole(ctx, g.Induced(members), p)
	if pair, ok := errors.AsType[*club.PairError](err); ok {
		pair.U, pair.V = members[pair.U], members[pair.V]
	}
	return err
}
