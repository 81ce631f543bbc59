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

// State a formulation of your own: here, that for k = 2.
func ExampleNew() {
	mine := formulation.New("mine", func(b *formulation.Builder) {
		for i, j := range b.NearPairs {
			b.Plus(i, j).Minus(b.Common(i, j)...).AtMost(1)
		}
	}).OnlyK(2)

	path, err := graph.New(4, []graph.Edge{{U: 0, V: 1}, {U: 1, V: 2}, {U: 2, V: 3}})
	if err != nil {
		log.Fatal(err)
	}
	export, err := mine.Export(context.Background(), path, club.Problem{K: 2}, formulation.ExportOptions{Format: model.MPS})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(export.Summary())
	// Output: MPS, 4 variables, 3 rows, 8 non-zeros
}

// Add an inequality to a built-in formulation, as rows that wait until a point
// violates them: of three vertices that are far from each other, one is a member.
func ExampleFormulation_Extend() {
	chain, err := formulation.Lookup("chain")
	if err != nil {
		log.Fatal(err)
	}
	triples := chain.Extend("chain-triples", func(b *formulation.Builder) {
		far := func(u, v int32) bool { return b.Distance(u, v) > b.K() }
		b.Lazy(formulation.Exact, func(x []float64) {
			for i, j := range b.Pairs {
				for v := j + 1; v < b.N(); v++ {
					if x[i]+x[j]+x[v] > 1 && far(i, j) && far(i, v) && far(j, v) {
						b.Plus(i, j, v).AtMost(1)
					}
				}
			}
		})
	})

	apart, err := graph.New(3, nil)
	if err != nil {
		log.Fatal(err)
	}
	ctx := context.Background()
	m, err := triples.Build(ctx, apart, club.Problem{K: 2}, formulation.Options{})
	if err != nil {
		log.Fatal(err)
	}
	rows, err := m.Lazy.Separate(ctx, []float64{0.5, 0.5, 0.5})
	fmt.Println(rows.Index, rows.Upper, err)
	// Output: [0 1 2] [1] <nil>
}
