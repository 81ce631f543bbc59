package compare

import (
	"encoding/json"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/kclub-go/kclub/backends"
	"github.com/kclub-go/kclub/backends/backendtest"
	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/compare/internal/exact"
	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/graph/format"
	"github.com/kclub-go/kclub/internal/club/clubtest"
	"github.com/kclub-go/kclub/internal/testenv"
	"github.com/kclub-go/kclub/model/formulation"
)

func TestExactBoundsOfTheGraphThatRefutesProposition6(t *testing.T) {
	g, _, err := format.ReadFile(testenv.Data(t, "small/n39m97.graph"), format.Options{})
	if err != nil {
		t.Fatal(err)
	}
	c := run(t, g, club.Problem{K: 3}, Options{Formulations: []string{"F_C", "F_ER", "F_EC", "F_S"}, Exact: true})
	for at, want := range []string{"149/5", "119/4", "88/3", "88/3"} {
		if r := c.Formulations[at]; r.Exact != want {
			t.Errorf("%s: got %q (%s), want %s", r.Name, r.Exact, r.NotExact, want)
		}
	}
}

// awkward has fractions as coefficients, and an optimum with a large denominator.
func awkward(b *builder) {
	random := rand.New(rand.NewPCG(1, 2))
	for range b.N() {
		row := b.Plus()
		for v := range b.N() {
			row.Times(float64(1+random.IntN(9))/10, v)
		}
		row.AtMost(float64(b.N())/3 + 0.25)
	}
}

func TestExactBoundsAgreeWithGLPK(t *testing.T) {
	g, p := clubtest.Random(14, 3.5, 5), club.Problem{K: 2}
	models := []formulation.Formulation{lookup(t, "recursive"), lookup(t, "chain+far-sets"), lookup(t, "cut-like+independent-sets"), formulation.New("awkward", awkward)}
	var want []float64
	for _, f := range models {
		m, err := f.Build(t.Context(), g, p, formulation.Options{AllRows: true})
		if err != nil {
			t.Fatal(err)
		}
		want = append(want, glpsol(t, m))
	}
	backendtest.Each(t, func(t *testing.T, backend backends.Backend) {
		c, err := Run(t.Context(), g, p, Options{Formulations: []string{}, Models: models, Solver: backend, Exact: true})
		if err != nil {
			t.Fatal(err)
		}
		for at, r := range c.Formulations {
			if r.Exact == "" || math.Abs(exact.Float(fraction(t, r.Exact))-want[at]) > 1e-9 {
				t.Errorf("%s: got %q (%s), want %v", r.Name, r.Exact, r.NotExact, want[at])
			}
		}
	})
}

// Each model is off by less than a solver's tolerance, so only the right fraction,
// or none, will do.
func TestNoFractionRestsOnATolerance(t *testing.T) {
	for want, rows := range map[string]func(*builder){
		"2999999999/1000000000": func(b *builder) { b.Plus(0, 1, 2).AtMost(3 - 1e-9) },
		"1000000001/1000000000": func(b *builder) { b.Plus(0, 1, 2).AtMost(1 + 1e-9) },
		"29999999/10000000": func(b *builder) {
			b.Lazy(formulation.Exact, func([]float64) { b.Plus(0, 1, 2).AtMost(3 - 1e-7) })
		},
	} {
		c := run(t, clubtest.Digits("23"), club.Problem{K: 1}, Options{Formulations: []string{}, Methods: []string{}, Exact: true, Known: Comparison{Methods: []Outcome{{Name: "search", Skipped: "not wanted"}}},
			Models: []formulation.Formulation{formulation.New("mine", rows)}})
		if r := c.Formulations[0]; r.Exact != want && (r.Exact != "" || !strings.Contains(written(t, c, Table), "could not be made exact: "+r.NotExact)) {
			t.Errorf("got %q (%s), want %s", r.Exact, r.NotExact, want)
		}
	}
}

func TestPointsGoByLabel(t *testing.T) {
	g, err := graph.NewLabelled([]string{"z", "=a", "m"}, []graph.Edge{{U: 0, V: 2}})
	if err != nil {
		t.Fatal(err)
	}
	c := run(t, g, club.Problem{K: 2}, Options{Formulations: []string{"chain"}, Points: true, Exact: true})
	for format, want := range map[Format]string{JSON: `"lp_exact":"2","point":{"z":1,"=a":0,"m":1}`, CSV: ",'=a,0\n", Table: "=a 0 m 1"} {
		if text := written(t, c, format); !strings.Contains(text+strings.Join(strings.Fields(text), " "), want) {
			t.Errorf("%q is not in\n%s", want, text)
		}
	}
	var read Comparison
	if err := json.Unmarshal([]byte(written(t, c, JSON)), &read); err != nil || written(t, read, JSON) != written(t, c, JSON) {
		t.Errorf("read back as %+v: %v", read, err)
	}
}

func TestCutsAndReductionsBreakTheFloor(t *testing.T) {
	g, p := clubtest.Digits("12 23 34 45 56 67 78 89 25"), club.Problem{K: 2}
	if text := written(t, run(t, clubtest.Digits("12 23 34 45 56 67 78 89"), p, Options{}), Table); !strings.Contains(text, "chain+far-sets") {
		t.Errorf("no advice in\n%s", text)
	}
	c := run(t, clubtest.Digits("12 23 34 45 56 67 78 89"), p, Options{Formulations: []string{"chain", "chain+far-sets"}})
	if c.Trivial || math.Abs(c.Formulations[1].LPBound-3) > 1e-9 {
		t.Errorf("got\n%s", written(t, c, Table))
	}
	if c = run(t, g, p, Options{Reduce: true}); c.ReducedFrom != 9 || c.Vertices >= 9 || *c.Optimum != clubtest.Optimum(g, p) {
		t.Errorf("got\n%s", written(t, c, Table))
	}
}

func TestAFaultyModelCostsNoOtherResult(t *testing.T) {
	models := []formulation.Formulation{
		formulation.New("tight", func(b *builder) { b.Plus(0, 1, 2).AtMost(1) }),
		formulation.New("loose", func(*builder) {}),
		formulation.New("broken", func(b *builder) { b.Plus(99).AtMost(1) }),
		formulation.New("empty", func(b *builder) { b.Plus(0).AtLeast(2) }),
	}
	c, err := Run(t.Context(), clubtest.Digits("12 13 45"), club.Problem{K: 2}, Options{
		Formulations: []string{"tight+far-sets", "chain"}, Models: models, Integer: true, Solver: backendtest.Require(t, "highs"),
	})
	if !errors.Is(err, formulation.ErrFaulty) || errors.Is(err, ErrViolated) || len(c.Formulations) != 5 || *c.Optimum != 3 {
		t.Fatalf("got %v and\n%s", err, written(t, c, Table))
	}
	for at, want := range []string{"the search found a club of 3", "", "no club", "no variable 99", "infeasible"} {
		if r := c.Formulations[at]; !strings.Contains(r.Fault, want) || (r.Fault == "") != (want == "") {
			t.Errorf("%s has the fault %q, want %q", r.Name, r.Fault, want)
		}
	}
	if _, err := Run(t.Context(), clubtest.Digits("12"), club.Problem{K: 2}, Options{Models: slices.Repeat(models[:1], 2)}); err == nil || errors.Is(err, formulation.ErrFaulty) {
		t.Errorf("two models of one name gave %v", err)
	}
}
