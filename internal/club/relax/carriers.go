package relax

import (
	"math/bits"
	"math/rand/v2"

	"github.com/kclub-go/kclub/internal/club/ball"
	"github.com/kclub-go/kclub/internal/club/bitset"
)

// The roles of a vertex in the paths of a pair.
const (
	dead  = iota
	weak  // has a small share, and may be a carrier
	solid // has a large share, or is idle
)

// solidShares are the least shares of a solid vertex, in turn.
var solidShares = [...]int64{One / 2, One / 4, One * 3 / 4, One / 8}

const (
	triesPerRound = 4       // of each vertex, as an end of a pair
	leastEndShare = One / 8 // of such an end
)

type carrierFinder struct {
	role    []uint8
	solids  []int32
	ends    bitset.Set // the vertices that may yet end a pair in this round
	tries   []uint8
	sources []int32
	columns bitset.Set
	sweeps  [4]sweep // side by side, if threads are idle
	// The two searches of a pair.
	there, back search
}

type sweep struct {
	ball.Sweeper
	reached bitset.Lane
}

// A search is a breadth-first search whose marks need no clearing.
type search struct {
	mark  []int32 // base plus the depth, if the vertex was met
	base  int32
	queue []int32
}

func (s *search) start(v int32, n, k int) {
	if len(s.mark) < n || s.base > 1<<30 {
		s.mark, s.base = make([]int32, n), 0
	}
	s.base += int32(k) + 1
	s.mark[v], s.queue = s.base, append(s.queue[:0], v)
}

func (s *search) met(v int32) bool { return s.mark[v] >= s.base }

// findCarriers looks for pairs that are far apart without the vertices of small
// share. What is small changes from round to round.
func (r *Relaxation) findCarriers() {
	g := r.graph
	least := solidShares[r.rounds%len(solidShares)]
	r.role, r.tries = bitset.Grow(r.role, g.Neighbours.Len()), bitset.Grow(r.tries, g.Len())
	clear(r.role)
	clear(r.tries)
	r.solids = r.solids[:0]
	r.ends.Reset(g.Len())
	for _, v := range r.live {
		if r.role[v] = weak; r.level[v] >= least {
			r.role[v], r.solids = solid, append(r.solids, v)
			if r.level[v] > leastEndShare {
				r.ends.Add(int(v))
			}
		}
	}
	tabled := len(r.solids)
	for v := g.Len(); v < len(r.role); v++ {
		r.role[v], r.solids = solid, append(r.solids, int32(v))
	}
	// A vertex that is far from one is mostly far from many, so a sample finds it.
	r.sources = r.ends.AppendTo(r.sources[:0])
	rand.New(&r.source).Shuffle(len(r.sources), func(i, j int) { r.sources[i], r.sources[j] = r.sources[j], r.sources[i] })
	sample := r.sources[:min(len(r.sources), (1+len(r.sources)/(2*bitset.LaneColumns))*bitset.LaneColumns)]
	for prepared, team := 0, g.Crew(); len(sample) > 0; {
		lanes := min(1+team.Idle(), len(r.sweeps), (len(sample)-1)/bitset.LaneColumns+1)
		sources := func(i int) []int32 { return sample[i*bitset.LaneColumns : min((i+1)*bitset.LaneColumns, len(sample))] }
		team.Each(lanes, func(_, i int) {
			s := &r.sweeps[i]
			if i >= prepared {
				s.Prepare(&g.Neighbours, r.solids, g.Len())
			}
			s.reached = s.Advance(r.ctx, s.From(sources(i)), r.k-1)
		})
		if r.Work += int64(lanes * r.k * (len(g.Neighbours.Items) + 8*len(r.solids))); r.ctx.Err() != nil {
			return
		}
		for i := range lanes {
			r.pairUpAll(r.solids[:tabled], sources(i), r.sweeps[i].reached)
		}
		prepared, sample = max(prepared, lanes), sample[min(lanes*bitset.LaneColumns, len(sample)):]
	}
}

func (r *Relaxation) pairUpAll(solids, sources []int32, reached bitset.Lane) {
	r.columns.Reset(min(r.graph.Len(), bitset.LaneColumns))
	r.columns.Fill(len(sources))
	for _, u := range solids {
		if r.ends.Has(int(u)) {
			r.pairUp(u, sources, reached.Row(int(u)))
		}
	}
}

// pairUp tries u with one of the sources that have not reached it.
func (r *Relaxation) pairUp(u int32, sources []int32, reached bitset.Set) {
	near := r.graph.Near.Row(int(u))
	for i, far := range r.columns {
		for far &^= reached[i]; far != 0; far &= far - 1 {
			column := i<<6 + bits.TrailingZeros64(far)
			if w := sources[column]; !r.ends.Has(int(w)) {
				r.columns.Remove(column)
			} else if near.Has(int(w)) {
				r.tryPair(u, w)
				return
			}
		}
	}
}

// tryPair adds a row for a pair that the solid vertices do not join, if the shares break it.
// Vertices in conflict with both ends and with each other are rivals too.
func (r *Relaxation) tryPair(u, w int32) {
	for _, v := range [...]int32{u, w} {
		if r.tries[v]++; r.tries[v] >= triesPerRound {
			r.ends.Remove(int(v))
		}
	}
	start := len(r.items)
	r.items = append(r.items, u, w)
	r.common = append(r.common[:0], r.taken...)
	r.common.Or(r.common, r.hopeful)
	r.common.Subtract(r.graph.Near.Row(int(u)))
	room := share(r.level[u]) + share(r.level[w]) + r.extend(r.common, r.graph.Near.Row(int(w))) - One - leastExcess
	if split := len(r.items); room > 0 && r.separate(u, w, room) {
		r.addRow(start, split)
	} else {
		r.items = r.items[:start]
	}
}

// separate appends weak vertices that meet each path of at most k edges from u to
// w, and gives up if their shares pass room.
//
// The first weak vertex of a path is met by a search from u through solid ones.
// A search from w then stops at those that are near enough to both, and passes
// through all others. So on any path it stops at the first weak vertex, or sooner.
func (r *Relaxation) separate(u, w int32, room int64) bool {
	lists, role, k := &r.graph.Neighbours, r.role, int32(r.k)
	there, back := &r.there, &r.back
	depth := max(k-2, 1) // the last step of either search is taken from the other side
	r.spread(u, depth)
	const stopped = 0 // stands for the depth of a carrier, which no path passes
	take := func(c int32) bool {
		back.mark[c], r.items, room = back.base+stopped, append(r.items, c), room-share(r.level[c])
		return room > 0
	}
	back.start(w, len(role), r.k)
	for head := 0; head < len(back.queue); head++ {
		v := back.queue[head]
		steps := back.mark[v] - back.base + 1
		r.Work += int64(4 * len(lists.At(int(v))))
		for _, x := range lists.At(int(v)) {
			if back.met(x) || role[x] == dead {
				continue
			}
			if role[x] == weak && (there.met(x) && there.mark[x]-there.base+steps <= k || steps == 1 && k > 2 && r.follows(x)) {
				if !take(x) {
					return false
				}
			} else if back.mark[x] = back.base + steps; steps < depth {
				back.queue = append(back.queue, x)
			}
		}
	}
	if k == 2 {
		return true
	}
	for _, c := range lists.At(int(u)) {
		if role[c] != weak || back.met(c) {
			continue
		}
		r.Work += int64(2 * len(lists.At(int(c))))
		for _, x := range lists.At(int(c)) {
			if back.mark[x] > back.base+stopped {
				if !take(c) {
					return false
				}
				break
			}
		}
	}
	return true
}

// spread searches from u through solid vertices, to that depth.
func (r *Relaxation) spread(u, depth int32) {
	lists, role, there := &r.graph.Neighbours, r.role, &r.there
	there.start(u, len(role), r.k)
	for head := 0; head < len(there.queue); head++ {
		v := there.queue[head]
		next := there.mark[v] + 1
		r.Work += int64(4 * len(lists.At(int(v))))
		for _, x := range lists.At(int(v)) {
			if !there.met(x) {
				if there.mark[x] = next; role[x] == solid && next-there.base < depth {
					there.queue = append(there.queue, x)
				}
			}
		}
	}
}

// follows reports whether v is next to a solid vertex that the search from u has met.
func (r *Relaxation) follows(v int32) bool {
	neighbours := r.graph.Neighbours.At(int(v))
	r.Work += int64(2 * len(neighbours))
	for _, x := range neighbours {
		if r.there.met(x) && r.role[x] == solid {
			return true
		}
	}
	return false
}
