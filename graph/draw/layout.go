package draw

import (
	"cmp"
	"math"
	"slices"

	"github.com/kclub-go/kclub/graph"
)

const (
	maxSprings = 500_000
	// crowd is the size from which the short distances of a small world no longer
	// keep a club apart from its neighbours.
	crowd = 90
)

// A spring pulls v, and u unless that is anchored, towards a distance.
type spring struct {
	u, v     int32
	length   float32
	anchored bool
}

// layOut places the vertices, at any scale.
func (s *scene) layOut() []point {
	places := relax(len(s.clubsOf), s.springs())
	if len(places) > crowd && len(s.sizes) == 1 && s.members > 0 && !s.whole {
		s.ring(places)
	} else {
		layFlat(places)
	}
	return places
}

// springs joins every pair of vertices or, in a large scene, every vertex to its
// neighbours and to a sample of the others.
func (s *scene) springs() []spring {
	n := len(s.clubsOf)
	// Searching only the edges that are drawn bounds the time.
	drawn, _ := graph.New(n, s.edges)
	sources, sampled := newRandom().Perm(n), n*n > 2*maxSprings
	var springs []spring
	if sampled {
		sources = sources[:maxSprings/n]
		for _, e := range s.edges {
			springs = append(springs, spring{e.U, e.V, s.distance(int(e.U), int(e.V), 1), false})
		}
	}
	for _, u := range sources {
		steps := drawn.Distances(u)
		apart := slices.Max(steps) + 2
		for v, count := range steps {
			if count == graph.Unreachable {
				count = apart
			}
			if u < v || sampled && u != v {
				springs = append(springs, spring{int32(u), int32(v), s.distance(u, v, count), sampled})
			}
		}
	}
	return springs
}

// distance is the length at which to draw some steps: more between a club and the
// rest, so that each club keeps together.
func (s *scene) distance(u, v, steps int) float32 {
	switch _, shared := s.sharedClub(u, v); {
	case shared:
		return float32(steps)
	case u < s.members && v < s.members:
		return float32(steps) + 1.5
	}
	return float32(steps) + 0.6
}

// relax minimises stress by stochastic gradient descent (Zheng, Pawar and Goodman,
// "Graph drawing by stochastic gradient descent", 2019).
func relax(n int, springs []spring) []point {
	const lastStep = 0.02
	random := newRandom()
	places := make([]point, n)
	for v := range places {
		places[v] = point{random.Float64(), random.Float64()}
	}
	longest := 1.0
	for _, s := range springs {
		longest = max(longest, float64(s.length))
	}
	rounds := min(max(3*maxSprings/max(len(springs), 1), 15), 200)
	for round := range rounds {
		if round == 0 || len(springs) < maxSprings/20 {
			random.Shuffle(len(springs), func(i, j int) { springs[i], springs[j] = springs[j], springs[i] })
		}
		step := longest * longest * math.Pow(lastStep/(longest*longest), float64(round)/float64(rounds-1))
		for _, s := range springs {
			length := float64(s.length)
			gap := places[s.v].minus(places[s.u])
			move := gap.times(min(step/(length*length), 1) * (1 - length/max(gap.length(), 1e-9)) / 2)
			places[s.v] = places[s.v].minus(move)
			if !s.anchored {
				places[s.u] = places[s.u].plus(move)
			}
		}
	}
	return places
}

func centre(places []point) point {
	var sum point
	for _, p := range places {
		sum = sum.plus(p)
	}
	return sum.times(1 / float64(max(len(places), 1)))
}

// layFlat turns the longest axis horizontal.
func layFlat(places []point) {
	middle := centre(places)
	var xx, xy, yy float64
	for _, p := range places {
		p = p.minus(middle)
		xx, xy, yy = xx+p.x*p.x, xy+p.x*p.y, yy+p.y*p.y
	}
	sin, cos := math.Sincos(math.Atan2(2*xy, xx-yy) / 2)
	for v, p := range places {
		places[v] = point{p.x*cos + p.y*sin, p.y*cos - p.x*sin}
	}
}

// ring spreads the members evenly over a disc and the neighbours over a ring around
// it. Each keeps its order outwards and round the centre.
func (s *scene) ring(places []point) {
	middle := centre(places[:s.members])
	for v := range places {
		places[v] = places[v].minus(middle)
	}
	neighbours := float64(len(places) - s.members)
	inner := math.Sqrt(float64(s.members))
	spread(places[:s.members], 0, inner)
	inner += 1 + inner/12
	spread(places[s.members:], inner, math.Sqrt(inner*inner+0.6*neighbours))
}

// spread moves points so that they fill the area between two radii evenly.
func spread(places []point, inner, outer float64) {
	n := float64(len(places))
	angles := make([]float64, len(places))
	for rank, v := range order(places, func(p point) float64 { return math.Atan2(p.y, p.x) }) {
		// Going only part of the way leaves gaps between the communities.
		even := (2*(float64(rank)+0.5)/n - 1) * math.Pi
		angles[v] = 0.6*even + 0.4*math.Atan2(places[v].y, places[v].x)
	}
	for rank, v := range order(places, point.length) {
		sin, cos := math.Sincos(angles[v])
		places[v] = point{cos, sin}.times(math.Sqrt(inner*inner + (outer*outer-inner*inner)*float64(rank)/n))
	}
}

func order(places []point, key func(point) float64) []int {
	indices := make([]int, len(places))
	for v := range indices {
		indices[v] = v
	}
	slices.SortStableFunc(indices, func(u, v int) int { return cmp.Compare(key(places[u]), key(places[v])) })
	return indices
}
