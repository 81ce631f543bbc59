package main

import (
	"cmp"
	"encoding/csv"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/kclub-go/kclub/graph"
)

// findVertices resolves the values of a flag, without repeats. A value is one
// label, or else a list of them as in a CSV file.
func findVertices(g *graph.Graph, flag string, values []string) ([]int, error) {
	var vertices []int
	seen := map[int]bool{}
	for _, value := range values {
		labels, err := splitLabels(g, value)
		if err != nil {
			return nil, usage(fmt.Errorf("%s %q: %w", flag, value, err))
		}
		for _, label := range labels {
			v, err := findVertex(g, label)
			if err != nil {
				return nil, usage(fmt.Errorf("%s: %w", flag, err))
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

func findVertex(g *graph.Graph, label string) (int, error) {
	for _, spelling := range []string{label, strings.TrimSpace(label)} {
		if v, ok := g.Vertex(spelling); ok {
			return v, nil
		}
	}
	if near := nearLabels(g, label); len(near) > 0 {
		return 0, fmt.Errorf("no vertex is labelled %q; did you mean %s?", label, strings.Join(near, " or "))
	}
	if g.NumVertices() == 0 {
		return 0, fmt.Errorf("no vertex is labelled %q; the graph is empty", label)
	}
	return 0, fmt.Errorf("no vertex is labelled %q; the labels go from %q to %q", label, g.Label(0), g.Label(g.NumVertices()-1))
}

// nearLabels returns, quoted, the few labels most like the given one.
func nearLabels(g *graph.Graph, label string) []string {
	const most = 3
	type match struct{ vertex, distance int }
	var matches []match
	lower := strings.ToLower(label)
	wanted := []rune(lower)
	tolerance := min(1+len(wanted)/4, 4)
	for v := range g.NumVertices() {
		other := strings.ToLower(g.Label(v))
		if distance := editDistance(wanted, []rune(other), tolerance); distance <= tolerance {
			matches = append(matches, match{v, distance})
		} else if len(wanted) > 2 && strings.Contains(other, lower) {
			matches = append(matches, match{v, tolerance + 1})
		}
	}
	slices.SortStableFunc(matches, func(a, b match) int { return cmp.Compare(a.distance, b.distance) })
	var near []string
	for _, m := range matches[:min(len(matches), most)] {
		near = append(near, strconv.Quote(g.Label(m.vertex)))
	}
	return near
}

// editDistance returns the Levenshtein distance, or more than limit if it is.
func editDistance(a, b []rune, limit int) int {
	if max(len(a)-len(b), len(b)-len(a)) > limit {
		return limit + 1
	}
	row := make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range a {
		diagonal := row[0]
		row[0] = i + 1
		for j := range b {
			if a[i] != b[j] {
				diagonal++
			}
			diagonal, row[j+1] = row[j+1], min(diagonal, row[j]+1, row[j+1]+1)
		}
	}
	return row[len(b)]
}
