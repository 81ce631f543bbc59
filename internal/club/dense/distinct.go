package dense

import "github.com/kclub-go/kclub/internal/club/bitset"

// hasDistinctPaths reports whether R simple paths lead from the source to the target.
func (f *pathFinder) hasDistinctPaths(k int) bool {
	copy(f.free, f.Alive)
	f.free.Remove(f.source)
	f.free.Remove(f.target)
	return f.countDistinct(f.source, k, k, f.problem.R) >= f.problem.R
}

// countDistinct counts the paths of at most left edges from v through free to the
// target. It may stop once it has enough.
func (f *pathFinder) countDistinct(v, left, k, enough int) int {
	row, last := f.adjacent.Row(v), f.aroundTarget.Row(1)
	direct := 0
	if row.Has(f.target) {
		direct = 1
	}
	f.scratch.And(row, last)
	if short := direct + f.scratch.CountCommon(f.free); left <= 2 || short >= enough {
		return short
	}
	onward := f.Alive
	if left < k {
		onward = f.aroundTarget.Row(left - 1)
	}
	count, exact := direct, false
	for w := range row.Common(f.free) {
		if !onward.Has(w) {
			continue
		}
		f.free.Remove(w)
		more := f.countDistinct(w, left-1, k, enough-count)
		f.free.Add(w)
		if count += more; count >= enough || left > 4 && f.ctx.Err() != nil {
			return enough
		}
		// The path so far blocks the way. Long dead ends can be exponentially many.
		if more == 0 && left > 4 && !exact {
			onward, exact = f.freeAroundTarget(left-1), true
		}
	}
	return count
}

// freeAroundTarget returns the vertices within radius of the target, through free ones.
func (f *pathFinder) freeAroundTarget(radius int) bitset.Set {
	reached := bitset.New(f.Len())
	for frontier := []int{f.target}; radius > 0 && len(frontier) > 0; radius-- {
		var next []int
		for _, v := range frontier {
			for w := range f.adjacent.Row(v).Common(f.free) {
				if !reached.Has(w) {
					reached.Add(w)
					next = append(next, w)
				}
			}
		}
		frontier = next
	}
	return reached
}
