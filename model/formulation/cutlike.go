package formulation

// cutLike is the model of Salemi and Buchanan (2020), with R paths as in Lu,
// Salemi, Balasundaram and Buchanan (2022):
//
//	(R - a_ij)(x_i + x_j - 1) <= x(S)
//
// for each minimal set S that meets every path of 2 to k edges from i to j.
// Hereditary clubs have no rows for adjacent pairs.
func cutLike(b *Builder) { pairsNeedEachCut(b, false) }

func pairsNeedEachCut(b *Builder, weighted bool) {
	switch {
	case b.k == 1 || b.k == 2 && (!b.options.Strengthen || b.AllRows()):
		pairsNeedTheirOnlyCut(b)
	case b.AllRows():
		listCuts(b, weighted)
	default:
		kClique(b)
		b.lazy = append(b.lazy, &separator{
			g: b.g, k: b.k, r: b.r, kind: b.kind,
			weighted: weighted, strengthen: b.options.Strengthen, threads: b.options.Threads,
		})
	}
}

// pairsNeedTheirOnlyCut leaves nothing to separate: the common neighbours are the
// one minimal cut at k = 2, and the empty set is at k = 1.
func pairsNeedTheirOnlyCut(b *Builder) {
	for i, j := range b.NearPairs {
		needed := b.pathsNeeded(b.r)
		row := b.Times(needed, i, j)
		if b.k == 2 {
			row.Minus(b.Common(i, j)...)
		}
		row.AtMost(needed)
	}
}
