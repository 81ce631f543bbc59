package formulation

import (
	"context"
	"fmt"
	"math"
	"strconv"
	"strings"
	"sync"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/model"
)

// A Builder collects the variables and rows of a formulation, and answers its
// questions about the graph. Variables and vertices are both int32: the binary
// variable x_v exists from the start, and is the vertex v itself, from 0.
//
//	for i, j := range b.NearPairs {
//		b.Plus(i, j).Minus(b.Common(i, j)...).AtMost(1)
//	}
//
// No method fails or panics. The first misuse stops the builder, and becomes the
// error of [Formulation.Build]. A Builder is for one goroutine.
type Builder struct {
	ctx     context.Context
	name    string // of the formulation
	own     bool   // a user's code is at work, so everything is checked
	problem club.Problem
	options Options
	n, k    int32
	r       float64
	*pair

	variables, rows, nonzeros int
	model                     *model.Model // nil while counting
	names                     strings.Builder
	byName                    map[string]int32 // if own
	hasFarRows                bool
	err                       error

	drafts   drafts
	lister   *pathLister // nil while in use
	vertices arena[int32]
	edges    arena[Bridge]

	lazy       separators
	separating sync.Mutex
	round      *round // set while a separator of the user's runs
}

func newBuilder(ctx context.Context, f Formulation, g *graph.Graph, p club.Problem, options Options) *Builder {
	// No path has n edges or more, and each two further edges add another walk.
	// A small k stays, because the formulations tell its values apart.
	longest, small := g.NumVertices()-1, maxFlowK+1
	if p.Paths == club.Walks {
		longest += 2 * (p.Robustness() - 1)
	}
	if f.own {
		small = 100
	}
	k := int32(min(p.K, max(longest, small)))
	return &Builder{
		ctx: ctx, name: f.Name, own: f.own, problem: p, options: options,
		n: int32(g.NumVertices()), k: k, r: float64(p.Robustness()),
		pair: newPair(g, k, p.Paths),
	}
}

// run declares x and lets the formulation add the rest.
func (b *Builder) run(formulation func(*Builder)) error {
	b.variables, b.rows, b.nonzeros, b.hasFarRows, b.lazy = 0, 0, 0, false, nil
	for v := range b.n {
		b.Binary("x", v+1)
	}
	if m := b.model; m != nil {
		for v := range b.n {
			m.Objective[v] = b.problem.Weights.Of(int(v))
		}
		clear(m.Start)
		for _, v := range b.options.Start {
			m.Start[v] = 1
		}
	}
	return b.guard(func() { formulation(b) })
}

// allocate makes room for what was counted.
func (b *Builder) allocate() {
	b.model = &model.Model{
		Maximise:  true,
		Objective: make([]float64, 0, b.variables),
		Lower:     make([]float64, 0, b.variables),
		Upper:     make([]float64, 0, b.variables),
		Integer:   make([]bool, 0, b.variables),
		Names:     make([]string, 0, b.variables),
		Rows: model.Rows{
			Start: make([]int32, 1, b.rows+1),
			Index: make([]int32, 0, b.nonzeros),
			Value: make([]float64, 0, b.nonzeros),
			Lower: make([]float64, 0, b.rows),
			Upper: make([]float64, 0, b.rows),
		},
	}
	if len(b.options.Start) > 0 {
		b.model.Start = make([]float64, 0, b.variables)
	}
	if b.own {
		b.byName = map[string]int32{}
	}
}

// Stopped reports whether to give up: the time is over, the model is too large, or
// the builder was misused. The builder's own loops end then. Any other long loop
// should ask.
func (b *Builder) Stopped() bool {
	if b.err == nil {
		b.err = b.ctx.Err()
	}
	// Each variable but x is in some row.
	if limit := b.options.MaxNonzeros; b.err == nil && max(b.nonzeros, b.rows, b.variables-int(b.n)) > limit {
		b.refuse()
	}
	return b.err != nil
}

func (b *Builder) refuse() {
	b.err = fmt.Errorf("%w, with more than %d non-zeros", ErrTooLarge, b.options.MaxNonzeros)
}

// refuseIfTooManyPairs saves counting a model that has two non-zeros or more for
// each pair that is not adjacent.
func (b *Builder) refuseIfTooManyPairs() {
	if n := int64(b.n); n*(n-1)-2*int64(b.g.NumEdges()) > int64(b.options.MaxNonzeros) {
		b.refuse()
	}
}

// start returns the start solution so far, or nil if none is being built.
func (b *Builder) start() []float64 {
	if b.model == nil || b.round != nil {
		return nil
	}
	return b.model.Start
}

// Binary adds a variable that is 0 or 1. Its name must be new: with the subscripts
// 3, 4 and 17, "v" becomes v3_4_17.
func (b *Builder) Binary(name string, subscripts ...int32) int32 {
	return b.variable(0, 1, true, name, subscripts)
}

// Integer is like [Builder.Binary], for a whole number from 0 to upper.
func (b *Builder) Integer(upper float64, name string, subscripts ...int32) int32 {
	return b.variable(0, upper, true, name, subscripts)
}

// Continuous is like [Builder.Binary], for any number from 0 to upper, which may
// be infinite.
func (b *Builder) Continuous(upper float64, name string, subscripts ...int32) int32 {
	return b.variable(0, upper, false, name, subscripts)
}

// Named returns a variable that was added earlier, also by the formulation that
// this one extends, and whether there is one.
func (b *Builder) Named(name string, subscripts ...int32) (int32, bool) {
	if v, found := b.byName[string(appendName(nil, name, subscripts))]; found {
		return v, true
	}
	return -1, false
}

// In the start solution a variable is as large as the calls of CapBy allow.
func (b *Builder) variable(lower, upper float64, integer bool, stem string, subscripts []int32) int32 {
	if m := b.model; m != nil {
		name := b.intern(stem, subscripts)
		if b.own && !b.register(name, lower, upper) {
			return -1
		}
		v := m.AddVariable(0, lower, upper, integer)
		m.Names = append(m.Names, name)
		if m.Start != nil {
			m.Start[v] = upper
		}
	}
	b.variables++
	return int32(b.variables - 1)
}

// register checks a new variable of a user's formulation.
func (b *Builder) register(name string, lower, upper float64) bool {
	switch _, taken := b.byName[name]; {
	case b.variables < int(b.n): // the vertices come first, whatever happens
	case b.Stopped():
		return false
	case b.round != nil:
		return b.misuse("a separator cannot add the variable %q", name)
	case name == "":
		return b.misuse("a variable has no name")
	case taken:
		return b.misuse("two variables have the name %q", name)
	case math.IsNaN(upper) || upper < lower:
		return b.misuse("the variable %q has the upper bound %g", name, upper)
	}
	b.byName[name] = int32(b.variables)
	return true
}

// intern cuts the names from shared blocks, which saves an allocation for each.
func (b *Builder) intern(stem string, subscripts []int32) string {
	name := appendName(make([]byte, 0, 64), stem, subscripts)
	if b.names.Cap()-b.names.Len() < len(name) {
		b.names.Reset()
		b.names.Grow(4096)
	}
	b.names.Write(name)
	return b.names.String()[b.names.Len()-len(name):]
}

func appendName(name []byte, stem string, subscripts []int32) []byte {
	name = append(name, stem...)
	for position, subscript := range subscripts {
		if position > 0 {
			name = append(name, '_')
		}
		name = strconv.AppendInt(name, int64(subscript), 10)
	}
	return name
}
