// Benchtool does the two jobs of scripts/bench that need a graph in memory.
//
//	benchtool floor GRAPH K       reads the graph and searches K steps from every vertex
//	benchtool shuffle GRAPH SEED  writes the graph with its vertices in a random order
package main

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"strconv"

	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/graph/format"
)

func main() {
	if err := run(os.Args[1:]); err != nil {
		fmt.Fprintln(os.Stderr, "benchtool:", err)
		os.Exit(1)
	}
}

func run(args []string) error {
	if len(args) != 3 || args[0] != "floor" && args[0] != "shuffle" {
		return errors.New("usage: benchtool floor GRAPH K | benchtool shuffle GRAPH SEED")
	}
	number, err := strconv.Atoi(args[2])
	if err != nil {
		return err
	}
	g, _, err := format.ReadFile(args[1], format.Options{})
	if err != nil {
		return err
	}
	if args[0] == "floor" {
		_, err = fmt.Println(countNearPairs(g, number))
		return err
	}
	order := rand.New(rand.NewPCG(uint64(number), 0)).Perm(g.NumVertices())
	return format.Write(os.Stdout, g.Induced(order), format.METIS, "")
}

func countNearPairs(g *graph.Graph, k int) (pairs int) {
	seenFrom := make([]int32, g.NumVertices())
	var queue []int32
	for source := range int32(g.NumVertices()) {
		queue, seenFrom[source] = append(queue[:0], source), source+1
		for head, step := 0, 0; step < k; step++ {
			for end := len(queue); head < end; head++ {
				for _, w := range g.Neighbours(int(queue[head])) {
					if seenFrom[w] != source+1 {
						queue, seenFrom[w] = append(queue, w), source+1
					}
				}
			}
		}
		pairs += len(queue)
	}
	return pairs
}
