package draw_test

import (
	"fmt"
	"log"
	"strings"

	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/graph/draw"
)

// Two clubs that share Cy, with a value at each vertex. [Picture.WriteFile] writes
// to a file instead.
func Example() {
	g, err := graph.NewLabelled([]string{"Ada", "Bob", "Cy", "Di"}, []graph.Edge{{U: 0, V: 1}, {U: 1, V: 2}, {U: 2, V: 3}})
	if err != nil {
		log.Fatal(err)
	}
	picture := draw.New(g, [][]int{{0, 1, 2}, {2, 3}}, draw.Options{
		Title:      "Two 2-clubs",
		WholeGraph: true,
		Values:     []string{"1", "1", "1/2", "0"},
	})
	var svg strings.Builder
	if err := picture.SVG(&svg); err != nil {
		log.Fatal(err)
	}
	fmt.Println(strings.Contains(svg.String(), "1/2"), strings.Contains(svg.String(), "club 2: 2 members"))
	// Output: true true
}
