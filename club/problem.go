// Package club states the maximum k-club problem, verifies answers to it, and
// reduces it to smaller ones.
//
// A k-club is a set of vertices whose induced subgraph has diameter at most k.
// Clubs are not hereditary: a subset of a club need not be a club.
package club

import (
	"errors"
	"fmt"
	"slices"

	"github.com/kclub-go/kclub/graph"
)

// DefaultMaxMemory is the memory limit of a method that is given none: 4 GiB.
const DefaultMaxMemory = 4 << 30

// ErrMemory matches the error of a method whose tables would pass its memory limit.
var ErrMemory = errors.New("the memory limit is too low")

// Paths says what counts towards the R connections between two members.
type Paths int

const (
	// Disjoint counts paths that share no inner vertex; a direct edge is one.
	// Such a club is still a k-club after any R - 1 vertices or edges fail.
	Disjoint Paths = iota
	// Walks counts walks, which may overlap and repeat vertices (Veremyev and
	// Boginski 2012, section 4.1). For k > 2 it promises nothing about failures.
	Walks
	// Distinct counts simple paths, any two of which differ in an edge (Veremyev
	// and Boginski 2012, section 4). For k > 2 it promises nothing about failures.
	Distinct
	// Hereditary asks that two members are adjacent, or stay within k steps after
	// any R - 1 others leave (Lu et al. 2022). A clique meets every R.
	Hereditary
)

var pathsNames = []string{Disjoint: "disjoint", Walks: "walks", Distinct: "distinct", Hereditary: "hereditary"}

// String returns "disjoint", "walks", "distinct" or "hereditary".
func (p Paths) String() string {
	if !p.known() {
		p = Disjoint
	}
	return pathsNames[p]
}

func (p Paths) known() bool { return p >= 0 && int(p) < len(pathsNames) }

// MarshalText implements [encoding.TextMarshaler].
func (p Paths) MarshalText() ([]byte, error) { return []byte(p.String()), nil }

// UnmarshalText implements [encoding.TextUnmarshaler].
func (p *Paths) UnmarshalText(text []byte) error {
	i := slices.Index(pathsNames, string(text))
	if i < 0 {
		return fmt.Errorf("paths must be disjoint, walks, distinct or hereditary, not %q", text)
	}
	*p = Paths(i)
	return nil
}

// A Problem asks for a largest non-empty set of vertices in which every two are
// joined, inside the set, by R paths of at most K edges. One vertex is a club
// for every K and R.
type Problem struct {
	K       int
	R       int // 0 means 1
	Paths   Paths
	Include []int // vertices that must be members
	Exclude []int // vertices that must not be
	// Weights, if set, asks for a heaviest set in place of a largest.
	Weights *Weights
}

// maxRobustness keeps sums of walk counts, which are capped at R, within 32 bits.
const maxRobustness = 1_000_000

// Robustness returns R, with its default filled in.
func (p Problem) Robustness() int { return max(p.R, 1) }

// Validate reports why p is no problem on g, or nil. A valid problem may still
// have no solution.
func (p Problem) Validate(g *graph.Graph) error {
	switch {
	case p.K < 1:
		return fmt.Errorf("k must be at least 1, not %d", p.K)
	case p.R < 0 || p.R > maxRobustness:
		return fmt.Errorf("R must be from 1 to %d, not %d", maxRobustness, p.R)
	case !p.Paths.known():
		return fmt.Errorf("unknown kind of paths %d", int(p.Paths))
	case p.Weights != nil && len(p.Weights.units) != g.NumVertices():
		return fmt.Errorf("there are %d weights for %d vertices", len(p.Weights.units), g.NumVertices())
	}
	for _, v := range slices.Concat(p.Include, p.Exclude) {
		if v < 0 || v >= g.NumVertices() {
			return fmt.Errorf("the graph has no vertex %d", v)
		}
	}
	excluded := slices.Sorted(slices.Values(p.Exclude))
	for _, v := range p.Include {
		if _, both := slices.BinarySearch(excluded, v); both {
			return fmt.Errorf("vertex %q is both included and excluded", g.Label(v))
		}
	}
	return nil
}

// Restrict returns the problem on g.Induced(vertices). It reports false if an
// included vertex is not among them, so that no solution is left.
func (p Problem) Restrict(vertices []int) (Problem, bool) {
	sub := Problem{K: p.K, R: p.R, Paths: p.Paths, Weights: p.Weights.restrict(vertices)}
	if len(p.Include)+len(p.Exclude) == 0 {
		return sub, true
	}
	position := make(map[int]int, len(vertices))
	for i, v := range vertices {
		position[v] = i
	}
	for _, v := range p.Include {
		i, ok := position[v]
		if !ok {
			return sub, false
		}
		sub.Include = append(sub.Include, i)
	}
	for _, v := range p.Exclude {
		if i, ok := position[v]; ok {
			sub.Exclude = append(sub.Exclude, i)
		}
	}
	return sub, true
}
