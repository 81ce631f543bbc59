package cover

import (
	"context"
	"errors"
	"math/rand/v2"
	"path/filepath"
	"strconv"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/kclub-go/kclub/backends"
	"github.com/kclub-go/kclub/backends/backendtest"
	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/graph/format"
	"github.com/kclub-go/kclub/internal/club/clubtest"
	"github.com/kclub-go/kclub/internal/testenv"
	"github.com/kclub-go/kclub/model"
	"github.com/kclub-go/kclub/solve"
)

func mustSolve(t rapid.TB, g *graph.Graph, p club.Problem, options Options) Result {
	t.Helper()
	r, err := Solve(context.Background(), g, p, options)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func mustProve(t rapid.TB, g *graph.Graph, p club.Problem, options Options, optimum int) {
	t.Helper()
	r := mustSolve(t, g, p, options)
	if checkResult(t, g, p, r, optimum); r.Status != solve.Optimal || r.StoppedBy != "" {
		t.Fatalf("not proved: %+v", r)
	}
}

func TestExactMethodsEqualBruteForce(t *testing.T) {
	backendtest.Each(t, func(t *testing.T, backend backends.Backend) {
		testenv.Check(t, cases(60), func(t *rapid.T) {
			g, p := drawProblem(t, 8)
			for _, partition := range []bool{false, true} {
				optimum := fewest(g, p, partition)
				for _, method := range []Method{Columns, Assignment} {
					mustProve(t, g, p, Options{Partition: partition, Method: method, Solver: backend, Threads: 1}, optimum)
				}
			}
		})
	})
}

func TestEachDiameterAndRobustnessEqualsBruteForce(t *testing.T) {
	options := Options{Solver: backendtest.Require(t, "highs"), Threads: 2}
	larger := 0
	for seed := range uint64(cases(10)) {
		for k := 1; k <= 4; k++ {
			for r := 1; r <= 2; r++ {
				g, p := clubtest.Random(11, 2+float64(r)+float64(seed%3)/2-float64(k)/3, seed), club.Problem{K: k, R: r}
				var optima []int
				for _, options.Partition = range []bool{false, true} {
					optima = append(optima, fewest(g, p, options.Partition))
					mustProve(t, g, p, options, optima[len(optima)-1])
				}
				larger += optima[1] - optima[0]
			}
		}
	}
	if larger == 0 && !testing.Short() {
		t.Error("no partition was larger than its cover")
	}
}

// Each copy needs the LP, so they must take turns.
func TestComponentsAddUp(t *testing.T) {
	part, p := clubtest.Random(40, 6, 2), club.Problem{K: 2}
	var edges []graph.Edge
	for u, v := range part.Edges() {
		for first := 0; first < 120; first += 40 {
			edges = append(edges, graph.Edge{U: int32(first + u), V: int32(first + v)})
		}
	}
	g, err := graph.New(121, edges)
	if err != nil {
		t.Fatal(err)
	}
	options := Options{Solver: backendtest.Require(t, "highs"), Threads: 2}
	one, all := mustSolve(t, part, p, options), mustSolve(t, g, p, options)
	if all.Backend == "" || all.Status != solve.Optimal || len(all.Clubs) != 3*len(one.Clubs)+1 {
		t.Errorf("%+v for three copies and a vertex, and %+v for one", all, one)
	}
}

func TestPartitionMayBeLargerThanCover(t *testing.T) {
	backendtest.Each(t, func(t *testing.T, backend backends.Backend) {
		for _, c := range []struct {
			g                *graph.Graph
			p                club.Problem
			cover, partition int
		}{
			{clubtest.Digits("12 23 13 34 45 35"), club.Problem{K: 2, R: 2}, 2, 3},       // two triangles that share a vertex
			{clubtest.Digits("12 23 34 45 51 56 67 78 89 95"), club.Problem{K: 2}, 2, 3}, // two rings of five
		} {
			if fewest(c.g, c.p, false) != c.cover || fewest(c.g, c.p, true) != c.partition {
				t.Fatalf("%+v is not what brute force finds", c)
			}
			mustProve(t, c.g, c.p, Options{Solver: backend}, c.cover)
			mustProve(t, c.g, c.p, Options{Solver: backend, Partition: true}, c.partition)
		}
	})
}

func TestQuickAndStoppedAnswersAreValid(t *testing.T) {
	stopped, cancel := context.WithCancel(context.Background())
	cancel()
	testenv.Check(t, cases(200), func(t *rapid.T) {
		g, p := drawProblem(t, 10)
		options := Options{Method: Quick, Partition: rapid.Bool().Draw(t, "partition")}
		optimum := fewest(g, p, options.Partition)
		checkResult(t, g, p, mustSolve(t, g, p, options), optimum)
		r, err := Solve(stopped, g, p, options)
		if err != nil || r.Status != solve.Optimal && r.StoppedBy != solve.Interrupt {
			t.Fatalf("%+v: %v", r, err)
		}
		checkResult(t, g, p, r, optimum)
	})
}

// A sloppy backend gives duals that are up to 2% too large.
type sloppy struct {
	backends.Backend
	runs *int
}

type sloppyInstance struct {
	backends.Instance
	runs *int
}

func (s sloppy) Load(m *model.Model, settings backends.Settings) (backends.Instance, error) {
	instance, err := s.Backend.Load(m, settings)
	return sloppyInstance{instance, s.runs}, err
}

func (s sloppyInstance) Run(ctx context.Context, hints backends.Hints) (backends.Outcome, error) {
	outcome, err := s.Instance.Run(ctx, hints)
	random := rand.New(rand.NewPCG(uint64(len(outcome.Values)), 1))
	for i := range outcome.Duals {
		outcome.Duals[i] += 0.02 * random.Float64()
		*s.runs++
	}
	return outcome, err
}

func TestWrongDualsCostNoProof(t *testing.T) {
	solver := sloppy{backendtest.Require(t, "highs"), new(0)}
	for seed := range uint64(cases(20)) {
		g, p := clubtest.Random(12, 3.5, seed), club.Problem{K: 1 + int(seed%2), R: 1 + int(seed%4/3)}
		mustProve(t, g, p, Options{Solver: solver, Threads: 1}, fewest(g, p, false))
	}
	if *solver.runs == 0 {
		t.Error("no case came as far as the LP")
	}
}

func TestLimitGivesFamilyAndBound(t *testing.T) {
	g := clubtest.Random(400, 12, 1)
	for _, p := range []club.Problem{{K: 2}, {K: 3, R: 2}} {
		for _, partition := range []bool{false, true} {
			var last Progress
			r := mustSolve(t, g, p, Options{
				Partition: partition, Solver: backendtest.Require(t, "highs"), Threads: 1,
				TimeLimit: 300 * time.Millisecond, Progress: func(now Progress) { last = now },
			})
			if r.Status != solve.Feasible || r.StoppedBy != solve.TimeLimit || r.LowerBound < max(last.LowerBound, 1) || len(r.Clubs) > last.Count {
				t.Errorf("%+v: %s by %s with %d to %d, after %+v", p, r.Status, r.StoppedBy, r.LowerBound, len(r.Clubs), last)
			}
			if err := Verify(t.Context(), g, p, r.Clubs, partition); err != nil {
				t.Error(err)
			}
		}
	}
}

func TestLowMemoryIsAStop(t *testing.T) {
	for _, method := range []Method{Columns, Assignment} {
		r := mustSolve(t, clubtest.Random(100, 8, 1), club.Problem{K: 2}, Options{Method: method, Solver: backendtest.Require(t, "highs"), MaxMemory: 100})
		if r.Status != solve.Feasible || r.StoppedBy != solve.MemoryLimit || r.Reason == "" {
			t.Errorf("%s: %s by %s: %s", method, r.Status, r.StoppedBy, r.Reason)
		}
	}
}

func TestFaultsAreInvalid(t *testing.T) {
	g := clubtest.Digits("12 23")
	weights, _ := club.NewWeights([]float64{1, 2, 3})
	for _, p := range []club.Problem{{}, {K: 2, Include: []int{0}}, {K: 2, Weights: weights}, {K: 2, Exclude: []int{3}}} {
		if _, err := Solve(t.Context(), g, p, Options{}); !errors.Is(err, solve.ErrInvalid) {
			t.Errorf("%+v: %v", p, err)
		}
	}
	for _, options := range []Options{
		{Method: "slow"}, {Backend: "abacus"}, {Method: Quick, Backend: "highs"}, {Threads: -1}, {TimeLimit: -1}, {MaxMemory: -1},
	} {
		if _, err := Solve(t.Context(), g, club.Problem{K: 2}, options); !errors.Is(err, solve.ErrInvalid) {
			t.Errorf("%+v: %v", options, err)
		}
	}
}

func TestPublishedValues(t *testing.T) {
	options := Options{Solver: backendtest.Require(t, "highs"), Threads: 1}
	for _, row := range testenv.Published(t, "covers.tsv") {
		if seconds, _ := strconv.ParseFloat(row["seconds"], 64); row["set"] != "closed" || seconds > 100 || testing.Short() && seconds > 1 {
			continue // scripts/bench-cover has the slow ones
		}
		t.Run(filepath.Join(row["graph"], row["k"], row["kind"]), func(t *testing.T) {
			g, _, err := format.ReadFile(testenv.Data(t, row["file"]), format.Options{})
			if err != nil {
				t.Fatal(err)
			}
			options.Partition = row["kind"] == "partition"
			r := mustSolve(t, g, club.Problem{K: row.Int("k", 0)}, options)
			if r.Status != solve.Optimal || len(r.Clubs) != row.Int("upper", 0) {
				t.Errorf("%s with %d clubs, want %s", r.Status, len(r.Clubs), row["upper"])
			}
		})
	}
}
