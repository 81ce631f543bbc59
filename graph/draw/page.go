package draw

import (
	"math"
	"slices"

	"github.com/kclub-go/kclub/graph"
)

func bounds(places []point) (low, high point) {
	for v, p := range places {
		if v == 0 {
			low, high = p, p
		}
		low, high = point{min(low.x, p.x), min(low.y, p.y)}, point{max(high.x, p.x), max(high.y, p.y)}
	}
	return low, high
}

// fit scales places to a page of about the given side, and moves discs off each other.
func fit(places []point, radii []float64, side float64) []point {
	low, high := bounds(places)
	extent := max(high.x-low.x, high.y-low.y, 1e-9)
	scale := min((side-2*margin)/extent, 150)
	for v := range places {
		places[v] = places[v].minus(low).times(scale)
	}
	separate(places, radii, 0.22*side/math.Sqrt(float64(len(places)+1)))
	return places
}

// frame centres the vertices on a page that holds their footprints, and returns its size.
func frame(places []point, footprints []box) point {
	var corners []point
	for v, f := range footprints {
		f = f.moved(places[v])
		corners = append(corners, f.centre.minus(f.half), f.centre.plus(f.half))
	}
	low, high := bounds(corners)
	// Neighbours' labels have no footprint, and reach further sideways than up.
	size := point{math.Ceil(max(high.x-low.x+2*margin, 480)), math.Ceil(high.y - low.y + 1.5*margin)}
	for v := range places {
		places[v] = places[v].plus(size.minus(low).minus(high).times(0.5))
	}
	return size
}

// makeRoom moves vertices until no two footprints overlap, each pair by the shorter
// way. Where a crowd only jostles, the whole picture grows.
func makeRoom(places []point, footprints []box) {
	const mostRounds, roundsToGrow, growth = 2000, 10, 1.01
	for round := 1; round <= mostRounds && pushApart(places, footprints); round++ {
		if round%roundsToGrow == 0 {
			for v := range places {
				places[v] = places[v].times(growth)
			}
		}
	}
}

func pushApart(places []point, footprints []box) (pushed bool) {
	const slack = 1 // so that pairs come to rest
	lefts := make([]point, len(places))
	for v, f := range footprints {
		lefts[v] = places[v].minus(f.half)
	}
	sorted := order(lefts, func(p point) float64 { return p.x })
	for i, u := range sorted {
		for _, v := range sorted[i+1:] {
			if lefts[v].x > lefts[u].x+2*footprints[u].half.x {
				break
			}
			a, b := footprints[u].moved(places[u]), footprints[v].moved(places[v])
			if !a.overlaps(b) {
				continue
			}
			apart, needed := b.centre.minus(a.centre), a.half.plus(b.half)
			depth := needed.minus(point{math.Abs(apart.x), math.Abs(apart.y)})
			push := point{0, math.Copysign(depth.y/2+slack, apart.y)}
			if depth.x < depth.y {
				push = point{math.Copysign(depth.x/2+slack, apart.x), 0}
			}
			places[u], places[v], pushed = places[u].minus(push), places[v].plus(push), true
		}
	}
	return pushed
}

// separate pushes discs apart until there is about a gap between them.
func separate(places []point, radii []float64, gap float64) {
	if len(places) == 0 {
		return
	}
	reach := 2*slices.Max(radii) + gap
	for range 25 {
		sorted := order(places, func(p point) float64 { return p.x })
		for i, u := range sorted {
			for _, v := range sorted[i+1:] {
				apart := places[v].minus(places[u])
				if apart.x > reach {
					break
				}
				if apart == (point{}) {
					apart.y, apart.x = math.Sincos(float64(u + v))
				}
				if short := radii[u] + radii[v] + gap - apart.length(); short > 0 {
					push := apart.times(short / apart.length() / 2)
					places[u], places[v] = places[u].minus(push), places[v].plus(push)
				}
			}
		}
	}
}

// clearEdges moves vertices off the edges that would seem to end at them, a little
// and only into free space.
func clearEdges(places []point, radii []float64, edges []graph.Edge) {
	const clearance, furthest = 4, 18
	if len(edges) > 3*crowd {
		return // there is no free space to find
	}
	start := slices.Clone(places)
	crossings := func(v int) (count float64) {
		for _, e := range edges {
			first, end := v, v+1
			if int(e.U) == v || int(e.V) == v {
				first, end = 0, len(places)
			}
			for w := first; w < end; w++ {
				if int(e.U) != w && int(e.V) != w {
					count += max(radii[w]+clearance-distanceToSegment(places[w], places[e.U], places[e.V]), 0)
				}
			}
		}
		for w := range places {
			if w != v {
				count += 10 * max(radii[v]+radii[w]+furthest-places[v].minus(places[w]).length(), 0)
			}
		}
		return count
	}
	random := newRandom()
	for trial := range 40 * len(places) {
		v := trial % len(places)
		before, cost := places[v], crossings(v)
		sin, cos := math.Sincos(2 * math.Pi * random.Float64())
		if places[v] = start[v].plus(point{cos, sin}.times(furthest * random.Float64())); crossings(v) >= cost {
			places[v] = before
		}
	}
}

func distanceToSegment(p, from, to point) float64 {
	p, to = p.minus(from), to.minus(from)
	along := (p.x*to.x + p.y*to.y) / max(to.x*to.x+to.y*to.y, 1e-9)
	return p.minus(to.times(min(max(along, 0), 1))).length()
}
