package club

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/kclub-go/kclub/graph"
)

// A PairError names two members that are not joined as a club requires.
type PairError struct {
	U, V int // vertices of the graph
	// Distance is measured inside the set. It may be [graph.Unreachable].
	Distance int
	// Connections counts their paths or walks of at most k edges. For [Hereditary]
	// it is the fewest other members whose loss puts them further apart.
	Connections int

	problem Problem
	labels  []string
}

func (e *PairError) Error() string {
	pair := fmt.Sprintf("%q and %q", e.labels[0], e.labels[1])
	switch {
	case e.Distance == graph.Unreachable:
		return pair + " are not connected"
	case e.Distance > e.problem.K:
		return fmt.Sprintf("%s are %d steps apart, and k is %d", pair, e.Distance, e.problem.K)
	case e.problem.Paths == Hereditary:
		return fmt.Sprintf("%s are more than %d steps apart after the loss of %d of the others, and R is %d", pair, e.problem.K, e.Connections, e.problem.R)
	}
	kind := e.problem.Paths.String() + " path"
	if e.problem.Paths == Walks {
		kind = "walk"
	}
	if e.Connections != 1 {
		kind += "s"
	}
	return fmt.Sprintf("%s have %d %s of length at most %d, and R is %d", pair, e.Connections, kind, e.problem.K, e.problem.R)
}

// Verify returns nil if members solve p on g, and otherwise the reason, which
// is a [*PairError] where two members are at fault. It does not check that the
// club is a largest one. It shares no code with any solver.
func Verify(g *graph.Graph, p Problem, members []int) error {
	return VerifyContext(context.Background(), g, p, members)
}

// VerifyContext is like [Verify], but gives up with the error of ctx.
func VerifyContext(ctx context.Context, g *graph.Graph, p Problem, members []int) error {
	if err := p.Validate(g); err != nil {
		return err
	}
	if err := checkMembership(g, p, members); err != nil {
		return err
	}
	inside := g.Induced(members)
	fault := findFarPair(ctx, inside, p.K)
	if fault == nil && p.Robustness() > 1 {
		fault = findPairShortOfPaths(ctx, inside, p, p.R)
	}
	if fault == nil {
		return ctx.Err()
	}
	return fault.explain(inside, members, p)
}

// A weakPair has too few connections inside a set.
type weakPair struct{ u, v, connections int }

func (w *weakPair) explain(inside *graph.Graph, members []int, p Problem) error {
	u, v := min(w.u, w.v), max(w.u, w.v)
	return &PairError{
		U: members[u], V: members[v], Distance: inside.Distances(u)[v], Connections: w.connections,
		problem: p, labels: inside.Labels([]int{u, v}),
	}
}

func checkMembership(g *graph.Graph, p Problem, members []int) error {
	if len(members) == 0 {
		return errors.New("a club needs at least one member")
	}
	isMember := make([]bool, g.NumVertices())
	for _, v := range members {
		if v < 0 || v >= len(isMember) {
			return fmt.Errorf("the graph has no vertex %d", v)
		}
		if isMember[v] {
			return fmt.Errorf("%q is listed twice", g.Label(v))
		}
		isMember[v] = true
	}
	if i := slices.IndexFunc(p.Include, func(v int) bool { return !isMember[v] }); i >= 0 {
		return fmt.Errorf("%q must be included, and is no member", g.Label(p.Include[i]))
	}
	if i := slices.IndexFunc(p.Exclude, func(v int) bool { return isMember[v] }); i >= 0 {
		return fmt.Errorf("%q must be excluded, and is a member", g.Label(p.Exclude[i]))
	}
	return nil
}
