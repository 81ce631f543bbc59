package backends

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/kclub-go/kclub/model"
)

// minViolation keeps out cliques that would barely move the LP.
const minViolation = 0.01

// A sieve keeps the rows of a tall binary model from the solver until a point
// violates them. Few rows bind, and the simplex method pays for all.
type sieve struct {
	conflicts [][]int32       // of each variable: those that cannot be 1 with it
	held      model.Rows      // the rows that say more than a conflict
	lazy      model.Separator // the model's own, or nil
}

// sift returns a model with the same integer points as m. Its rows are the
// conflicts between two variables, and all others are lazy.
func sift(m *model.Model) *model.Model {
	s := &sieve{conflicts: make([][]int32, m.NumVariables()), lazy: m.Lazy}
	sifted := *m
	sifted.Rows, sifted.Lazy = model.Rows{}, s
	ones := []float64{1, 1}
	for r := range m.Rows.Len() {
		index, value := m.Rows.Row(r)
		pair, conflicts := conflictOf(index, value, m.Rows.Upper[r])
		if conflicts {
			sifted.Rows.Add(math.Inf(-1), 1, pair[:], ones)
			s.conflicts[pair[0]] = append(s.conflicts[pair[0]], pair[1])
			s.conflicts[pair[1]] = append(s.conflicts[pair[1]], pair[0])
		}
		if !conflicts || !slices.Equal(value, ones) || m.Rows.Upper[r] < 1 || !math.IsInf(m.Rows.Lower[r], -1) {
			s.held.Add(m.Rows.Lower[r], m.Rows.Upper[r], index, value)
		}
	}
	return &sifted
}

func isBinary(m *model.Model) bool {
	for v, integer := range m.Integer {
		if !integer || m.Lower[v] < 0 || m.Upper[v] > 1 {
			return false
		}
	}
	return true
}

// conflictOf finds the two positive terms of a row, if they exceed its upper
// side whatever the other variables are.
func conflictOf(index []int32, value []float64, upper float64) (pair [2]int32, conflicts bool) {
	sum, positive := 0.0, 0
	for e, coefficient := range value {
		if sum += coefficient; coefficient > 0 {
			pair[positive%2] = index[e]
			positive++
		}
	}
	return pair, positive == 2 && sum > upper+slack
}

func (s *sieve) Exact() bool { return false }

// Separate returns the first of these that the point violates: cliques of
// conflicts, held rows, the model's lazy rows.
func (s *sieve) Separate(ctx context.Context, point []float64) (model.Rows, error) {
	rows := s.violatedCliques(point)
	if rows.Len() == 0 {
		rows = s.violatedHeldRows(point)
	}
	if rows.Len() == 0 && s.lazy != nil {
		return s.lazy.Separate(ctx, point)
	}
	return rows, ctx.Err()
}

// violatedHeldRows returns the most violated row of each variable that starts one.
func (s *sieve) violatedHeldRows(point []float64) (rows model.Rows) {
	worst, violation := make([]int, len(point)), make([]float64, len(point))
	for r := range s.held.Len() {
		sum := s.held.Activity(r, point)
		if by := max(s.held.Lower[r]-sum, sum-s.held.Upper[r]); by > model.Tolerance {
			if index, _ := s.held.Row(r); len(index) > 0 && by > violation[index[0]] {
				worst[index[0]], violation[index[0]] = r, by
			}
		}
	}
	for v, r := range worst {
		if violation[v] > 0 {
			index, value := s.held.Row(r)
			rows.Add(s.held.Lower[r], s.held.Upper[r], index, value)
		}
	}
	return rows
}

// violatedCliques grows a clique of conflicts greedily from each variable that
// no violated clique holds yet. Such a row is stronger than its pairs together.
// If two variables in conflict are both 1, some clique is returned.
func (s *sieve) violatedCliques(point []float64) (rows model.Rows) {
	uses := make([]int, len(point))
	mark := make([]int32, len(point)) // the last variable seen to conflict with each, from 1
	better := func(u, v int32) int { return cmp.Or(cmp.Compare(point[u], point[v]), uses[v]-uses[u]) }
	var clique, candidates []int32
	for seed := range int32(len(point)) {
		if uses[seed] > 0 || point[seed] <= model.Tolerance {
			continue
		}
		clique, candidates = append(clique[:0], seed), append(candidates[:0], s.conflicts[seed]...)
		sum := point[seed]
		for len(candidates) > 0 {
			v := slices.MaxFunc(candidates, better)
			if point[v] <= 0 && sum <= 1+minViolation {
				break
			}
			clique, sum = append(clique, v), sum+point[v]
			for _, w := range s.conflicts[v] {
				mark[w] = v + 1
			}
			candidates = slices.DeleteFunc(candidates, func(w int32) bool { return mark[w] != v+1 })
		}
		if sum > 1+minViolation {
			slices.Sort(clique)
			rows.Add(math.Inf(-1), 1, clique, slices.Repeat([]float64{1}, len(clique)))
			for _, v := range clique {
				uses[v]++
			}
		}
	}
	return rows
}
