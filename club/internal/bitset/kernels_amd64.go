//go:build !purego

package bitset

import (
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
	dst, src             *uint64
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
	case useAVX512 && src.width == laneWords:
		spread512(&o)
	case useAVX2:
		if spread256(&o); o.secondHalf(dst, src) {
			spread256(&o)
		}
	default:
		spreadPortable(dst, src, lists, rows)
	}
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
	if !useAVX512 {
		countCommonPortable(counts, t, rows, mask)
		return
	}
	countCommon512(&operands{
		dst: &mask[0], src: &t.words[0], srcStride: 8 * t.stride, items: &counts[0], rows: &rows[0], count: len(rows),
	})
}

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

// countCommon512 takes the mask as dst and writes the counts to items.
//
//go:noescape
func countCommon512(o *operands)
