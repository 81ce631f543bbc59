package formulation

import (
	"math"
	"slices"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/graph"
)

// beyond is the distance of a vertex that a search did not reach. Two of them
// can be added.
const beyond = math.MaxInt32 / 4

// A ball holds the distances from one vertex, up to some radius. Moving it costs
// time for the vertices inside only.
type ball struct {
	distance []int32
	inside   []int32 // nearest first
}

func newBall(n int) ball { return ball{distance: slices.Repeat([]int32{beyond}, n)} }

// grow searches breadth first from the centre. It enters a vertex at a distance
// only if admit, which may be nil, agrees.
func (b *ball) grow(g *graph.Graph, centre, radius int32, admit func(v, distance int32) bool) {
	for _, v := range b.inside {
		b.distance[v] = beyond
	}
	b.distance[centre] = 0
	b.inside = append(b.inside[:0], centre)
	for at := 0; at < len(b.inside) && b.distance[b.inside[at]] < radius; at++ {
		next := b.distance[b.inside[at]] + 1
		for _, w := range g.Neighbours(int(b.inside[at])) {
			if b.distance[w] == beyond && (admit == nil || admit(w, next)) {
				b.distance[w] = next
				b.inside = append(b.inside, w)
			}
		}
	}
}

// A pair answers questions about two vertices i and j. It is cheapest to change
// j and keep i. Each list that it returns lasts until the method's next call.
type pair struct {
	g       *graph.Graph
	radius  int32
	kind    club.Paths
	i, j    int32
	aroundI ball
	nextToJ []int32 // holds j + 1 for the neighbours of j, once markJ has run

	commonList []int32
	bridgeList []Bridge
}

func newPair(g *graph.Graph, k int32, kind club.Paths) *pair {
	return &pair{g: g, radius: k, kind: kind, i: -1, aroundI: newBall(g.NumVertices()), nextToJ: make([]int32, g.NumVertices())}
}

func (p *pair) moveTo(i, j int32) {
	if i != p.i {
		p.aroundI.grow(p.g, i, p.radius, nil)
	}
	p.i, p.j = i, j
}

func (p *pair) neighbours(v int32) []int32 { return p.g.Neighbours(int(v)) }
func (p *pair) nextToI(v int32) bool       { return p.aroundI.distance[v] == 1 }
func (p *pair) adjacent() bool             { return p.nextToI(p.j) }
func (p *pair) far() bool                  { return p.aroundI.distance[p.j] == beyond }

// pathsNeeded returns how many of r paths are left once a direct edge is counted.
func (p *pair) pathsNeeded(r float64) float64 {
	switch {
	case !p.adjacent():
		return r
	case p.kind == club.Hereditary:
		return 0
	}
	return r - 1
}

// common lists the common neighbours.
func (p *pair) common() []int32 {
	p.commonList = p.commonList[:0]
	for _, v := range p.neighbours(p.j) {
		if p.nextToI(v) {
			p.commonList = append(p.commonList, v)
		}
	}
	return p.commonList
}

func (p *pair) markJ() {
	for _, v := range p.neighbours(p.j) {
		p.nextToJ[v] = p.j + 1
	}
}

// These three sort the neighbours of the pair. They need markJ.
func (p *pair) nextToBoth(v int32) bool  { return p.nextToI(v) && p.nextToJ[v] == p.j+1 }
func (p *pair) onlyNextToI(v int32) bool { return p.nextToI(v) && p.nextToJ[v] != p.j+1 && v != p.j }
func (p *pair) onlyNextToJ(v int32) bool { return p.nextToJ[v] == p.j+1 && !p.nextToI(v) && v != p.i }

// bridges lists the bridges, ordered by q.
func (p *pair) bridges() []Bridge {
	p.markJ()
	p.bridgeList = p.bridgeList[:0]
	for _, q := range p.neighbours(p.j) {
		if !p.onlyNextToJ(q) || p.radius > 1 && p.aroundI.distance[q] != 2 {
			continue
		}
		for _, v := range p.neighbours(q) {
			if p.onlyNextToI(v) {
				p.bridgeList = append(p.bridgeList, Bridge{v, q})
			}
		}
	}
	return p.bridgeList
}
