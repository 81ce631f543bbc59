package formulation

// A cutter works on the cuts of a pair: the sets of other vertices that meet
// every path of 2 to k edges from i to j.
type cutter struct {
	*pair
	k int32

	// The lens holds the vertices on a walk of at most k edges from i to j. No
	// other vertex is in a minimal cut.
	lens  ball
	inner []int32 // the lens without i and j, nearest to j first
	// closed vertices can be reached but not passed.
	closed []bool
	// fromI and fromJ are the distances of the inner vertices. They are 0 for all
	// others, which keeps searches inside the lens and off the edge from i to j.
	fromI, fromJ []int32
	queue        []int32
	edges        func(v int32) []int32 // the neighbours that searches look at
	scanned      int64                 // edges, as a measure of work that does not vary between runs

	weighted  bool
	bridgesAt []int32
}

func newCutter(p *pair, weighted bool) *cutter {
	n := p.g.NumVertices()
	return &cutter{
		pair: p, k: p.radius, lens: newBall(n), edges: p.neighbours,
		closed: make([]bool, n), fromI: make([]int32, n), fromJ: make([]int32, n),
		weighted: weighted, bridgesAt: make([]int32, n),
	}
}

// focus finds the lens of the current pair, and closes the chosen vertices.
func (c *cutter) focus(chosen func(v int32) bool) {
	for _, v := range c.inner {
		c.fromI[v], c.fromJ[v] = 0, 0
	}
	c.lens.grow(c.g, c.j, c.k-1, func(v, distance int32) bool {
		return c.aroundI.distance[v]+distance <= c.k && v != c.i
	})
	c.inner = c.lens.inside[1:]
	for _, v := range c.inner {
		c.closed[v] = chosen(v)
	}
}

// measure finds the distances from both ends, around the closed vertices.
func (c *cutter) measure() {
	for _, v := range c.inner {
		c.fromI[v], c.fromJ[v] = beyond, beyond
	}
	c.spread(c.fromI, c.i)
	c.spread(c.fromJ, c.j)
}

// spread shortens the distances that a way through v improves.
func (c *cutter) spread(distance []int32, v int32) {
	c.queue = append(c.queue[:0], v)
	for at := 0; at < len(c.queue) && distance[c.queue[at]] < c.k-1; at++ {
		next, neighbours := distance[c.queue[at]]+1, c.edges(c.queue[at])
		c.scanned += int64(len(neighbours))
		for _, w := range neighbours {
			if distance[w] > next {
				distance[w] = next
				if !c.closed[w] {
					c.queue = append(c.queue, w)
				}
			}
		}
	}
}

// onShortWalk reports whether a walk of at most k edges leads from i through v to
// j, and passes no other closed vertex.
func (c *cutter) onShortWalk(v int32) bool { return c.fromI[v]+c.fromJ[v] <= c.k }

// shrink appends a minimal cut among the chosen vertices, which must form a cut.
// It opens them one by one, unless that would join the pair. A distance falls at
// most k times, so all this costs no more than k searches of the lens.
func (c *cutter) shrink(cut []int32, chosen func(v int32) bool) []int32 {
	c.focus(chosen)
	c.measure()
	for _, v := range c.inner {
		switch {
		case !c.closed[v]:
		case c.onShortWalk(v):
			cut = append(cut, v)
		default:
			c.closed[v] = false
			c.spread(c.fromI, v)
			c.spread(c.fromJ, v)
		}
	}
	return cut
}
