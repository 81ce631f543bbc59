package main

import (
	"slices"
	"testing"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/solve"
)

func TestUnprovedNote(t *testing.T) {
	proved, open := solve.Result{Status: solve.Optimal}, solve.Result{Status: solve.Feasible, UpperBound: 9, Weight: 2.5, WeightBound: 4}
	weighted := club.Problem{Weights: &club.Weights{}}
	for _, c := range []struct {
		problem club.Problem
		results []solve.Result
		want    string
	}{
		{results: []solve.Result{proved, proved}},
		{results: []solve.Result{{Status: solve.Infeasible}}},
		{results: []solve.Result{{Status: solve.Unknown}}, want: "Not proved that there is none"},
		{results: []solve.Result{open}, want: "Not proved largest: the upper bound is 9"},
		{weighted, []solve.Result{open}, "Not proved heaviest: it weighs 2.5, and the upper bound is 4"},
		{results: []solve.Result{proved, open}, want: "Not proved largest: club 2"},
		{weighted, []solve.Result{open, proved, open}, "Not proved heaviest: clubs 1, 3"},
		{results: slices.Repeat([]solve.Result{open}, 14), want: "Not proved largest: clubs 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, and 2 more"},
	} {
		if got := unprovedNote(c.problem, c.results); got != c.want {
			t.Errorf("got %q, want %q", got, c.want)
		}
	}
}
