package ledger

import (
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"slices"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/graph"
)

// A subject is what a job solves. Here as in the journal, vertices count from 1.
type subject struct {
	Version  int        `json:"version"`
	Vertices int        `json:"vertices"`
	Edges    int        `json:"edges"`
	Graph    string     `json:"graph"` // a digest
	K        int        `json:"k"`
	R        int        `json:"R"`
	Paths    club.Paths `json:"paths"`
	Include  []int      `json:"include,omitempty"`
	Exclude  []int      `json:"exclude,omitempty"`
	Weights  string     `json:"weights,omitempty"` // a digest
}

func subjectOf(g *graph.Graph, p club.Problem) subject {
	graph, weights := sha256.New(), sha256.New()
	var row []byte
	for v := range g.NumVertices() {
		label := g.Label(v)
		row = append(appendNumbers(row[:0], len(label), g.Degree(v)), label...)
		graph.Write(appendNumbers(row, g.Neighbours(v)...))
		if p.Weights != nil {
			// The scores too, since the stored bounds are in their unit.
			fmt.Fprintln(weights, p.Weights.Of(v), p.Score([]int{v}))
		}
	}
	s := subject{
		Version: version, Vertices: g.NumVertices(), Edges: g.NumEdges(), Graph: fmt.Sprintf("%x", graph.Sum(nil)),
		K: p.K, R: p.Robustness(), Paths: p.Paths, Include: stored(p.Include), Exclude: stored(p.Exclude),
	}
	if p.Weights != nil {
		s.Weights = fmt.Sprintf("%x", weights.Sum(nil))
	}
	return s
}

func appendNumbers[N int | int32 | int64](to []byte, numbers ...N) []byte {
	for _, number := range numbers {
		to = binary.AppendUvarint(to, uint64(number))
	}
	return to
}

// stored returns a set of vertices in increasing order, and counted from 1.
func stored(vertices []int) []int {
	set := slices.Compact(slices.Sorted(slices.Values(vertices)))
	for i := range set {
		set[i]++
	}
	return set
}

// unlike completes "the job is for", if it is not for the given subject.
func (s subject) unlike(given subject) string {
	switch {
	case s.Vertices != given.Vertices || s.Edges != given.Edges:
		return fmt.Sprintf("another graph, of %d vertices and %d edges", s.Vertices, s.Edges)
	case s.Graph != given.Graph:
		return "another graph of the same size, or one with other labels or in another order"
	case s.K != given.K:
		return fmt.Sprintf("k = %d, not %d", s.K, given.K)
	case s.R != given.R:
		return fmt.Sprintf("R = %d, not %d", s.R, given.R)
	case s.Paths != given.Paths:
		return fmt.Sprintf("%s paths, not %s", s.Paths, given.Paths)
	case !slices.Equal(s.Include, given.Include):
		return "other included vertices"
	case !slices.Equal(s.Exclude, given.Exclude):
		return "other excluded vertices"
	case s.Weights != given.Weights:
		return "other weights"
	}
	return ""
}
