package club

import "slices"

// Marks in the list of each vertex's predecessor on a path of the flow.
const (
	noPath     = -1
	fromSource = -2
)

// flow looks for count disjoint paths through the unused vertices, along edges
// that lie on a path of at most k edges, and returns the length of the longest.
func (c *pathCounter) flow(count int) (longest int, ok bool) {
	depth := c.depths()
	before := slices.Repeat([]int{noPath}, len(depth))
	for range count {
		if !c.augment(depth, before) {
			return 0, false
		}
	}
	for _, w := range c.g.Neighbours(c.target) {
		length := 1
		for v := int(w); v >= 0 && before[v] != noPath; v = before[v] {
			length++
		}
		longest = max(longest, length)
	}
	return longest, true
}

// depths returns the distance from the source through unused vertices, or 0 for
// a vertex on no short path.
func (c *pathCounter) depths() []int {
	depth := make([]int, len(c.used))
	for queue := []int{c.source}; len(queue) > 0; queue = queue[1:] {
		v := queue[0]
		for _, w := range c.onward[v] {
			if depth[v]+1+c.toTarget[w] > c.k {
				break
			}
			if !c.used[w] && depth[w] == 0 {
				depth[w] = depth[v] + 1
				queue = append(queue, int(w))
			}
		}
	}
	return depth
}

// augment adds one path to the flow. A vertex v is the arc from its entry, 2v,
// to its exit, 2v + 1.
func (c *pathCounter) augment(depth, before []int) bool {
	parent := slices.Repeat([]int{noPath}, 2*len(depth))
	var queue []int
	visit := func(node, from int) {
		if parent[node] == noPath {
			parent[node] = from
			queue = append(queue, node)
		}
	}
	for _, w := range c.onward[c.source] {
		if depth[w] == 1 && before[w] == noPath {
			visit(2*int(w), fromSource)
		}
	}
	for ; len(queue) > 0; queue = queue[1:] {
		node := queue[0]
		v, isExit := node/2, node%2 == 1
		switch {
		case !isExit && before[v] == noPath:
			visit(node+1, node)
		case !isExit && before[v] != fromSource:
			visit(2*before[v]+1, node)
		case isExit && c.toTarget[v] == 1:
			reroute(node, parent, before)
			return true
		case isExit:
			if before[v] != noPath {
				visit(node-1, node)
			}
			for _, w := range c.onward[v] {
				if depth[w] > 1 && depth[v]+1+c.toTarget[w] <= c.k {
					visit(2*int(w), node)
				}
			}
		}
	}
	return false
}

// reroute sends one more unit of flow along the parents of node.
func reroute(node int, parent, before []int) {
	for ; node != fromSource; node = parent[node] {
		if node%2 == 1 {
			continue
		}
		switch from := parent[node]; from {
		case fromSource:
			before[node/2] = fromSource
		case node + 1:
			before[node/2] = noPath
		default:
			before[node/2] = from / 2
		}
	}
}
