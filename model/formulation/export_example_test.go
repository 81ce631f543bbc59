package formulation_test

import (
	"bytes"
	"context"
	"fmt"
	"log"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/model"
	"github.com/kclub-go/kclub/model/formulation"
	"github.com/kclub-go/kclub/model/modelfile"
)

// A model goes to another solver as a file, and its map turns the answer back into labels.
func ExampleFormulation_Export() {
	ctx := context.Background()
	g, err := graph.NewLabelled([]string{"Ada", "Bo", "Cy", "Di"}, []graph.Edge{{U: 0, V: 1}, {U: 1, V: 2}, {U: 2, V: 3}})
	if err != nil {
		log.Fatal(err)
	}
	f, err := formulation.Lookup("common-neighbour")
	if err != nil {
		log.Fatal(err)
	}
	export, err := f.Export(ctx, g, club.Problem{K: 2}, formulation.ExportOptions{Format: model.CPLEX})
	if err != nil {
		log.Fatal(err)
	}
	var lp bytes.Buffer
	if err := export.Write(ctx, &lp); err != nil {
		log.Fatal(err)
	}
	fmt.Println(export.Summary())

	file, err := modelfile.Read(&lp, modelfile.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(export.Map.Club(file, []float64{0, 1, 1, 1}))
	_, err = export.Map.Club(file, []float64{1, 1, 1, 1})
	fmt.Println(err != nil)
	// Output:
	// CPLEX LP, 4 variables, 3 rows, 8 non-zeros
	// [Bo Cy Di] <nil>
	// true
}
