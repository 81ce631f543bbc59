package dense_test

import (
	"context"
	"errors"
	"math/rand/v2"
	"runtime"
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

// expectNear removes vertices in batches, and after each compares some pairs of
// the table with the verifier.
func expectNear(t rapid.TB, g *graph.Graph, p club.Problem, pairs int) {
	s := dense.New(context.Background(), ball.Neighbours(g), p, dense.NewBudget(0))
	if _, err := s.LoadProblem(p); err != nil {
		t.Fatal(err)
	}
	random := rand.New(rand.NewPCG(1, 1))
	for range 3 {
		s.Settle()
		live := s.Members(s.Alive)
		for i := 0; i < pairs && len(live) > 0; i++ {
			u, v := live[random.IntN(len(live))], live[random.IntN(len(live))]
			if around := g.Neighbours(u); i%2 == 0 && len(around) > 0 {
				around = g.Neighbours(int(around[0]))
				v = int(around[random.IntN(len(around))])
			}
			if !s.Alive.Has(v) {
				continue
			}
			p.Include = []int{u, v}
			if fault := club.CheckIncluded(context.Background(), g, p); s.Near.Row(u).Has(v) != (fault == nil) {
				t.Fatalf("%+v: near is %v, but the verifier says %v", p, s.Near.Row(u).Has(v), fault)
			}
		}
		for range 1 + g.NumVertices()/12 {
			v := random.IntN(g.NumVertices())
			s.Alive.Remove(v)
			p.Exclude = append(p.Exclude, v)
		}
	}
}

func TestNearAgreesWithTheVerifier(t *testing.T) {
	testenv.Check(t, 800, func(t *rapid.T) {
		g := clubtest.Graph(t, 40)
		p := clubtest.AnyPaths(t, g, 7, 6)
		p.Include = nil
		expectNear(t, g, p, 40)
	})
}

func TestNearInTablesOfSeveralLanes(t *testing.T) {
	for _, n := range []int{300, 700, 2100} {
		for k := 1; k <= 5; k++ {
			expectNear(t, clubtest.Random(n, 5, 1), club.Problem{K: k}, 20)
		}
	}
	for k := 2; k <= 4; k++ {
		expectNear(t, clubtest.Random(600, 12, 1), club.Problem{K: k, R: 3}, 40)
	}
}

func TestBurdenCountsThePairsThatAVertexAloneJoins(t *testing.T) {
	for _, n := range []int{30, 600} {
		g, p := clubtest.Random(n, 6, 1), club.Problem{K: 2}
		s := dense.New(context.Background(), ball.Neighbours(g), p, dense.NewBudget(0))
		if _, err := s.LoadProblem(p); err != nil {
			t.Fatal(err)
		}
		s.Alive.Remove(3)
		s.Settle()
		want := make([]int32, n)
		for v := range s.Alive.All() {
			for u := range v {
				common := slices.DeleteFunc(slices.Clone(g.Neighbours(u)), func(c int32) bool { return c == 3 || !g.HasEdge(int(c), v) })
				if u != 3 && len(common) == 1 && !g.HasEdge(u, v) {
					want[common[0]] += 4
				}
			}
		}
		burden := s.Imply(bitset.New(n))
		if s.AddBurden(s.Alive); !slices.Equal(burden, want) {
			t.Errorf("got %v, want %v", burden, want)
		}
	}
}

func TestLoadKeepsToTheBudget(t *testing.T) {
	g, p, budget := clubtest.Random(1000, 3, 1), club.Problem{K: 2}, dense.NewBudget(400_000)
	first, second := dense.New(t.Context(), ball.Neighbours(g), p, budget), dense.New(t.Context(), ball.Neighbours(g), p, budget)
	if _, err := first.LoadProblem(p); err != nil {
		t.Fatal(err)
	}
	if _, err := second.LoadProblem(p); !errors.Is(err, club.ErrMemory) {
		t.Fatalf("a second table gave %v", err)
	}
	first.Release()
	if _, err := second.LoadProblem(p); err != nil {
		t.Fatalf("after a release: %v", err)
	}
}

func TestGarbageIsCollectedOnlyWhereItWouldPassTheBudget(t *testing.T) {
	const whole = 24 << 20
	budget := dense.NewBudget(whole)
	collects := func(garbage int) bool {
		var before, after runtime.MemStats
		runtime.KeepAlive(make([]byte, garbage))
		runtime.ReadMemStats(&before)
		budget.Tidy()
		runtime.ReadMemStats(&after)
		return after.NumForcedGC > before.NumForcedGC
	}
	unused := collects(whole)
	budget.Take(whole * 3 / 4)
	if much, little := collects(whole/2), collects(whole/100); unused || !much || little {
		t.Errorf("collected with an unused budget: %v; with much garbage: %v; with little: %v", unused, much, little)
	}
}

func TestSweepersAreChargedWithALargeTable(t *testing.T) {
	const n = 3000
	g, p := clubtest.Random(n, 3, 1), club.Problem{K: 3}
	for sweepers, want := range []error{nil, nil, club.ErrMemory} {
		s := dense.New(t.Context(), ball.Neighbours(g), p, dense.NewBudget(bitset.Bytes(n, n)+ball.SweeperBytes(n)))
		s.Sweepers = int64(sweepers)
		if err := s.Load(ball.Every(n)); !errors.Is(err, want) {
			t.Errorf("%d sweepers: got %v, want %v", sweepers, err, want)
		}
	}
}

func TestThreadsHelpOnlyWhereTheirSweepersFit(t *testing.T) {
	const n, threads = 3000, 16
	g, p := clubtest.Random(n, 3, 1), club.Problem{K: 3}
	for memory, want := range map[int64]int{bitset.Bytes(n, n): 1, 0: threads} {
		budget := dense.NewBudget(memory)
		s := dense.New(crew.With(t.Context(), threads, budget), ball.Neighbours(g), p, budget)
		if err := s.Load(ball.Every(n)); err != nil || s.Crew().Size() != want {
			t.Errorf("with %d bytes: %d threads, want %d; error %v", memory, s.Crew().Size(), want, err)
		}
	}
}
