package formulation

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/model"
)

// DefaultMaxNonzeros is the default of [Options].MaxNonzeros.
const DefaultMaxNonzeros = 50_000_000

// ErrTooLarge is wrapped by the error for a model past [Options].MaxNonzeros.
var ErrTooLarge = errors.New("the model is too large")

// Options says how to build a model. The zero value is ready to use.
type Options struct {
	// MaxNonzeros refuses larger models. A built-in one is refused before any memory
	// is spent on it.
	MaxNonzeros int
	// Start, if not empty, is a club. It becomes the model's start solution,
	// with a value for every variable. A user's model is left without one where the
	// rows of [Builder.CapBy] do not settle those values.
	Start []int
	// AllRows lists the lazy rows too, so that the model needs no separator. A
	// user's formulation may keep one all the same.
	AllRows bool
	// QuickCuts limits the search for violated [Cuts]. That suits an integer solve,
	// but leaves the model without an exact LP bound.
	QuickCuts bool
	// Strengthen lets the lazy formulations leave their stated rows for stronger ones
	// with the same integer points, and give only a few in each round.
	Strengthen bool
	// Threads is how many goroutines separate lazy rows. It defaults to all cores.
	Threads int
}

// Build returns the model of p on the whole of g. Variable v is vertex v, and
// the bounds fix included and excluded vertices.
func (f Formulation) Build(ctx context.Context, g *graph.Graph, p club.Problem, options Options) (*model.Model, error) {
	if err := cmp.Or(f.check(), p.Validate(g), f.Applies(p), club.Problem{K: 1, Include: options.Start}.Validate(g)); err != nil {
		return nil, err
	}
	if options.MaxNonzeros <= 0 {
		options.MaxNonzeros = DefaultMaxNonzeros
	}
	options.MaxNonzeros = min(options.MaxNonzeros, math.MaxInt32-g.NumVertices())

	b := newBuilder(ctx, f, g, p, options)
	if err := f.fill(b); errors.Is(err, ErrTooLarge) && !errors.Is(err, ErrFaulty) {
		return nil, f.refuse(err, p, options)
	} else if err != nil {
		return nil, err
	}
	if len(b.lazy) > 0 {
		b.model.Lazy = b.lazy
	}
	for _, v := range p.Include {
		b.model.Lower[v] = 1
	}
	for _, v := range p.Exclude {
		b.model.Upper[v] = 0
	}
	if f.own && b.model.Start != nil && b.model.Check(b.model.Start) != nil {
		b.model.Start = nil
	}
	return b.model, nil
}

// fill runs the formulation. A built-in one runs twice: first only to count, so
// that the model is allocated once, and exactly. A user's may have side effects.
func (f Formulation) fill(b *Builder) error {
	if !f.own {
		if hasRowForEachPair := !f.BoundOnly && (!f.Lazy || b.AllRows() || b.k <= 2); hasRowForEachPair {
			b.refuseIfTooManyPairs()
		}
		if err := b.run(f.build); err != nil {
			return err
		}
	}
	b.allocate()
	return b.run(f.build)
}

// refuse adds to the error for a large model what to use instead.
func (f Formulation) refuse(err error, p club.Problem, options Options) error {
	if f.own {
		return fmt.Errorf("%s: %w", f.Name, err)
	}
	if strings.Contains(f.Name, "+") && options.AllRows {
		return fmt.Errorf("%s: %w; solve and compare take these cuts without listing them", f.Name, err)
	}
	if f.Lazy && options.AllRows && p.K > 2 {
		switch {
		case f.Name == "weighted-cut-set":
			return fmt.Errorf("%s: %w; neighbourhood is compact, with an LP bound at least as strong", f.Name, err)
		case p.K == 3:
			return fmt.Errorf("%s: %w; enhanced-chain is compact, with an LP bound at least as strong", f.Name, err)
		case p.Robustness() == 1:
			return fmt.Errorf("%s: %w; enhanced-recursive is compact, with the same clubs", f.Name, err)
		}
		return fmt.Errorf("%s: %w; no compact formulation fits this problem", f.Name, err)
	}
	// From small to large, on most graphs.
	for _, name := range []string{"common-neighbour", "cut-like", "neighbourhood", "enhanced-recursive"} {
		if name == f.Name || f.BoundOnly || f.Lazy {
			break
		}
		if other, _ := Lookup(name); other.objection(p) == "" && (!other.Lazy || !options.AllRows) {
			return fmt.Errorf("%s: %w; %s is smaller", f.Name, err, name)
		}
	}
	return fmt.Errorf("%s: %w; no formulation is much smaller, but the search needs no model", f.Name, err)
}
