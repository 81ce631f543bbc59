package graph

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	gonum "gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/simple"
)

// FromGonum copies a gonum graph, without its directions, weights, loops and
// repeated edges. Vertex v is nodes[v] and is labelled by that node's ID; nodes are
// in increasing order of ID.
func FromGonum(source gonum.Graph) (g *Graph, nodes []gonum.Node, err error) {
	for all := source.Nodes(); all.Next(); {
		nodes = append(nodes, all.Node())
	}
	slices.SortFunc(nodes, func(a, b gonum.Node) int { return cmp.Compare(a.ID(), b.ID()) })
	labels := make([]string, len(nodes))
	vertex := make(map[int64]int32, len(nodes))
	for v, node := range nodes {
		labels[v], vertex[node.ID()] = strconv.FormatInt(node.ID(), 10), int32(v)
	}
	var edges []Edge
	for u, node := range nodes {
		for next := source.From(node.ID()); next.Next(); {
			v, ok := vertex[next.Node().ID()]
			if !ok {
				return nil, nil, fmt.Errorf("node %d leads to %d, which is not among the nodes", node.ID(), next.Node().ID())
			}
			edges = append(edges, Edge{int32(u), v})
		}
	}
	g, err = NewLabelled(labels, edges)
	return g, nodes, err
}

// Gonum returns a copy of g for gonum's algorithms, in which vertex v is the node
// with the ID v.
func (g *Graph) Gonum() *simple.UndirectedGraph {
	copied := simple.NewUndirectedGraph()
	for v := range g.NumVertices() {
		copied.AddNode(simple.Node(v))
	}
	for u, v := range g.Edges() {
		copied.SetEdge(simple.Edge{F: simple.Node(u), T: simple.Node(v)})
	}
	return copied
}
