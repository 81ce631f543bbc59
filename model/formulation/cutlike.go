package formulation

// cutLike is the model of Salemi and Buchanan (2020), with R paths as in Lu,
// Salemi, Balasundaram and Buchanan (2022):
//
//	(R - a_ij)(x_i + x_j - 1) <= x(S)
//
// for each minimal set S that meets every path of 2 to k edges from i to j.
func cutLike(b *builder) { pairsNeedEachCut(b, false) }

func pairsNeedEachCut(b *builder, weighted bool) {
	switch {
	case b.k <= 2:
		pairsNeedTheirOnlyCut(b)
	case b.options.AllRows:
		listCuts(b, weighted)
	default:
		kClique(b)
		if b.model != nil {
			b.model.Lazy = &separator{g: b.g, k: b.k, r: b.r, weighted: weighted, threads: b.options.Threads}
		}
	}
}

// pairsNeedTheirOnlyCut leaves nothing to separate: the common neighbours are the
// one minimal cut at k = 2, and the empty set is at k = 1.
func pairsNeedTheirOnlyCut(b *builder) {
	for i, j := range b.nearPairs {
		needed := b.pathsNeeded(b.r)
		b.times(needed, i, j)
		if b.k == 2 {
			b.minus(b.common()...)
		}
		b.atMost(needed)
	}
}
