package dense

import "github.com/kclub-go/kclub/internal/club/bitset"

// walkBatch is the number of sources whose walks are counted side by side.
const walkBatch = 8

// A walkCounter finds the pairs with fewer than R walks of at most k edges.
type walkCounter struct{ last, next, total [][walkBatch]int32 }

func (c *walkCounter) removeWeakPairs(s *Subgraph) {
	n := s.Len()
	c.last, c.next, c.total = bitset.Grow(c.last, n), bitset.Grow(c.next, n), bitset.Grow(c.total, n)
	for first := 0; first < len(s.present) && s.ctx.Err() == nil; first += walkBatch {
		sources := s.present[first:min(first+walkBatch, len(s.present))]
		clear(c.last)
		clear(c.next)
		clear(c.total)
		for i, u := range sources {
			c.last[u][i] = 1
		}
		// Walks may turn back, so after two steps without news there is none to come.
		for step, quiet := 0, 0; step < s.problem.K && quiet < 2 && s.ctx.Err() == nil; step++ {
			if quiet++; c.extend(s) {
				quiet = 0
			}
		}
		for _, v := range s.present {
			for i, u := range sources {
				if u != v && int(c.total[v][i]) < s.problem.R {
					s.Near.Row(int(v)).Remove(int(u))
				}
			}
		}
	}
}

// extend makes the walks one edge longer, and reports whether a total grew.
// Counts stop at R, since more would change nothing.
func (c *walkCounter) extend(s *Subgraph) (grew bool) {
	limit := int32(s.problem.R)
	for _, v := range s.present {
		var sum [walkBatch]int32
		for _, w := range s.Neighbours.At(int(v)) {
			for i, count := range &c.last[w] {
				sum[i] = min(sum[i]+count, limit)
			}
		}
		before := c.total[v]
		for i, count := range &sum {
			c.total[v][i] = min(before[i]+count, limit)
		}
		c.next[v], grew = sum, grew || c.total[v] != before
	}
	c.last, c.next = c.next, c.last
	return grew
}
