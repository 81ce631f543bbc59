package main

import (
	"encoding/csv"
	"slices"
	"strings"

	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/internal/invalid"
)

// findVertices resolves the values of a flag, without repeats. A value is one
// label, or else a list of them as in a CSV file.
func findVertices(g *graph.Graph, flag string, values []string) ([]int, error) {
	var vertices []int
	seen := map[int]bool{}
	for _, value := range values {
		labels, err := splitLabels(g, value)
		if err != nil {
			return nil, invalid.Errorf("%s %q: %w", flag, value, err)
		}
		for _, label := range labels {
			v, err := g.Find(label)
			if err != nil {
				return nil, invalid.Errorf("%s: %w", flag, err)
			}
			if !seen[v] {
				seen[v], vertices = true, append(vertices, v)
			}
		}
	}
	return vertices, nil
}

func splitLabels(g *graph.Graph, value string) ([]string, error) {
	if _, isLabel := g.Vertex(value); isLabel || strings.TrimSpace(value) == "" {
		return []string{value}, nil
	}
	reader := csv.NewReader(strings.NewReader(value))
	reader.TrimLeadingSpace, reader.LazyQuotes, reader.FieldsPerRecord = true, true, -1
	lines, err := reader.ReadAll()
	return slices.Concat(lines...), err
}
