package formulation

// neighbourhood is F_N, (12) to (15): the continuous z<p>_<q> is x_p times x_q,
// and only bridges count.
func neighbourhood(b *Builder) {
	z := newProducts(b, "z", false)
	for i, j := range b.NearPairs {
		pairNeedsNeighbourOrBridge(b, z, i, j)
	}
}

// pairNeedsNeighbourOrBridge is (13).
func pairNeedsNeighbourOrBridge(b *Builder, z products, i, j int32) {
	row := b.Plus(i, j).Minus(b.Common(i, j)...)
	for _, e := range b.Bridges(i, j) {
		row.Minus(z.at(e.P, e.Q))
	}
	row.AtMost(1)
}
