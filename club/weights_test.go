package club_test

import (
	"context"
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/internal/club/ball"
	"github.com/kclub-go/kclub/internal/club/clubtest"
)

func ExampleNewWeights() {
	weights, _ := club.NewWeights([]float64{0.1, 0.2, 0.3, 0})
	p := club.Problem{K: 2, Weights: weights}
	fmt.Println(weights.Units(), p.Score([]int{0, 1}) == p.Score([]int{2, 3}), p.Weight(p.Score([]int{0, 1})))
	// Output: [1 2 3 0] true 0.3
}

func TestWeightsOfAnyScaleKeepTheirTolerance(t *testing.T) {
	for _, values := range [][]float64{{}, {0, 0}, {1.0 / 3, math.Pi}, {1e300, 3e299, 1}, {1e-300, 7e-301}, {1e15, 1e-15}, {1 << 60, 1 << 60}} {
		w, err := club.NewWeights(values)
		if err != nil {
			t.Fatal(err)
		}
		total, units := 0.0, 0.0
		for v, value := range values {
			total, units = total+value, units+float64(w.Units()[v])
		}
		for v, value := range values {
			if math.Abs(w.Of(v)-value) > 1e-17*total+1e-15*value || units > 1.01*(1<<60) {
				t.Errorf("%v: %v became %v, of %v units", values, value, w.Of(v), units)
			}
		}
	}
	for _, values := range [][]float64{{-1}, {math.NaN()}, {math.Inf(1)}, {1e308, 1e308}} {
		if _, err := club.NewWeights(values); err == nil {
			t.Errorf("%v passed", values)
		}
	}
}

// A large k takes the sweeps, over two lanes.
func TestWeightsOfBalls(t *testing.T) {
	g := clubtest.Random(601, 4, 1)
	weights := make(ball.Weights, g.NumVertices())
	for v := range weights {
		weights[v] = v * v % 7
	}
	for _, k := range []int{1, 2, 5} {
		want := slices.Repeat([]int{ball.Base}, len(weights))
		for v := range want {
			for u, distance := range g.Distances(v) {
				if distance >= 0 && distance <= k {
					want[v] += weights[u]
				}
			}
		}
		if !slices.Equal(weights.Scores(context.Background(), g, k), want) {
			t.Errorf("k = %d: wrong scores", k)
		}
	}
}
