package bitset

// tallyPlanes is the number of bits in a counter. The last one, once set, stays set.
const tallyPlanes = 12

// MaxTally is the largest count that a [Tally] holds exactly.
const MaxTally = 1<<(tallyPlanes-1) - 1

// A Tally is a counter for each column of a table, stored as one set for each
// binary digit so that all columns count at once.
type Tally struct{ planes Table }

// CountMisses counts for each column of table the lists in which no row has it.
func (t *Tally) CountMisses(table *Table, lists *Lists) {
	t.planes.Resize(tallyPlanes, 64*table.stride)
	for lane := range table.Lanes() {
		countMisses(t.planes.Lane(lane), table.Lane(lane), lists)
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
