// Package relax bounds the clubs of a subgraph by a linear relaxation, which it
// solves only roughly: any prices on valid rows give a valid bound.
//
// A row says that a club has at most one of some rivals, plus one for each of
// some carriers that it has. All pairs of rivals are in conflict, except that
// the first two may have short paths if the carriers meet them all. With just those
// two, it is a cut-like row of Salemi and Buchanan (2020).
package relax

import (
	"context"
	"math/rand/v2"

	"github.com/kclub-go/kclub/internal/club/bitset"
	"github.com/kclub-go/kclub/internal/club/dense"
)

// All numbers are in fixed point, so that bounds are exact and runs repeat.
const (
	// One is the share of a vertex that is wholly in the club.
	One = 1 << 14
	// pinned is the centre of a kept vertex, which no price brings down to One.
	pinned = 1 << 40
)

const (
	firstRounds     = 2 // go to the conflicts alone, whose rows are cheaper to find
	centresPerRound = 10
	patience        = 30 // the rounds, at the pace of the last, within which the bound must get there
)

// A Relaxation belongs to the subgraph at hand, and stays valid while vertices are
// removed from that. Once the context has ended, its answers mean nothing.
//
// It runs the proximal method of multipliers, with coordinate steps on the prices.
type Relaxation struct {
	// Work counts about how many words were read.
	Work int64

	ctx   context.Context
	graph *dense.Subgraph
	k     int
	alive bitset.Set
	live  []int32

	rowSet
	// The level of a vertex is its centre plus its profit: One, less the prices that it
	// pays as a rival, plus those that it earns as a carrier. Its share is its level, cut
	// to between 0 and One.
	level, centre []int64
	total         int64 // the bound at the present prices
	loss          []int64

	rounds int
	source rand.PCG
	cliqueFinder
	carrierFinder
	position []int32 // of each vertex of the whole graph, from 1, while resuming
}

// Reset starts anew, without rows, on a subgraph that is loaded and measured.
func (r *Relaxation) Reset(ctx context.Context, g *dense.Subgraph, k int) {
	r.ctx, r.graph, r.k, r.rounds = ctx, g, min(k, g.Neighbours.Len()), 0
	r.rows, r.items, r.live = r.rows[:0], r.items[:0], r.live[:0]
	r.level, r.centre = bitset.Grow(r.level, g.Len()), bitset.Grow(r.centre, g.Len())
	for v := range r.centre {
		r.centre[v] = One / 2
	}
	r.source.Seed(uint64(g.Len()), 0)
}

// Inherit makes r a copy of parent.
func (r *Relaxation) Inherit(parent *Relaxation) {
	r.ctx, r.graph, r.k, r.rounds, r.source = parent.ctx, parent.graph, parent.k, parent.rounds, parent.source
	r.rows, r.items = append(r.rows[:0], parent.rows...), append(r.items[:0], parent.items...)
	r.level, r.centre = bitset.Grow(r.level, len(parent.level)), append(r.centre[:0], parent.centre...)
}

// Share returns how much of a live vertex the relaxation takes, up to [One].
func (r *Relaxation) Share(v int) int { return int(share(r.level[v])) }

func share(level int64) int64 { return min(max(level, 0), One) }

// Improve returns a bound on the clubs among alive that hold kept. Round after round
// it adds rows that the shares break and adjusts the prices, while the bound is on its
// way below need. Only the contested vertices have conflicts in the table.
func (r *Relaxation) Improve(alive, kept, contested bitset.Set, need int) int {
	goal := int64(need) * One
	r.alive, r.live = alive, alive.AppendTo(r.live[:0])
	for v := range kept.All() {
		r.centre[v] = pinned
	}
	for r.restrict(); r.sum() >= goal && r.ctx.Err() == nil; r.restrict() {
		before := r.total
		if r.findCliques(contested); r.rounds >= firstRounds && r.k > 1 {
			r.findCarriers()
		}
		r.rounds++
		for i := 0; i < centresPerRound && (i%2 > 0 || r.sum() >= goal); i++ {
			r.recentre()
			r.adjust(r.rows)
		}
		if r.sum() < goal || r.rounds > firstRounds+1 && (before-r.total)*patience < r.total-goal+One {
			break
		}
	}
	return int(max(r.total, 0) / One)
}

// adjust moves the price of each row towards the one at which it just holds.
func (r *Relaxation) adjust(rows []row) {
	level, items := r.level, r.items
	for i := range rows {
		row := &rows[i]
		excess, moving := int64(-One), int64(0) // the shares that a small step changes
		for _, v := range items[row.start:row.split] {
			excess += share(level[v])
			moving -= (hopeless - level[v]) >> 63
		}
		for _, v := range items[row.split:row.end] {
			excess -= share(level[v])
			moving -= (hopeless - level[v]) >> 63
		}
		r.raise(row, max(excess/max(moving, 2), -row.price))
	}
	if len(rows) > 1 {
		r.Work += int64(8*len(items) + 16*len(rows))
	}
}

func (r *Relaxation) raise(row *row, step int64) {
	level := r.level
	row.price += step
	for _, v := range r.items[row.start:row.split] {
		level[v] -= step
	}
	for _, v := range r.items[row.split:row.end] {
		level[v] += step
	}
}

// recentre moves each centre to the share.
func (r *Relaxation) recentre() {
	level, centres := r.level, r.centre
	for _, v := range r.live {
		if centre := centres[v]; centre != pinned {
			centres[v] = share(level[v])
			level[v] += centres[v] - centre
		}
	}
}

// sum sets the total: the prices, and the profits of the vertices worth taking.
func (r *Relaxation) sum() (total int64) {
	for i := range r.rows {
		total += r.rows[i].price
	}
	for _, v := range r.live {
		profit := r.level[v] - r.centre[v]
		if r.centre[v] != pinned {
			profit = max(profit, 0)
		}
		total += profit
	}
	r.total = total
	return total
}

// Filter follows [Relaxation.Improve]. It removes each vertex that would take the
// bound below need, and returns their number. A club with a vertex gives up the profits
// of those in conflict with it, and the prices of the rows that have only such rivals.
func (r *Relaxation) Filter(contested bitset.Set, need int) (removed int) {
	r.loss = bitset.Grow(r.loss, r.graph.Len())
	clear(r.loss)
	for _, row := range r.rows {
		r.charge(r.items[row.start:row.split], row.price, contested)
	}
	for i, v := range r.live {
		if profit := r.level[v] - r.centre[v]; r.centre[v] != pinned {
			r.loss[v] += max(-profit, 0)
			r.charge(r.live[i:i+1], profit, contested)
		}
	}
	for _, v := range r.live {
		if r.total-r.loss[v] < int64(need)*One {
			r.alive.Remove(int(v))
			removed++
		}
	}
	return removed
}

// charge adds to the loss of the vertices in conflict with all of some rivals.
func (r *Relaxation) charge(rivals []int32, price int64, contested bitset.Set) {
	if price < One/16 || !contested.Has(int(rivals[0])) {
		return
	}
	r.common = append(r.common[:0], r.alive...)
	for _, v := range rivals {
		r.common.Subtract(r.graph.Near.Row(int(v)))
	}
	for v := range r.common.All() {
		r.loss[v] += price
		r.Work += 4
	}
	r.Work += int64((2 + len(rivals)) * len(r.common))
}
