package backends_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/kclub-go/kclub/backends"
	"github.com/kclub-go/kclub/backends/backendtest"
	"github.com/kclub-go/kclub/model"
)

// tallModel returns a binary model with conflicts, rows that only look like
// conflicts, and a few fixed variables.
func tallModel(seed uint64) *model.Model {
	random := rand.New(rand.NewPCG(seed, 0))
	const n = 10
	m := &model.Model{Maximise: true}
	for range n {
		bounds := [][2]float64{{0, 0}, {1, 1}, {0, 1}}[min(random.IntN(25), 2)]
		m.AddVariable(float64(1+random.IntN(3)), bounds[0], bounds[1], true)
	}
	shapes := [][]float64{{1, 1}, {1, 1}, {1, 1}, {1, 1, -1}, {2, 2, -1}, {2, 2, -1, -1}, {1, 1, 1}, {2, 1}}
	for range 5 + random.IntN(25) {
		value := shapes[random.IntN(len(shapes))]
		var index []int32
		for _, v := range random.Perm(n)[:len(value)] {
			index = append(index, int32(v))
		}
		lower, upper := math.Inf(-1), value[0]
		switch random.IntN(30) {
		case 0:
			lower = 1
		case 1:
			upper--
		}
		m.Rows.Add(lower, upper, index, value)
	}
	return m
}

func TestSiftingKeepsTheOptimum(t *testing.T) {
	backendtest.Each(t, func(t *testing.T, backend backends.Backend) {
		for seed := range uint64(300) {
			m := tallModel(seed)
			want, err := backends.Solve(t.Context(), backend, m, backends.Options{})
			if err != nil {
				t.Fatal(err)
			}
			got, err := backends.Solve(t.Context(), backend, m, backends.Options{Sift: true})
			if err != nil || got.Status != want.Status || got.Bound != want.Bound || got.Values != nil && m.Check(got.Values) != nil {
				t.Errorf("seed %d: got %+v, %v; want %+v", seed, got, err, want)
			}
		}
	})
}

func TestSiftingLiftsConflictsToACliqueOnlyForIntegers(t *testing.T) {
	m := pick()
	m.Rows, _ = pairs{}.Separate(t.Context(), []float64{1, 1, 1, 1})
	backend := backendtest.Require(t, "highs")
	if r, err := backends.Solve(t.Context(), backend, m, backends.Options{Sift: true}); err != nil || r.Objective != 1 || r.Cuts != 1 {
		t.Errorf("got %+v, %v; want one cut", r, err)
	}
	if r, err := backends.Solve(t.Context(), backend, m, backends.Options{Sift: true, Relax: true}); err != nil || math.Abs(r.Objective-2) > 1e-9 {
		t.Errorf("got %+v, %v; want the LP optimum 2", r, err)
	}
}
