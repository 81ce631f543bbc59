package formulation

import "slices"

// edgeProduct is the model for k = 3 of Veremyev and Boginski (2012, section
// 3.1.2): w<p>_<q> is x_p times x_q, and every three-edge chain counts.
func edgeProduct(b *Builder) {
	w := newProducts(b, "w", true)
	for i, j := range b.NearPairs {
		pairNeedsChain(b, w, i, j)
	}
}

func pairNeedsChain(b *Builder, w products, i, j int32) {
	row := b.Plus(i, j).Minus(b.Common(i, j)...)
	b.markJ()
	for _, q := range b.neighbours(j) {
		for _, p := range b.neighbours(q) {
			switch {
			case !b.nextToI(p):
			case b.onlyNextToI(p) || b.onlyNextToJ(q):
				row.Minus(w.at(p, q))
			case p < q: // an edge between common neighbours is a chain in both directions
				row.Times(-2, w.at(p, q))
			}
		}
	}
	row.AtMost(1)
}

// products are variables for the edges, each the product of its ends.
type products struct {
	*Builder
	// The edge from p to its t-th neighbour, if that is larger, is offset[p] + t.
	offset []int32
}

func newProducts(b *Builder, name string, integer bool) products {
	offset := make([]int32, b.n)
	for p := range b.n {
		for t, q := range b.neighbours(p) {
			if p < q && !b.Stopped() {
				product := b.variable(0, 1, integer, name, []int32{p + 1, q + 1})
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
func edgeIsProductOfEnds(b *Builder, product, p, q int32) {
	b.CapBy(product, p)
	b.CapBy(product, q)
	b.Plus(p, q).Minus(product).AtMost(1)
}
