package club

import (
	"context"
	"slices"

	"github.com/kclub-go/kclub/graph"
)

// A Profile describes how tightly a club is knit.
type Profile struct {
	Edges    int
	Density  float64 // the share of pairs that are adjacent; 0 for one vertex
	Diameter int     // 0 for one vertex, and where it was too costly to measure
	// Robustness is the largest R that the club meets with the problem's k and
	// kind of paths. It is 0 for a club that meets every R: one vertex, or a
	// clique with [Hereditary] paths.
	Robustness int
	// RobustnessIsLowerBound says that a larger R was too costly to rule out.
	RobustnessIsLowerBound bool
}

// Limits on work, unlike limits on time, keep the output reproducible.
const (
	profileWork  = 20_000_000  // vertices times edges, for a larger R
	diameterWork = 500_000_000 // edges swept
)

// Describe returns the profile of a club that has passed [Verify].
func Describe(ctx context.Context, g *graph.Graph, p Problem, members []int) Profile {
	inside := g.Induced(members)
	n := inside.NumVertices()
	if n < 2 {
		return Profile{}
	}
	profile := Profile{
		Edges:    inside.NumEdges(),
		Density:  2 * float64(inside.NumEdges()) / float64(n) / float64(n-1),
		Diameter: diameter(ctx, inside, p.K),
	}
	robustness, exact := largestR(ctx, inside, p)
	profile.Robustness, profile.RobustnessIsLowerBound = robustness, !exact
	return profile
}

// diameter returns the diameter of g, which is at most k, or 0 if it gives up.
func diameter(ctx context.Context, g *graph.Graph, k int) int {
	distance := g.Distances(0)
	end := slices.Index(distance, slices.Max(distance))
	for {
		longest := slices.Max(g.Distances(end))
		if longest == k {
			return k
		}
		sources := suspects(ctx, g, longest)
		if float64(len(sources))/sweepWidth*float64(longest)*float64(g.NumEdges()) > diameterWork {
			return 0
		}
		pair := findFarFrom(ctx, g, sources, g.NumVertices(), longest)
		if pair == nil && ctx.Err() != nil {
			return 0
		}
		if pair == nil {
			return longest
		}
		end = pair.u
	}
}

func largestR(ctx context.Context, g *graph.Graph, p Problem) (r int, exact bool) {
	r = p.Robustness()
	work := g.NumVertices() * g.NumEdges()
	if p.Paths == Walks && p.K > 2 {
		if work > profileWork/p.K {
			return r, false
		}
		fewest := fewestWalks(ctx, g, p.K, maxRobustness).connections
		if ctx.Err() != nil {
			return r, false
		}
		return fewest, fewest < maxRobustness
	}
	n := g.NumVertices()
	most, capped := n, p.Paths == Distinct && p.K > 2
	for v := range n {
		if p.Paths != Hereditary || g.Degree(v) < n-1 {
			most = min(most, g.Degree(v))
		}
	}
	if most == n {
		return 0, true
	}
	if capped {
		most = min(profileWork/n/n/min(p.K, n), maxRobustness) // distinct paths are counted one by one
	}
	// Each pair found short of paths lowers the candidate to its own count.
	for budget := profileWork; most > r; {
		// From k = 5 on, one pair can take exponential time.
		if budget -= work; budget < 0 || p.K > 4 && n > 40 {
			return r, false
		}
		pair := findPairShortOfPaths(ctx, g, p, most)
		if ctx.Err() != nil {
			return r, false
		}
		if pair == nil {
			return most, !capped
		}
		most, capped = pair.connections, false
	}
	return r, !capped
}
