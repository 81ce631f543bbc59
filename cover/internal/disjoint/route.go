package disjoint

import (
	"math"
	"slices"
)

// routing is the scratch space for finding paths that cost other parts little.
type routing struct {
	toll       []float32 // what other parts may lose with each vertex
	assessedAt int64
	ends       [2]fan
}

// A fan holds the cheapest ways from one vertex, up to some length.
type fan struct {
	ways []way
	best []int32 // the way to each vertex, from 1
}

type way struct {
	vertex, before int32 // the way that it extends, or none
	cost           float32
}

func newRouting(n int) routing {
	return routing{toll: make([]float32, n), ends: [2]fan{{best: make([]int32, n)}, {best: make([]int32, n)}}}
}

// assessTolls passes the weight of each vertex on to those through which it is held.
// A vertex with several such neighbours needs none of them much.
func (s *Search) assessTolls() {
	clear(s.toll)
	var centres, carriers []int32
	for _, c := range s.parts {
		centres = append(centres, c.Centre...)
	}
	slices.Sort(centres)
	centres = slices.DeleteFunc(slices.Compact(centres), func(v int32) bool { return !s.isFree(v) })
	charge := func(v int32, load float32, carries func(u int32) bool) {
		carriers = carriers[:0]
		for _, u := range s.g.Neighbours(int(v)) {
			if carries(u) {
				carriers = append(carriers, u)
			}
		}
		for _, u := range carriers {
			s.toll[u] += load / float32(len(carriers)*len(carriers))
		}
		s.work += 2 * int64(s.g.Degree(int(v)))
	}
	for _, v := range slices.Backward(s.walker.Ball(s.radius, s.isFree, centres...)[len(centres):]) {
		load, depth := s.toll[v], s.walker.Distance(v)
		if int(depth) == s.radius {
			load = float32(s.weight[v])
		}
		charge(v, load, func(u int32) bool { return s.walker.Distance(u) == depth-1 })
	}
	for part, c := range s.parts {
		for _, v := range c.listed() {
			charge(v, float32(s.weight[v]), func(u int32) bool { return s.owner[u] == int32(part) })
		}
	}
	s.assessedAt = s.Work()
}

// cheapestPath returns the vertices to add for a path of at most k steps between two
// members, or nil. Tolls are blurred, so that the next call may find another.
func (s *Search) cheapestPath(u, v int32, usable func(int32) bool) (path []int32) {
	salt, base := s.random.Uint32()|1, float32(s.cost)/float32(4*len(s.open)+1)+1
	toll := func(x int32) float32 {
		if s.isMember(x) {
			return 0
		}
		return (base + s.toll[x]) * (0.25 + float32(uint32(x+1)*salt>>24)/256)
	}
	from, to := &s.ends[0], &s.ends[1]
	if s.g.Degree(int(u)) > s.g.Degree(int(v)) {
		u, v = v, u
	}
	s.spread(from, u, s.problem.K-s.radius, toll, usable)
	s.spread(to, v, s.radius, toll, usable)
	middle, least := int32(none), float32(math.Inf(1))
	for _, w := range to.ways {
		if i := from.best[w.vertex]; i > 0 {
			if cost := from.ways[i-1].cost + w.cost - toll(w.vertex); cost < least {
				middle, least = w.vertex, cost
			}
		}
	}
	if middle == none {
		return nil
	}
	for _, f := range s.ends {
		for i := f.best[middle] - 1; i != none; i = f.ways[i].before {
			if x := f.ways[i].vertex; !s.isMember(x) && !slices.Contains(path, x) {
				path = append(path, x)
			}
		}
	}
	return path
}

func (s *Search) spread(f *fan, source int32, steps int, toll func(int32) float32, usable func(int32) bool) {
	for _, w := range f.ways {
		f.best[w.vertex] = 0
	}
	f.ways, f.best[source] = append(f.ways[:0], way{source, none, 0}), 1
	for first := 0; steps > 0 && first < len(f.ways); steps-- {
		end := len(f.ways)
		for i, w := range f.ways[first:end] {
			neighbours := s.g.Neighbours(int(w.vertex))
			s.work += 3 * int64(len(neighbours))
			for _, x := range neighbours {
				next, known := way{x, int32(first + i), w.cost + toll(x)}, int(f.best[x])
				switch {
				case known > 0 && f.ways[known-1].cost <= next.cost || known == 0 && !usable(x):
				case known > end:
					f.ways[known-1] = next
				default:
					f.ways = append(f.ways, next)
					f.best[x] = int32(len(f.ways))
				}
			}
		}
		first = end
	}
}
