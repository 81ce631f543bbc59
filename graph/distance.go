package graph

import "slices"

// Unreachable is the distance between vertices of different components.
const Unreachable = -1

// Distances returns the number of edges from source to each vertex, or
// [Unreachable].
func (g *Graph) Distances(source int) []int {
	distance := slices.Repeat([]int{Unreachable}, g.NumVertices())
	g.explore(source, distance)
	return distance
}

// Components returns the connected components, each in increasing order and
// ordered by their first vertex.
func (g *Graph) Components() [][]int {
	distance := slices.Repeat([]int{Unreachable}, g.NumVertices())
	var components [][]int
	for v := range distance {
		if distance[v] == Unreachable {
			component := g.explore(v, distance)
			slices.Sort(component)
			components = append(components, component)
		}
	}
	return components
}

// explore fills in the distances from source and returns the vertices it met.
func (g *Graph) explore(source int, distance []int) []int {
	distance[source] = 0
	queue := []int{source}
	for head := 0; head < len(queue); head++ {
		v := queue[head]
		for _, w := range g.Neighbours(v) {
			if distance[w] == Unreachable {
				distance[w] = distance[v] + 1
				queue = append(queue, int(w))
			}
		}
	}
	return queue
}
