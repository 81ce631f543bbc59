package club_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/internal/club/clubtest"
	"github.com/kclub-go/kclub/internal/testenv"
)

func ExampleVerify() {
	path, _ := graph.NewLabelled([]string{"Ada", "Bo", "Cy", "Di"}, []graph.Edge{{U: 0, V: 1}, {U: 1, V: 2}, {U: 2, V: 3}})
	fmt.Println(club.Verify(path, club.Problem{K: 2}, []int{0, 1, 2}))
	fmt.Println(club.Verify(path, club.Problem{K: 2}, []int{0, 1, 2, 3}))
	fmt.Println(club.Verify(path, club.Problem{K: 2, R: 2}, []int{0, 1}))
	// Output:
	// <nil>
	// "Ada" and "Di" are 3 steps apart, and k is 2
	// "Ada" and "Bo" have 1 disjoint path of length at most 2, and R is 2
}

func TestVerifyAgreesWithTheDefinition(t *testing.T) {
	testenv.Check(t, 800, func(t *rapid.T) {
		g := clubtest.Graph(t, 11)
		p := clubtest.AnyPaths(t, g, 7, 4)
		all := clubtest.Set(1)<<g.NumVertices() - 1
		for s := all; s <= all; s -= 1 + (all-s)/16 {
			if err := club.Verify(g, p, s.Vertices()); (err == nil) != clubtest.IsClub(g, p, s) {
				t.Fatalf("%v: %v", s.Vertices(), err)
			}
		}
	})
}

// From k = 5 on, a flow along edges that each lie on a short path may still need a long one.
func TestShortPathsAreNoFlow(t *testing.T) {
	// 1 and 2 are joined by 1-3-4-2 and by 1-5-6-7-8-9-2, with the chords 3-7 and 7-4.
	g := clubtest.Digits("13 34 42 15 56 67 78 89 92 37 74")
	for k, want := range map[int]bool{4: false, 5: false, 6: true} {
		p := club.Problem{K: k, R: 2, Include: []int{0, 1}}
		if err := club.CheckIncluded(t.Context(), g, p); (err == nil) != want {
			t.Errorf("k = %d: %v", k, err)
		}
	}
}

// Large sets take the shortcut through a central ball.
func TestVerifyFindsTheDiameterOfLargeGraphs(t *testing.T) {
	for seed := range uint64(8) {
		g := clubtest.Random(400, 2+0.5*float64(seed*seed), seed)
		members := slices.MaxFunc(g.Components(), func(a, b []int) int { return len(a) - len(b) })
		diameter := 0
		for _, v := range members {
			diameter = max(diameter, slices.Max(g.Distances(v)))
		}
		if err := club.Verify(g, club.Problem{K: diameter}, members); err != nil {
			t.Error(err)
		}
		pair, ok := errors.AsType[*club.PairError](club.Verify(g, club.Problem{K: diameter - 1}, members))
		if !ok || pair.Distance != diameter || g.Distances(pair.U)[pair.V] != diameter {
			t.Errorf("diameter %d: %v", diameter, pair)
		}
		if got := club.Describe(t.Context(), g, club.Problem{K: 1000}, members).Diameter; got != diameter {
			t.Errorf("Describe gives the diameter %d, want %d", got, diameter)
		}
	}
}

func TestVerifyNamesFaultsOfTheList(t *testing.T) {
	g := clubtest.Digits("12 23")
	for want, members := range map[string][]int{
		"a club needs at least one member":       {},
		"the graph has no vertex 3":              {0, 3},
		`"1" is listed twice`:                    {0, 0},
		`"1" must be included, and is no member`: {1},
		`"3" must be excluded, and is a member`:  {0, 1, 2},
	} {
		if err := club.Verify(g, club.Problem{K: 2, Include: []int{0}, Exclude: []int{2}}, members); fmt.Sprint(err) != want {
			t.Errorf("%v: got %v, want %s", members, err, want)
		}
	}
}

func TestCancelledVerifyPassesNothing(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if err := club.VerifyContext(ctx, clubtest.Digits("12 23 34"), club.Problem{K: 2}, []int{0, 1, 2, 3}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestDescribeFindsTheLargestR(t *testing.T) {
	testenv.Check(t, 300, func(t *rapid.T) {
		g := clubtest.Graph(t, 8)
		p := clubtest.AnyPaths(t, g, 5, 2)
		for _, s := range clubtest.Clubs(g, p) {
			profile := club.Describe(context.Background(), g, p, s.Vertices())
			if s.Len() == 1 || p.Paths == club.Hereditary && profile.Density == 1 && profile.Robustness == 0 {
				continue
			}
			met, missed, shorter := p, p, club.Problem{K: profile.Diameter - 1}
			met.R, missed.R = profile.Robustness, profile.Robustness+1
			if profile.RobustnessIsLowerBound || !clubtest.IsClub(g, met, s) || clubtest.IsClub(g, missed, s) ||
				clubtest.IsClub(g, shorter, s) || !clubtest.IsClub(g, club.Problem{K: profile.Diameter}, s) {
				t.Fatalf("%v: %+v", s.Vertices(), profile)
			}
		}
	})
}

// Each leaf hangs on both hubs and on its neighbours in a path, so none has a twin.
// Counting for every pair would look at the context once for each of them.
func TestVerifyNeedsNoWorkForEachPairAroundHubs(t *testing.T) {
	const leaves = 20_000
	edges := []graph.Edge{{U: leaves, V: leaves + 1}}
	for v := range int32(leaves) {
		edges = append(edges, graph.Edge{U: v, V: leaves}, graph.Edge{U: v, V: leaves + 1}, graph.Edge{U: v, V: max(v-1, 0)})
	}
	members := make([]int, leaves+2)
	for v := range members {
		members[v] = v
	}
	whole, _ := graph.New(leaves+2, edges)
	flawed, _ := graph.New(leaves+2, slices.DeleteFunc(edges, func(e graph.Edge) bool { return e == graph.Edge{U: 777, V: leaves} }))
	for _, kind := range []club.Paths{club.Disjoint, club.Walks, club.Distinct, club.Hereditary} {
		p, ctx := club.Problem{K: 2, R: 2, Paths: kind}, &lookCounter{Context: t.Context()}
		if err := club.VerifyContext(ctx, whole, p, members); err != nil || ctx.looks > 100 {
			t.Errorf("%v: %v after %d looks", kind, err, ctx.looks)
		}
		if pair, ok := errors.AsType[*club.PairError](club.Verify(flawed, p, members)); !ok || pair.U != 777 && pair.V != 777 {
			t.Errorf("%v: found %v", kind, pair)
		}
	}
}

type lookCounter struct {
	context.Context
	looks int
}

func (c *lookCounter) Err() error {
	c.looks++
	return nil
}

// Past 64 members, pairs are settled in several batches.
func TestVerifyAgreesWithCountingEachPair(t *testing.T) {
	verdicts := map[bool]int{}
	for seed := range uint64(24) {
		g := clubtest.Random(70+int(seed), 12+float64(seed), seed)
		p := club.Problem{K: 2 + int(seed)%2, R: 1 + int(seed)%6, Paths: club.Paths(seed / 2 % 4)}
		for v := range g.NumVertices() {
			p.Include = append(p.Include, v)
		}
		got, want := club.Verify(g, p, p.Include), club.CheckIncluded(t.Context(), g, p)
		if verdicts[got == nil]++; (got == nil) != (want == nil) {
			t.Errorf("seed %d: got %v, want %v", seed, got, want)
		}
	}
	if len(verdicts) != 2 {
		t.Errorf("verdicts: %v", verdicts)
	}
}

func TestVerifyCliqueLetsPathsLeave(t *testing.T) {
	testenv.Check(t, 300, func(t *rapid.T) {
		g, k := clubtest.Graph(t, 11), rapid.IntRange(1, 5).Draw(t, "k")
		members := clubtest.Set(rapid.IntRange(1, 1<<g.NumVertices()-1).Draw(t, "set")).Vertices()
		err := club.VerifyClique(context.Background(), g, club.Problem{K: k}, members)
		if want := club.CheckIncluded(context.Background(), g, club.Problem{K: k, Include: members}); (err == nil) != (want == nil) {
			t.Fatalf("%v: got %v, want %v", members, err, want)
		}
	})
}
