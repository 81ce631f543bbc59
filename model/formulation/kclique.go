package formulation

// kClique only keeps far pairs apart. Every club is a k-clique (Bourjolly,
// Laporte and Pesant 2000, property 2), but the short paths of a k-clique may
// leave it.
//
// The lazy models start from these rows, often on many pieces in which few pairs
// are far. So the search for them starts from 64 vertices at once.
func kClique(b *Builder) {
	search := wordSearch{reached: make([]uint64, b.n), fresh: make([]uint64, b.n), arriving: make([]uint64, b.n)}
	var missed []int32 // by some of the 64
	for first := int32(0); first < b.n && !b.Stopped(); first += 64 {
		sources := min(b.n-first, 64)
		search.run(b, first, sources)
		missed = missed[:0]
		for j := first; j < b.n; j++ {
			if search.reached[j] != 1<<sources-1 {
				missed = append(missed, j)
			}
		}
		for bit := int32(0); bit < sources && !b.Stopped(); bit++ {
			for _, j := range missed {
				if i := first + bit; i < j && search.reached[j]>>bit&1 == 0 {
					b.Plus(i, j).AtMost(1)
				}
			}
		}
	}
	b.hasFarRows = true
}

// A wordSearch is a breadth-first search with a bit for each source.
type wordSearch struct {
	reached         []uint64
	fresh, arriving []uint64 // in the last step, and in this one
	frontier, next  []int32  // where those are not 0
}

// run finds what is within k steps of each of some consecutive vertices.
func (s *wordSearch) run(b *Builder, first, sources int32) {
	clear(s.reached)
	clear(s.fresh)
	s.frontier = s.frontier[:0]
	for bit := range sources {
		s.reached[first+bit], s.fresh[first+bit] = 1<<bit, 1<<bit
		s.frontier = append(s.frontier, first+bit)
	}
	for step := int32(0); step < b.k && len(s.frontier) > 0 && !b.Stopped(); step++ {
		s.next = s.next[:0]
		for _, v := range s.frontier {
			for _, w := range b.neighbours(v) {
				if bits := s.fresh[v] &^ s.reached[w]; bits != 0 {
					if s.arriving[w] == 0 {
						s.next = append(s.next, w)
					}
					s.arriving[w] |= bits
					s.reached[w] |= bits
				}
			}
			s.fresh[v] = 0
		}
		s.fresh, s.arriving, s.frontier, s.next = s.arriving, s.fresh, s.next, s.frontier
	}
}
