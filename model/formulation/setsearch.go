package formulation

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/kclub-go/kclub/model"
)

const (
	// setsPerRound ends a round of the exact search.
	setsPerRound = 50
	// quickNodes ends that search early under [Options].QuickCuts.
	quickNodes = 2000
)

func (s *setRows) Exact() bool { return !s.quick }

func (s *setRows) Separate(ctx context.Context, point []float64) (model.Rows, error) {
	x, integer := roundIfInteger(point[:len(s.far)])
	return s.separate(ctx, x, 1+model.Tolerance, integer)
}

func (s *setRows) Admits(ctx context.Context, point []*big.Rat) (bool, error) {
	x, unit, ok := wholeMultiple(point[:len(s.far)], largestUnit(len(s.far)))
	if !ok || s.quick {
		return false, nil
	}
	rows, err := s.separate(ctx, x, unit, false)
	return err == nil && rows.Len() == 0, err
}

// separate finds sets whose row is above the limit: greedily from each vertex, and
// failing that by branch-and-bound. An integer point that violates any row
// violates that of a pair, which greed finds.
func (s *setRows) separate(ctx context.Context, x []float64, limit float64, integer bool) (model.Rows, error) {
	search, support := s.newSearch(ctx, x, limit)
	for _, seed := range support {
		if search.uses[seed.vertex] < 2 && ctx.Err() == nil {
			search.growGreedily(seed, support)
		}
	}
	if search.rows.Len() == 0 && !integer {
		search.branch(0, support)
	}
	return search.rows, ctx.Err()
}

// newSearch also returns the first candidates: the vertices with x > 0.
func (s *setRows) newSearch(ctx context.Context, x []float64, limit float64) (*setSearch, []candidate) {
	search := &setSearch{
		setRows: s, ctx: ctx, x: x, limit: limit, nodesLeft: math.MaxInt,
		touched: make([]int32, len(x)), uses: make([]int, len(x)), known: map[string]bool{},
	}
	if s.quick {
		search.nodesLeft = quickNodes
	}
	var support []candidate
	for v, value := range x {
		if value > negligible {
			support = append(support, candidate{int32(v), value})
		}
	}
	return search, support
}

// A setSearch looks for sets with a heavy row. A vertex that joins a set adds its
// own x to the row, less that of its neighbours which the set touches already.
// This gain only falls as the set grows.
type setSearch struct {
	*setRows
	ctx       context.Context
	x         []float64
	limit     float64
	nodesLeft int

	set     []int32
	touched []int32     // how many members each vertex is next to, if linked
	useful  []vertexSet // see partners

	rows  model.Rows
	known map[string]bool
	uses  []int // in how many of the rows each vertex is a member
}

type candidate struct {
	vertex int32
	gain   float64
}

// push adds v to the set, and returns the candidates that still have a gain.
func (s *setSearch) push(v int32, candidates []candidate) (left []candidate) {
	s.set = append(s.set, v)
	s.touch(v, 1)
	for _, c := range candidates {
		if !s.together(v, c.vertex) {
			continue
		}
		if !s.far[v].has(c.vertex) {
			c.gain = s.x[c.vertex]
			for _, w := range s.g.Neighbours(int(c.vertex)) {
				if s.touched[w] > 0 {
					c.gain -= s.x[w]
				}
			}
		}
		if c.gain > negligible {
			left = append(left, c)
		}
	}
	return left
}

func (s *setSearch) pop() {
	s.touch(s.set[len(s.set)-1], -1)
	s.set = s.set[:len(s.set)-1]
}

func (s *setSearch) touch(v, change int32) {
	if s.linked {
		for _, w := range s.g.Neighbours(int(v)) {
			s.touched[w] += change
		}
	}
}

// growGreedily adds the vertex of most gain for as long as there is one. Ties go
// to the vertex in the fewest rows, which spreads a round over the graph.
func (s *setSearch) growGreedily(next candidate, candidates []candidate) {
	weight := next.gain
	for candidates = s.push(next.vertex, candidates); len(candidates) > 0; candidates = s.push(next.vertex, candidates) {
		next = slices.MaxFunc(candidates, func(a, b candidate) int {
			return cmp.Or(cmp.Compare(a.gain, b.gain), s.uses[b.vertex]-s.uses[a.vertex])
		})
		weight += next.gain
	}
	if weight > s.limit {
		s.keep()
	}
	for len(s.set) > 0 {
		s.pop()
	}
}

// branch tries every way to take the set, of this weight, above the limit.
func (s *setSearch) branch(weight float64, candidates []candidate) {
	if len(candidates) == 0 && weight > s.limit {
		s.keep()
		// More rows save rounds, but are not worth a long search.
		s.nodesLeft = min(s.nodesLeft, quickNodes)
	}
	candidates, most := s.colour(candidates)
	for at := len(candidates) - 1; at >= 0 && weight+most[at] > s.limit; at-- {
		if s.nodesLeft--; s.nodesLeft < 0 || s.rows.Len() >= setsPerRound || s.ctx.Err() != nil {
			return
		}
		c := candidates[at]
		left := slices.DeleteFunc(s.push(c.vertex, candidates[:at]), func(other candidate) bool {
			return !s.partners(c.vertex).has(other.vertex)
		})
		s.branch(weight+c.gain, left)
		s.pop()
	}
}

// colour sorts the candidates into classes from which a set takes one at most, and
// returns them with a bound on what each prefix can gain. A class takes the same
// share off the gain of all its members, and one with some gain left joins a later
// class too.
func (s *setSearch) colour(candidates []candidate) (ordered []candidate, most []float64) {
	type share struct {
		candidate
		left float64
	}
	open := make([]share, len(candidates))
	for at, c := range candidates {
		open[at] = share{c, c.gain}
	}
	barred := newVertexSet(len(s.x))
	var class []int
	for total := 0.0; len(open) > 0; {
		clear(barred)
		class = class[:0]
		least := math.Inf(1)
		for at, c := range open {
			if !barred.has(c.vertex) {
				class, least = append(class, at), min(least, c.left)
				for word, partners := range s.partners(c.vertex) {
					barred[word] |= partners
				}
			}
		}
		total += least
		for _, at := range class {
			if open[at].left -= least; open[at].left <= 0 {
				ordered, most = append(ordered, open[at].candidate), append(most, total)
			}
		}
		open = slices.DeleteFunc(open, func(c share) bool { return c.left <= 0 })
	}
	return ordered, most
}

// partners returns the vertices that can be with v in a set to which every member
// adds something. Some heaviest set is of that kind.
func (s *setSearch) partners(v int32) vertexSet {
	if !s.linked {
		return s.far[v]
	}
	if s.useful == nil {
		s.useful = make([]vertexSet, len(s.x))
	}
	if s.useful[v] == nil {
		common := map[int32]float64{}
		for _, middle := range s.g.Neighbours(int(v)) {
			for _, w := range s.g.Neighbours(int(middle)) {
				common[w] += s.x[middle]
			}
		}
		s.useful[v] = slices.Clone(s.far[v])
		for w, weight := range common {
			if weight < min(s.x[v], s.x[w]) && s.together(v, w) {
				s.useful[v].add(w)
			}
		}
	}
	return s.useful[v]
}

// keep adds the row of the set, made stronger by the far vertices at 0.
func (s *setSearch) keep() {
	set := slices.Clone(s.set)
	for free := s.farFromAll(set); ; {
		left := slices.Collect(free.all)
		if len(left) == 0 {
			break
		}
		v := slices.MinFunc(left, func(u, v int32) int { return s.uses[u] - s.uses[v] })
		set = append(set, v)
		free.intersect(s.far[v])
	}
	index, value := s.row(set)
	if key := fmt.Sprint(index[:len(set)]); !s.known[key] {
		s.known[key] = true
		s.rows.Add(math.Inf(-1), 1, index, value)
		for _, v := range set {
			s.uses[v]++
		}
	}
}
