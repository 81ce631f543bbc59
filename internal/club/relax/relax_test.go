package relax

import (
	"context"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/internal/club/ball"
	"github.com/kclub-go/kclub/internal/club/bitset"
	"github.com/kclub-go/kclub/internal/club/clubtest"
	"github.com/kclub-go/kclub/internal/club/crew"
	"github.com/kclub-go/kclub/internal/club/dense"
	"github.com/kclub-go/kclub/internal/testenv"
)

func load(t rapid.TB, g *graph.Graph, k, tabled int) (*dense.Subgraph, *Relaxation) {
	return loadOn(t, 1, g, k, tabled)
}

func loadOn(t rapid.TB, threads int, g *graph.Graph, k, tabled int) (*dense.Subgraph, *Relaxation) {
	sub := dense.New(crew.With(context.Background(), threads, nil), ball.Neighbours(g), club.Problem{K: k}, dense.NewBudget(0))
	if err := sub.LoadWithIdle(ball.Every(g.NumVertices()), tabled); err != nil {
		t.Fatal(err)
	}
	sub.Measure()
	var r Relaxation
	r.Reset(context.Background(), sub, k)
	return sub, &r
}

// nearAny searches breadth first, through the live vertices but those left out.
func nearAny(g *graph.Graph, sub *dense.Subgraph, k int, u int32, others, leftOut []int32) bool {
	rank := ball.Ranks(g, ball.Ints(leftOut))
	for v := range sub.Len() {
		if !sub.Alive.Has(v) {
			rank[v] = ball.Absent
		}
	}
	walker := ball.NewWalker(g, rank)
	walker.Ball(k, u)
	return slices.ContainsFunc(others, func(v int32) bool { return walker.Met(int(v)) })
}

func TestRivalsAreFarApartWithoutTheirCarriers(t *testing.T) {
	carried, lifted := map[int]int{}, 0
	for seed := range uint64(240) {
		k := 2 + int(seed%5)
		n := 40 + int(seed%7)*15 + int(seed/230)*500
		g := clubtest.Random(n, []float64{12, 5, 4, 3, 3}[k-2], seed)
		sub, r := load(t, g, k, n-int(seed%2)*5)
		for step := range 6 {
			r.Improve(sub.Alive, bitset.New(sub.Len()), sub.Alive, 0)
			for _, row := range r.rows {
				rivals, carriers := r.items[row.start:row.split], r.items[row.split:row.end]
				for i := 1; i < len(rivals); i++ {
					if nearAny(g, sub, k, rivals[i], rivals[:i], carriers) || row.price < 0 {
						t.Fatalf("seed %d: %v are near without %v", seed, rivals, carriers)
					}
					carriers = nil
				}
				if row.end > row.split {
					carried[k]++
					lifted += len(rivals) - 2
				}
			}
			sub.Alive.Remove(step * 5)
		}
	}
	if len(carried) < 5 || lifted <= 0 {
		t.Errorf("rows with carriers, by k: %v, with %d further rivals", carried, lifted)
	}
}

func TestRowsDoNotDependOnTheThreads(t *testing.T) {
	g := clubtest.Random(3300, 14, 1)
	var items [2][]int32
	for i, threads := range []int{1, 3} {
		sub, r := loadOn(t, threads, g, 4, g.NumVertices())
		r.Improve(sub.Alive, bitset.New(sub.Len()), sub.Alive, 0)
		if items[i] = r.items; len(r.sources) < 2*bitset.LaneColumns || !slices.ContainsFunc(r.rows, func(r row) bool { return r.end > r.split }) {
			t.Fatalf("the graph shows nothing: %d sources", len(r.sources))
		}
	}
	if !slices.Equal(items[0], items[1]) {
		t.Error("the rows differ")
	}
}

func TestBoundAndFilterKeepTheOptimum(t *testing.T) {
	removed := 0
	testenv.Check(t, 500, func(t *rapid.T) {
		g := clubtest.Graph(t, 11)
		n, p := g.NumVertices(), club.Problem{K: rapid.IntRange(1, 4).Draw(t, "k")}
		sub, r := load(t, g, p.K, n)
		kept := bitset.New(n)
		if n > 0 && rapid.Bool().Draw(t, "keep") {
			kept.Add(0)
			p.Include = []int{0}
		}
		optimum, every := clubtest.Optimum(g, p), slices.Clone(sub.Alive)
		if bound := r.Improve(sub.Alive, kept, every, optimum); bound < optimum {
			t.Fatalf("the bound is %d, and the optimum %d", bound, optimum)
		}
		removed += r.Filter(every, optimum)
		for v := range n {
			with := club.Problem{K: p.K, Include: append([]int{v}, p.Include...)}
			if !sub.Alive.Has(v) && clubtest.Optimum(g, with) == optimum {
				t.Fatalf("removed %d, which is in a largest club", v)
			}
		}
	})
	if removed == 0 {
		t.Error("the filter removed nothing")
	}
}
