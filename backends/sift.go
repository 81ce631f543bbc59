package backends

import (
	"context"
	"math"
	"slices"

	"github.com/kclub-go/kclub/model"
)

// mostSifted keeps the table of conflicts below 128 MiB.
const mostSifted = 1 << 15

// A sieve keeps the rows of a tall binary model from the solver until a point
// violates them. Few rows bind, and the simplex method pays for all.
type sieve struct {
	conflicts conflicts
	held      model.Rows      // the rows that say more than a conflict
	lazy      model.Separator // the model's own, or nil
}

// newSieve returns a separator that stands for all rows of m.
func newSieve(m *model.Model) *sieve {
	s := &sieve{conflicts: make(conflicts, m.NumVariables()), lazy: m.Lazy}
	for r := range m.Rows.Len() {
		index, value := m.Rows.Row(r)
		pair, conflicts := conflictOf(index, value, m.Rows.Upper[r])
		if conflicts {
			s.conflicts.add(pair[0], pair[1])
		}
		if !conflicts || !slices.Equal(value, []float64{1, 1}) || m.Rows.Upper[r] < 1 || !math.IsInf(m.Rows.Lower[r], -1) {
			s.held.Add(m.Rows.Lower[r], m.Rows.Upper[r], index, value)
		}
	}
	return s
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
	rows := s.conflicts.violated(point)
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
