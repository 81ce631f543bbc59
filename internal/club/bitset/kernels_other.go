//go:build !amd64 || purego

package bitset

func spread(dst, src Lane, lists *Lists, rows []int32) { spreadPortable(dst, src, lists, rows) }

func spreadQuorum(dst, src Lane, lists *Lists, rows []int32, quorum int) {
	spreadQuorumPortable(dst, src, lists, rows, quorum)
}

func countMisses(planes, src Lane, lists *Lists) { countMissesPortable(planes, src, lists) }

func countCommon(counts []int32, t *Table, rows []int32, mask Set) {
	countCommonPortable(counts, t, rows, mask)
}

func spreadWithin(dst, src Lane, lists *Lists, rows []int32, columns Set) {
	spreadWithinPortable(dst, src, lists, rows, columns)
}

func subtractBlocks(_, _ Set) int { return 0 }

func blocksWithin(_, _ Set) int { return 0 }
