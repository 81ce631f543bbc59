package cover

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/kclub-go/kclub/backends"
	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/cover/internal/apart"
	"github.com/kclub-go/kclub/model"
)

const (
	// tolerated is the weight up to which a club is of no use to the LP, whose duals
	// are not exact.
	tolerated = unit + unit/100_000
	// firstNodes is the budget of a root until that finds no club.
	firstNodes = 20
	// bytesPerMember is what the pool takes for each member of each club.
	bytesPerMember = 16
)

// A master is the set-cover LP on a part of the pool. A vertex gets a row only once
// the LP leaves it uncovered, which keeps the weights on the few that matter.
type master struct {
	*component
	rows  []int32 // the vertex of each
	rowOf []int32 // of each element, or -1
	sets  []int32 // of each variable
	used  map[int32]bool

	crew     crew
	prices   *prices       // the last ones
	solved   bool          // no club and no row is left to add
	start    time.Time     // of the present call of generate
	searched time.Duration // in that call
}

// relax raises the bound to that of the LP, rounded up.
func (c *component) relax(ctx context.Context) (err error) {
	if c.coverSize() > c.lower {
		err = c.generate(ctx, false)
	}
	c.relaxed = err == nil
	return err
}

// generate adds clubs and rows to the LP until it is solved, or unless toTheEnd is
// set, until it is clear what it rounds up to.
func (c *component) generate(ctx context.Context, toTheEnd bool) error {
	if c.master == nil {
		c.master = &master{component: c, rowOf: slices.Repeat([]int32{-1}, len(c.pool.needed)), used: map[int32]bool{}}
		c.master.addRows(c.apart.Best())
	}
	m := c.master
	m.crew, m.start, m.searched = c.newCrew(ctx), time.Now(), 0
	defer func() { m.crew = nil }()
	m.addSets(c.chosen)
	lp := setCoverModel(c.pool, m.sets, m.rows, false)
	_, outcome, err := backends.GenerateColumns(ctx, c.options.Solver, lp, func(optimum backends.Outcome) ([]model.Column, model.Rows, error) {
		sets, vertices, err := m.step(ctx, optimum, toTheEnd)
		if err == nil {
			err = m.keepSearching(ctx)
		}
		if err != nil || c.coverSize() <= c.lower || c.settled() {
			return nil, model.Rows{}, err
		}
		columns := m.addSets(sets)
		return columns, m.addRows(vertices), nil
	})
	if err == nil && outcome.Status != backends.Optimal && ctx.Err() == nil {
		return fmt.Errorf("%s did not solve the set-cover LP: its status is %s", c.options.Solver.Name(), outcome.Status)
	}
	return cmp.Or(err, ctx.Err())
}

// step returns the sets and the rows that an optimum of the LP calls for.
func (m *master) step(ctx context.Context, optimum backends.Outcome, toTheEnd bool) (sets, vertices []int32, err error) {
	if int64(m.pool.members) > m.options.MaxMemory/bytesPerMember {
		return nil, nil, fmt.Errorf("%w for the clubs of the LP", club.ErrMemory)
	}
	if m.prices, err = newPrices(len(m.origin), m.rows, optimum.Duals); err != nil {
		return nil, nil, err
	}
	vertices, sets = m.uncovered(optimum.Values), m.heavySets()
	// The LP on these rows cannot round up to more than the goal.
	goal := (m.prices.total + tolerated - 1) / tolerated
	if len(sets) > 0 || len(m.fixed)+goal <= m.lower && (len(vertices) > 0 || !toTheEnd) {
		return sets, vertices, nil
	}
	above := tolerated
	for nodes := int64(firstNodes); ; nodes *= 8 {
		enough := len(m.prices.roots)
		if nodes > firstNodes {
			enough = 1 + enough/50
		}
		found, err := m.crew.price(ctx, m.prices, above, nodes, enough)
		if err != nil {
			return nil, nil, err
		}
		m.raise(len(m.fixed) + m.prices.bound(m.walker, m.problem.K, above))
		sets = slices.DeleteFunc(m.pool.addAll(found), func(set int32) bool { return m.used[set] })
		if len(sets)+len(vertices) > 0 {
			break
		}
		if len(found) > 0 || slices.Max(m.prices.heaviest) <= above {
			m.solved = above == tolerated
			break
		}
		if err := m.keepSearching(ctx); err != nil || m.coverSize() <= m.lower {
			return nil, nil, err
		}
		if !toTheEnd && goal > 1 {
			// To reach the goal it is enough to rule out clubs heavier than this.
			above = max(above, m.prices.total/(goal-1)-len(m.prices.roots)-1)
		}
	}
	return sets, vertices, nil
}

// keepSearching gives local search a third of the time.
func (m *master) keepSearching(ctx context.Context) error {
	start := time.Now()
	err := m.searchFor(ctx, start.Sub(m.start)/2-m.searched*3/2)
	m.searched += time.Since(start)
	return err
}

// uncovered returns vertices that the LP's point does not cover: the worst, and of
// those that are close together only one.
func (m *master) uncovered(point []float64) []int32 {
	const enough = 1 - 10*model.Tolerance
	share := make([]float64, len(m.rowOf))
	for variable, x := range point {
		if x > 0 {
			for _, e := range m.pool.Elements(m.sets[variable]) {
				share[e] += x
			}
		}
	}
	var short []int32
	for e, v := range m.pool.needed {
		if share[e] < enough && m.rowOf[e] < 0 {
			short = append(short, v)
		}
	}
	slices.SortStableFunc(short, func(u, v int32) int { return cmp.Compare(share[m.pool.element[u]], share[m.pool.element[v]]) })
	return apart.Greedy(m.graph, max(m.problem.K/2, 1), short)
}

// heavySets returns for each root the heaviest set of the pool that the LP lacks and
// can use.
func (m *master) heavySets() (sets []int32) {
	weight := make([]int, len(m.pool.groups))
	for _, v := range m.prices.roots {
		for _, set := range m.pool.Holders(m.pool.element[v]) {
			weight[set] += m.prices.units[v]
		}
	}
	for _, v := range m.prices.roots {
		best := slices.MaxFunc(m.pool.Holders(m.pool.element[v]), func(a, b int32) int {
			return cmp.Or(cmp.Compare(weight[a], weight[b]), len(m.pool.Elements(a))-len(m.pool.Elements(b)))
		})
		if weight[best] > tolerated && !m.used[best] {
			sets = append(sets, best)
		}
	}
	return sets
}

func (m *master) addSets(sets []int32) (columns []model.Column) {
	for _, set := range sets {
		if m.used[set] {
			continue
		}
		m.used[set], m.sets = true, append(m.sets, set)
		column := model.Column{Objective: 1, Upper: math.Inf(1)}
		for _, e := range m.pool.Elements(set) {
			if m.rowOf[e] >= 0 {
				column.Index, column.Value = append(column.Index, m.rowOf[e]), append(column.Value, 1)
			}
		}
		columns = append(columns, column)
	}
	return columns
}

func (m *master) addRows(vertices []int32) model.Rows {
	for _, v := range vertices {
		m.rowOf[m.pool.element[v]], m.rows = int32(len(m.rows)), append(m.rows, v)
	}
	return setCoverModel(m.pool, m.sets, vertices, false).Rows
}

// setCoverModel asks for the fewest of the sets that hold the vertices.
func setCoverModel(p *pool, sets, vertices []int32, integer bool) *model.Model {
	m, upper := &model.Model{}, math.Inf(1) // a bound would take a share of the duals
	if integer {
		upper = 1
	}
	variable := slices.Repeat([]int32{-1}, len(p.groups))
	for _, set := range sets {
		variable[set] = m.AddVariable(1, 0, upper, integer)
	}
	ones := slices.Repeat([]float64{1}, len(sets))
	var index []int32
	for _, v := range vertices {
		index = index[:0]
		for _, set := range p.Holders(p.element[v]) {
			if variable[set] >= 0 {
				index = append(index, variable[set])
			}
		}
		m.Rows.Add(1, math.Inf(1), index, ones[:len(index)])
	}
	return m
}
