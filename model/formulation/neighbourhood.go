package formulation

// neighbourhood is F_N, (12) to (15): the continuous z<p>_<q> is x_p times x_q,
// and only bridges count.
func neighbourhood(b *builder) {
	z := newProducts(b, 'z', false)
	for i, j := range b.nearPairs {
		pairNeedsNeighbourOrBridge(b, z, i, j)
	}
}

// pairNeedsNeighbourOrBridge is (13).
func pairNeedsNeighbourOrBridge(b *builder, z products, i, j int32) {
	b.plus(i, j).minus(b.common()...)
	for _, e := range b.bridges() {
		b.minus(z.at(e.p, e.q))
	}
	b.atMost(1)
}
