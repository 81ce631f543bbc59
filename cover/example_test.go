package cover_test

import (
	"context"
	"fmt"
	"log"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/cover"
	"github.com/kclub-go/kclub/graph/format"
)

func ExampleSolve() {
	g, _, err := format.ReadFile("../testdata/karate.graph", format.Options{})
	if err != nil {
		log.Fatal(err)
	}
	result, err := cover.Solve(context.Background(), g, club.Problem{K: 2}, cover.Options{Partition: true})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Status, len(result.Clubs))
	// Output: optimal 4
}
