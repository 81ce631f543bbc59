package generate

import (
	"crypto/sha256"
	"fmt"
	"math"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat"

	"github.com/kclub-go/kclub/graph"
)

func must(g *graph.Graph, err error) *graph.Graph {
	if err != nil {
		panic(err)
	}
	return g
}

func fingerprint(g *graph.Graph) string {
	hash := sha256.New()
	for u, v := range g.Edges() {
		fmt.Fprintln(hash, u, v)
	}
	return fmt.Sprintf("%d %d %.6x", g.NumVertices(), g.NumEdges(), hash.Sum(nil))
}

// Published studies name their graphs by seed: never update these values.
func TestSeedsNameTheSameGraphsForEver(t *testing.T) {
	beta, err := ImpliedBeta(10_000, 0.001)
	if err != nil {
		t.Fatal(err)
	}
	for i, c := range []struct{ got, want string }{
		{fingerprint(must(Uniform(100, 0.1, 1))), "100 506 f51358046e8c"},
		{fingerprint(must(Uniform(100_000, 1e-5, math.MaxUint64))), "100000 50220 a8bd4a1ed80c"},
		{fingerprint(must(TwoParameter(200, 0.1, 0.9, 0))), "200 9911 6229212d1dca"},
		{fingerprint(must(ChungLu(1000, 3000, 2.5, 5))), "1000 3000 b84d9ac039a7"},
		{fingerprint(must(PowerLaw(100, 1.2, 3))), "100 223 52833b711973"},
		{fingerprint(must(PowerLaw(10_000, beta, 4))), "10000 50038 e4e1d8c7f73e"},
		{fingerprint(must(CliqueReduction(must(Uniform(10, 0.5, 5)), 3))), "53 105 5a3491b8f461"},
		{fingerprint(must(CliqueReduction(must(Uniform(10, 0.5, 5)), 4))), "73 294 300589a76fe9"},
		{fmt.Sprint(beta, log(0.3), logOneMinus(1e-9), pow(17, 1.2)), "1.5511140299996953 -1.203972804325936 -1.0000000005000001e-09 29.95978591314939"},
	} {
		if c.got != c.want {
			t.Errorf("case %d is %q, want %q", i, c.got, c.want)
		}
	}
}

func TestPortableFunctionsAgreeWithPackageMath(t *testing.T) {
	random := newSource(1)
	for range 1000 {
		x := math.Pow(random.float(), 8)
		for _, pair := range [][2]float64{{log(x), math.Log(x)}, {logOneMinus(x), math.Log1p(-x)}, {pow(x, -1.7), math.Pow(x, -1.7)}} {
			if math.Abs(pair[0]/pair[1]-1) > 1e-13 {
				t.Fatalf("at %v: got %v, want %v", x, pair[0], pair[1])
			}
		}
	}
}

func TestEveryPairIsEquallyLikely(t *testing.T) {
	const n, graphs, density = 6, 5000, 0.2
	var count [n][n]float64
	for seed := range uint64(graphs) {
		for u, v := range must(TwoParameter(n, 0.1, 0.3, seed)).Edges() {
			count[u][v]++
		}
	}
	for v := range n {
		for u := range v {
			if share := count[u][v] / graphs; math.Abs(share-density) > 4*math.Sqrt(density*(1-density)/graphs) {
				t.Errorf("%d-%d is an edge in %v of the graphs, want %v", u, v, share, density)
			}
		}
	}
}

func TestDegreesVaryWithTheRange(t *testing.T) {
	const n = 2000
	for _, width := range []float64{0, 0.1, 0.2} {
		g := must(TwoParameter(n, 0.1-width/2, 0.1+width/2, 1))
		degrees := make([]float64, n)
		for v := range degrees {
			degrees[v] = float64(g.Degree(v))
		}
		// Binomial noise, plus half the vertex's own weight on each of its pairs.
		want := n*0.1*0.9 + n*n*width*width/48
		if got := stat.Variance(degrees, nil); math.Abs(got/want-1) > 0.1 {
			t.Errorf("width %v: the variance of the degrees is %.0f, want %.0f", width, got, want)
		}
	}
}

func TestExtremeProbabilities(t *testing.T) {
	for _, c := range []struct {
		n, edges int
		p        float64
	}{{1, 0, 1}, {2, 1, 1}, {9, 36, 1}, {9, 0, 0}, {9, 0, 5e-324}} {
		if g := must(Uniform(c.n, c.p, 1)); g.NumVertices() != c.n || g.NumEdges() != c.edges {
			t.Errorf("G(%d, %v) has %d vertices and %d edges", c.n, c.p, g.NumVertices(), g.NumEdges())
		}
	}
}

func TestDegreesFollowThePowerLaw(t *testing.T) {
	const n, beta = 20_000, 1.8
	g := must(PowerLaw(n, beta, 1))
	count := map[int]float64{}
	for v := range n {
		count[g.Degree(v)]++
	}
	largest := int(math.Pow(count[1], 1/beta))
	for d := 1; d <= largest; d++ {
		if want := count[1] / math.Pow(float64(d), beta); math.Abs(count[d]-want) > 2 {
			t.Errorf("%v vertices have degree %d, want %.1f", count[d], d, want)
		}
	}
	for d := range count {
		if d > largest+1 {
			t.Errorf("a vertex has degree %d, want at most %d", d, largest+1)
		}
	}
}

func TestImpliedBetaGivesTheDensity(t *testing.T) {
	const n, graphs = 100, 50
	for _, density := range []float64{0.015, 0.03, 0.05, 0.1, 0.2} {
		beta, err := ImpliedBeta(n, density)
		if err != nil {
			t.Fatal(err)
		}
		if back, _ := PowerLawDensity(n, beta); math.Abs(back-density) > 1e-9 {
			t.Errorf("density %v implies beta %v, which has density %v", density, beta, back)
		}
		edges := 0
		for seed := range uint64(graphs) {
			edges += must(PowerLaw(n, beta, seed)).NumEdges()
		}
		if got := float64(edges) / graphs / (n * (n - 1) / 2); math.Abs(got/density-1) > 0.02 {
			t.Errorf("beta %v gives density %v, want %v", beta, got, density)
		}
	}
}

func TestBadParametersAreNamed(t *testing.T) {
	errorOf := func(_ any, err error) error { return err }
	for want, err := range map[string]error{
		"p must be":            errorOf(Uniform(5, math.NaN(), 1)),
		"vertices must be":     errorOf(Uniform(0, 0.5, 1)),
		"a is 0.3 and b is 0.": errorOf(TwoParameter(5, 0.3, 0.2, 1)),
		"would have about":     errorOf(Uniform(1_000_000, 0.5, 1)),
		"beta must be":         errorOf(PowerLaw(5, 0, 1)),
		"is sparse":            errorOf(ChungLu(10, 40, 2.5, 1)),
		"above 2":              errorOf(ChungLu(100, 40, 2, 1)),
		"at least 2 vertices":  errorOf(PowerLaw(1, 2, 1)),
		"has a density from":   errorOf(ImpliedBeta(100, 0.9)),
		"(50 to":               errorOf(ImpliedBeta(100, 0.001)),
		"needs a k from 2":     errorOf(CliqueReduction(must(Uniform(3, 1, 1)), 1)),
		"with an edge":         errorOf(CliqueReduction(must(Uniform(3, 0, 1)), 2)),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}

// The time per edge should hardly depend on the size.
func BenchmarkSparseFamilies(b *testing.B) {
	for _, n := range []int{100_000, 1_000_000} {
		density := 10 / float64(n)
		beta, _ := ImpliedBeta(n, density)
		for name, draw := range map[string]func() (*graph.Graph, error){
			"two-parameter": func() (*graph.Graph, error) { return TwoParameter(n, 0, 2*density, 1) },
			"power-law":     func() (*graph.Graph, error) { return PowerLaw(n, beta, 1) },
		} {
			b.Run(fmt.Sprint(name, "/", n), func(b *testing.B) {
				edges := 0
				for b.Loop() {
					edges += must(draw()).NumEdges()
				}
				b.ReportMetric(float64(b.Elapsed())/float64(edges), "ns/edge")
			})
		}
	}
}

func TestChungLuHasItsEdgesAndItsTail(t *testing.T) {
	const n, beta = 50_000, 2.5
	g := must(ChungLu(n, 5*n, beta, 1))
	above := func(degree int) (count float64) {
		for v := range n {
			if g.Degree(v) >= degree {
				count++
			}
		}
		return count
	}
	if slope := 1 + math.Log(above(30)/above(300))/math.Log(10); g.NumEdges() != 5*n || math.Abs(slope-beta) > 0.1 {
		t.Errorf("%d edges, and a tail of exponent %.2f", g.NumEdges(), slope)
	}
}
