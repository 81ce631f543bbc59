//go:build !purego

package bitset

import (
	"math"
	"slices"
	"unsafe"

	"golang.org/x/sys/cpu"
)

// GODEBUG=cpu.avx512f=off and cpu.avx2=off switch these off.
var (
	useAVX2   = cpu.X86.HasAVX2
	useAVX512 = useAVX2 && cpu.X86.HasAVX512F && cpu.X86.HasAVX512VL && cpu.X86.HasAVX512VPOPCNTDQ
)

// operands are the arguments of a kernel. Strides are in bytes.
type operands struct {
	dst, src, columns    *uint64
	dstStride, srcStride int
	start, items, rows   *int32
	count, quorum        int
}

func newOperands(dst, src Lane, lists *Lists, rows []int32) operands {
	return operands{
		dst: &dst.words[0], src: &src.words[0], dstStride: 8 * dst.stride, srcStride: 8 * src.stride,
		start: &lists.Start[0], items: unsafe.SliceData(lists.Items), rows: unsafe.SliceData(rows), count: len(rows),
	}
}

// secondHalf moves a 256-bit kernel on to the rest of a full lane, if it is one.
func (o *operands) secondHalf(dst, src Lane) bool {
	if src.width == block {
		return false
	}
	o.dst, o.src = &dst.words[block], &src.words[block]
	return true
}

func spread(dst, src Lane, lists *Lists, rows []int32) {
	switch o := newOperands(dst, src, lists, rows); {
	case !useAVX2:
		spreadPortable(dst, src, lists, rows)
	case src.width == block:
		spread256(&o)
	case useAVX512:
		spread512(&o)
	default:
		o.columns = &everyColumn[0]
		spreadWithin256(&o)
	}
}

var everyColumn = slices.Repeat([]uint64{math.MaxUint64}, laneWords)

func spreadWithin(dst, src Lane, lists *Lists, rows []int32, columns Set) {
	if !useAVX2 {
		spreadWithinPortable(dst, src, lists, rows, columns)
		return
	}
	o := newOperands(dst, src, lists, rows)
	o.columns = &columns[0]
	spreadWithin256(&o)
}

func spreadQuorum(dst, src Lane, lists *Lists, rows []int32, quorum int) {
	o := newOperands(dst, src, lists, rows)
	switch o.quorum = quorum; {
	case useAVX512 && src.width == laneWords:
		spreadQuorum512(&o)
	case useAVX2:
		if spreadQuorum256(&o); o.secondHalf(dst, src) {
			spreadQuorum256(&o)
		}
	default:
		spreadQuorumPortable(dst, src, lists, rows, quorum)
	}
}

func countMisses(planes, src Lane, lists *Lists) {
	o := newOperands(planes, src, lists, nil)
	switch o.count = lists.Len(); {
	case useAVX512 && src.width == laneWords:
		countMisses512(&o)
	case useAVX2:
		if countMisses256(&o); o.secondHalf(planes, src) {
			countMisses256(&o)
		}
	default:
		countMissesPortable(planes, src, lists)
	}
}

func countCommon(counts []int32, t *Table, rows []int32, mask Set) {
	o := operands{dst: &mask[0], src: &t.words[0], srcStride: 8 * t.stride, items: &counts[0], rows: &rows[0], count: len(rows)}
	switch {
	case useAVX512:
		countCommon512(&o)
	case useAVX2:
		countCommon256(&o)
	default:
		countCommonPortable(counts, t, rows, mask)
	}
}

// subtractBlocks takes t from the first words of s, and returns their number.
func subtractBlocks(s, t Set) int {
	if !useAVX2 {
		return 0
	}
	words := len(s) &^ (block - 1)
	subtract256(&s[0], &t[:words][0], words)
	return words
}

// blocksWithin returns a number of first words in which s is within t.
func blocksWithin(s, t Set) int {
	if !useAVX2 {
		return 0
	}
	words := len(s) &^ (block - 1)
	return wordsWithin256(&s[0], &t[:words][0], words)
}

//go:noescape
func subtract256(s, t *uint64, words int)

//go:noescape
func wordsWithin256(s, t *uint64, words int) int

//go:noescape
func spreadWithin256(o *operands)

//go:noescape
func spread256(o *operands)

//go:noescape
func spread512(o *operands)

//go:noescape
func spreadQuorum256(o *operands)

//go:noescape
func spreadQuorum512(o *operands)

//go:noescape
func countMisses256(o *operands)

//go:noescape
func countMisses512(o *operands)

// countCommon256 takes the mask as dst and writes the counts to items.
//
//go:noescape
func countCommon256(o *operands)

//go:noescape
func countCommon512(o *operands)
