package formulation

// commonNeighbour is the model for k = 2 of Bourjolly, Laporte and Pesant (2002),
// with R paths as in (25): R (x_i + x_j - 1) <= a_ij + x(common neighbours).
func commonNeighbour(b *Builder) {
	for i, j := range b.NearPairs {
		limit := b.R()
		if b.Adjacent(i, j) {
			limit++
		}
		b.Times(b.R(), i, j).Minus(b.Common(i, j)...).AtMost(limit)
	}
}
