package club

import (
	"context"

	"github.com/kclub-go/kclub/graph"
)

// ReduceByEachRule returns what each reduction leaves when it runs alone.
func ReduceByEachRule(g *graph.Graph, p Problem, size int) (left [][]int) {
	for i := range newCore(g, p).rules(context.Background(), size) {
		c := newCore(g, p)
		c.rules(context.Background(), size)[i]()
		left = append(left, c.origin)
	}
	return left
}
