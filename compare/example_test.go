package compare_test

import (
	"context"
	"fmt"
	"log"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/compare"
	"github.com/kclub-go/kclub/graph/generate"
	"github.com/kclub-go/kclub/model/formulation"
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

// This model forgets that the path between two members must stay inside the club.
func ExampleAudit() {
	naive := formulation.New("naive", func(b *formulation.Builder) {
		for i, j := range b.Pairs {
			if b.Distance(i, j) > b.K() {
				b.Plus(i, j).AtMost(1)
			}
		}
	})
	verdict, err := compare.Audit(context.Background(), naive, club.Problem{K: 2}, compare.TrialOptions{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(verdict.Fault, verdict.Edges, verdict.Members)
	// Output: admits-non-club [[1 2] [1 3]] [2 3]
}

func ExampleContrast() {
	chain, err := formulation.Lookup("chain")
	if err != nil {
		log.Fatal(err)
	}
	difference, err := compare.Contrast(context.Background(), chain, chain.With("far-sets"), club.Problem{K: 2}, compare.TrialOptions{})
	if err != nil {
		log.Fatal(err)
	}
	for _, w := range difference.Witnesses {
		fmt.Println(w.Admits, "admits", w.Point, "against", w.Inequality)
	}
	// Output: chain admits [1/2 1/2 1/2] against x1 + x2 + x3 <= 1
}
