package relax

import (
	"context"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/club/clubtest"
	"github.com/kclub-go/kclub/club/internal/ball"
	"github.com/kclub-go/kclub/club/internal/bitset"
	"github.com/kclub-go/kclub/club/internal/dense"
	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/internal/testenv"
)

func load(t rapid.TB, g *graph.Graph, k, tabled int) (*dense.Subgraph, *Relaxation) {
	sub := dense.New(context.Background(), ball.Neighbours(g), club.Problem{K: k}, dense.NewBudget(0))
	if err := sub.LoadWithIdle(ball.Every(g.NumVertices()), tabled); err != nil {
		t.Fatal(err)
	}
	sub.Measure()
	var r Relaxation
	r.Reset(context.Background(), sub, k)
	return sub, &r
}

func TestRivalsAreFarApartWithoutTheirCarriers(t *testing.T) {
	carried := map[int]int{}
	for seed := range uint64(240) {
		k := 2 + int(seed%5)
		n := 40 + int(seed%7)*15 + int(seed/230)*500
		g := clubtest.Random(n, []float64{12, 5, 4, 3, 3}[k-2], seed)
		sub, r := load(t, g, k, n-int(seed%2)*5)
		for step := range 6 {
			r.Improve(sub.Alive, bitset.New(sub.Len()), sub.Alive, 0)
			for _, row := range r.rows {
				rank := ball.Ranks(g, ball.Ints(r.items[row.split:row.end]))
				for v := range sub.Len() {
					if !sub.Alive.Has(v) {
						rank[v] = ball.Absent
					}
				}
				walker, rivals := ball.NewWalker(g, rank), r.items[row.start:row.split]
				for i, u := range rivals[1:] {
					walker.Ball(k, u)
					if slices.ContainsFunc(rivals[:i+1], func(v int32) bool { return walker.Met(int(v)) }) || row.price < 0 {
						t.Fatalf("seed %d: %v are near without %v", seed, rivals, r.items[row.split:row.end])
					}
				}
				if row.end > row.split {
					carried[k]++
				}
			}
			sub.Alive.Remove(step * 5)
		}
	}
	if len(carried) < 5 {
		t.Errorf("rows with carriers, by k: %v", carried)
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
