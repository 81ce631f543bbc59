package trial

import (
	"iter"
	"math/bits"
)

// PairsWithCuts yields each connected graph of up to so many vertices, once for
// each pair and each minimal set that meets all its paths of at most k edges. The
// weights are the reward on the pair, and -1 on the set. Random draws are slow to
// hit on these objectives, which are the strongest inequalities about a pair.
func PairsWithCuts(vertices, k int, reward float64) iter.Seq[Case] {
	return func(yield func(Case) bool) {
		for n := 3; n <= vertices; n++ {
			for c := range All(n, false) {
				for _, weights := range c.pairsWithCuts(k, reward) {
					if !yield(Case{c.Edges, weights}) {
						return
					}
				}
			}
		}
	}
}

func (c Case) pairsWithCuts(k int, reward float64) (objectives [][]float64) {
	n := c.Size()
	if connected := c.reach(1, 0, n) == 1<<n-1; !connected {
		return nil
	}
	for pair := range uint(1 << n) {
		for cut := uint(1); cut < 1<<n && bits.OnesCount(pair) == 2; cut++ {
			if cut&pair != 0 || !c.isMinimalCut(pair, cut, k) {
				continue
			}
			weights := make([]float64, n)
			for v := range weights {
				weights[v] = reward*float64(pair>>v&1) - float64(cut>>v&1)
			}
			objectives = append(objectives, weights)
		}
	}
	return objectives
}

// isMinimalCut takes sets with a bit for each vertex, as reach does.
func (c Case) isMinimalCut(pair, cut uint, k int) bool {
	joined := func(without uint) bool { return c.reach(pair&-pair, without, min(k, c.Size()))&pair == pair }
	for rest := cut; rest != 0; rest &= rest - 1 {
		if !joined(cut &^ (rest & -rest)) {
			return false
		}
	}
	return !joined(cut)
}

// reach returns the vertices within so many steps of a set, in the graph without another.
func (c Case) reach(from, without uint, steps int) uint {
	for range steps {
		next := from
		for _, e := range c.Edges {
			if ends := uint(1)<<e.U | 1<<e.V; from&ends != 0 {
				next |= ends &^ without
			}
		}
		from = next
	}
	return from
}
