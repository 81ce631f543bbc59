package usertext

import (
	"cmp"
	"iter"
	"slices"
	"strings"
)

// Nearest returns the few candidates that a mistyped word may have meant, the
// likeliest first.
func Nearest(word string, candidates iter.Seq[string]) []string {
	const most = 3
	type match struct {
		text     string
		distance int
	}
	var matches []match
	lower := strings.ToLower(word)
	wanted := []rune(lower)
	tolerance := min(1+len(wanted)/4, 4)
	for candidate := range candidates {
		other := strings.ToLower(candidate)
		if distance := editDistance(wanted, []rune(other), tolerance); distance <= tolerance {
			matches = append(matches, match{candidate, distance})
		} else if len(wanted) > 2 && strings.Contains(other, lower) {
			matches = append(matches, match{candidate, tolerance + 1})
		}
	}
	slices.SortStableFunc(matches, func(a, b match) int { return cmp.Compare(a.distance, b.distance) })
	var near []string
	for _, m := range matches[:min(len(matches), most)] {
		near = append(near, m.text)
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
