package formulation

import "slices"

// edgeProduct is the model for k = 3 of Veremyev and Boginski (2012, section
// 3.1.2): w<p>_<q> is x_p times x_q, and every three-edge chain counts.
func edgeProduct(b *builder) {
	w := newProducts(b, 'w', true)
	for i, j := range b.nearPairs {
		pairNeedsChain(b, w, i, j)
	}
}

func pairNeedsChain(b *builder, w products, i, j int32) {
	b.plus(i, j).minus(b.common()...)
	b.markJ()
	for _, q := range b.neighbours(j) {
		for _, p := range b.neighbours(q) {
			switch {
			case !b.nextToI(p):
			case b.onlyNextToI(p) || b.onlyNextToJ(q):
				b.minus(w.at(p, q))
			case p < q: // an edge between common neighbours is a chain in both directions
				b.times(-2, w.at(p, q))
			}
		}
	}
	b.atMost(1)
}

// products are variables for the edges, each the product of its ends.
type products struct {
	*builder
	// The edge from p to its t-th neighbour, if that is larger, is offset[p] + t.
	offset []int32
}

func newProducts(b *builder, letter byte, integer bool) products {
	offset := make([]int32, b.n)
	for p := range b.n {
		for t, q := range b.neighbours(p) {
			if p < q && !b.stopped() {
				product := b.variable(1, integer, letter, p+1, q+1)
				edgeIsProductOfEnds(b, product, p, q)
				offset[p] = product - int32(t)
			}
		}
	}
	return products{b, offset}
}

func (w products) at(p, q int32) int32 {
	t, _ := slices.BinarySearch(w.neighbours(min(p, q)), max(p, q))
	return w.offset[min(p, q)] + int32(t)
}

// edgeIsProductOfEnds is (14).
func edgeIsProductOfEnds(b *builder, product, p, q int32) {
	b.capBy(product, p)
	b.capBy(product, q)
	b.plus(p, q).minus(product).atMost(1)
}
