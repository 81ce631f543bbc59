package relax

import (
	"math"

	"github.com/kclub-go/kclub/internal/club/bitset"
)

// A row has the rivals items[start:split] and the carriers items[split:end].
type row struct {
	start, split, end int32
	price             int64
}

type rowSet struct {
	rows  []row
	items []int32
	// known has a bit for the hash of each row. A new row that shares it must wait.
	known bitset.Set
}

const knownBits = 1 << 18

// restrict drops the dead vertices and the rows without a price, and sets the levels.
func (r *Relaxation) restrict() {
	for _, v := range r.live {
		r.level[v] = r.centre[v] + One
	}
	r.known.Reset(knownBits)
	rows, items := r.rows, r.items
	r.rows, r.items = rows[:0], items[:0]
	keepLive := func(vertices []int32) int {
		for _, v := range vertices {
			if r.alive.Has(int(v)) {
				r.items = append(r.items, v)
			}
		}
		return len(r.items)
	}
	for _, old := range rows {
		start := len(r.items)
		if old.price == 0 {
			continue
		}
		split := keepLive(items[old.start:old.split])
		if split-start < 2 {
			r.items = r.items[:start]
			continue
		}
		keepLive(items[old.split:old.end])
		r.known.Add(r.hash(start, split))
		r.rows = append(r.rows, row{start: int32(start), split: int32(split), end: int32(len(r.items))})
		r.raise(&r.rows[len(r.rows)-1], old.price)
	}
	r.Work += int64(16*len(items) + 32*len(rows) + 4*len(r.live))
}

// hash ignores the order of the last items.
func (r *Relaxation) hash(start, split int) int {
	hash := uint64(split - start)
	for _, v := range r.items[start:] {
		mixed := (uint64(v) + uint64(r.rounds)<<32) * 0x9e3779b97f4a7c15
		hash += (mixed ^ mixed>>29) * 0xbf58476d1ce4e5b9
	}
	return int(hash >> 40 % knownBits)
}

// addRow makes a row of the last items, unless it seems known. The row gets a price
// at once, so that the next ones go elsewhere.
func (r *Relaxation) addRow(start, split int) {
	hash := r.hash(start, split)
	if r.known.Has(hash) {
		r.items = r.items[:start]
		return
	}
	r.known.Add(hash)
	r.rows = append(r.rows, row{start: int32(start), split: int32(split), end: int32(len(r.items))})
	r.adjust(r.rows[len(r.rows)-1:])
}

// Save appends the centres and the rows, in terms of the whole graph.
func (r *Relaxation) Save(saved []int32) []int32 {
	origin := r.graph.Origin
	saved = append(saved, int32(len(r.live)))
	for _, v := range r.live {
		saved = append(saved, origin[v], int32(share(r.centre[v])))
	}
	for _, row := range r.rows {
		if row.price > 0 {
			saved = append(saved, int32(min(row.price, math.MaxInt32)), row.split-row.start, row.end-row.start)
			for _, v := range r.items[row.start:row.end] {
				saved = append(saved, origin[v])
			}
		}
	}
	return saved
}

// Resume follows [Relaxation.Reset]. It goes on from what was saved while all the
// vertices of the subgraph were alive. The whole graph has n vertices.
func (r *Relaxation) Resume(saved []int32, n int) {
	const absent, idle = 0, -1
	g := r.graph
	r.position = bitset.Grow(r.position, n)
	for i, v := range g.Origin {
		r.position[v] = int32(i + 1)
	}
	for _, v := range g.Idle {
		r.position[v] = idle
	}
	centres, rows := saved[1:1+2*saved[0]], saved[1+2*saved[0]:]
	for ; len(centres) > 0; centres = centres[2:] {
		if at := r.position[centres[0]]; at > 0 {
			r.centre[at-1] = int64(centres[1])
		}
	}
	for ; len(rows) > 0; rows = rows[3+rows[2]:] {
		next := row{start: int32(len(r.items)), split: int32(len(r.items)), price: int64(rows[0])}
		for i, v := range rows[3 : 3+rows[2]] {
			if at := r.position[v]; at == idle {
				next.price = 0 // the row would be false without that carrier
			} else if at != absent {
				if r.items = append(r.items, at-1); int32(i) < rows[1] {
					next.split++
				}
			}
		}
		next.end = int32(len(r.items))
		r.rows = append(r.rows, next)
	}
	for _, vertices := range [...][]int32{g.Origin, g.Idle} {
		for _, v := range vertices {
			r.position[v] = absent
		}
	}
	r.rounds = firstRounds + 1 + len(saved)%len(solidShares)
}
