package dense

import (
	"math/rand/v2"

	"github.com/kclub-go/kclub/internal/club/bitset"
)

// pairWork is about what it costs to count the paths of one pair, in words.
const pairWork = 600

// A colourer shows for many pairs at once that they have R disjoint paths. It gives
// each live vertex one of R colours at random. Paths whose inner vertices have
// different colours are disjoint, so a pair that each colour joins needs no counting.
type colourer struct {
	classes        [][]int32
	rows           []int32 // that have a pair in doubt
	reached, next  bitset.Table
	joined, always bitset.Table
}

// clear takes such pairs out of one lane of doubts, colouring after colouring while
// that is cheaper than counting. It returns its work.
func (c *colourer) clear(s *Subgraph, doubts *bitset.Table, lane, k int) (work int64) {
	open, adjacent := doubts.Lane(lane), s.adjacent.Lane(lane)
	left := 0
	c.rows = c.rows[:0]
	for _, v := range s.present {
		if count := open.Row(int(v)).Len(); count > 0 {
			c.rows, left = append(c.rows, v), left+count
		}
	}
	colours := s.problem.R
	round := 3*(k-2+colours)*len(s.Neighbours.Items) + 48*colours*s.Len()
	random := rand.NewPCG(uint64(lane), uint64(len(s.present)))
	for cleared := left; min(cleared, left/2)*pairWork > round && s.ctx.Err() == nil; left -= cleared {
		for _, table := range [...]*bitset.Table{&c.reached, &c.next, &c.joined, &c.always} {
			table.Resize(s.Len(), min(s.Len(), bitset.LaneColumns))
		}
		c.classes = bitset.Grow(c.classes, colours)
		for i := range c.classes {
			c.classes[i] = c.classes[i][:0]
		}
		for _, v := range s.present {
			class := &c.classes[random.Uint64()>>32*uint64(colours)>>32]
			*class = append(*class, v)
		}
		for _, v := range c.rows {
			// An edge would count as a path of every colour.
			c.always.Row(int(v)).AndNot(open.Row(int(v)), adjacent.Row(int(v)))
		}
		for _, class := range c.classes {
			c.join(&s.Neighbours, adjacent, class, k)
		}
		cleared = 0
		for _, v := range c.rows {
			row, always := open.Row(int(v)), c.always.Row(int(v))
			row.AndNot(row, always)
			cleared += always.Len()
		}
		work += int64(round)
	}
	return work
}

// join leaves in always the pairs that a path of at most k edges joins through class.
func (c *colourer) join(neighbours *bitset.Lists, adjacent bitset.Lane, class []int32, k int) {
	c.reached.Clear()
	c.next.Clear()
	reached, next := c.reached.Lane(0), c.next.Lane(0)
	for _, v := range class {
		copy(reached.Row(int(v)), adjacent.Row(int(v)))
	}
	for range k - 2 {
		bitset.Spread(next, reached, neighbours, class)
		reached, next = next, reached
	}
	bitset.Spread(c.joined.Lane(0), reached, neighbours, c.rows)
	for _, v := range c.rows {
		always := c.always.Row(int(v))
		always.And(always, c.joined.Row(int(v)))
	}
}
