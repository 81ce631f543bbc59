package bitset

import "unsafe"

// LaneColumns is the number of columns in a full lane: one cache line.
const LaneColumns = 64 * laneWords

const laneWords = 2 * block

// A Table is a list of sets of one length, side by side in memory.
type Table struct {
	memory []uint64
	words  []uint64 // the part of memory that starts on a cache line
	stride int
}

// Bytes returns the memory of a table with the given shape.
func Bytes(rows, columns int) int64 { return 8 * int64(rows) * int64(Words(columns)) }

// Resize gives t a new shape and arbitrary contents, in its own memory if it can.
func (t *Table) Resize(rows, columns int) {
	t.stride = Words(columns)
	size := max(rows, 1) * t.stride
	t.memory = Grow(t.memory, size+laneWords)
	skip := int(-uintptr(unsafe.Pointer(&t.memory[0])) / 8 % laneWords)
	t.words = t.memory[skip:][:size]
}

// Clear empties every row.
func (t *Table) Clear() { clear(t.words) }

// Row returns row i, which shares its memory with t.
func (t *Table) Row(i int) Set { return t.words[i*t.stride:][:t.stride] }

// AddToRows puts j into each of the rows.
func (t *Table) AddToRows(rows []int32, j int) {
	words, stride, bit := t.words[j>>6:], t.stride, uint64(1)<<(j&63)
	for _, i := range rows {
		words[int(i)*stride] |= bit
	}
}

// AddToRowsIn is like [Table.AddToRows] for the rows that are in a set.
func (t *Table) AddToRowsIn(set Set, rows []int32, j int) {
	words, stride := t.words[j>>6:], t.stride
	for _, i := range rows {
		words[int(i)*stride] |= set[i>>6] >> (i & 63) & 1 << (j & 63)
	}
}

// Remove takes j out of row i.
func (t *Table) Remove(i, j int) { t.words[i*t.stride+j>>6] &^= 1 << (j & 63) }

// CountCommon sets counts[i] to the number of elements that row i shares with
// mask, for each of the rows.
func (t *Table) CountCommon(counts, rows []int32, mask Set) {
	if len(rows) > 0 {
		countCommon(counts, t, rows, mask[:t.stride])
	}
}

// Symmetrise keeps j in row i only if i is in row j. The table has n rows.
func (t *Table) Symmetrise(n int) {
	var upper, lower [64]uint64
	for i := 0; i < n; i += 64 {
		for j := i; j < n; j += 64 {
			t.loadTransposed(&upper, i, j, n)
			t.loadTransposed(&lower, j, i, n)
			for d := range min(64, n-i) {
				t.words[(i+d)*t.stride+j/64] &= lower[d]
			}
			for d := range min(64, n-j) {
				t.words[(j+d)*t.stride+i/64] &= upper[d]
			}
		}
	}
}

// loadTransposed reads a square of 64 by 64 bits and transposes it, by swapping
// ever smaller quadrants.
func (t *Table) loadTransposed(square *[64]uint64, row, column, n int) {
	*square = [64]uint64{}
	for d := range min(64, n-row) {
		square[d] = t.words[(row+d)*t.stride+column/64]
	}
	for width, mask := 32, uint64(1<<32-1); width > 0; width, mask = width/2, mask^mask<<(width/2) {
		for i := 0; i < 64; i = (i + width + 1) &^ width {
			swap := (square[i&63]>>(width&63) ^ square[(i+width)&63]) & mask
			square[i&63] ^= swap << (width & 63)
			square[(i+width)&63] ^= swap
		}
	}
}

// A Lane is a band of columns of a table, at most [LaneColumns] wide. Working
// lane by lane keeps a large table's rows in the cache.
type Lane struct {
	words         []uint64
	stride, width int
}

// Lanes returns the number of lanes.
func (t *Table) Lanes() int { return (t.stride + laneWords - 1) / laneWords }

// Lane returns the columns from i * [LaneColumns] on.
func (t *Table) Lane(i int) Lane {
	return Lane{t.words[i*laneWords:], t.stride, min(t.stride, laneWords)}
}

// Row returns the part of row i that is in the lane.
func (l Lane) Row(i int) Set { return l.words[i*l.stride:][:l.width] }

// Lane returns the part of s that is in lane i of a table.
func (s Set) Lane(i int) Set { return s[i*laneWords:][:min(len(s), laneWords)] }

// Lists holds lists of row numbers. List i is Items[Start[i]:Start[i+1]].
type Lists struct{ Start, Items []int32 }

// Reset leaves no list.
func (l *Lists) Reset() { l.Start, l.Items = append(l.Start[:0], 0), l.Items[:0] }

// Close ends a list after the items that were appended.
func (l *Lists) Close() { l.Start = append(l.Start, int32(len(l.Items))) }

// Len returns the number of lists.
func (l *Lists) Len() int { return len(l.Start) - 1 }

// At returns list i.
func (l *Lists) At(i int) []int32 { return l.Items[l.Start[i]:l.Start[i+1]] }

// Spread makes row i of dst the union of row i of src and the rows of src in
// list i, for each of the rows: one step of a breadth-first search per column.
func Spread(dst, src Lane, lists *Lists, rows []int32) {
	if len(rows) > 0 {
		spread(dst, src, lists, rows)
	}
}

// SpreadWithin is like [Spread], but in a full lane gives the rows only the given
// columns. It is faster where they get all of those from the first few of their lists.
func SpreadWithin(dst, src Lane, lists *Lists, rows []int32, columns Set) {
	if src.width < laneWords {
		Spread(dst, src, lists, rows)
	} else if len(rows) > 0 {
		spreadWithin(dst, src, lists, rows, columns[:laneWords])
	}
}

// MaxQuorum is the largest quorum that [SpreadQuorum] can count to.
const MaxQuorum = 4

// SpreadQuorum makes row i of dst the columns that are in at least quorum of
// the rows of src in list i, for each of the rows.
func SpreadQuorum(dst, src Lane, lists *Lists, rows []int32, quorum int) {
	if len(rows) > 0 {
		spreadQuorum(dst, src, lists, rows, quorum)
	}
}

// Count is [Table.CountCommon], for a table of one lane.
func (l Lane) Count(counts, rows []int32, mask Set) {
	(&Table{words: l.words, stride: l.stride}).CountCommon(counts, rows, mask)
}
