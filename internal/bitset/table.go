package bitset

import "slices"

// A Table is a list of sets of one length, side by side in memory.
type Table struct {
	words  []uint64
	stride int
}

// Bytes returns the memory of a table with the given shape.
func Bytes(rows, columns int) int64 { return 8 * int64(rows) * int64(Words(columns)) }

// Resize gives t a new shape and arbitrary contents, in its own memory if it can.
func (t *Table) Resize(rows, columns int) {
	t.stride = Words(columns)
	t.words = Grow(t.words, rows*t.stride)
}

// Clear empties every row.
func (t *Table) Clear() { clear(t.words) }

// Equal reports whether t and u hold the same rows.
func (t *Table) Equal(u *Table) bool { return slices.Equal(t.words, u.words) }

// Row returns row i, which shares its memory with t.
func (t *Table) Row(i int) Set { return t.words[i*t.stride:][:t.stride] }

// Union makes dst the union of first and the given rows.
func (t *Table) Union(dst, first Set, rows []int32) {
	copy(dst, first)
	for _, i := range rows {
		dst.Or(dst, t.Row(int(i)))
	}
}
