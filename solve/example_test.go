package solve_test

import (
	"context"
	"fmt"
	"log"
	"time"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/graph/format"
	"github.com/kclub-go/kclub/solve"
)

func ExampleSolve() {
	g, _, err := format.ReadFile("../testdata/karate.graph", format.Options{})
	if err != nil {
		log.Fatal(err)
	}
	result, err := solve.Solve(context.Background(), g, club.Problem{K: 2}, solve.Options{
		TimeLimit: time.Minute,
		Progress:  func(p solve.Progress) { log.Printf("between %d and %d", p.Size, p.UpperBound) },
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Status, g.Labels(result.Members))
	// Output: optimal [9 10 14 15 16 19 20 21 23 24 27 28 29 30 31 32 33 34]
}

func ExampleTop() {
	// A star with three leaves, and a tail of two.
	g, err := graph.New(6, []graph.Edge{{U: 0, V: 1}, {U: 0, V: 2}, {U: 0, V: 3}, {U: 3, V: 4}, {U: 4, V: 5}})
	if err != nil {
		log.Fatal(err)
	}
	for result, err := range solve.Top(context.Background(), g, club.Problem{K: 2}, solve.Options{}) {
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(result.Members)
	}
	// Output:
	// [0 1 2 3]
	// [4 5]
}
