package compare

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"strings"
	"time"

	"github.com/kclub-go/kclub/backends"
	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/compare/internal/trial"
	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/internal/invalid"
	"github.com/kclub-go/kclub/internal/usertext"
	"github.com/kclub-go/kclub/model"
	"github.com/kclub-go/kclub/model/formulation"
)

// DefaultGraphs is how many graphs [Audit] and [Contrast] try if nothing limits them.
const DefaultGraphs = 1000

const (
	// trialNonzeros passes over a graph whose model would take long.
	trialNonzeros = 200_000
	// longestTrialPath keeps the graphs small, however large k is.
	longestTrialPath = 30
	// shrinkingGrace is how long a find may be worked on after the time limit.
	shrinkingGrace = 500 * time.Millisecond
)

// TrialOptions says how hard [Audit] and [Contrast] try. Up to the time limit,
// the same options give the same result.
type TrialOptions struct {
	// TimeLimit and Graphs each end the trials. 0 is no limit, and if both are 0,
	// Graphs is [DefaultGraphs].
	TimeLimit time.Duration
	Graphs    int
	// Seed chooses the random graphs.
	Seed uint64
	// Backend and Solver are as in [Options].
	Backend string
	Solver  backends.Backend
	// Progress, if set, is told how many graphs have been tried.
	Progress func(graphs int)
}

// Effort says how much was tried.
type Effort struct {
	K     int        `json:"k"`
	R     int        `json:"R"`
	Paths club.Paths `json:"paths"`

	GraphsTried  int `json:"graphs_tried"`
	LargestTried int `json:"largest_tried"` // in vertices
	// PassedOver counts the graphs whose model was too large to try.
	PassedOver int     `json:"passed_over,omitempty"`
	Seconds    float64 `json:"seconds"`
}

func (e Effort) subject() string { return problemText(e.K, e.R, e.Paths) }

// omissions says what was drawn and not tried, if anything.
func (e Effort) omissions() string {
	if e.PassedOver == 0 {
		return ""
	}
	return fmt.Sprintf("Passed over for the size of the model: %s.\n", usertext.Count(e.PassedOver, "graph"))
}

// trials hold what an audit and a contrast share.
type trials struct {
	TrialOptions
	Effort
	problem club.Problem
	backend backends.Backend
	random  *rand.Rand
	began   time.Time
	slowest time.Duration // of the builds so far
}

func newTrials(p club.Problem, options TrialOptions, formulations ...formulation.Formulation) (*trials, error) {
	err := p.Validate(&graph.Graph{})
	if len(p.Include)+len(p.Exclude) > 0 {
		err = errors.New("trials on many graphs cannot include or exclude vertices")
	} else if options.TimeLimit < 0 || options.Graphs < 0 {
		err = errors.New("the limits on time and graphs cannot be negative")
	}
	for _, f := range formulations {
		err = cmp.Or(err, f.Applies(p))
	}
	if err != nil {
		return nil, invalid.Mark(err)
	}
	if options.TimeLimit == 0 && options.Graphs == 0 {
		options.Graphs = DefaultGraphs
	}
	t := &trials{
		TrialOptions: options, Effort: Effort{K: p.K, R: p.Robustness(), Paths: p.Paths},
		problem: p, random: rand.New(rand.NewPCG(options.Seed, 0)), began: time.Now(),
	}
	t.backend, err = chooseBackend(options.Backend, options.Solver)
	return t, err
}

// limit returns a context that ends so long after the time limit.
func (t *trials) limit(ctx context.Context, grace time.Duration) (context.Context, context.CancelFunc) {
	if t.TimeLimit == 0 {
		return context.WithCancel(ctx)
	}
	return context.WithDeadline(ctx, t.began.Add(t.TimeLimit+grace))
}

func (t *trials) randomCase(extraVertices int) trial.Case {
	k := min(t.K, longestTrialPath)
	return trial.Random(t.random, k+extraVertices, k, t.R)
}

// count notes a graph as tried.
func (t *trials) count(c trial.Case) {
	t.GraphsTried++
	t.LargestTried = max(t.LargestTried, c.Size())
	if t.Progress != nil {
		t.Progress(t.GraphsTried)
	}
}

// enough counts the graphs passed over too, or the trials of a large model never end.
func (t *trials) enough() bool { return t.Graphs > 0 && t.GraphsTried+t.PassedOver >= t.Graphs }

// errPassedOver is the error for a graph whose model is too large to try.
var errPassedOver = errors.New("passed over")

// build returns the graph of a case and its model.
func (t *trials) build(ctx context.Context, f formulation.Formulation, c trial.Case, allRows bool) (*graph.Graph, *model.Model, error) {
	g, err := c.Graph()
	if err := cmp.Or(err, ctx.Err()); err != nil {
		return nil, nil, err
	}
	start := time.Now()
	m, err := f.Build(ctx, g, t.problem, formulation.Options{AllRows: allRows, MaxNonzeros: trialNonzeros, Threads: 1})
	took := time.Since(start)
	// Some build is always under way when the time is over, and need not have hung.
	switch hung := t.GraphsTried == 0 || took > max(time.Second, 10*t.slowest); {
	case err == nil:
		t.slowest = max(t.slowest, took)
	case ctx.Err() != nil && !hung:
		err = ctx.Err()
	case errors.Is(err, formulation.ErrTooLarge) && t.GraphsTried > 0 && c.Size() > completeUpTo:
		err = errPassedOver
	case errors.Is(err, formulation.ErrFaulty):
		err = fmt.Errorf("on %s: %w", graphText(c.Size(), c.Pairs()), err)
	}
	return g, m, err
}

// finish returns the effort, and the error unless it is only that of the time limit.
func (t *trials) finish(err error) (Effort, error) {
	t.Seconds = time.Since(t.began).Seconds()
	switch {
	case !errors.Is(err, context.DeadlineExceeded):
		return t.Effort, err
	case t.GraphsTried == 0:
		return t.Effort, errors.New("the time limit ended before any graph was tried")
	}
	return t.Effort, nil
}

func graphText(vertices int, edges [][2]int) string {
	switch {
	case vertices == 1:
		return "1 vertex"
	case len(edges) == 0:
		return fmt.Sprint(vertices, " vertices without an edge")
	}
	var list []string
	for _, e := range edges {
		list = append(list, fmt.Sprint(e[0], "-", e[1]))
	}
	return fmt.Sprint(vertices, " vertices with the edges ", strings.Join(list, " "))
}
