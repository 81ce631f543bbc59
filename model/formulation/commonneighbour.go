package formulation

// commonNeighbour is the model for k = 2 of Bourjolly, Laporte and Pesant (2002),
// with R paths as in (25): R (x_i + x_j - 1) <= a_ij + x(common neighbours).
func commonNeighbour(b *builder) {
	for i, j := range b.nearPairs {
		limit := b.r
		if b.adjacent() {
			limit++
		}
		b.times(b.r, i, j).minus(b.common()...).atMost(limit)
	}
}
