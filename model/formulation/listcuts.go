package formulation

import (
	"fmt"
	"slices"
)

// scansPerNonzero bounds the time spent on listing, in edges scanned for each
// non-zero allowed. Without it a refusal could take an hour.
const scansPerNonzero = 20

// listCuts adds a row for every minimal cut of every pair.
func listCuts(b *Builder, weighted bool) {
	l := cutLister{
		b: b, cutter: newCutter(b.pair, weighted), spared: make([]bool, b.n), useful: make([][]int32, b.n),
		budget: scansPerNonzero * int64(max(b.options.MaxNonzeros, DefaultMaxNonzeros)),
	}
	for range b.NearPairs {
		l.weigh()
		l.markJ()
		l.focus(l.nextToBoth)
		l.trim()
		l.cut = append(l.cut[:0], l.common()...)
		l.complete()
	}
}

type cutLister struct {
	*cutter
	b      *Builder
	budget int64
	cut    []int32   // the closed vertices
	spared []bool    // vertices whose cuts another branch lists
	paths  []int32   // a stack of the vertices to branch on
	useful [][]int32 // the neighbours of each vertex along short walks
}

// trim confines the searches to the vertices and edges on short walks. A hub has
// few of those, and is searched again for every cut.
func (l *cutLister) trim() {
	l.edges = l.neighbours
	l.measure()
	var kept []int32
	l.useful[l.i], l.useful[l.j] = l.useful[l.i][:0], l.useful[l.j][:0]
	for _, v := range l.inner {
		if !l.onShortWalk(v) {
			l.fromI[v], l.fromJ[v] = 0, 0
			continue
		}
		kept = append(kept, v)
		l.useful[v] = l.useful[v][:0]
		if l.fromI[v] == 1 {
			l.useful[l.i] = append(l.useful[l.i], v)
		}
		if l.fromJ[v] == 1 {
			l.useful[l.j] = append(l.useful[l.j], v)
		}
	}
	for _, v := range kept {
		if l.closed[v] {
			continue
		}
		for _, w := range l.neighbours(v) {
			if l.fromI[w] > 0 && !l.closed[w] && min(l.fromI[v]+l.fromJ[w], l.fromI[w]+l.fromJ[v]) < l.k {
				l.useful[v] = append(l.useful[v], w)
			}
		}
	}
	l.inner, l.edges = kept, func(v int32) []int32 { return l.useful[v] }
}

// complete lists the minimal cuts that contain l.cut and no spared vertex. It
// takes a path that is not yet cut, and branches on the first of its vertices to
// be in the cut.
func (l *cutLister) complete() {
	if l.scanned > l.budget && l.b.err == nil {
		l.b.err = fmt.Errorf("%w, with too many rows to list", ErrTooLarge)
	}
	if l.b.Stopped() {
		return
	}
	l.measure()
	if slices.ContainsFunc(l.cut, func(v int32) bool { return !l.onShortWalk(v) }) {
		return // a vertex that is not needed now never will be
	}
	from := len(l.paths)
	if !l.pushShortPath() {
		l.addRow()
		return
	}
	choices := l.paths[from:]
	for _, v := range choices {
		l.closed[v], l.cut = true, append(l.cut, v)
		l.complete()
		l.closed[v], l.cut = false, l.cut[:len(l.cut)-1]
		l.spared[v] = true
	}
	for _, v := range choices {
		l.spared[v] = false
	}
	l.paths = l.paths[:from]
}

// pushShortPath stacks the inner vertices of an open short path, but for the
// spared ones, and reports whether there is such a path. It prefers a path
// through a spared vertex, which has fewer branches and shows dead ends early.
func (l *cutLister) pushShortPath() bool {
	const none = -1
	best, bestRank := int32(none), int32(beyond)
	for _, v := range l.inner {
		rank := l.fromI[v] + l.fromJ[v]
		if l.spared[v] {
			rank -= l.k
		}
		if !l.closed[v] && l.onShortWalk(v) && rank < bestRank {
			best, bestRank = v, rank
		}
	}
	if best == none {
		return false
	}
	from := len(l.paths)
	for _, distance := range [...][]int32{l.fromI, l.fromJ} {
		for v := best; v != none; v = l.stepBack(distance, v) {
			if !l.spared[v] && !slices.Contains(l.paths[from:], v) {
				l.paths = append(l.paths, v)
			}
		}
	}
	return true
}

// stepBack returns an open neighbour of v that is one step nearer, a spared one if
// it can, or -1 if the end itself is next.
func (l *cutLister) stepBack(distance []int32, v int32) int32 {
	nearer := int32(-1)
	if distance[v] > 1 {
		for _, w := range l.edges(v) {
			if distance[w] == distance[v]-1 && !l.closed[w] && (nearer < 0 || l.spared[w]) {
				nearer = w
			}
		}
	}
	return nearer
}

func (l *cutLister) addRow() {
	needed := l.pathsNeeded(l.b.r)
	row := l.b.Times(needed, l.i, l.j)
	for _, v := range l.cut {
		row.Times(-l.weight(v), v)
	}
	row.AtMost(needed)
}
