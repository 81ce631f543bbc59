package solve_test

import (
	"bytes"
	"context"
	"fmt"
	"log"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/graph/format"
	"github.com/kclub-go/kclub/solve"
)

// A solution file keeps a club by its labels, for anyone to check later.
func ExampleSolution() {
	ctx, p := context.Background(), club.Problem{K: 2}
	g, _, err := format.ReadFile("../testdata/karate.graph", format.Options{})
	if err != nil {
		log.Fatal(err)
	}
	result, err := solve.Solve(ctx, g, p, solve.Options{})
	if err != nil {
		log.Fatal(err)
	}
	var file bytes.Buffer
	if err := solve.NewSolution(ctx, g, p, result).Write(&file); err != nil {
		log.Fatal(err)
	}

	stored, err := solve.ReadSolutions(&file)
	if err != nil {
		log.Fatal(err)
	}
	p, members, err := stored[0].Resolve(g)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(stored[0].Status, len(members), club.Verify(g, p, members))
	// Output: optimal 18 <nil>
}
