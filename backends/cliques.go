package backends

import (
	"cmp"
	"iter"
	"math"
	"math/bits"
	"slices"

	"github.com/kclub-go/kclub/model"
)

// minViolation keeps out cliques that would barely move the LP.
const minViolation = 0.01

// A bitSet holds variables.
type bitSet []uint64

func (s bitSet) add(v int32)      { s[v>>6] |= 1 << (v & 63) }
func (s bitSet) has(v int32) bool { return s != nil && s[v>>6]>>(v&63)&1 == 1 }

func (s bitSet) all() iter.Seq[int32] {
	return func(yield func(int32) bool) {
		for i := range s {
			for word := s[i]; word != 0; word &= word - 1 {
				if !yield(int32(i<<6 + bits.TrailingZeros64(word))) {
					return
				}
			}
		}
	}
}

// conflicts holds for each variable those that cannot be 1 with it, or nil. At most
// one of a clique can be 1, and that row is stronger than its pairs together.
type conflicts []bitSet

func (c conflicts) add(u, v int32) {
	for _, pair := range [2][2]int32{{u, v}, {v, u}} {
		if c[pair[0]] == nil {
			c[pair[0]] = make(bitSet, (len(c)+63)/64)
		}
		c[pair[0]].add(pair[1])
	}
}

// grow extends a clique by candidates that are in conflict with all of it, each
// time by the first. It uses up their list.
func (c conflicts) grow(clique, candidates []int32) []int32 {
	for len(candidates) > 0 {
		v := candidates[0]
		clique = append(clique, v)
		candidates = slices.DeleteFunc(candidates, func(w int32) bool { return !c[v].has(w) })
	}
	return clique
}

func addClique(rows *model.Rows, clique []int32) {
	slices.Sort(clique)
	rows.Add(math.Inf(-1), 1, clique, slices.Repeat([]float64{1}, len(clique)))
}

// cover returns cliques that hold every conflict, and far fewer rows than there are of those.
func (c conflicts) cover() (rows model.Rows) {
	open := make(conflicts, len(c))
	for v := range c {
		open[v] = slices.Clone(c[v])
	}
	var clique, candidates []int32
	inClique := make(bitSet, (len(c)+63)/64)
	for v := range int32(len(c)) {
		for {
			if candidates = slices.AppendSeq(candidates[:0], open[v].all()); len(candidates) == 0 {
				break
			}
			clique = c.grow(append(clique[:0], v), candidates)
			clear(inClique)
			for _, w := range clique {
				inClique.add(w)
			}
			for _, w := range clique {
				for i, word := range inClique {
					open[w][i] &^= word
				}
			}
			addClique(&rows, clique)
		}
	}
	return rows
}

// violated grows a clique greedily from each variable that no violated clique holds
// yet. If two variables in conflict are both 1, some clique is returned.
func (c conflicts) violated(point []float64) (rows model.Rows) {
	var support, zeros, clique, candidates []int32
	for v := range int32(len(c)) {
		switch {
		case c[v] == nil:
		case point[v] > model.Tolerance:
			support = append(support, v)
		default:
			zeros = append(zeros, v)
		}
	}
	uses := make([]int, len(c))
	larger := func(u, v int32) int { return cmp.Or(cmp.Compare(point[v], point[u]), uses[u]-uses[v]) }
	slices.SortStableFunc(support, larger)
	for _, seed := range slices.Clone(support) {
		if uses[seed] > 0 {
			continue
		}
		clique = append(clique[:0], seed)
		candidates = c.common(candidates[:0], support, clique)
		clique = c.grow(clique, candidates)
		sum := 0.0
		for _, v := range clique {
			sum += point[v]
		}
		if sum <= 1+minViolation {
			continue
		}
		candidates = c.common(candidates[:0], zeros, clique)
		slices.SortStableFunc(candidates, larger)
		clique = c.grow(clique, candidates)
		for _, v := range clique {
			uses[v]++
		}
		slices.SortStableFunc(support, larger)
		addClique(&rows, clique)
	}
	return rows
}

// common appends the variables of a list that are in conflict with all of a clique.
func (c conflicts) common(to, list, clique []int32) []int32 {
	for _, w := range list {
		if !slices.ContainsFunc(clique, func(v int32) bool { return !c[v].has(w) }) {
			to = append(to, w)
		}
	}
	return to
}
