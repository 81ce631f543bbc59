package formulation_test

import (
	"context"
	"fmt"
	"log"
	"os"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/model"
	"github.com/kclub-go/kclub/model/formulation"
)

// Build the model for the 2-clubs of a path on four vertices, and write it for
// any solver.
func Example() {
	path, err := graph.New(4, []graph.Edge{{U: 0, V: 1}, {U: 1, V: 2}, {U: 2, V: 3}})
	if err != nil {
		log.Fatal(err)
	}
	f, err := formulation.Lookup("common-neighbour")
	if err != nil {
		log.Fatal(err)
	}
	ctx := context.Background()
	m, err := f.Build(ctx, path, club.Problem{K: 2}, formulation.Options{})
	if err != nil {
		log.Fatal(err)
	}
	if err := m.Write(ctx, os.Stdout, model.WriteOptions{Format: model.CPLEX}); err != nil {
		log.Fatal(err)
	}
	// Output:
	// Maximize
	//  obj: + x1 + x2 + x3 + x4
	// Subject To
	//  r1: + x1 + x3 - x2 <= 1
	//  r2: + x1 + x4 <= 1
	//  r3: + x2 + x4 - x3 <= 1
	// Bounds
	//  0 <= x1 <= 1
	//  0 <= x2 <= 1
	//  0 <= x3 <= 1
	//  0 <= x4 <= 1
	// Generals
	//  x1 x2 x3 x4
	// End
}

func ExampleFormulation_Applies() {
	for _, f := range formulation.All() {
		if f.Applies(club.Problem{K: 3, R: 2}) == nil {
			fmt.Printf("%s (%s)\n", f.Name, f.Scope())
		}
	}
	// Output:
	// enhanced-chain (k = 3, any R)
	// cut-like (any k, R = 1; k <= 4, any R)
}
