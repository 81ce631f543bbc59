package search

import (
	"cmp"
	"math"
	"slices"
	"sync/atomic"

	"github.com/kclub-go/kclub/internal/club/bitset"
	"github.com/kclub-go/kclub/internal/club/relax"
)

// relaxing is a worker's linear relaxation, which takes over from the cover and the
// matching where those let a branch through.
type relaxing struct {
	relaxed    bool // the table at hand has one
	tried      bool // and found it too weak
	relaxation relax.Relaxation
	saved      []int32 // scratch space
	taken      bitset.Set
	near       []int32
	scores     []float64
}

// gaps are fading sums over the new tasks, of how far their bounds were above the
// best club before and after their distances were measured.
type gaps struct{ before, after atomic.Int64 }

func (g *gaps) note(before, after int) {
	g.before.Add(32*int64(max(before, 0)) - g.before.Load()/32)
	g.after.Add(32*int64(max(after, 0)) - g.after.Load()/32)
}

func (g *gaps) closeByMeasuring() bool { return 16*g.after.Load() < g.before.Load() }

// Conflicts are sparse, or worth a try, below one pair in so many.
const sparse, worthATry = 16, 7

// sparserThan reports whether the conflicts are many, but less than one pair in so
// many. The rows know nothing of a second path, so for R > 1 the shares would mislead.
func (w *worker) sparserThan(pairs int) bool {
	b := &w.bounder
	contested, conflicts := b.contested.Len(), 0
	if !w.rules.relaxation || w.units != nil || w.problem.Robustness() > 1 || contested < w.rules.large/4 {
		return false
	}
	for v := range b.contested.All() {
		conflicts += len(b.live) - int(b.reach[v])
	}
	return conflicts*min(pairs, w.rules.large/2) < contested*contested
}

// isNarrow reports whether a gap is under a twelfth of the best club. Prices seldom close
// a wider one, though they still guide the search around that club.
func (w *worker) isNarrow(gap int) bool {
	return w.pool.around || gap*min(12, w.rules.large/64) < w.record.Size()
}

// considerRelaxing turns the relaxation on if the conflicts are sparse. Denser ones
// are mostly those of a random core, where removals do more. There the trunk of the
// tree tries it once in each table, and keeps it if it nearly halves the gap.
func (w *worker) considerRelaxing(bound int) {
	need, gap := w.need(), bound-w.record.Size()-1
	switch {
	case w.gaps.closeByMeasuring(): // a table of its own ends a branch for less
	case w.isNarrow(gap) && w.sparserThan(sparse):
		w.relax()
	case !w.tried && w.kept.Len() == len(w.problem.Include) && w.sparserThan(worthATry):
		w.tried = true
		w.relax()
		if left := w.relaxation.Improve(w.graph.Alive, w.kept, w.bounder.contested, need) - need; 5*left >= 3*gap || !w.isNarrow(left) {
			w.relaxed, w.bounder.rules = false, w.rules
		}
	}
}

func (w *worker) relax() {
	w.relaxed, w.bounder.rules.cover, w.bounder.rules.matching = true, false, false
	w.relaxation.Reset(w.ctx, w.graph, w.problem.K)
}

// evaluateRelaxed is like evaluate, and follows it.
func (w *worker) evaluateRelaxed() int {
	for bound := math.MaxInt; ; {
		need, live := w.need(), len(w.bounder.live)
		if w.bounder.contested.First() < 0 {
			return bound
		}
		own := w.relaxation.Improve(w.graph.Alive, w.kept, w.bounder.contested, need)
		if own < need || w.ctx.Err() != nil {
			return 0
		}
		bound = min(bound, own+w.outside)
		removed := w.relaxation.Filter(w.bounder.contested, need)
		if removed > 0 {
			bound = min(bound, w.evaluate())
		}
		if bound <= w.record.Size() || removed <= live/32 {
			return bound
		}
	}
}

// mostContentious returns that many contested vertices: those with a share near a half,
// many conflicts, above all with others that have a share, and many paths to carry.
// Both branches then lower the bound.
func (w *worker) mostContentious(count int) []int32 {
	g, b, r := w.graph, &w.bounder, &w.relaxation
	list := b.contested.AppendTo(w.victims[:0])
	w.near, w.scores = bitset.Grow(w.near, g.Len()), bitset.Grow(w.scores, g.Len())
	w.taken.Reset(g.Len())
	for _, v := range list {
		if r.Share(int(v)) > relax.One/8 {
			w.taken.Add(int(v))
		}
	}
	taken := w.taken.Len()
	g.Near.CountCommon(w.near, list, w.taken)
	for _, v := range list {
		const slight = relax.One / 1024
		conflicts, share := float64(8*(taken-int(w.near[v]))+len(b.live)-int(b.reach[v])), r.Share(int(v))
		paths := math.Sqrt(math.Sqrt(float64(len(g.Neighbours.At(int(v))))))
		w.scores[v] = conflicts * conflicts * paths * float64((share+slight)*(relax.One+slight-share))
	}
	slices.SortFunc(list, func(u, v int32) int { return cmp.Or(cmp.Compare(w.scores[v], w.scores[u]), cmp.Compare(v, u)) })
	return list[:min(count, len(list))]
}

// round takes one step of a dive by the shares, and reports false if that is hopeless.
func (w *worker) round() bool {
	g, b, r := w.graph, &w.bounder, &w.relaxation
	if need := w.need(); r.Improve(w.graph.Alive, w.kept, w.bounder.contested, need) < need {
		return false
	}
	list := b.contested.AppendTo(w.victims[:0])
	slices.SortFunc(list, func(u, v int32) int {
		return cmp.Or(cmp.Compare(r.Share(int(u)), r.Share(int(v))), cmp.Compare(b.reach[u], b.reach[v]), cmp.Compare(v, u))
	})
	zeros := 0
	for zeros < len(list) && r.Share(int(list[zeros])) == 0 {
		zeros++
	}
	for _, v := range list[:max(zeros/2, len(list)/16, 1)] {
		g.Alive.Remove(int(v))
	}
	w.victims = list
	return true
}
