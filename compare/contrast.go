package compare

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/kclub-go/kclub/backends"
	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/compare/internal/exact"
	"github.com/kclub-go/kclub/compare/internal/trial"
	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/internal/invalid"
	"github.com/kclub-go/kclub/internal/usertext"
	"github.com/kclub-go/kclub/model"
	"github.com/kclub-go/kclub/model/formulation"
)

// pairReward makes two vertices members, whatever the paths between them cost.
const pairReward = 40

// A Difference is the result of [Contrast].
type Difference struct {
	Formulations [2]string `json:"formulations"`
	// Witnesses has one for each direction in which one was found. That none was
	// found proves nothing.
	Witnesses []Witness `json:"witnesses"`
	Effort
	// LPs counts those that were solved.
	LPs int `json:"lps"`
	// Unproved counts the solver's differences that could not be made exact.
	Unproved int `json:"unproved,omitempty"`
	// Settled says that the search ended early, since a theorem rules out the
	// direction that has no witness.
	Settled bool `json:"settled,omitempty"`
}

// Contrast looks, in each direction, for a small graph and a point that the LP
// relaxation of one formulation admits and that of the other cuts off. It tries
// small graphs and random ones, each with an objective, until the two optima differ,
// and shrinks the graph for as long as they do.
//
// With the error of ctx, the difference is returned as far as it got.
func Contrast(ctx context.Context, a, b formulation.Formulation, p club.Problem, options TrialOptions) (Difference, error) {
	t, err := newTrials(p, options, a, b)
	if err != nil {
		return Difference{}, err
	}
	if a.Name == b.Name {
		return Difference{}, invalid.Errorf("both formulations have the name %s", a.Name)
	}
	c := &contraster{trials: t, sides: [2]formulation.Formulation{a, b}}
	c.result = Difference{Formulations: [2]string{a.Name, b.Name}, Witnesses: []Witness{}}
	c.result.Effort, err = t.finish(c.run(ctx))
	for _, w := range c.witnesses {
		if w != nil {
			c.result.Witnesses = append(c.result.Witnesses, *w)
		}
	}
	return c.result, err
}

type contraster struct {
	*trials
	sides     [2]formulation.Formulation
	witnesses [2]*Witness // that each side admits
	result    Difference
}

func (c *contraster) run(ctx context.Context) error {
	trying, cancel := c.limit(ctx, 0)
	defer cancel()
	for drawn := range c.cases {
		if err := c.try(ctx, trying, drawn.Shuffled(c.random)); errors.Is(err, errPassedOver) {
			c.PassedOver++
		} else if err != nil {
			return err
		}
		if c.done() || c.enough() {
			break
		}
	}
	return nil
}

// try keeps the witnesses that one case yields. Their proofs may outlast the trials.
func (c *contraster) try(ctx, trying context.Context, drawn trial.Case) error {
	lps, err := c.solve(trying, drawn)
	if err != nil {
		return err
	}
	c.count(drawn)
	for side := range lps {
		if c.witnesses[side] == nil && isAbove(lps, side) {
			c.witnesses[side] = c.witness(ctx, drawn, side)
		}
	}
	return nil
}

// cases yields the small graphs with their cuts, in turn with random cases, and
// then those alone.
func (c *contraster) cases(yield func(trial.Case) bool) {
	random := func() trial.Case {
		// Small graphs first: they are quick, and so are their witnesses.
		spread := 3 + min(c.GraphsTried/40, 2) + min(c.GraphsTried/1000, 4)
		drawn := c.randomCase(1 + max(c.random.IntN(spread), c.random.IntN(spread)))
		c.weigh(drawn)
		return drawn
	}
	for small := range trial.PairsWithCuts(completeUpTo, c.K, pairReward) {
		if !yield(small) || !yield(random()) {
			return
		}
	}
	for more := true; more; {
		more = yield(random())
	}
}

// weigh draws an objective. Most reward vertices 0 and 1 and charge for the paths
// between them, which shows far more than the size of the club does. Some reward a
// whole set without an edge, as inequalities about more than a pair do.
func (c *contraster) weigh(drawn trial.Case) {
	kind, weights := c.random.IntN(10), drawn.Weights
	for _, v := range c.random.Perm(len(weights)) {
		nextToRewarded := func(e graph.Edge) bool {
			return int(e.U) == v && weights[e.V] > 0 || int(e.V) == v && weights[e.U] > 0
		}
		switch {
		case kind == 0:
			weights[v] = 1
		case kind == 1:
			weights[v] = float64(c.random.IntN(6) - 2)
		case kind <= 3 && !slices.ContainsFunc(drawn.Edges, nextToRewarded):
			weights[v] = 1
		case kind > 3 && v < 2:
			weights[v] = pairReward
		default:
			weights[v] = float64(-1 - c.random.IntN(3))
		}
	}
}

// done reports whether each direction has a witness, or one has and the other cannot.
func (c *contraster) done() bool {
	for side, w := range c.witnesses {
		if w != nil && c.witnesses[1-side] == nil {
			c.result.Settled = knownAsStrong(c.problem, w.Cuts, w.Admits)
		}
	}
	return c.result.Settled || c.witnesses[0] != nil && c.witnesses[1] != nil
}

// knownAsStrong reports whether a theorem puts the relaxation of a inside that of b.
func knownAsStrong(p club.Problem, a, b string) bool {
	partsA, partsB := strings.Split(a, "+"), strings.Split(b, "+")
	for _, cuts := range partsB[1:] {
		if !slices.Contains(partsA[1:], cuts) && !slices.Contains(partsA[1:], "independent-sets") {
			return false
		}
	}
	a, b = partsA[0], partsB[0]
	return a == b || p.Robustness() == 1 && slices.ContainsFunc(relate(p.K, map[string]float64{a: 0, b: 0}), func(r Relation) bool {
		return r.Claim == Equivalent || r.Claim == Dominates && r.Left == a
	})
}

// solve maximises the case's weights over both relaxations.
func (c *contraster) solve(ctx context.Context, drawn trial.Case) (lps [2]*exact.LP, err error) {
	for side, f := range c.sides {
		m, err := c.relaxation(ctx, f, drawn)
		if err != nil {
			return lps, err
		}
		lps[side], err = exact.Solve(ctx, c.backend, m, backends.Options{})
		c.result.LPs++
		if err := cmp.Or(err, ctx.Err()); err != nil {
			return lps, err
		}
		if status := lps[side].Status; status != backends.Optimal {
			return lps, fmt.Errorf("%w %s: its LP is %v on %s", formulation.ErrFaulty, f.Name, status, graphText(drawn.Size(), drawn.Pairs()))
		}
	}
	return lps, nil
}

// relaxation returns the model with the case's weights as its objective, and with
// all its rows if they can be listed.
func (c *contraster) relaxation(ctx context.Context, f formulation.Formulation, drawn trial.Case) (*model.Model, error) {
	_, m, err := c.build(ctx, f, drawn, true)
	if err != nil {
		return nil, err
	}
	if m.Lazy != nil && !m.Lazy.Exact() {
		return nil, invalid.Errorf("%s has no LP relaxation to contrast: its separator is exact at integer points only", f.Name)
	}
	copy(m.Objective, drawn.Weights)
	return m, nil
}

func isAbove(lps [2]*exact.LP, side int) bool {
	return Stronger(lps[1-side].Objective, lps[side].Objective)
}

// Write writes the difference for people.
func (d Difference) Write(w io.Writer) error {
	var parts []string
	for side, admits := range d.Formulations {
		cuts := d.Formulations[1-side]
		if at := slices.IndexFunc(d.Witnesses, func(w Witness) bool { return w.Admits == admits }); at >= 0 {
			parts = append(parts, d.Witnesses[at].text())
		} else {
			parts = append(parts, fmt.Sprintf("No point was found that %s admits and %s cuts off.\n", admits, cuts))
		}
	}
	summary := fmt.Sprintf("Tried at %s: %s of up to %d vertices, and %s.\n", d.subject(),
		usertext.Count(d.GraphsTried, "graph"), d.LargestTried, usertext.Count(d.LPs, "LP")) + d.omissions()
	if d.Unproved > 0 && len(d.Witnesses) < 2 {
		summary += fmt.Sprintf("The solver saw %s that could not be proved in rational arithmetic.\n", usertext.Count(d.Unproved, "difference"))
	}
	if d.Settled {
		summary += "The search ended there, since a theorem rules out the other direction.\n"
	} else if len(d.Witnesses) < 2 {
		summary += "Where none was found, a larger graph or a longer search may still have one.\n"
	}
	_, err := io.WriteString(w, strings.Join(append(parts, summary), "\n"))
	return err
}
