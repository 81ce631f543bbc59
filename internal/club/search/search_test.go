package search_test

import (
	"context"
	"errors"
	"math"
	"strings"
	"sync/atomic"
	"testing"

	"pgregory.net/rapid"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/internal/club/ball"
	"github.com/kclub-go/kclub/internal/club/clubtest"
	"github.com/kclub-go/kclub/internal/club/search"
	"github.com/kclub-go/kclub/internal/incumbent"
	"github.com/kclub-go/kclub/internal/testenv"
)

// honestRecord fails a test as soon as it is offered a set that is no club, or
// a bound below the optimum.
type honestRecord struct {
	*incumbent.Record
	t       rapid.TB
	g       *graph.Graph
	p       club.Problem
	optimum int
}

func newHonestRecord(t rapid.TB, g *graph.Graph, p club.Problem, optimum int) honestRecord {
	return honestRecord{incumbent.NewScored(math.MaxInt, p.Score), t, g, p, optimum}
}

func (r honestRecord) Offer(members []int) bool {
	if err := club.Verify(r.g, r.p, members); len(members) > 0 && err != nil {
		r.t.Errorf("offered %v: %v", members, err)
	}
	return r.Record.Offer(members)
}

func (r honestRecord) Tighten(bound int) {
	if r.Record.Tighten(bound); r.Bound() < r.optimum {
		r.t.Errorf("bound %d is below the optimum %d", r.Bound(), r.optimum)
	}
}

func expectOptimum(t rapid.TB, run search.Method, g *graph.Graph, p club.Problem, options search.Options, optimum int) {
	record := newHonestRecord(t, g, p, optimum)
	if _, err := run(context.Background(), g, p, options, record); err != nil {
		t.Fatal(err)
	}
	if record.Size() != optimum || !record.Proved() {
		t.Fatalf("%+v: size %d and bound %d, want %d", options, record.Size(), record.Bound(), optimum)
	}
}

func TestSearchesEqualBruteForce(t *testing.T) {
	for name, maxR := range map[string]int{"plain": 1, "robust": 5} {
		t.Run(name, func(t *testing.T) {
			testenv.Check(t, 1500, func(t *rapid.T) {
				g := clubtest.Graph(t, 12)
				p := clubtest.AnyPaths(t, g, 6, maxR)
				optimum := clubtest.Optimum(g, p)
				expectOptimum(t, search.Tuned, g, p, search.Options{}, optimum)
				expectOptimum(t, search.Tuned, g, p, search.Options{Threads: 3, NoReduce: true}, optimum)
				expectOptimum(t, search.Bourjolly, g, p, search.Options{}, optimum)
				expectOptimum(t, search.Bourjolly, g, p, search.Options{NoStableSetBound: true}, optimum)
			})
		})
	}
}

// A rivalRecord gets a club from elsewhere, after it was asked for its size that often.
type rivalRecord struct {
	*incumbent.Record
	club  []int
	calls int
}

func (r *rivalRecord) Size() int {
	if r.calls--; r.calls == 0 {
		r.Offer(r.club)
	}
	return r.Record.Size()
}

// A club from another branch or shard may pass the bound of the node at hand by far.
// All the vertices stand in for one.
func TestAFarBetterClubMayArriveAtAnyPoint(t *testing.T) {
	const n = 70
	g, p := clubtest.Random(n, 4, 1), club.Problem{K: 3}
	for _, name := range []string{"large relaxation", "large and all"} {
		run := search.WithOneRule()[name]
		for calls := 1; calls < 3000; calls += 1 + calls/400 {
			record := &rivalRecord{incumbent.New(n), ball.Ints(ball.Every(n)), calls}
			if _, err := run(t.Context(), g, p, search.Options{NoReduce: true}, record); err != nil || !record.Proved() {
				t.Fatalf("%s, at call %d: bound %d, error %v", name, calls, record.Bound(), err)
			}
		}
	}
}

// Without its bound, the 2002 algorithm uses none of the pruning of the tuned one.
func TestSearchesAgreeBeyondBruteForce(t *testing.T) {
	testenv.Check(t, 150, func(t *rapid.T) {
		g := clubtest.Graph(t, 45)
		p := clubtest.AnyPaths(t, g, 5, rapid.IntRange(1, 3).Draw(t, "most R"))
		plain := incumbent.New(g.NumVertices())
		if _, err := search.Bourjolly(context.Background(), g, p, search.Options{NoStableSetBound: true}, plain); err != nil {
			t.Fatal(err)
		}
		expectOptimum(t, search.Tuned, g, p, search.Options{Threads: 2}, plain.Size())
		expectOptimum(t, search.Tuned, g, p, search.Options{NoReduce: true}, plain.Size())
		expectOptimum(t, search.Bourjolly, g, p, search.Options{}, plain.Size())
		for _, run := range search.WithOneRule() {
			expectOptimum(t, run, g, p, search.Options{}, plain.Size())
		}
	})
}

func TestEachRuleAloneEqualsBruteForce(t *testing.T) {
	for name, run := range search.WithOneRule() {
		t.Run(name, func(t *testing.T) {
			testenv.Check(t, 500, func(t *rapid.T) {
				g := clubtest.Graph(t, 12)
				p := clubtest.Variant(t, g, 4, rapid.IntRange(1, 2).Draw(t, "most R"))
				expectOptimum(t, run, g, p, search.Options{Threads: rapid.IntRange(1, 2).Draw(t, "threads"), NoReduce: name != "local search" && !strings.HasPrefix(name, "large")}, clubtest.Optimum(g, p))
			})
		})
	}
}

// These trees are deep enough for implied conflicts, the tabu search and a full pool.
func TestRulesAgreeOnEvenGraphs(t *testing.T) {
	for seed := range uint64(6) {
		g, p := clubtest.Random(70+int(seed)*4, 14, seed), club.Problem{K: 2, R: 1 + int(seed)/5}
		plain := incumbent.New(g.NumVertices())
		if _, err := search.WithOneRule()["cover"](t.Context(), g, p, search.Options{}, plain); err != nil {
			t.Fatal(err)
		}
		expectOptimum(t, search.WithOneRule()["implication"], g, p, search.Options{}, plain.Size())
		expectOptimum(t, search.Tuned, g, p, search.Options{Threads: 4}, plain.Size())
	}
}

// countdown ends after a number of looks at it, which stops a search at any
// point without a clock.
type countdown struct {
	context.Context
	left   atomic.Int64
	cancel context.CancelFunc
}

func (c *countdown) Err() error {
	if c.left.Add(-1) < 0 {
		c.cancel()
	}
	return c.Context.Err()
}

// impatientRecord cancels a search after a number of looks at the best size.
type impatientRecord struct {
	honestRecord
	ctx *countdown
}

func (r impatientRecord) Size() int {
	_ = r.ctx.Err()
	return r.honestRecord.Size()
}

func TestStoppedSearchesClaimNothingFalse(t *testing.T) {
	stopped := 0
	testenv.Check(t, 1000, func(t *rapid.T) {
		g := clubtest.Graph(t, 12)
		p := clubtest.Problem(t, g, 5, 3)
		for _, run := range []search.Method{search.Tuned, search.Bourjolly} {
			ctx := &countdown{}
			ctx.Context, ctx.cancel = context.WithCancel(context.Background())
			ctx.left.Store(int64(rapid.IntRange(0, 120).Draw(t, "looks")))
			record := impatientRecord{honestRecord{incumbent.New(g.NumVertices()), t, g, p, clubtest.Optimum(g, p)}, ctx}
			_, err := run(ctx, g, p, search.Options{Threads: 2, NoReduce: rapid.Bool().Draw(t, "whole")}, record)
			if ctx.cancel(); !record.Proved() {
				if stopped++; !errors.Is(err, context.Canceled) {
					t.Fatalf("an unfinished search returned %v", err)
				}
			}
		}
	})
	if stopped < 100 {
		t.Errorf("only %d searches were stopped", stopped)
	}
}

func TestShortageOfMemoryLeavesAClubAndABound(t *testing.T) {
	g, p := clubtest.Random(90, 4, 2), club.Problem{K: 4}
	full := incumbent.New(g.NumVertices())
	if _, err := search.Tuned(t.Context(), g, p, search.Options{}, full); err != nil {
		t.Fatal(err)
	}
	outcomes := map[bool]int{}
	for bytes := int64(1000); bytes < 1_000_000; bytes += bytes / 2 {
		record := honestRecord{incumbent.New(g.NumVertices()), t, g, p, full.Size()}
		_, err := search.Tuned(t.Context(), g, p, search.Options{Threads: 3, MaxMemory: bytes}, record)
		if outcomes[record.Proved()]++; !record.Proved() && (!errors.Is(err, club.ErrMemory) || record.Size() == 0) {
			t.Errorf("%d bytes: size %d, error %v", bytes, record.Size(), err)
		}
	}
	if len(outcomes) != 2 {
		t.Errorf("proved or not: %v", outcomes)
	}
}

// The outer vertices reach all the leaves but not each other, so that no
// reduction gets rid of the hub.
func TestAHubCostsNoQuadraticTable(t *testing.T) {
	const leaves, outer = 40_000, 30
	var edges []graph.Edge
	for v := range int32(leaves) {
		edges = append(edges, graph.Edge{U: 0, V: 1 + v})
	}
	for v := range int32(outer) {
		edges = append(edges, graph.Edge{U: 1 + v, V: leaves + 1 + v}, graph.Edge{U: leaves + 1 + v, V: leaves + 1 + (v+1)%outer})
	}
	g, err := graph.New(1+leaves+outer, edges)
	if err != nil {
		t.Fatal(err)
	}
	// At most four vertices of the outer ring are within three steps of each other.
	expectOptimum(t, search.Tuned, g, club.Problem{K: 3}, search.Options{Threads: 2, MaxMemory: 32 << 20}, 1+leaves+4)
}

func TestKCliqueEqualsBruteForce(t *testing.T) {
	testenv.Check(t, 500, func(t *rapid.T) {
		g, k := clubtest.Graph(t, 11), rapid.IntRange(1, 4).Draw(t, "k")
		var edges []graph.Edge
		for u := range g.NumVertices() {
			for v, distance := range g.Distances(u) {
				if distance > 0 && distance <= k {
					edges = append(edges, graph.Edge{U: int32(u), V: int32(v)})
				}
			}
		}
		power, _ := graph.New(g.NumVertices(), edges)
		clique := club.Problem{K: 1}
		members, proved := search.KClique(context.Background(), g, k)
		if !proved || len(members) != clubtest.Optimum(power, clique) || club.Verify(power, clique, members) != nil {
			t.Fatalf("got %v, proved %v", members, proved)
		}
	})
}

func TestTheStableSetBoundOnlyPrunesTheTree(t *testing.T) {
	g, p := clubtest.Random(40, 5, 3), club.Problem{K: 2}
	with, err := search.Bourjolly(t.Context(), g, p, search.Options{}, incumbent.New(40))
	without, errWithout := search.Bourjolly(t.Context(), g, p, search.Options{NoStableSetBound: true}, incumbent.New(40))
	if err := errors.Join(err, errWithout); err != nil {
		t.Fatal(err)
	}
	for _, stats := range []search.Stats{with, without} {
		if stats.Nodes != 2*stats.TerminalNodes-1 {
			t.Errorf("%+v is no binary tree", stats)
		}
	}
	if with.TerminalNodes >= without.TerminalNodes || with.StableSets.MaxSize != 40 || without.StableSets.Count != 0 {
		t.Errorf("with the bound %+v, without %+v", with, without)
	}
}

// Each piece is a few leaves and the hub, whose list is far longer than that.
func TestCliquesAroundAHub(t *testing.T) {
	var edges []graph.Edge
	for u, v := range clubtest.Random(2000, 3, 1).Edges() {
		edges = append(edges, graph.Edge{U: int32(u), V: int32(v)})
	}
	leaves, _ := graph.New(2000, edges)
	for v := range int32(2000) {
		edges = append(edges, graph.Edge{U: v, V: 2000})
	}
	g, _ := graph.New(2001, edges)
	clique, _ := search.KClique(t.Context(), leaves, 1)
	expectOptimum(t, search.WithOneRule()["none"], g, club.Problem{K: 1}, search.Options{}, len(clique)+1)
}
