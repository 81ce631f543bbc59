package model

import "slices"

// transposePasses is about how often the rows are read to list the columns. One
// pass would need a second copy of the whole matrix.
const transposePasses = 8

// A transposer lists the columns in order, and holds a block of them at a time.
type transposer struct {
	*writer
	sizes       []int32
	blockSize   int
	first, stop int     // the variables of the block
	end         []int32 // of each of their columns in rows and values
	rows        []int32
	values      []float64
}

func newTransposer(w *writer) *transposer {
	return &transposer{writer: w, sizes: w.columnSizes(), blockSize: w.Rows.Nonzeros()/transposePasses + 1}
}

// column returns the rows of the next variable, and its coefficients in them.
func (t *transposer) column(v int) (rows []int32, values []float64) {
	if v == t.stop {
		t.nextBlock()
	}
	end := t.end[v-t.first]
	return t.rows[end-t.sizes[v] : end], t.values[end-t.sizes[v] : end]
}

func (t *transposer) nextBlock() {
	size := 0
	t.first, t.end = t.stop, t.end[:0]
	for t.stop < len(t.sizes) && (size == 0 || size+int(t.sizes[t.stop]) <= t.blockSize) {
		t.end = append(t.end, int32(size))
		size += int(t.sizes[t.stop])
		t.stop++
	}
	room := max(size, t.blockSize)
	t.rows, t.values = slices.Grow(t.rows[:0], room)[:size], slices.Grow(t.values[:0], room)[:size]

	first, end, start := int32(t.first), t.end, t.Rows.Start
	r := 0
	for e, v := range t.Rows.Index {
		if column := uint32(v - first); column < uint32(len(end)) {
			for int(start[r+1]) <= e {
				r++
			}
			if t.binding(r) {
				t.rows[end[column]], t.values[end[column]] = int32(r), t.Rows.Value[e]
				end[column]++
			}
		}
	}
}
