package main

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/internal/usertext"
	"github.com/kclub-go/kclub/solve"
)

// groupName says what p asks for, as in "2-robust 3-club".
func groupName(p club.Problem, kind solve.Kind) string {
	name := fmt.Sprintf("%d-%s", p.K, kind)
	if p.Robustness() == 1 {
		return name
	}
	robust := map[club.Paths]string{club.Disjoint: "robust", club.Walks: "walk", club.Distinct: "path", club.Hereditary: "hereditary"}
	return fmt.Sprintf("%d-%s %s", p.R, robust[p.Paths], name)
}

func pictureTitle(p club.Problem, clubs [][]int) string {
	kind := groupName(p, solve.Club)
	switch {
	case len(clubs) == 0:
		return "No " + kind + " was found"
	case len(clubs) == 1 && p.Weights != nil:
		return fmt.Sprintf("%s of size %d and weight %s", kind, len(clubs[0]), usertext.Number(p.Weight(p.Score(clubs[0]))))
	case len(clubs) == 1:
		return fmt.Sprintf("%s of size %d", kind, len(clubs[0]))
	}
	return fmt.Sprintf("%ss, the largest of size %d", kind, len(slices.MaxFunc(clubs, func(a, b []int) int { return len(a) - len(b) })))
}

// unprovedNote says which clubs of a picture might be beaten, since a picture
// travels without the status that was printed beside it.
func unprovedNote(p club.Problem, results []solve.Result) string {
	var unproved []string
	for i, r := range results {
		if r.Status == solve.Feasible {
			unproved = append(unproved, strconv.Itoa(i+1))
		}
	}
	best := "largest"
	if p.Weights != nil {
		best = "heaviest"
	}
	switch {
	case len(results) > 0 && results[0].Status == solve.Unknown:
		return "Not proved that there is none"
	case len(unproved) == 0:
		return ""
	case len(results) == 1 && p.Weights != nil:
		return fmt.Sprintf("Not proved heaviest: it weighs %g, and the upper bound is %g", results[0].Weight, results[0].WeightBound)
	case len(results) == 1:
		return fmt.Sprintf("Not proved largest: the upper bound is %d", results[0].UpperBound)
	case len(unproved) == 1:
		return fmt.Sprintf("Not proved %s: club %s", best, unproved[0])
	}
	const listed = 12
	if len(unproved) > listed {
		unproved = append(unproved[:listed], fmt.Sprintf("and %d more", len(unproved)-listed))
	}
	return fmt.Sprintf("Not proved %s: clubs %s", best, strings.Join(unproved, ", "))
}
