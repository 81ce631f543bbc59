package heuristic

import (
	"errors"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/club/internal/ball"
	"github.com/kclub-go/kclub/graph"
)

// Constellation is CONSTELLATION of Bourjolly, Laporte and Pesant (2000): the
// largest star, and then, k - 2 times, the star of the member with the most
// neighbours outside. Ties go to the first vertex. Stars make no clique and no
// robust club, and cannot be steered, so it refuses k = 1, R > 1 and included vertices.
func Constellation(g *graph.Graph, p club.Problem) ([]int, error) {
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
	for star, among := 1, int32(outside); star < p.K; star, among = star+1, member {
		centre := -1
		for v := range state {
			if state[v] == among && (centre < 0 || gain[v] > gain[centre]) {
				centre = v
			}
		}
		if centre < 0 || among == member && gain[centre] == 0 {
			break
		}
		add(centre)
		for _, w := range g.Neighbours(centre) {
			add(int(w))
		}
	}
	return members, nil
}
