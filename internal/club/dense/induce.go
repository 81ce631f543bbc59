package dense

import (
	"slices"

	"github.com/kclub-go/kclub/internal/club/bitset"
)

// induce makes sub the adjacency lists of the subgraph on the given vertices.
// position has a zero for each vertex of the whole, before and after.
func induce(sub, whole *bitset.Lists, vertices, position []int32) {
	const hubFactor = 32 // a list this much longer than the subgraph is searched, not read
	arcs := 0
	for i, v := range vertices {
		position[v] = int32(i + 1)
		arcs += min(len(whole.At(int(v))), len(vertices))
	}
	start, items := bitset.Grow(sub.Start, len(vertices)+1), bitset.Grow(sub.Items, arcs+1)
	size := 0
	for i, v := range vertices {
		start[i] = int32(size)
		list := whole.At(int(v))
		if len(list) > hubFactor*len(vertices) {
			for j, w := range vertices {
				if _, adjacent := slices.BinarySearch(list, w); adjacent {
					items[size] = int32(j)
					size++
				}
			}
			continue
		}
		for _, w := range list {
			// Write each neighbour and step past those inside: a branch here is often mispredicted.
			at := position[w]
			items[size] = at - 1
			size += int(uint32(-at) >> 31)
		}
	}
	start[len(vertices)] = int32(size)
	sub.Start, sub.Items = start, items[:size]
	for _, v := range vertices {
		position[v] = 0
	}
}
