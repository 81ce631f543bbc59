package compare

import (
	"context"
	"errors"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/kclub-go/kclub/backends"
	"github.com/kclub-go/kclub/backends/backendtest"
	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/graph/format"
	"github.com/kclub-go/kclub/internal/club/clubtest"
	"github.com/kclub-go/kclub/internal/testenv"
	"github.com/kclub-go/kclub/solve"
)

func run(t *testing.T, g *graph.Graph, p club.Problem, options Options) Comparison {
	t.Helper()
	if options.Backend == "" {
		options.Backend = backendtest.Require(t, "highs").Name()
	}
	c, err := Run(t.Context(), g, p, options)
	if err != nil {
		t.Fatal(err)
	}
	return c
}

func written(t *testing.T, c Comparison, format Format) string {
	t.Helper()
	var out strings.Builder
	if err := c.Write(&out, format); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestTheGraphThatRefutesProposition6(t *testing.T) {
	g, _, err := format.ReadFile(testenv.Data(t, "small/n39m97.graph"), format.Options{})
	if err != nil {
		t.Fatal(err)
	}
	c := run(t, g, club.Problem{K: 3}, Options{Formulations: []string{"F_C", "F_ER", "F_EC"}})
	text := strings.Join(strings.Fields(written(t, c, Table)), " ")
	for _, want := range []string{"enhanced-recursive <= chain strict 29.75 29.8", "enhanced-chain <= enhanced-recursive strict 29.3333 29.75"} {
		if !strings.Contains(text, want) {
			t.Errorf("%q is not in\n%s", want, written(t, c, Table))
		}
	}
}

func TestEveryExactStepAgreesWithBruteForce(t *testing.T) {
	g := clubtest.Random(13, 3.5, 2)
	backendtest.Each(t, func(t *testing.T, backend backends.Backend) {
		for _, p := range []club.Problem{{K: 2}, {K: 3}, {K: 2, R: 2}, {K: 3, R: 2}, {K: 3, R: 2, Paths: club.Walks}} {
			c := run(t, g, p, Options{Backend: backend.Name(), Methods: Methods(), Integer: true})
			want := clubtest.Optimum(g, p)
			if c.Optimum == nil || *c.Optimum != want || len(c.Formulations) == 0 {
				t.Fatalf("%+v: want the optimum %d in\n%s", p, want, written(t, c, Table))
			}
			for _, r := range c.Formulations {
				if r.Gap == nil || math.Abs(*r.Gap-(r.LPBound-float64(want))/r.LPBound) > 1e-6 {
					t.Errorf("%+v: %s has the wrong gap in\n%s", p, r.Name, written(t, c, Table))
				}
				if r.Name != "k-clique" && (r.Integer.Status != solve.Optimal || r.Integer.Size != want) {
					t.Errorf("%+v: %s gives %+v, want %d", p, r.Name, *r.Integer, want)
				}
			}
		}
	})
}

func TestALargeModelIsSkippedAndTheRestAppear(t *testing.T) {
	c := run(t, clubtest.Random(20, 4, 1), club.Problem{K: 5}, Options{MaxNonzeros: 10_000})
	for name, reason := range map[string]string{"chain": "too large", "cut-like": "no LP bound at k = 5", "enhanced-recursive": ""} {
		r := c.Formulations[slices.IndexFunc(c.Formulations, func(r Relaxation) bool { return r.Name == name })]
		if !strings.Contains(r.Skipped, reason) || (r.LPBound > 0) != (reason == "") {
			t.Errorf("%s has the bound %v and the reason %q, want %q", name, r.LPBound, r.Skipped, reason)
		}
	}
	for _, format := range Formats() {
		if text := written(t, c, format); !strings.Contains(text, "too large") || !strings.Contains(text, "enhanced-recursive") {
			t.Errorf("%s leaves out a model or a reason:\n%s", format, text)
		}
	}
}

func TestAStoppedStepGivesNoBound(t *testing.T) {
	g, p := clubtest.Random(150, 22, 1), club.Problem{K: 2}
	c := run(t, g, p, Options{TimeLimit: time.Nanosecond})
	if c.Optimum != nil || c.Trivial || len(c.Relations) > 0 {
		t.Errorf("conclusions without results:\n%s", written(t, c, Table))
	}
	for _, r := range c.Formulations {
		if !strings.Contains(r.Skipped, "time limit") || r.LPBound != 0 || r.Gap != nil {
			t.Errorf("got %+v, want it skipped for time", r)
		}
	}

	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	c, err := Run(ctx, clubtest.Random(12, 3, 1), p, Options{Formulations: []string{"chain", "recursive"}, Progress: func(step string, _, _ int) {
		if step == "recursive" {
			cancel()
		}
	}})
	if !errors.Is(err, context.Canceled) || c.Formulations[0].LPBound < 6 || c.Formulations[1].Skipped != "interrupted" {
		t.Errorf("got %v and\n%s", err, written(t, c, Table))
	}
}

func TestTrivialBoundsAreCalledSo(t *testing.T) {
	for edges, want := range map[string]bool{"12 23 34 45 56 67 78 89": true, "12 13 14 15 56": false} {
		c := run(t, clubtest.Digits(edges), club.Problem{K: 2}, Options{})
		if text := written(t, c, Table); c.Trivial != want || strings.Contains(text, "trivial n/2") != want {
			t.Errorf("want trivial to be %v in\n%s", want, text)
		}
	}
}

func TestBadInput(t *testing.T) {
	for want, c := range map[string]struct {
		club.Problem
		Options
	}{
		"k must be":           {},
		"include or exclude":  {club.Problem{K: 2, Include: []int{0}}, Options{}},
		"unknown formulation": {club.Problem{K: 2}, Options{Formulations: []string{"rope"}}},
		"needs k = 3":         {club.Problem{K: 2}, Options{Formulations: []string{"F_EC"}}},
		"unknown method":      {club.Problem{K: 2}, Options{Methods: []string{"milp"}}},
		"unknown backend":     {club.Problem{K: 2}, Options{Backend: "abacus"}},
		"cannot be negative":  {club.Problem{K: 2}, Options{TimeLimit: -1}},
	} {
		if _, err := Run(t.Context(), clubtest.Digits("12"), c.Problem, c.Options); !errors.Is(err, solve.ErrInvalid) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an invalid request with %q", err, want)
		}
	}
}
