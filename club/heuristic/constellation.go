package heuristic

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/internal/club/ball"
)

// Constellation is CONSTELLATION of Bourjolly, Laporte and Pesant (2000): the
// largest star, and then, k - 2 times, the star of the member with the most
// neighbours outside. Ties go to the first vertex. Stars make no clique and no
// robust club, and cannot be steered, so it refuses k = 1, R > 1 and included vertices.
// If ctx ends, it returns the stars that it has.
func Constellation(ctx context.Context, g *graph.Graph, p club.Problem) ([]int, error) {
	switch {
	case p.K < 2:
		return nil, errors.New("constellation joins stars, so it needs k of at least 2")
	case p.Robustness() > 1:
		return nil, errors.New("constellation joins stars, which are not robust: for R > 1 use drop or an exact method")
	case len(p.Include) > 0:
		return nil, errors.New("constellation cannot include given vertices: use drop or an exact method")
	}
	const outside, member = 0, 1
	state := ball.Ranks(g, p.Exclude)
	gain := make([]int, len(state)) // the neighbours outside
	for u, v := range g.Edges() {
		if state[u] == outside && state[v] == outside {
			gain[u]++
			gain[v]++
		}
	}
	var members []int
	add := func(v int) {
		if state[v] == outside {
			state[v], members = member, append(members, v)
			for _, w := range g.Neighbours(v) {
				gain[w]--
			}
		}
	}
	candidates := slices.DeleteFunc(ball.Ints(ball.Every(len(state))), func(v int) bool { return state[v] != outside })
	for star := 1; star < p.K && len(candidates) > 0 && (star == 1 || ctx.Err() == nil); star++ {
		centre := slices.MaxFunc(candidates, func(u, v int) int { return cmp.Or(gain[u]-gain[v], v-u) })
		before := len(members)
		add(centre)
		for _, w := range g.Neighbours(centre) {
			add(int(w))
		}
		if star == 1 {
			candidates = nil
		}
		candidates = slices.DeleteFunc(append(candidates, members[before:]...), func(v int) bool { return gain[v] == 0 })
	}
	return members, nil
}
