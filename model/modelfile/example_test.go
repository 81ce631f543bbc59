package modelfile_test

import (
	"context"
	"fmt"
	"log"
	"os"
	"strings"

	"github.com/kclub-go/kclub/backends"
	"github.com/kclub-go/kclub/backends/builtin"
	"github.com/kclub-go/kclub/model"
	"github.com/kclub-go/kclub/model/modelfile"
)

// Read an LP file and solve it.
func Example() {
	file, err := modelfile.ReadFile("testdata/workshop.lp", modelfile.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for _, note := range file.Notes {
		fmt.Println("note:", note)
	}
	backend, err := builtin.Find("") // the first solver that is installed
	if err != nil {
		fmt.Println(err)
		return
	}
	result, err := backends.Solve(context.Background(), backend, file.Model, backends.Options{})
	if err != nil || result.Status != backends.Optimal {
		log.Fatal(result.Status, err)
	}
	fmt.Println("profit", file.Objective(result.Values))
	for name, value := range file.Nonzeros(result.Values) {
		fmt.Println(name, value)
	}
	// Output:
	// profit 16
	// chairs 1
	// tables 3
}

// Turn lp_solve's LP format into that of CPLEX.
func ExampleRead() {
	const text = "max: 3 oats + 2 rye; field: oats + rye <= 4; oats <= 3;"
	file, err := modelfile.Read(strings.NewReader(text), modelfile.Options{})
	if err != nil {
		log.Fatal(err)
	}
	if err := file.Model.Write(context.Background(), os.Stdout, model.WriteOptions{Format: model.CPLEX}); err != nil {
		log.Fatal(err)
	}
	// Output:
	// Maximize
	//  obj: + 3 oats + 2 rye
	// Subject To
	//  r1: + oats + rye <= 4
	// Bounds
	//  0 <= oats <= 3
	//  rye >= 0
	// End
}
