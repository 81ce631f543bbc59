package formulation

import "slices"

// chain is F_C, (1) to (5): y<i>_<j>_<t> says that the t-th simple path of at
// most k edges between i and j lies in the club.
func chain(b *Builder) {
	var chains []int32
	for i, j := range b.NearPairs {
		chains = chains[:0]
		for path := range b.Paths(i, j) {
			y := b.Binary("y", i+1, j+1, int32(len(chains)+1))
			chainNeedsItsVertices(b, y, path)
			chains = append(chains, y)
		}
		pairNeedsOneOf(b, i, j, chains)
	}
}

// pairNeedsOneOf is (2), and (6) of the recursive models.
func pairNeedsOneOf(b *Builder, i, j int32, links []int32) {
	b.Plus(i, j).Minus(links...).AtMost(1)
}

// chainNeedsItsVertices is (3).
func chainNeedsItsVertices(b *Builder, y int32, path []int32) {
	for _, v := range slices.Backward(path) {
		b.CapBy(y, v)
	}
}
