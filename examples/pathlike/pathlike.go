package main

import (
	"slices"

	"github.com/kclub-go/kclub/model/formulation"
)

// pathLike is the model of Salemi and Buchanan (2020). Its y<C> says that the club
// holds C, a minimal set of vertices that joins some pair within k steps.
var pathLike = formulation.New("path-like", func(b *formulation.Builder) {
	for i, j := range b.NearPairs {
		pairNeedsConnector := b.Plus(i, j)
		for path := range b.Paths(i, j) {
			if !hasChord(b, path) {
				pairNeedsConnector.Minus(connector(b, path[1:len(path)-1]))
			}
		}
		pairNeedsConnector.AtMost(1)
	}
})

// connector returns the variable of a set, which all pairs share.
func connector(b *formulation.Builder, set []int32) int32 {
	slices.Sort(set)
	y, known := b.Named("y", set...)
	if !known {
		y = b.Binary("y", set...)
		for _, v := range set {
			b.CapBy(y, v)
		}
	}
	return y
}

// hasChord reports whether fewer of the path's vertices join its ends.
func hasChord(b *formulation.Builder, path []int32) bool {
	for at, v := range path[2:] {
		if slices.ContainsFunc(path[:at+1], func(u int32) bool { return b.Adjacent(u, v) }) {
			return true
		}
	}
	return false
}
