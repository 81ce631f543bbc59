package main

import (
	"encoding/csv"
	"fmt"
	"math/rand/v2"
	"os"
	"strconv"

	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/graph/format"
)

// These jobs run as processes of their own: the floor to be timed like a
// solve, and all so that no graph counts towards the peak memory of a solve,
// which starts from its parent's.

// floor reads a graph and searches K steps from every vertex.
func floor(_ *workshop, args []string) error {
	g, k, err := graphAndNumber(args)
	if err == nil {
		_, err = fmt.Println(countNearPairs(g, k))
	}
	return err
}

// shuffle writes a graph with its vertices in a seeded random order.
func shuffle(_ *workshop, args []string) error {
	g, seed, err := graphAndNumber(args)
	if err != nil {
		return err
	}
	order := rand.New(rand.NewPCG(uint64(seed), 0)).Perm(g.NumVertices())
	return format.Write(os.Stdout, g.Induced(order), format.METIS, "")
}

// weigh writes a table of seeded random weights from 1 to 200.
func weigh(_ *workshop, args []string) error {
	g, seed, err := graphAndNumber(args)
	if err != nil {
		return err
	}
	random, rows := rand.New(rand.NewPCG(uint64(seed), 0)), [][]string{{"label", "weight"}}
	for v := range g.NumVertices() {
		rows = append(rows, []string{g.Label(v), strconv.Itoa(1 + random.IntN(200))})
	}
	return csv.NewWriter(os.Stdout).WriteAll(rows)
}

func graphAndNumber(args []string) (*graph.Graph, int, error) {
	if len(args) != 2 {
		return nil, 0, fmt.Errorf("give a graph and a number, not %q", args)
	}
	number, err := strconv.Atoi(args[1])
	if err != nil {
		return nil, 0, err
	}
	g, _, err := format.ReadFile(args[0], format.Options{})
	return g, number, err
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
