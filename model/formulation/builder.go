package formulation

import (
	"context"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/model"
)

// A builder collects the variables and rows of a formulation. Until allocate is
// called it only counts them. Variables and vertices are both int32, and the
// variable x_v is the vertex v itself. A row is written as a chain of calls:
//
//	b.plus(i, j).minus(common...).atMost(1)
type builder struct {
	ctx     context.Context
	options Options
	n, k    int32
	r       float64
	*pair

	variables, rows, nonzeros int
	model                     *model.Model // nil while counting
	names                     strings.Builder
	err                       error
}

func newBuilder(ctx context.Context, g *graph.Graph, p club.Problem, options Options) *builder {
	// No path has n edges or more, and each two further edges add another walk.
	// A small k stays, because the formulations tell its values apart.
	longest := g.NumVertices() - 1
	if p.Paths == club.Walks {
		longest += 2 * (p.Robustness() - 1)
	}
	k := int32(min(p.K, max(longest, maxFlowK+1)))
	return &builder{
		ctx: ctx, options: options,
		n: int32(g.NumVertices()), k: k, r: float64(p.Robustness()),
		pair: newPair(g, k),
	}
}

// run declares x and lets the formulation add the rest.
func (b *builder) run(formulation func(*builder)) error {
	b.variables, b.rows, b.nonzeros = 0, 0, 0
	for v := range b.n {
		b.binary('x', v+1)
	}
	if m := b.model; m != nil {
		for v := range b.n {
			m.Objective[v] = 1
		}
		clear(m.Start)
		for _, v := range b.options.Start {
			m.Start[v] = 1
		}
	}
	formulation(b)
	b.stopped()
	return b.err
}

// allocate makes room for what was counted.
func (b *builder) allocate() {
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
}

// stopped reports whether to give up. Every long loop asks it.
func (b *builder) stopped() bool {
	if b.err == nil {
		b.err = b.ctx.Err()
	}
	// Each variable but x is in some row.
	if limit := b.options.MaxNonzeros; b.err == nil && max(b.nonzeros, b.variables-int(b.n)) > limit {
		b.refuse()
	}
	return b.err != nil
}

func (b *builder) refuse() {
	b.err = fmt.Errorf("%w, with more than %d non-zeros", ErrTooLarge, b.options.MaxNonzeros)
}

// refuseIfTooManyPairs saves counting a model that has two non-zeros or more for
// each pair that is not adjacent.
func (b *builder) refuseIfTooManyPairs() {
	if n := int64(b.n); n*(n-1)-2*int64(b.g.NumEdges()) > int64(b.options.MaxNonzeros) {
		b.refuse()
	}
}

// start returns the start solution so far, or nil if none is being built.
func (b *builder) start() []float64 {
	if b.model == nil {
		return nil
	}
	return b.model.Start
}

func (b *builder) binary(letter byte, subscripts ...int32) int32 {
	return b.variable(1, true, letter, subscripts...)
}

// variable adds a variable from 0 to upper, with a name such as v3_4_17. In the
// start solution it is as large as the calls of capBy allow.
func (b *builder) variable(upper float64, integer bool, letter byte, subscripts ...int32) int32 {
	b.variables++
	if m := b.model; m != nil {
		m.AddVariable(0, 0, upper, integer)
		m.Names = append(m.Names, b.name(letter, subscripts))
		if m.Start != nil {
			m.Start = append(m.Start, upper)
		}
	}
	return int32(b.variables - 1)
}

// name cuts the names from shared blocks, which saves an allocation for each.
func (b *builder) name(letter byte, subscripts []int32) string {
	name := append(make([]byte, 0, 64), letter)
	for position, subscript := range subscripts {
		if position > 0 {
			name = append(name, '_')
		}
		name = strconv.AppendInt(name, int64(subscript), 10)
	}
	if b.names.Cap()-b.names.Len() < len(name) {
		b.names.Reset()
		b.names.Grow(4096)
	}
	b.names.Write(name)
	return b.names.String()[b.names.Len()-len(name):]
}

// times adds the variables to the current row, each with the coefficient.
func (b *builder) times(coefficient float64, variables ...int32) *builder {
	b.nonzeros += len(variables)
	if b.model != nil {
		rows := &b.model.Rows
		for _, v := range variables {
			rows.Index = append(rows.Index, v)
			rows.Value = append(rows.Value, coefficient)
		}
	}
	return b
}

func (b *builder) plus(variables ...int32) *builder  { return b.times(1, variables...) }
func (b *builder) minus(variables ...int32) *builder { return b.times(-1, variables...) }

// atMost ends the current row.
func (b *builder) atMost(limit float64) {
	b.rows++
	if b.model != nil {
		rows := &b.model.Rows
		rows.Start = append(rows.Start, int32(len(rows.Index)))
		rows.Lower = append(rows.Lower, math.Inf(-1))
		rows.Upper = append(rows.Upper, limit)
	}
}

// capBy adds the row v <= the sum of the others.
func (b *builder) capBy(v int32, others ...int32) { b.capByTimes(v, 1, others...) }

// capByTimes adds the row v <= factor times the sum of the others, and lowers v
// in the start solution to meet it. The others must have all their caps by now.
func (b *builder) capByTimes(v int32, factor float64, others ...int32) {
	b.plus(v).times(-factor, others...).atMost(0)
	if start := b.start(); start != nil {
		start[v] = min(start[v], factor*sum(start, others))
	}
}

func sum(point []float64, variables []int32) float64 {
	total := 0.0
	for _, v := range variables {
		total += point[v]
	}
	return total
}

// lengths yields 2 to k, until the builder stops.
func (b *builder) lengths(yield func(l int32) bool) {
	for l := int32(2); l <= b.k; l++ {
		if b.stopped() || !yield(l) {
			return
		}
	}
}

// pairs yields all i < j, until the builder stops.
func (b *builder) pairs(yield func(i, j int32) bool) {
	for i := range b.n {
		for j := i + 1; j < b.n; j++ {
			if b.stopped() || !yield(i, j) {
				return
			}
		}
	}
}

// nearPairs yields the pairs that are at most k apart and that an edge does not
// satisfy, with b.pair set to each. On the way it adds the row x_i + x_j <= 1 for
// the pairs that are further apart, (1) and (12).
func (b *builder) nearPairs(yield func(i, j int32) bool) {
	for i, j := range b.pairs {
		b.moveTo(i, j)
		if b.far() {
			b.plus(i, j).atMost(1)
		} else if b.pathsNeeded(b.r) > 0 && !yield(i, j) {
			return
		}
	}
}
