package ball

import (
	"context"
	"math/bits"
	"slices"

	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/internal/club/bitset"
)

// Weights has the units of each vertex. It is nil where vertices are only counted.
type Weights []int

// Base is what a weighted set scores beyond its units, so that a club of weight
// 0 beats no club.
const Base = 1

// Score is club.Problem.Score, for either type of vertex.
func Score[V int | int32](w Weights, vertices []V) int {
	if w == nil || len(vertices) == 0 {
		return len(vertices)
	}
	score := Base
	for _, v := range vertices {
		score += w[v]
	}
	return score
}

// Total returns the score of all n vertices.
func (w Weights) Total(n int) int {
	if w == nil || n == 0 {
		return n
	}
	score := Base
	for _, units := range w {
		score += units
	}
	return score
}

// SizeWithin returns a size up to which no set has more than the given score.
func (w Weights) SizeWithin(score int) int {
	if len(w) == 0 || score == 0 {
		return score
	}
	if heaviest := slices.Max(w); heaviest > 0 {
		return min((score-Base)/heaviest, len(w))
	}
	return len(w)
}

// Estimates is like [Estimates], for the score of each ball.
func (w Weights) Estimates(ctx context.Context, g *graph.Graph, radius int) []int {
	total := w.Total(len(w)) - Base
	inner, outer := slices.Clone(w), make(Weights, len(w))
	for step := range radius {
		const longest = 32
		if step == longest || ctx.Err() != nil {
			return nil
		}
		for v, own := range w {
			sum, shared := own, min(step, 1)*own
			for _, u := range g.Neighbours(v) {
				sum = min(sum+inner[u]-shared, total)
			}
			outer[v] = sum
		}
		inner, outer = outer, inner
	}
	for v := range inner {
		inner[v] += Base
	}
	return inner
}

// Scores returns the score of the ball around each vertex, or nil if ctx ends first.
func (w Weights) Scores(ctx context.Context, g *graph.Graph, radius int) []int {
	n := len(w)
	radius = min(radius, n)
	scores := slices.Repeat([]int{Base}, n)
	walker := NewWalker(g, Ranks(g, nil))
	// Each vertex with a weight adds it to its ball, until sweeps prove cheaper.
	sweepWork := (radius*2*g.NumEdges() + 16*n) * (1 + n/bitset.LaneColumns)
	for v, units := range w {
		const samples = 16
		if ctx.Err() != nil {
			return nil
		}
		if v >= samples && walker.Work/v > sweepWork/n {
			return w.sweep(ctx, g, radius)
		}
		if units > 0 {
			for _, u := range walker.Ball(radius, int32(v)) {
				scores[u] += units
			}
		}
	}
	return scores
}

func (w Weights) sweep(ctx context.Context, g *graph.Graph, radius int) []int {
	scores := slices.Repeat([]int{Base}, len(w))
	var sweeper Sweeper
	sweeper.Prepare(Neighbours(g), Every(len(w)), len(w))
	sums := new([bitset.LaneColumns / 8][256]int) // of each subset of eight columns
	for first := 0; first < len(w); first += bitset.LaneColumns {
		for i := range min(len(sums), (len(w)-first+7)/8) {
			for subset := 1; subset < 256; subset++ {
				if v := first + 8*i + bits.TrailingZeros(uint(subset)); v < len(w) {
					sums[i][subset] = sums[i][subset&(subset-1)] + w[v]
				}
			}
		}
		reached := sweeper.Advance(ctx, sweeper.Seed(first/bitset.LaneColumns), radius-1)
		if ctx.Err() != nil {
			return nil
		}
		for v := range scores {
			for i, word := range reached.Row(v) {
				for at := 8 * i; word != 0; at, word = at+1, word>>8 {
					scores[v] += sums[at][byte(word)]
				}
			}
		}
	}
	return scores
}
