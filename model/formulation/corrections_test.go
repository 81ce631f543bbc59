package formulation_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/kclub-go/kclub/backends/backendtest"
	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/internal/club/clubtest"
	"github.com/kclub-go/kclub/model"
	"github.com/kclub-go/kclub/model/formulation"
)

// capsOf lists the other variables of each row that bounds the named one above.
func capsOf(m *model.Model, name string) []string {
	var caps []string
	for r := range m.Rows.Len() {
		if index, value := m.Rows.Row(r); m.Name(int(index[0])) == name && value[0] > 0 {
			var others []string
			for _, v := range index[1:] {
				others = append(others, m.Name(int(v)))
			}
			caps = append(caps, strings.Join(others, " "))
		}
	}
	return caps
}

func TestEnhancedRecursiveLeavesOutTheRowsThatCutOffClubs(t *testing.T) {
	diamond, everything := clubtest.Digits("13 14 23 24 34"), clubtest.Set(0b1111)
	m := build(t, "enhanced-recursive", diamond, club.Problem{K: 3}, formulation.Options{})
	if !completable(m, 4, everything) {
		t.Error("K4 minus an edge is cut off")
	}
	// recursive has the same variables, and the rows (8) and (10) that the paper keeps.
	m.Rows.Append(build(t, "recursive", diamond, club.Problem{K: 3}, formulation.Options{}).Rows)
	if completable(m, 4, everything) {
		t.Error("the printed model is not refuted")
	}
}

func TestEnhancedRecursiveStepsTowardsTheOtherEnd(t *testing.T) {
	m := build(t, "enhanced-recursive", clubtest.Digits("13 34 24 15 25"), club.Problem{K: 3}, formulation.Options{})
	if got, want := capsOf(m, "v3_1_2"), []string{"x1", "v2_2_3", "x2", "v2_1_4"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestRecursiveDependsOnTheNumbering(t *testing.T) {
	const third = 1.0 / 3
	highs := backendtest.Require(t, "highs")
	fork := build(t, "recursive", clubtest.Digits("13 34 35 24 25"), club.Problem{K: 3}, formulation.Options{})
	swapped := build(t, "recursive", clubtest.Digits("23 34 35 14 15"), club.Problem{K: 3}, formulation.Options{})
	if got, want := fork.NumVariables(), 5+2*10; got != want {
		t.Errorf("%d variables, want %d: one for each length and unordered pair", got, want)
	}
	if admits(t, highs, fork, []float64{2 * third, 1, third, third, third}) || !admits(t, highs, swapped, []float64{1, 2 * third, third, third, third}) {
		t.Error("exchanging vertices 1 and 2 should let the point in")
	}
}

func TestWalkCountCountsALoneEdgeTwice(t *testing.T) {
	for r, want := range map[int]bool{2: true, 3: false} {
		m := build(t, "walk-count", clubtest.Digits("12"), club.Problem{K: 3, R: r, Paths: club.Walks}, formulation.Options{})
		if got := completable(m, 2, 0b11); got != want {
			t.Errorf("R = %d: feasible %t", r, got)
		}
	}
}

func TestWalkCountHasNoCoefficientAboveR(t *testing.T) {
	m := build(t, "walk-count", clubtest.Random(40, 8, 1), club.Problem{K: 9, R: 3, Paths: club.Walks}, formulation.Options{})
	if largest := math.Max(slices.Max(m.Rows.Value), -slices.Min(m.Rows.Value)); largest != 3 {
		t.Errorf("the largest is %g", largest)
	}
}

func TestChainPacksOnlyThePairsWithoutAChain(t *testing.T) {
	m := build(t, "chain", clubtest.Digits("12 23 34"), club.Problem{K: 2}, formulation.Options{})
	if got, want := capsOf(m, "x1"), []string{"x3 y1_3_1", "x4"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
