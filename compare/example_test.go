package compare_test

import (
	"context"
	"fmt"
	"log"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/compare"
	"github.com/kclub-go/kclub/graph/generate"
)

// An empty list of formulations needs no solver. Leave it nil to add the LP bound
// of every formulation that applies.
func ExampleRun() {
	g, err := generate.Uniform(28, 0.16, 20)
	if err != nil {
		log.Fatal(err)
	}
	options := compare.Options{Methods: []string{compare.KClique, "search"}, Formulations: []string{}}
	comparison, err := compare.Run(context.Background(), g, club.Problem{K: 3}, options)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(*comparison.Optimum, "<=", comparison.Methods[0].UpperBound)
	// Output: 21 <= 22
}
