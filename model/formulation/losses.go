package formulation

import "slices"

// closeCut reports whether closing that many more vertices of the lens can cut the
// pair, and if so leaves them closed. One of them must lie on a shortest open path.
// It is for k > 4, where no flow finds the smallest cut.
func (c *cutter) closeCut(losses int, stopped func() bool) bool {
	first := c.shortestPath()
	if first == nil {
		return true
	}
	if stopped() || c.hasDisjointPaths(losses+1) {
		return false
	}
	return slices.ContainsFunc(first, func(v int32) bool {
		c.closed[v] = true
		c.closed[v] = c.closeCut(losses-1, stopped)
		return c.closed[v]
	})
}

// hasDisjointPaths looks for that many open paths, greedily.
func (c *cutter) hasDisjointPaths(count int) bool {
	if count == 0 {
		return true
	}
	path := c.shortestPath()
	for _, v := range path {
		c.closed[v] = true
	}
	found := path != nil && c.hasDisjointPaths(count-1)
	for _, v := range path {
		c.closed[v] = false
	}
	return found
}

// shortestPath returns the inner vertices of an open path of 2 to k edges, or nil.
func (c *cutter) shortestPath() (inner []int32) {
	c.measure()
	for v, left := c.j, c.k; left > 1; left = c.fromI[v] {
		nearest := int32(-1)
		for _, w := range c.neighbours(v) {
			if d := c.fromI[w]; d > 0 && d < left && !c.closed[w] {
				nearest, left = w, d
			}
		}
		if v = nearest; v < 0 {
			return nil
		}
		inner = append(inner, v)
	}
	return inner
}
