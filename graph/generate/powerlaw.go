package generate

import (
	"fmt"

	"github.com/kclub-go/kclub/graph"
)

// Outside this range the degrees hardly change any more.
const (
	minBeta = 0.01
	maxBeta = 30.0
)

// PowerLaw draws a graph on n vertices of which about c / d^beta have degree d,
// for each d from 1 until that number falls below one (Veremyev and Boginski
// 2012, section 5).
//
// The ends of the edges are paired at random. A loop or a repeated edge trades
// ends with another edge, and is dropped if it finds none to trade with.
func PowerLaw(n int, beta float64, seed uint64) (*graph.Graph, error) {
	if err := checkPowerLaw(n, beta); err != nil {
		return nil, err
	}
	counts := degreeCounts(n, beta)
	expected := edgesOf(counts)
	if err := checkEdges(expected); err != nil {
		return nil, err
	}
	random := newSource(seed, float64(n), beta)
	vertices := make([]int32, n)
	for v := range vertices {
		vertices[v] = int32(v)
	}
	random.shuffle(vertices)

	// One random offset rounds every count up or down without bias.
	offset := random.float()
	ends := make([]int32, 0, 2*int(expected)+len(counts))
	degree, covered := 0, 0.0
	for i, v := range vertices {
		for covered <= float64(i)+offset && degree < len(counts)-1 {
			degree++
			covered += counts[degree]
		}
		for range degree {
			ends = append(ends, v)
		}
	}
	return graph.New(n, pairUp(ends, random))
}

// PowerLawDensity returns the expected share of pairs that are edges in
// PowerLaw(n, beta), which is the p of an equally dense uniform graph.
func PowerLawDensity(n int, beta float64) (float64, error) {
	if err := checkPowerLaw(n, beta); err != nil {
		return 0, err
	}
	return densityOf(n, beta), nil
}

// ImpliedBeta is the inverse of [PowerLawDensity].
func ImpliedBeta(n int, density float64) (float64, error) {
	if err := checkPowerLaw(n, 1); err != nil {
		return 0, err
	}
	// Small values of beta are slow to evaluate on many vertices, and seldom needed.
	low, high := 1.0, maxBeta
	if densityOf(n, low) < density {
		low = minBeta
	}
	if least := densityOf(n, high); !(least <= density && density <= densityOf(n, low)) {
		most, pairs := densityOf(n, minBeta), float64(n)*float64(n-1)/2
		return 0, fmt.Errorf("a power law on %d vertices has a density from %.3g to %.3g (%.0f to %.0f edges), not %.3g",
			n, least, most, least*pairs, most*pairs, density)
	}
	for range 45 {
		if middle := mul(low+high, 0.5); densityOf(n, middle) > density {
			low = middle
		} else {
			high = middle
		}
	}
	return high, nil
}

func checkPowerLaw(n int, beta float64) error {
	if !(minBeta <= beta && beta <= maxBeta) {
		return fmt.Errorf("beta must be from %v to %v, not %v", minBeta, maxBeta, beta)
	}
	if n < 2 {
		return fmt.Errorf("a power law needs at least 2 vertices, not %d", n)
	}
	return checkVertices(n)
}

func densityOf(n int, beta float64) float64 {
	return 2 * edgesOf(degreeCounts(n, beta)) / mul(float64(n), float64(n-1))
}

// degreeCounts returns the expected number of vertices of each degree. The
// paper's equation for c has no solution where a new largest degree is about to
// appear; that degree then gets the fraction of a vertex that is left over.
func degreeCounts(n int, beta float64) []float64 {
	counts := []float64{0}
	sum, next := 0.0, 1.0 // next is d^beta for the first degree d not yet in counts
	for len(counts) < n && mul(next, sum)+1 <= float64(n) {
		counts = append(counts, 1/next)
		sum += 1 / next
		next = pow(float64(len(counts)), beta)
	}
	c := float64(n) / sum
	if c > next && len(counts) < n {
		c = next
		counts = append(counts, float64(n)/c-sum)
	}
	for d := range counts {
		counts[d] = mul(counts[d], c)
	}
	return counts
}

func edgesOf(degreeCounts []float64) float64 {
	ends := 0.0
	for d, count := range degreeCounts {
		ends += mul(float64(d), count)
	}
	return ends / 2
}

// pairUp joins the ends at random into edges without loops or repeats.
func pairUp(ends []int32, random source) []graph.Edge {
	const attempts = 100
	random.shuffle(ends)
	edges := make([]graph.Edge, 0, len(ends)/2)
	taken := make(map[graph.Edge]struct{}, len(ends)/2)
	join := func(u, v int32) graph.Edge { return graph.Edge{U: min(u, v), V: max(u, v)} }
	free := func(e graph.Edge) bool {
		_, found := taken[e]
		return e.U != e.V && !found
	}
	var clashes []graph.Edge
	for i := 1; i < len(ends); i += 2 {
		if e := join(ends[i-1], ends[i]); free(e) {
			taken[e] = struct{}{}
			edges = append(edges, e)
		} else {
			clashes = append(clashes, e)
		}
	}
	for _, clash := range clashes {
		for attempt := 0; attempt < attempts && len(edges) > 0; attempt++ {
			i := random.below(len(edges))
			x, y := edges[i].U, edges[i].V
			if attempt%2 == 1 {
				x, y = y, x
			}
			if e, f := join(clash.U, x), join(clash.V, y); e != f && free(e) && free(f) {
				delete(taken, edges[i])
				taken[e], taken[f] = struct{}{}, struct{}{}
				edges[i] = e
				edges = append(edges, f)
				break
			}
		}
	}
	return edges
}
