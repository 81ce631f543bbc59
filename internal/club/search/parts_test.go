package search

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"reflect"
	"testing"

	"pgregory.net/rapid"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/internal/club/clubtest"
	"github.com/kclub-go/kclub/internal/incumbent"
	"github.com/kclub-go/kclub/internal/testenv"
)

// drawRules stands for another version of the search, and one that pauses at once.
func drawRules(t *rapid.T) rules {
	r := allRules
	for _, rule := range []*bool{&r.cover, &r.matching, &r.dominance, &r.implication, &r.localSearch} {
		*rule = rapid.Bool().Draw(t, "rule")
	}
	r.firstTurn = 1
	return r
}

// cutWithStops stops some cuts at their first draft, and lets another search go on.
func cutWithStops(t *rapid.T, g *graph.Graph, p club.Problem, record Record) Cut {
	whole, wanted := rapid.Bool().Draw(t, "whole"), rapid.IntRange(1, 4).Draw(t, "tasks")
	var draft Cut
	for stops := rapid.IntRange(0, 3).Draw(t, "stops"); ; stops-- {
		rules := drawRules(t)
		rules.localSearch = false // which would leave the parts nothing to find
		ctx, stop := context.WithCancel(context.Background())
		cut, err := newSearch(ctx, g, p, Options{}, record, rules).cut(draft, whole, wanted, func(latest Cut) {
			if draft = latest; stops > 0 {
				stop()
			}
		})
		if stop(); err == nil {
			return cut
		} else if !errors.Is(err, context.Canceled) {
			t.Fatal(err)
		}
	}
}

// solveByParts cuts with some rules, and solves with others, in a random order. Now
// and then it stops, and gives what is left of the part to a new solver.
func solveByParts(t *rapid.T, g *graph.Graph, p club.Problem) (score, gains int) {
	record := incumbent.NewScored(math.MaxInt, p.Score)
	cut := cutWithStops(t, g, p, record)
	atCut, parts := record.Size(), cut.Parts
	random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "order"), 0))
	random.Shuffle(len(parts), func(i, j int) { parts[i], parts[j] = parts[j], parts[i] })
	for rules := drawRules(t); len(parts) > 0; parts = parts[1:] {
		ctx, stop := context.WithCancel(context.Background())
		solver := PartSolver{newSearch(ctx, g, p, Options{Threads: 1 + random.IntN(2)}, record, rules), rules.localSearch, 100}
		if err := solver.search.adopt(cut); err != nil {
			t.Fatal(err)
		}
		var left Part
		err := solver.Solve(parts[0], func(rest Part) {
			if left = rest; random.IntN(8) == 0 {
				stop()
			}
		})
		if stop(); errors.Is(err, context.Canceled) {
			parts = append(parts, left)
		} else if err != nil {
			t.Fatal(err)
		}
	}
	if err := club.Verify(g, p, record.Members()); record.Size() > 0 && err != nil {
		t.Fatal(err)
	}
	return record.Size(), min(record.Size()-atCut, 1)
}

func TestPartsHoldTheOptimum(t *testing.T) {
	whole := func(g *graph.Graph, p club.Problem) int {
		record := incumbent.NewScored(math.MaxInt, p.Score)
		if _, err := Tuned(t.Context(), g, p, Options{}, record); err != nil {
			t.Fatal(err)
		}
		return record.Size()
	}
	for vertices, referee := range map[int]func(*graph.Graph, club.Problem) int{12: clubtest.Optimum, 40: whole} {
		cases, gains := 0, 0
		testenv.Check(t, 600, func(t *rapid.T) {
			g := clubtest.Graph(t, vertices)
			p := clubtest.Variant(t, g, 4, rapid.IntRange(1, 3).Draw(t, "most R"))
			score, gain := solveByParts(t, g, p)
			cases++
			if gains += gain; score != referee(g, p) {
				t.Fatalf("the parts give %d, want %d", score, referee(g, p))
			}
		})
		if 60*gains < cases {
			t.Fatalf("on %d vertices a part beat the cut's club only %d times, too seldom to test the parts", vertices, gains)
		}
	}
}

func TestTheCutDoesNotDependOnThreads(t *testing.T) {
	if testing.Short() {
		t.Skip("a cut is slow under the race detector")
	}
	for _, c := range []struct {
		g *graph.Graph
		k int
	}{{clubtest.Random(200, 30, 1), 2}, {clubtest.Random(1200, 7, 1), 4}} {
		var cuts [2]Cut
		for i, threads := range []int{1, 4} {
			var err error
			if cuts[i], _, err = NewCut(t.Context(), c.g, club.Problem{K: c.k}, Cut{}, Options{Threads: threads}, incumbent.New(math.MaxInt), func(Cut) {}); err != nil {
				t.Fatal(err)
			}
		}
		if len(cuts[0].Parts) < 100 || !reflect.DeepEqual(cuts[0], cuts[1]) {
			t.Errorf("k = %d: the cuts have %d and %d parts, and should be many and equal", c.k, len(cuts[0].Parts), len(cuts[1].Parts))
		}
	}
}

func TestACutThatDoesNotFitIsAnError(t *testing.T) {
	g, p := clubtest.Digits("12 23 34"), club.Problem{K: 2}
	for _, cut := range []Cut{
		{Core: []int{0, 4}}, {Core: []int{-1}}, {Core: []int{1, 1}},
		{[]int{0, 1}, []Part{{3, []byte{3, 0, 2, 0, 2}}}}, // beyond the core
		{[]int{0, 1}, []Part{{3, []byte{3, 0, 2, 0}}}},    // cut off
		{[]int{0, 1}, []Part{{3, []byte{3, 2, 1, 0}}}},    // keeps more than it has
		{nil, []Part{{3, []byte{3, 0, 0, 0}}}},
	} {
		solver, err := NewPartSolver(t.Context(), g, p, cut, true, Options{}, incumbent.New(4))
		if err == nil {
			err = solver.Solve(cut.Parts[0], func(Part) {})
		}
		if err == nil {
			t.Errorf("%v was accepted", cut)
		}
	}
}
