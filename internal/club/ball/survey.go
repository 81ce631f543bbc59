package ball

import (
	"context"
	"slices"
	"sync"

	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/internal/club/bitset"
	"github.com/kclub-go/kclub/internal/club/crew"
)

// A Survey measures the balls of a large subgraph by sweeps, a lane of them at a
// time, on the crew of its context. Once that has ended, its answers mean nothing.
type Survey struct {
	// Origin is the vertex of the whole graph behind each vertex.
	Origin []int32

	ctx        context.Context
	radius     int
	neighbours bitset.Lists
	every      []int32 // the numbers up to Len, inclusive
	crew       *crew.Crew
	hands      []surveyor
	samples    int // how many were drawn
}

// A surveyor is the scratch space of one thread.
type surveyor struct {
	Sweeper
	tally bitset.Tally
}

// NewSurvey returns a survey of the given vertices of g, numbered in that order.
// It is fastest if the hubs come first.
func NewSurvey(ctx context.Context, g *graph.Graph, radius int, vertices []int32) *Survey {
	n := len(vertices)
	s := &Survey{Origin: slices.Clone(vertices), ctx: ctx, radius: min(radius, n), every: Every(n + 1)}
	s.crew = crew.Of(ctx).Within(SweeperBytes(n))
	s.hands = make([]surveyor, s.crew.Size())
	position := make([]int32, g.NumVertices()) // from 1
	for i, v := range vertices {
		position[v] = int32(i + 1)
	}
	// Each vertex enters the lists of its neighbours in turn, which sorts them.
	next := make([]int32, n+2)
	for i, v := range vertices {
		next[i+2] = next[i+1]
		for _, w := range g.Neighbours(int(v)) {
			next[i+2] += min(position[w], 1)
		}
	}
	items := make([]int32, next[n+1])
	for i, v := range vertices {
		for _, w := range g.Neighbours(int(v)) {
			if at := position[w]; at > 0 {
				items[next[at]] = int32(i)
				next[at]++
			}
		}
	}
	s.neighbours = bitset.Lists{Start: next[:n+1], Items: items}
	return s
}

// ByDegree returns the vertices of g, those with the most neighbours first.
func ByDegree(g *graph.Graph) []int32 {
	n := g.NumVertices()
	key := make([]int32, n)
	for v := range key {
		key[v] = int32(n - g.Degree(v))
	}
	return Ascending(Every(n), key)
}

// Ascending returns the vertices by their keys, which are not negative, and in
// their given order where those are equal. It takes time linear in the largest key.
func Ascending(vertices, key []int32) []int32 {
	most := int32(0)
	for _, v := range vertices {
		most = max(most, key[v])
	}
	next, sorted := make([]int32, most+2), make([]int32, len(vertices))
	for _, v := range vertices {
		next[key[v]+1]++
	}
	for k := range most {
		next[k+1] += next[k]
	}
	for _, v := range vertices {
		sorted[next[key[v]]] = v
		next[key[v]]++
	}
	return sorted
}

// Len returns the number of vertices.
func (s *Survey) Len() int { return len(s.Origin) }

// Remove takes out the vertices whose Origin the caller has set to [Absent], and
// numbers the others anew, in the same order.
func (s *Survey) Remove() {
	position, left := make([]int32, s.Len()), int32(0) // from 1
	for v, origin := range s.Origin {
		if origin != Absent {
			left++
			position[v] = left
		}
	}
	start, items, size := s.neighbours.Start, s.neighbours.Items, int32(0)
	for v, at := range position {
		if at > 0 {
			list := items[start[v]:start[v+1]]
			start[at-1], s.Origin[at-1] = size, s.Origin[v]
			for _, w := range list {
				items[size] = position[w] - 1
				size += min(position[w], 1)
			}
		}
	}
	start[left] = size
	s.Origin, s.every = s.Origin[:left], s.every[:left+1]
	s.neighbours = bitset.Lists{Start: start[:left+1], Items: items[:size]}
}

// reached returns the lane whose row v has column i if v is near sources[i].
func (s *Survey) reached(hand int, sources []int32) bitset.Lane {
	h := &s.hands[hand]
	h.Prepare(&s.neighbours, s.every[:s.Len()], bitset.LaneColumns)
	return h.Advance(s.ctx, h.From(sources), s.radius-1)
}

// Sizes returns the size of the ball around each of the centres.
func (s *Survey) Sizes(centres []int32) []int32 {
	sizes := make([]int32, len(centres))
	s.crew.Chunks(len(centres), bitset.LaneColumns, func(hand, from, to int) {
		if s.ctx.Err() == nil {
			s.hands[hand].tally.CountColumns(sizes[from:to], s.reached(hand, centres[from:to]), s.every)
		}
	})
	return sizes
}

// SampleSize is the most targets that [Survey.Estimate] looks at.
const SampleSize = 2 * bitset.LaneColumns

// Estimate returns for each vertex about how many of the targets it is near, from
// an even sample of them. Nil stands for all vertices.
func (s *Survey) Estimate(targets []int32) []int32 {
	if targets == nil {
		targets = s.every[:s.Len()]
	}
	sample := make([]int32, min(len(targets), SampleSize))
	s.samples++
	const stride = 633 // by the golden ratio, each sample falls between the earlier ones
	for i := range sample {
		sample[i] = targets[(i*SampleSize+s.samples*stride%SampleSize)*len(targets)/(SampleSize*len(sample))]
	}
	var hits [SampleSize / bitset.LaneColumns][]int32
	s.crew.Chunks(len(sample), bitset.LaneColumns, func(hand, from, to int) {
		counts := make([]int32, s.Len())
		s.reached(hand, sample[from:to]).Count(counts, s.every[:s.Len()], s.hands[hand].running)
		hits[from/bitset.LaneColumns] = counts
	})
	estimate := make([]int32, s.Len())
	for _, counts := range hits {
		for v, count := range counts {
			estimate[v] += count
		}
	}
	for v, count := range estimate {
		estimate[v] = int32(int(count) * len(targets) / max(len(sample), 1))
	}
	return estimate
}

// ReachThrough returns for each other vertex of g how many of the members it reaches in
// at most radius steps, by way of members alone.
func ReachThrough(ctx context.Context, g *graph.Graph, radius int, members []int32) []int32 {
	s, position := NewSurvey(ctx, g, radius-1, members), make([]int32, g.NumVertices())
	for i, v := range members {
		position[v] = int32(i + 1)
	}
	// The rows of the outsiders follow those of the members.
	var entries bitset.Lists
	var outsiders []int32
	entries.Start = make([]int32, len(members)+1)
	for v := range g.NumVertices() {
		for _, w := range g.Neighbours(v) {
			if position[v] == 0 && position[w] > 0 {
				entries.Items = append(entries.Items, position[w]-1)
			}
		}
		if len(entries.Items) > int(entries.Start[entries.Len()]) {
			entries.Close()
			outsiders = append(outsiders, int32(v))
		}
	}
	reach, rows := make([]int32, g.NumVertices()), Every(entries.Len())[len(members):]
	if radius == 1 {
		for i, v := range outsiders {
			reach[v] = int32(len(entries.At(len(members) + i)))
		}
		return reach
	}
	var mutex sync.Mutex
	team := s.crew.Within(SweeperBytes(s.Len()) + bitset.Bytes(entries.Len(), bitset.LaneColumns))
	tables, sums := make([]bitset.Table, team.Size()), make([][]int32, team.Size())
	team.Chunks(len(members), bitset.LaneColumns, func(hand, from, to int) {
		if ctx.Err() != nil {
			return
		}
		sums[hand] = bitset.Grow(sums[hand], entries.Len())
		table, counts := &tables[hand], sums[hand]
		table.Resize(entries.Len(), bitset.LaneColumns)
		bitset.SpreadQuorum(table.Lane(0), s.reached(hand, s.every[from:to]), &entries, rows, 1)
		table.CountCommon(counts, rows, s.hands[hand].running)
		mutex.Lock()
		defer mutex.Unlock()
		for i, v := range outsiders {
			reach[v] += counts[len(members)+i]
		}
	})
	return reach
}
