package bitset

// tallyPlanes is the number of bits in a counter. The last one, once set, stays set.
const tallyPlanes = 12

// MaxTally is the largest count that a [Tally] holds exactly.
const MaxTally = 1<<(tallyPlanes-1) - 1

// A Tally is a counter for each column of a table, stored as one set for each
// binary digit so that all columns count at once.
type Tally struct{ planes Table }

// CountMisses counts for each column of table the lists in which no row has it.
// It leaves out the lanes without a wanted column.
func (t *Tally) CountMisses(table *Table, lists *Lists, wanted Set) {
	t.planes.Resize(tallyPlanes, 64*table.stride)
	for lane := range table.Lanes() {
		if wanted.Lane(lane).First() >= 0 {
			countMisses(t.planes.Lane(lane), table.Lane(lane), lists)
		} else {
			for plane := range tallyPlanes {
				clear(t.planes.Lane(lane).Row(plane))
			}
		}
	}
}

// RemoveAbove removes from s the columns whose count is known to pass limit,
// and reports whether there were any.
func (t *Tally) RemoveAbove(s Set, limit int) bool {
	if limit > MaxTally {
		return false
	}
	var removed uint64
	for i, word := range s {
		if word == 0 {
			continue
		}
		var above uint64
		for plane := range tallyPlanes {
			if digit := t.planes.words[plane*t.planes.stride+i]; limit>>plane&1 == 1 {
				above &= digit
			} else {
				above |= digit
			}
		}
		removed |= word & above
		s[i] &^= above
	}
	return removed != 0
}

// CountColumns sets counts[j] to the number of rows that have column j, in a table
// of one lane. every lists the numbers from 0 up to that of the rows, inclusive.
func (t *Tally) CountColumns(counts []int32, lane Lane, every []int32) {
	t.planes.Resize(tallyPlanes, 64*lane.width)
	clear(counts)
	for first, rows := 0, len(every)-1; first < rows; first += MaxTally {
		last := min(first+MaxTally, rows)
		countMisses(t.planes.Lane(0), lane, &Lists{Start: every[first : last+1], Items: every})
		for j := range counts {
			counts[j] += int32(last - first)
		}
		for plane := range tallyPlanes {
			for j := range t.planes.Row(plane).All() {
				if j < len(counts) {
					counts[j] -= 1 << plane
				}
			}
		}
	}
}
