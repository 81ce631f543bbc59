package search_test

import (
	"context"
	"testing"

	"pgregory.net/rapid"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/club/search"
	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/internal/clubtest"
	"github.com/kclub-go/kclub/internal/incumbent"
)

type method func(context.Context, *graph.Graph, club.Problem, search.Options, search.Record) (search.Stats, error)

// honestRecord fails a test as soon as it is offered a set that is no club, or
// a bound below the optimum.
type honestRecord struct {
	*incumbent.Record
	t       rapid.TB
	g       *graph.Graph
	p       club.Problem
	optimum int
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

func expectOptimum(t rapid.TB, run method, g *graph.Graph, p club.Problem, options search.Options, optimum int) {
	record := honestRecord{incumbent.New(g.NumVertices()), t, g, p, optimum}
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
			clubtest.Check(t, 1500, func(t *rapid.T) {
				g := clubtest.Graph(t, 12)
				p := clubtest.Problem(t, g, 6, maxR)
				optimum := clubtest.Optimum(g, p)
				expectOptimum(t, search.Tuned, g, p, search.Options{}, optimum)
				expectOptimum(t, search.Tuned, g, p, search.Options{Threads: 3, NoReduce: true}, optimum)
				expectOptimum(t, search.Bourjolly, g, p, search.Options{}, optimum)
				expectOptimum(t, search.Bourjolly, g, p, search.Options{NoStableSetBound: true}, optimum)
			})
		})
	}
}

// Without its bound, the 2002 algorithm uses none of the pruning of the tuned one.
func TestSearchesAgreeBeyondBruteForce(t *testing.T) {
	clubtest.Check(t, 150, func(t *rapid.T) {
		g := clubtest.Graph(t, 45)
		p := clubtest.Problem(t, g, 5, rapid.IntRange(1, 3).Draw(t, "most R"))
		plain := incumbent.New(g.NumVertices())
		if _, err := search.Bourjolly(context.Background(), g, p, search.Options{NoStableSetBound: true}, plain); err != nil {
			t.Fatal(err)
		}
		expectOptimum(t, search.Tuned, g, p, search.Options{Threads: 2}, plain.Size())
		expectOptimum(t, search.Tuned, g, p, search.Options{NoReduce: true}, plain.Size())
		expectOptimum(t, search.Bourjolly, g, p, search.Options{}, plain.Size())
	})
}
