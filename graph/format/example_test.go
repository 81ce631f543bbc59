package format_test

import (
	"fmt"
	"log"
	"os"
	"strings"

	"github.com/kclub-go/kclub/graph/format"
)

func ExampleRead() {
	table := "From;To;Weight\nAda;Bo;2,5\nBo;Ada;1\nBo;Cy;0\n"
	g, report, err := format.Read(strings.NewReader(table), format.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(report)
	if err := format.Write(os.Stdout, g, format.DIMACS, "three people"); err != nil {
		log.Fatal(err)
	}
	// Output:
	// read as a table of edges: 3 vertices, 1 edge; dropped 1 repeated edge, 1 tie of weight 0 or NA
	// c three people
	// p edge 3 1
	// e 1 2
}
