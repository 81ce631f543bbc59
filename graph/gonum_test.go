package graph_test

import (
	"fmt"
	"log"

	"gonum.org/v1/gonum/graph/simple"

	"github.com/kclub-go/kclub/graph"
)

func ExampleFromGonum() {
	source := simple.NewDirectedGraph()
	for _, arc := range [][2]simple.Node{{30, 10}, {10, 30}, {20, 10}} {
		source.SetEdge(simple.Edge{F: arc[0], T: arc[1]})
	}
	source.AddNode(simple.Node(40))

	g, nodes, err := graph.FromGonum(source)
	if err != nil {
		log.Fatal(err)
	}
	for u, v := range g.Edges() {
		fmt.Println(g.Label(u), g.Label(v))
	}
	fmt.Println("node", nodes[3].ID(), "has degree", g.Degree(3))
	// Output:
	// 10 20
	// 10 30
	// node 40 has degree 0
}
