package graph_test

import (
	"fmt"
	"log"

	"gonum.org/v1/gonum/graph/network"

	"github.com/kclub-go/kclub/graph"
)

func ExampleGraph_Gonum() {
	g, err := graph.NewLabelled([]string{"Ada", "Bo", "Cy", "Di"}, []graph.Edge{{U: 0, V: 1}, {U: 1, V: 2}})
	if err != nil {
		log.Fatal(err)
	}
	copied := g.Gonum()
	fmt.Println(copied.Nodes().Len(), "nodes")
	for id, betweenness := range network.Betweenness(copied) {
		fmt.Println(g.Label(int(id)), betweenness)
	}
	// Output:
	// 4 nodes
	// Bo 2
}
