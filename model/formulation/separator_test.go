package formulation_test

import (
	"context"
	"errors"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/internal/club/clubtest"
	"github.com/kclub-go/kclub/internal/testenv"
	"github.com/kclub-go/kclub/model"
	"github.com/kclub-go/kclub/model/formulation"
)

// A cutRow is needed * (x_i + x_j - 1) <= the sum of weight[v] * x_v.
type cutRow struct {
	i, j   int
	needed float64
	weight [10]float64
}

func (row cutRow) violation(x []float64) float64 {
	violation := row.needed * (x[row.i] + x[row.j] - 1)
	for v, value := range x {
		violation -= row.weight[v] * value
	}
	return violation
}

func cutRows(t *rapid.T, rows *model.Rows) map[cutRow]bool {
	set := map[cutRow]bool{}
	for r := range rows.Len() {
		index, value := rows.Row(r)
		row := cutRow{i: int(index[0]), j: int(index[1]), needed: rows.Upper[r]}
		for e := 2; e < len(index); e++ {
			row.weight[index[e]] = -value[e]
		}
		if value[0] != row.needed || value[1] != row.needed || set[row] {
			t.Fatalf("the row %v, %v <= %g is malformed or repeated", index, value, row.needed)
		}
		set[row] = true
	}
	return set
}

// joined reports whether a path of 2 to k edges from i to j avoids the set.
func joined(g *graph.Graph, i, j, k int, avoided clubtest.Set) bool {
	var reached clubtest.Set
	for range k - 1 {
		before := reached | 1<<i
		for u, v := range g.Edges() {
			if before.Has(u) || before.Has(v) {
				reached |= (1<<u | 1<<v) &^ (avoided | 1<<i | 1<<j)
			}
		}
	}
	return slices.ContainsFunc(reached.Vertices(), func(v int) bool { return g.HasEdge(v, j) })
}

func countBridges(g *graph.Graph, i, j, v int) (count float64) {
	only := func(v, near, far int) bool { return g.HasEdge(v, near) && !g.HasEdge(v, far) }
	for _, w := range g.Neighbours(v) {
		if only(v, i, j) && only(int(w), j, i) || only(v, j, i) && only(int(w), i, j) {
			count++
		}
	}
	return count
}

// rowsByDefinition tries every set for every pair that is at most k apart.
func rowsByDefinition(g *graph.Graph, p club.Problem, weighted bool) map[cutRow]bool {
	rows := map[cutRow]bool{}
	for j := range g.NumVertices() {
		for i, distance := range g.Distances(j)[:j] {
			needed := float64(p.Robustness())
			if distance == 1 {
				needed--
			}
			if needed == 0 || distance > p.K || distance == graph.Unreachable {
				continue
			}
			for _, set := range minimalCuts(g, i, j, p.K) {
				row := cutRow{i: i, j: j, needed: needed}
				for _, v := range set.Vertices() {
					if row.weight[v] = 1; weighted {
						row.weight[v] = max(countBridges(g, i, j, v), 1)
					}
				}
				rows[row] = true
			}
		}
	}
	return rows
}

func minimalCuts(g *graph.Graph, i, j, k int) []clubtest.Set {
	var cuts []clubtest.Set
	for set := range clubtest.Set(1 << g.NumVertices()) {
		contains := func(cut clubtest.Set) bool { return cut&^set == 0 }
		if !set.Has(i) && !set.Has(j) && !slices.ContainsFunc(cuts, contains) && !joined(g, i, j, k, set) {
			cuts = append(cuts, set)
		}
	}
	return cuts
}

func lazyCase(t *rapid.T, name string, maxK int) (*graph.Graph, club.Problem, map[cutRow]bool) {
	g, p := clubtest.Graph(t, 10), club.Problem{K: 3}
	if name == "cut-like" {
		if p.K = rapid.IntRange(3, maxK).Draw(t, "k"); p.K <= 4 {
			p.R = rapid.IntRange(1, 3).Draw(t, "R")
		}
	}
	return g, p, rowsByDefinition(g, p, name == "weighted-cut-set")
}

var lazyNames = []string{"node-cut-set", "weighted-cut-set", "cut-like"}

func TestAllRowsListsEachMinimalCutOnce(t *testing.T) {
	for _, name := range lazyNames {
		t.Run(name, func(t *testing.T) {
			testenv.Check(t, 100, func(t *rapid.T) {
				g, p, want := lazyCase(t, name, 7)
				maps.Copy(want, cutRows(t, &build(t, "k-clique", g, club.Problem{K: p.K}, formulation.Options{}).Rows))
				m := build(t, name, g, p, formulation.Options{AllRows: true})
				if diff := cmp.Diff(want, cutRows(t, &m.Rows)); diff != "" || m.Lazy != nil {
					t.Fatalf("separator %v, rows (-want +got):\n%s", m.Lazy, diff)
				}
			})
		})
	}
}

func randomPoint(random *rand.Rand, n int) []float64 {
	x, integer := make([]float64, n), random.IntN(4) == 0
	for v := range x {
		if x[v] = [...]float64{0, 1, 1, random.Float64(), random.Float64() / 4}[random.IntN(5)]; integer {
			x[v] = math.Round(x[v])
		}
	}
	return x
}

func worstByPair(rows map[cutRow]bool, x []float64) map[[2]int]float64 {
	worst := map[[2]int]float64{}
	for row := range rows {
		if violation := row.violation(x); violation > model.Tolerance {
			worst[[2]int{row.i, row.j}] = max(worst[[2]int{row.i, row.j}], violation)
		}
	}
	return worst
}

func TestSeparationFindsTheMostViolatedRowOfEachPair(t *testing.T) {
	nearly := func(a, b float64) bool { return math.Abs(a-b) < 1e-9 }
	for _, name := range lazyNames {
		t.Run(name, func(t *testing.T) {
			testenv.Check(t, 150, func(t *rapid.T) {
				g, p, all := lazyCase(t, name, 6)
				m := build(t, name, g, p, formulation.Options{})
				if m.Lazy.Exact() != (p.K <= 4) {
					t.Fatalf("exact: %t", m.Lazy.Exact())
				}
				random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "points"), 0))
				for range 20 {
					x := randomPoint(random, g.NumVertices())
					found := cutRows(t, separate(t, m, x))
					for row := range found {
						if !all[row] || row.violation(x) <= model.Tolerance {
							t.Fatalf("at %v, %+v is not a violated minimal cut", x, row)
						}
					}
					fractional := slices.ContainsFunc(x, func(value float64) bool { return value != math.Round(value) })
					if fractional && !m.Lazy.Exact() {
						continue
					}
					if got, want := worstByPair(found, x), worstByPair(all, x); !maps.EqualFunc(got, want, nearly) {
						t.Fatalf("at %v the violations are %v, want %v", x, got, want)
					}
				}
			})
		})
	}
}

func TestCutsDoNotDependOnThreads(t *testing.T) {
	g := clubtest.Random(150, 5, 1)
	x := randomPoint(rand.New(rand.NewPCG(1, 1)), g.NumVertices())
	for k := 3; k <= 5; k++ {
		one := separate(t, build(t, "cut-like", g, club.Problem{K: k}, formulation.Options{Threads: 1}), x)
		many := separate(t, build(t, "cut-like", g, club.Problem{K: k}, formulation.Options{Threads: 7}), x)
		if one.Len() == 0 || !slices.Equal(one.Index, many.Index) || !slices.Equal(one.Start, many.Start) {
			t.Errorf("k = %d: %d cuts on one thread, and %d others on seven", k, one.Len(), many.Len())
		}
	}
}

func TestNoiseDoesNotHideACut(t *testing.T) {
	m := build(t, "cut-like", clubtest.Digits("12 23 34 45 56"), club.Problem{K: 5}, formulation.Options{})
	if rows := separate(t, m, []float64{1, 5e-7, 5e-7, 5e-7, 5e-7, 1 - 5e-7}); rows.Len() != 1 {
		t.Errorf("%d cuts, want 1", rows.Len())
	}
}

func TestCancelledSeparationIsAnErrorNotAnAllClear(t *testing.T) {
	m := build(t, "cut-like", clubtest.Digits("12 23 34"), club.Problem{K: 3}, formulation.Options{})
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := m.Lazy.Separate(ctx, []float64{1, 0, 0, 1}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func BenchmarkSeparate(b *testing.B) {
	g := clubtest.Random(500, 6, 1)
	random := rand.New(rand.NewPCG(1, 1))
	integer, fractional := make([]float64, 500), make([]float64, 500)
	for v := range integer {
		integer[v], fractional[v] = float64(random.IntN(2)), random.Float64()
	}
	for _, c := range []struct {
		name string
		k    int
		x    []float64
	}{{"fractional/k=3", 3, fractional}, {"fractional/k=4", 4, fractional}, {"integer/k=4", 4, integer}, {"integer/k=6", 6, integer}} {
		b.Run(c.name, func(b *testing.B) {
			m, cuts := build(b, "cut-like", g, club.Problem{K: c.k}, formulation.Options{}), &model.Rows{}
			for b.Loop() {
				cuts = separate(b, m, c.x)
			}
			b.ReportMetric(float64(cuts.Len()), "cuts")
			b.ReportMetric(float64(cuts.Nonzeros())/float64(cuts.Len()), "nonzeros/cut")
		})
	}
}
