package clubtest

import (
	"cmp"
	"math/bits"
	"slices"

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

// Optimum returns the size of a maximum club, or with weights its score, by
// trying every subset. It is 0 if there is none.
func Optimum(g *graph.Graph, p club.Problem) int {
	best := 0
	for s := Set(1)<<g.NumVertices() - 1; s > 0; s-- {
		score := s.Len()
		if p.Weights != nil {
			score = p.Score(s.Vertices())
		}
		if score > best && IsClub(g, p, s) {
			best = score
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

// Maximal lists the solutions of p that lie inside no other, the largest first and
// then by their members.
func Maximal(g *graph.Graph, p club.Problem) (groups [][]int) {
	var maximal []Set
	for _, s := range slices.Backward(Clubs(g, p)) {
		if !slices.ContainsFunc(maximal, func(larger Set) bool { return s&^larger == 0 }) {
			maximal, groups = append(maximal, s), append(groups, s.Vertices())
		}
	}
	slices.SortFunc(groups, func(a, b []int) int { return cmp.Or(len(b)-len(a), slices.Compare(a, b)) })
	return groups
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
			if walks[v] < p.Robustness() && (p.Paths != club.Hereditary || walks[v] == 0) {
				return false
			}
		}
	}
	if p.Paths == club.Walks || p.Robustness() == 1 {
		return true
	}
	for i, u := range members {
		for _, v := range members[:i] {
			paths := interiors(g, s&^(1<<u), u, v, p.K, 0, nil)
			if p.Paths == club.Disjoint && !canPack(paths, p.R, 0) ||
				p.Paths == club.Distinct && len(paths) < p.R ||
				p.Paths == club.Hereditary && canHit(paths, p.R-1, 0) {
				return false
			}
		}
	}
	return true
}

// canHit reports whether lost and count more vertices meet each of the sets.
func canHit(sets []Set, count int, lost Set) bool {
	i := slices.IndexFunc(sets, func(s Set) bool { return s&lost == 0 })
	return i < 0 || count > 0 && slices.ContainsFunc(sets[i].Vertices(), func(v int) bool { return canHit(sets[i:], count-1, lost|1<<v) })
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
