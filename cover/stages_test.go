package cover

// Local search settles most small graphs, so these tests give each later stage a
// poor start and no help.

import (
	"context"
	"errors"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/kclub-go/kclub/backends"
	"github.com/kclub-go/kclub/backends/backendtest"
	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/cover/internal/apart"
	"github.com/kclub-go/kclub/cover/internal/walk"
	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/internal/club/clubtest"
	"github.com/kclub-go/kclub/internal/testenv"
)

// bare draws a component that knows no club but the single vertices.
func bare(t *rapid.T, maxVertices int, options Options) *component {
	g, p := drawProblem(t, maxVertices)
	p.Exclude, options.Threads, options.MaxMemory = nil, 1, club.DefaultMaxMemory
	return bareComponent(g, p, options)
}

func bareComponent(g *graph.Graph, p club.Problem, options Options) *component {
	c := &component{
		job:    &job{options: options, problem: p, lenient: context.Background()},
		origin: make([]int, g.NumVertices()), lower: 1, workspace: &workspace{graph: g, walker: walk.New(g)},
	}
	all := c.byDegree()
	c.pool, c.apart = newPool(len(all), all), apart.New(g, p.K, all, 0)
	for _, v := range all {
		c.chosen = append(c.chosen, c.pool.addAll([]*group{newGroup([]int32{v})})...)
	}
	c.lower = len(c.apart.Best())
	return c
}

func drawPrices(t *rapid.T, c *component) *prices {
	n := len(c.origin)
	duals := rapid.SliceOfN(rapid.SampledFrom([]float64{0, 0, -1e-9, 0.1, 0.25, 1.0 / 3, 0.5, 0.5000001, 1, 1.5, math.NaN()}), n, n).Draw(t, "duals")
	p, err := newPrices(n, c.pool.needed, duals)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func TestStoppedPricingBoundsEveryClub(t *testing.T) {
	testenv.Check(t, cases(500), func(t *rapid.T) {
		c := bare(t, 10, Options{})
		p, above := drawPrices(t, c), rapid.SampledFrom([]int{unit / 2, tolerated, 2 * unit}).Draw(t, "above")
		nodes, enough := rapid.Int64Range(0, 3).Draw(t, "nodes"), rapid.IntRange(1, 10).Draw(t, "enough")
		found, err := c.newCrew(t.Context()).price(t.Context(), p, above, nodes, enough)
		if err != nil {
			t.Fatal(err)
		}
		for _, g := range found {
			if !clubtest.IsClub(c.graph, c.problem, clubtest.SetOf(walk.Ints(g.members))) || p.weigh(g.members) <= above {
				t.Fatalf("%v is no heavy club", g.members)
			}
		}
		for _, s := range clubtest.Clubs(c.graph, c.problem) {
			weight := p.weigh(walk.Compact(s.Vertices()))
			if i := slices.IndexFunc(p.roots, s.Has); i >= 0 && weight > p.heaviest[i] || weight > above && nodes == 0 && len(found) == 0 {
				t.Fatalf("%v weighs %d, and the bounds are %v", s.Vertices(), weight, p.heaviest)
			}
		}
		if bound, optimum := p.bound(c.walker, c.problem.K, above), fewest(c.graph, c.problem, false); bound > optimum {
			t.Fatalf("the bound is %d, and the optimum %d", bound, optimum)
		}
	})
}

func TestListingMissesNoHeavyClub(t *testing.T) {
	testenv.Check(t, cases(500), func(t *rapid.T) {
		c := bare(t, 10, Options{})
		p, least := drawPrices(t, c), rapid.SampledFrom([]int{0, 1, unit / 2, unit, 2 * unit}).Draw(t, "least")
		if err := c.list(t.Context(), p, least, math.MaxInt); err != nil {
			t.Fatal(err)
		}
		for _, s := range clubtest.Clubs(c.graph, c.problem) {
			holds := func(g *group) bool { return s&^clubtest.SetOf(walk.Ints(g.members)) == 0 }
			if p.weigh(walk.Compact(s.Vertices())) >= least && !slices.ContainsFunc(c.pool.groups, holds) {
				t.Fatalf("%v is in no listed club", s.Vertices())
			}
		}
	})
}

func checkSettled(t *rapid.T, c *component, err error) {
	if optimum := fewest(c.graph, c.problem, c.options.Partition); err != nil || c.lower != optimum || c.count() != optimum {
		t.Fatalf("%d to %d, and the optimum is %d: %v", c.lower, c.count(), optimum, err)
	}
}

func TestColumnsAndListingAloneAreExact(t *testing.T) {
	backendtest.Each(t, func(t *testing.T, backend backends.Backend) {
		testenv.Check(t, cases(100), func(t *rapid.T) {
			c := bare(t, 10, Options{Solver: backend})
			var err error
			for range c.origin {
				if err == nil {
					err = c.closeByListing(t.Context(), math.MaxInt)
				}
			}
			checkSettled(t, c, err)
		})
	})
}

func TestAssignmentAloneIsExact(t *testing.T) {
	backendtest.Each(t, func(t *testing.T, backend backends.Backend) {
		testenv.Check(t, cases(50), func(t *rapid.T) {
			c := bare(t, 7, Options{Solver: backend, Partition: rapid.Bool().Draw(t, "partition")})
			if rapid.Bool().Draw(t, "without anchors") {
				c.apart = apart.New(c.graph, c.problem.K, nil, 0)
			}
			if !c.settled() {
				checkSettled(t, c, c.assign(t.Context(), c.mostNonzeros()))
			}
		})
	})
}

func TestRowOfAWeakPairKeepsEveryClub(t *testing.T) {
	testenv.Check(t, cases(300), func(t *rapid.T) {
		c := bare(t, 8, Options{})
		set := clubtest.Set(rapid.IntRange(1, 1<<len(c.origin)-1).Draw(t, "set"))
		pair, weak := errors.AsType[*club.PairError](checkClub(t.Context(), c.graph, c.problem, set.Vertices()))
		if !weak || len(c.graph.Components()) > 1 {
			return
		}
		rows := pairNeedsAnother(c.graph, c.problem.K, pair, set.Vertices())
		index, value := rows.Row(0)
		cuts := func(s clubtest.Set) bool {
			sum := 0.0
			for i, v := range index {
				if s.Has(int(v)) {
					sum += value[i]
				}
			}
			return sum > rows.Upper[0]
		}
		if !cuts(set) || slices.ContainsFunc(clubtest.Clubs(c.graph, c.problem), cuts) {
			t.Fatalf("%v for the set %v", rows, set.Vertices())
		}
	})
}
