package bitset

// These are the portable kernels. The tests compare the others with them.

// halves yields the offsets of the blocks in a lane.
func (l Lane) halves() []int { return blockOffsets[:l.width/block] }

var blockOffsets = []int{0, block}

func (l Lane) block(row int32, offset int) *[block]uint64 {
	return (*[block]uint64)(l.words[int(row)*l.stride+offset:])
}

func spreadPortable(dst, src Lane, lists *Lists, rows []int32) {
	for _, offset := range src.halves() {
		for _, i := range rows {
			own := src.block(i, offset)
			a, b, c, d := own[0], own[1], own[2], own[3]
			for _, j := range lists.At(int(i)) {
				row := src.block(j, offset)
				a, b, c, d = a|row[0], b|row[1], c|row[2], d|row[3]
			}
			*dst.block(i, offset) = [block]uint64{a, b, c, d}
		}
	}
}

func spreadWithinPortable(dst, src Lane, lists *Lists, rows []int32, columns Set) {
	for _, offset := range src.halves() {
		all := [block]uint64(columns[offset:])
		for _, i := range rows {
			own := src.block(i, offset)
			a, b, c, d := all[0]&^own[0], all[1]&^own[1], all[2]&^own[2], all[3]&^own[3]
			for _, j := range lists.At(int(i)) {
				if a|b|c|d == 0 {
					break
				}
				row := src.block(j, offset)
				a, b, c, d = a&^row[0], b&^row[1], c&^row[2], d&^row[3]
			}
			*dst.block(i, offset) = [block]uint64{all[0] &^ a, all[1] &^ b, all[2] &^ c, all[3] &^ d}
		}
	}
}

func spreadQuorumPortable(dst, src Lane, lists *Lists, rows []int32, quorum int) {
	for _, i := range rows {
		for word := range src.width {
			var once, twice, thrice, often uint64
			for _, j := range lists.At(int(i)) {
				x := src.words[int(j)*src.stride+word]
				once, twice, thrice, often = once|x, twice|once&x, thrice|twice&x, often|thrice&x
			}
			dst.Row(int(i))[word] = [MaxQuorum]uint64{once, twice, thrice, often}[quorum-1]
		}
	}
}

func countMissesPortable(planes, src Lane, lists *Lists) {
	for word := range src.width {
		var digits [tallyPlanes]uint64
		for i := range lists.Len() {
			carry := ^uint64(0)
			for _, j := range lists.At(i) {
				carry &^= src.words[int(j)*src.stride+word]
			}
			for plane := 0; plane < tallyPlanes-1 && carry != 0; plane++ {
				digits[plane], carry = digits[plane]^carry, digits[plane]&carry
			}
			digits[tallyPlanes-1] |= carry
		}
		for plane, digit := range digits {
			planes.Row(plane)[word] = digit
		}
	}
}

func countCommonPortable(counts []int32, t *Table, rows []int32, mask Set) {
	for _, i := range rows {
		counts[i] = int32(mask.CountCommon(t.Row(int(i))))
	}
}
