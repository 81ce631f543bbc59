package club

import "slices"

// connections measures, up to limit, how well source is joined to the target by
// the counter's kind of paths.
func (c *pathCounter) connections(source, limit int) int {
	switch {
	case c.kind == Walks && c.k > 2:
		return c.walks[source]
	case c.kind == Distinct && c.k > 2:
		c.used[c.target] = true
		defer func() { c.used[c.target] = false }()
		return c.countDistinct(source, c.k, limit)
	case c.kind == Hereditary && c.toTarget[source] == 1:
		return limit
	}
	count := c.count(source, limit)
	if c.kind != Hereditary || c.k <= 4 {
		return count // up to k = 4, the fewest losses that part a pair equal its disjoint paths
	}
	for count < limit && !c.canPart(source, count) {
		count++
	}
	return count
}

// countDistinct counts, up to limit, the simple paths of at most left edges from
// v through unused vertices to the target.
func (c *pathCounter) countDistinct(v, left, limit int) (count int) {
	c.use(v)
	defer c.release(len(c.trail) - 1)
	var detour []int
	for _, w := range c.onward[v] {
		switch {
		case count == limit || c.toTarget[w] >= left:
			return count
		case int(w) == c.target:
			count++
		case !c.used[w] && (detour == nil || detour[w] > 0):
			more := c.countDistinct(int(w), left-1, limit-count)
			// Without a fresh search, long dead ends could be exponentially many.
			if count += more; more == 0 && left > 4 && detour == nil {
				detour = c.detours(left - 1)
			}
			if left > 3 && c.stopped() {
				return limit
			}
		}
	}
	return count
}

// detours returns the distance of each vertex from the target through unused
// ones, or 0 if it is more than radius.
func (c *pathCounter) detours(radius int) []int {
	distance := make([]int, len(c.used))
	for queue := []int{c.target}; len(queue) > 0 && distance[queue[0]] < radius; queue = queue[1:] {
		for _, w := range c.g.Neighbours(queue[0]) {
			if !c.used[w] && distance[w] == 0 && int(w) != c.target {
				distance[w], queue = distance[queue[0]]+1, append(queue, int(w))
			}
		}
	}
	return distance
}

// canPart decides whether that many more losses can put source, which is not next
// to the target, more than k steps from it. One of them must lie on a shortest path.
func (c *pathCounter) canPart(source, losses int) bool {
	if c.stopped() {
		return false
	}
	mark := len(c.trail)
	defer c.release(mark)
	paths := 0
	for paths <= losses && c.useShortestPath(source) != nil {
		paths++
	}
	if paths == 0 || paths > losses {
		return paths == 0
	}
	c.release(mark)
	return slices.ContainsFunc(c.useShortestPath(source), func(v int) bool {
		c.release(mark)
		c.use(v)
		return c.canPart(source, losses-1)
	})
}

// useShortestPath uses up and returns the inner vertices of a shortest path of at
// most k edges, if there is one.
func (c *pathCounter) useShortestPath(source int) (inner []int) {
	distance := c.detours(c.k)
	for v := source; distance[v] > 1; {
		around := c.g.Neighbours(v)
		v = int(around[slices.IndexFunc(around, func(w int32) bool { return distance[w] == distance[v]-1 })])
		c.use(v)
		inner = append(inner, v)
	}
	return inner
}
