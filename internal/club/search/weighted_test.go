package search_test

import (
	"context"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/kclub-go/kclub/internal/club/clubtest"
	"github.com/kclub-go/kclub/internal/club/search"
	"github.com/kclub-go/kclub/internal/incumbent"
	"github.com/kclub-go/kclub/internal/testenv"
)

func TestHeaviestClubEqualsBruteForce(t *testing.T) {
	testenv.Check(t, 1500, func(t *rapid.T) {
		g := clubtest.Graph(t, 12)
		p := clubtest.AnyPaths(t, g, 5, rapid.IntRange(1, 3).Draw(t, "most R"))
		p.Weights = clubtest.Weights(t, g)
		optimum := clubtest.Optimum(g, p)
		expectOptimum(t, search.Tuned, g, p, search.Options{}, optimum)
		expectOptimum(t, search.Tuned, g, p, search.Options{Threads: 3, NoReduce: true}, optimum)
	})
}

func TestWeightedRulesAgreeBeyondBruteForce(t *testing.T) {
	testenv.Check(t, 100, func(t *rapid.T) {
		g := clubtest.Graph(t, 45)
		p := clubtest.AnyPaths(t, g, 4, rapid.IntRange(1, 2).Draw(t, "most R"))
		p.Weights = clubtest.Weights(t, g)
		plain := incumbent.NewScored(math.MaxInt, p.Score)
		if _, err := search.WithOneRule()["none"](context.Background(), g, p, search.Options{NoReduce: true}, plain); err != nil {
			t.Fatal(err)
		}
		expectOptimum(t, search.Tuned, g, p, search.Options{Threads: 2}, plain.Size())
		for _, run := range search.WithOneRule() {
			expectOptimum(t, run, g, p, search.Options{}, plain.Size())
		}
	})
}

func TestProbesEqualBruteForce(t *testing.T) {
	stopped := 0
	testenv.Check(t, 300, func(t *rapid.T) {
		g := clubtest.Graph(t, 11)
		base := clubtest.AnyPaths(t, g, 5, rapid.IntRange(1, 2).Draw(t, "most R"))
		base.Include = nil
		prober := search.NewProber(context.Background(), g, base, search.Options{})
		for root := range g.NumVertices() {
			probe := search.Probe{Root: root, Weights: clubtest.Weights(t, g), Exclude: []int{root * root % g.NumVertices()}, MaxNodes: int64(root % 2)}
			p := base
			p.Weights, p.Include, p.Exclude = probe.Weights, []int{root}, slices.Concat(base.Exclude, probe.Exclude)
			record := newHonestRecord(t, g, p, clubtest.Optimum(g, p))
			if _, err := prober.Run(probe, record); err != nil || !record.Proved() && probe.MaxNodes == 0 {
				t.Fatalf("%+v: score %d, bound %d, error %v", probe, record.Size(), record.Bound(), err)
			}
			if !record.Proved() {
				stopped++
			}
		}
	})
	if stopped == 0 {
		t.Error("no probe ran out of nodes")
	}
}
