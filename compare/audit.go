package compare

import (
	"context"
	"errors"
	"fmt"
	"io"
	"iter"
	"slices"
	"strings"

	"github.com/kclub-go/kclub/backends"
	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/compare/internal/completion"
	"github.com/kclub-go/kclub/compare/internal/exact"
	"github.com/kclub-go/kclub/compare/internal/trial"
	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/internal/usertext"
	"github.com/kclub-go/kclub/model/formulation"
)

// An audit tries every graph, every numbering of it, and every set in it, up to
// these numbers of vertices.
const (
	completeUpTo       = 6
	everyNumberingUpTo = 4
	everySetUpTo       = 8
)

// descents is how many chains of sets an audit tries in a larger graph.
const descents = 12

// A Fault is a way in which a model's integer points differ from the clubs.
type Fault string

// The faults.
const (
	CutsOffClub   Fault = "cuts-off-club"
	AdmitsNonClub Fault = "admits-non-club"
)

// A Verdict is the result of [Audit]. Its vertices are numbered from 1.
type Verdict struct {
	Formulation string `json:"formulation"`
	// Valid says that no graph tried showed a fault. It proves nothing about others.
	Valid bool `json:"valid"`
	Effort
	// CompleteUpTo is the number of vertices up to which every graph passed.
	CompleteUpTo int `json:"complete_up_to"`

	// Unless Valid, the model has this fault on the set of Members in this graph.
	Fault    Fault    `json:"fault,omitempty"`
	Vertices int      `json:"vertices,omitempty"`
	Edges    [][2]int `json:"edges,omitzero"`
	Members  []int    `json:"members,omitempty"`
	// Reason says why the members are no club, for [AdmitsNonClub].
	Reason string `json:"reason,omitempty"`
}

// Audit checks that the integer points of f are exactly the clubs: on every small
// graph, and then on random larger ones. It shrinks the first fault that it finds.
// The empty set may be a point or not.
//
// A fault that it finds is no error. With the error of ctx, the verdict is returned
// as far as it got.
func Audit(ctx context.Context, f formulation.Formulation, p club.Problem, options TrialOptions) (Verdict, error) {
	t, err := newTrials(p, options, f)
	if err != nil {
		return Verdict{}, err
	}
	a := &auditor{trials: t, formulation: f, verdict: Verdict{Formulation: f.Name, Valid: true}}
	a.verdict.Effort, err = t.finish(a.run(ctx))
	a.verdict.Valid = a.verdict.Valid && t.GraphsTried > 0 && (err == nil || errors.Is(err, context.Canceled))
	return a.verdict, err
}

type auditor struct {
	*trials
	formulation formulation.Formulation
	verdict     Verdict
}

func (a *auditor) run(ctx context.Context) error {
	trying, cancel := a.limit(ctx, 0)
	defer cancel()
	for c := range a.cases {
		faulty, fault, err := a.examine(trying, c)
		if errors.Is(err, errPassedOver) {
			a.PassedOver++
		} else if err != nil {
			return err
		} else if a.count(c); fault != "" {
			return a.report(ctx, faulty, fault)
		}
		if a.enough() {
			break
		}
	}
	return nil
}

// cases yields the small graphs, and then larger ones without end.
func (a *auditor) cases(yield func(trial.Case) bool) {
	for n := 1; n <= completeUpTo; n++ {
		for c := range trial.All(n, n <= everyNumberingUpTo) {
			if n > everyNumberingUpTo {
				c = c.Shuffled(a.random)
			}
			if !yield(c) {
				return
			}
		}
		a.verdict.CompleteUpTo = n
	}
	for {
		// Mostly few vertices, where every set is tried.
		extra := max(completeUpTo+1-a.K, 2) + a.random.IntN(1+a.random.IntN(12))
		if !yield(a.randomCase(extra).Shuffled(a.random)) {
			return
		}
	}
}

// examine looks for a set on which the model is wrong, first the case's own.
func (a *auditor) examine(ctx context.Context, c trial.Case) (trial.Case, Fault, error) {
	g, m, err := a.build(ctx, a.formulation, c, false)
	if err != nil {
		return c, "", err
	}
	var clubs [][]float64
	completer := completion.New(m, a.backend)
	for x, isClub := range a.sets(g, c.Weights) {
		if admits, err := completer.Admits(ctx, x); err != nil || admits != isClub {
			return trial.Case{Edges: c.Edges, Weights: x}, faultOn(isClub), err
		} else if isClub {
			clubs = append(clubs, x)
		}
	}
	if m.Lazy == nil {
		return c, "", nil
	}
	// A row that is found at another point, also a fractional one, must spare the clubs too.
	lp, err := exact.Solve(ctx, a.backend, m, backends.Options{})
	if err != nil {
		return c, "", err
	}
	tightened := *m
	tightened.Rows = m.Relaxed().Rows
	tightened.Rows.Append(lp.LazyRows)
	tightened.Rows.Append(completer.LazyRows)
	completer = completion.New(&tightened, a.backend)
	for _, x := range clubs {
		if admits, err := completer.Admits(ctx, x); err != nil || !admits {
			return trial.Case{Edges: c.Edges, Weights: x}, CutsOffClub, err
		}
	}
	return c, "", nil
}

func faultOn(isClub bool) Fault {
	if isClub {
		return CutsOffClub
	}
	return AdmitsNonClub
}

// sets yields sets that are not empty, each with whether it is a club. Where there
// are too many, it descends from random sets by dropping a vertex of a pair at
// fault. That passes the sets that are barely clubs, or barely not.
func (a *auditor) sets(g *graph.Graph, first []float64) iter.Seq2[[]float64, bool] {
	n := g.NumVertices()
	return func(yield func([]float64, bool) bool) {
		try := func(x []float64) (why error, more bool) {
			members := membersOf(x)
			if len(members) == 0 {
				return nil, true
			}
			why = club.Verify(g, a.problem, members)
			return why, yield(slices.Clone(x), why == nil)
		}
		_, more := try(first)
		x := make([]float64, n)
		for set := 1; more && n <= everySetUpTo && set < 1<<n; set++ {
			for v := range x {
				x[v] = float64(set >> v & 1)
			}
			_, more = try(x)
		}
		for descent := 0; more && n > everySetUpTo && descent < descents; descent++ {
			for v := range x {
				x[v] = 1
			}
			for members := membersOf(x); more && len(members) > 0; members = membersOf(x) {
				var why error
				why, more = try(x)
				drop := members[a.random.IntN(len(members))]
				if pair, apart := errors.AsType[*club.PairError](why); apart && a.random.IntN(3) > 0 {
					drop = []int{pair.U, pair.V}[a.random.IntN(2)]
				}
				x[drop] = 0
			}
		}
	}
}

func membersOf(x []float64) (members []int) {
	for v, value := range x {
		if value == 1 {
			members = append(members, v)
		}
	}
	return members
}

// report shrinks a fault, and makes it the verdict.
func (a *auditor) report(ctx context.Context, c trial.Case, fault Fault) error {
	ctx, cancel := a.limit(ctx, shrinkingGrace)
	defer cancel()
	c = c.Shrink(func(smaller trial.Case) (trial.Case, bool) {
		faulty, found, err := a.examine(ctx, smaller)
		return faulty, err == nil && found == fault
	})
	g, err := c.Graph()
	if err != nil {
		return err
	}
	v := &a.verdict
	v.Valid, v.Fault, v.Vertices, v.Edges = false, fault, c.Size(), c.Pairs()
	for _, member := range membersOf(c.Weights) {
		v.Members = append(v.Members, member+1)
	}
	if why := club.Verify(g, a.problem, membersOf(c.Weights)); why != nil {
		v.Reason = why.Error()
	}
	return nil
}

// Write writes the verdict for people.
func (v Verdict) Write(w io.Writer) error {
	text := fmt.Sprintf("%s, %s: ", v.Formulation, v.subject())
	members := strings.Trim(fmt.Sprint(v.Members), "[]")
	switch v.Fault {
	case CutsOffClub:
		text += fmt.Sprintf("the model cuts off a club\n  graph    %s\n  members  %s\n", graphText(v.Vertices, v.Edges), members)
	case AdmitsNonClub:
		text += fmt.Sprintf("the model admits a set that is no club\n  graph    %s\n  members  %s\n  reason   %s\n", graphText(v.Vertices, v.Edges), members, v.Reason)
	default:
		text += fmt.Sprintf("no fault on %s of up to %d vertices\nThey include every graph of up to %d. That is evidence, not a proof.\n",
			usertext.Count(v.GraphsTried, "graph"), v.LargestTried, v.CompleteUpTo) + v.omissions()
	}
	_, err := io.WriteString(w, text)
	return err
}
