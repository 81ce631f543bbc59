package search_test

import (
	"context"
	"fmt"
	"math"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/internal/club/clubtest"
	"github.com/kclub-go/kclub/internal/club/search"
	"github.com/kclub-go/kclub/internal/incumbent"
)

func ExampleProber() {
	path := clubtest.Digits("12 23 34 45")
	weights, _ := club.NewWeights([]float64{0.5, 0, 0.25, 0, 0.7})
	p := club.Problem{K: 2, Weights: weights}
	prober := search.NewProber(context.Background(), path, p, search.Options{})
	for _, root := range []int{0, 2} {
		record := incumbent.NewScored(math.MaxInt, p.Score)
		_, _ = prober.Run(search.Probe{Root: root, Weights: weights}, record)
		fmt.Println(path.Labels(record.Members()), p.Weight(record.Size()))
	}
	// Output:
	// [1 2 3] 0.75
	// [3 4 5] 0.95
}
