package clubtest

import (
	"math/bits"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/graph"
)

// A Set holds vertex v in bit v.
type Set uint32

// SetOf returns the set of the given vertices.
func SetOf(vertices []int) Set {
	var s Set
	for _, v := range vertices {
		s |= 1 << v
	}
	return s
}

// Has reports whether v is in s.
func (s Set) Has(v int) bool { return s>>v&1 == 1 }

// Len returns the number of vertices in s.
func (s Set) Len() int { return bits.OnesCount32(uint32(s)) }

// Vertices lists s in increasing order.
func (s Set) Vertices() []int {
	var vertices []int
	for ; s != 0; s &= s - 1 {
		vertices = append(vertices, bits.TrailingZeros32(uint32(s)))
	}
	return vertices
}

// Optimum returns the size of a maximum club by trying every subset, or 0 if
// there is none.
func Optimum(g *graph.Graph, p club.Problem) int {
	best := 0
	for s := Set(1)<<g.NumVertices() - 1; s > 0; s-- {
		if s.Len() > best && IsClub(g, p, s) {
			best = s.Len()
		}
	}
	return best
}

// Clubs lists every solution of p.
func Clubs(g *graph.Graph, p club.Problem) []Set {
	var clubs []Set
	for s := Set(1); s < 1<<g.NumVertices(); s++ {
		if IsClub(g, p, s) {
			clubs = append(clubs, s)
		}
	}
	return clubs
}

// IsClub decides whether s solves p, straight from the definition.
func IsClub(g *graph.Graph, p club.Problem, s Set) bool {
	if s == 0 || SetOf(p.Include)&^s != 0 || SetOf(p.Exclude)&s != 0 {
		return false
	}
	members := s.Vertices()
	for i, u := range members {
		walks := countWalks(g, s, u, p.K)
		for _, v := range members[:i] {
			if walks[v] < p.Robustness() {
				return false
			}
		}
	}
	if p.Paths == club.Walks || p.Robustness() == 1 {
		return true
	}
	for i, u := range members {
		for _, v := range members[:i] {
			if !canPack(interiors(g, s&^(1<<u), u, v, p.K, 0, nil), p.R, 0) {
				return false
			}
		}
	}
	return true
}

// countWalks counts the walks of 1 to k edges inside s from u to each vertex.
func countWalks(g *graph.Graph, s Set, u, k int) (total [32]int) {
	var current [32]int
	current[u] = 1
	for range k {
		var next [32]int
		for v := range g.NumVertices() {
			if s.Has(v) {
				for _, w := range g.Neighbours(v) {
					next[v] += current[w]
				}
				total[v] += next[v]
			}
		}
		current = next
	}
	return total
}

// interiors appends the inner vertices of each path of at most k edges that
// leads from u to target through free.
func interiors(g *graph.Graph, free Set, u, target, k int, inner Set, found []Set) []Set {
	for _, w := range g.Neighbours(u) {
		if int(w) == target {
			found = append(found, inner)
		} else if k > 1 && free.Has(int(w)) {
			found = interiors(g, free&^(1<<w), int(w), target, k-1, inner|1<<w, found)
		}
	}
	return found
}

// canPack reports whether count of the sets avoid each other and used.
func canPack(sets []Set, count int, used Set) bool {
	if count == 0 {
		return true
	}
	for i, s := range sets {
		if s&used == 0 && canPack(sets[i+1:], count-1, used|s) {
			return true
		}
	}
	return false
}
