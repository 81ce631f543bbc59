package bitset

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
)

var widths = []int{1, 63, 256, 257, 512, 700, 1500}

func randomTable(random *rand.Rand, rows, columns int, density float64) *Table {
	var t Table
	t.Resize(rows, columns)
	t.Clear()
	for i := range rows {
		for j := range columns {
			if random.Float64() < density {
				t.Row(i).Add(j)
			}
		}
	}
	return &t
}

// randomLists returns count lists of rows, some of them empty.
func randomLists(random *rand.Rand, count, rows, longest int) *Lists {
	var lists Lists
	lists.Reset()
	for range count {
		for range random.IntN(longest + 1) {
			lists.Items = append(lists.Items, random.Int32N(int32(rows)))
		}
		lists.Close()
	}
	return &lists
}

func hits(t *Table, rows []int32, column int) (count int) {
	for _, i := range rows {
		if t.Row(int(i)).Has(column) {
			count++
		}
	}
	return count
}

// eachCase runs a test with each kernel of this processor, on tables of each width.
func eachCase(t *testing.T, test func(t *testing.T, random *rand.Rand, columns int)) {
	for kernel := range eachKernel {
		for _, columns := range widths {
			t.Run(fmt.Sprint(kernel, "/", columns), func(t *testing.T) { test(t, rand.New(rand.NewPCG(1, 2)), columns) })
		}
	}
}

func TestSpread(t *testing.T) {
	eachCase(t, func(t *testing.T, random *rand.Rand, columns int) {
		src, lists := randomTable(random, 40, columns, 0.3), randomLists(random, 40, 40, 9)
		rows := randomTable(random, 1, 40, 0.8).Row(0)
		for quorum := range MaxQuorum + 1 {
			dst := randomTable(random, 40, columns, 0)
			for lane := range src.Lanes() {
				if quorum == 0 {
					Spread(dst.Lane(lane), src.Lane(lane), lists, rows.AppendTo(nil))
				} else {
					SpreadQuorum(dst.Lane(lane), src.Lane(lane), lists, rows.AppendTo(nil), quorum)
				}
			}
			for cell := range 40 * columns {
				i, j := cell/columns, cell%columns
				want := hits(src, lists.At(i), j) >= max(quorum, 1) || quorum == 0 && src.Row(i).Has(j)
				if dst.Row(i).Has(j) != (want && rows.Has(i)) {
					t.Fatalf("quorum %d: row %d, column %d", quorum, i, j)
				}
			}
		}
	})
}

func TestSpreadWithin(t *testing.T) {
	eachCase(t, func(t *testing.T, random *rand.Rand, columns int) {
		src, lists := randomTable(random, 40, columns, 0.4), randomLists(random, 40, 40, 30)
		rows, wanted := randomTable(random, 1, 40, 0.8).Row(0), randomTable(random, 1, columns, 0.5).Row(0)
		dst := randomTable(random, 40, columns, 0)
		for lane := range src.Lanes() {
			SpreadWithin(dst.Lane(lane), src.Lane(lane), lists, rows.AppendTo(nil), wanted.Lane(lane))
		}
		for cell := range 40 * columns {
			i, j := cell/columns, cell%columns
			if want := hits(src, lists.At(i), j) > 0 || src.Row(i).Has(j); dst.Row(i).Has(j) != (want && rows.Has(i) && (wanted.Has(j) || columns <= 64*block)) {
				t.Fatalf("row %d, column %d", i, j)
			}
		}
	})
}

func TestSubtractAndWordOutside(t *testing.T) {
	eachCase(t, func(t *testing.T, random *rand.Rand, columns int) {
		for from := range Words(columns) {
			s, other := randomTable(random, 1, columns, 0.02).Row(0), randomTable(random, 1, columns, 0.9).Row(0)
			want := slices.Clone(s)
			want[from:].AndNot(s[from:], other[from:])
			first := from + slices.IndexFunc(append(slices.Clone(want[from:]), 1), func(word uint64) bool { return word != 0 })
			if got := s.WordOutside(other, from); got != first {
				t.Fatalf("from %d: got word %d, want %d", from, got, first)
			}
			if s[from:].Subtract(other[from:]); !slices.Equal(s, want) {
				t.Fatalf("from %d: got %x, want %x", from, s, want)
			}
		}
	})
}

func TestEndsOfCommon(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, columns := range widths {
		table := randomTable(random, 20, columns, 0.08)
		for i := range 19 {
			want := [2]int{-1, -1}
			if common := slices.Collect(table.Row(i).Common(table.Row(i + 1))); len(common) > 0 {
				want = [2]int{common[0], common[len(common)-1]}
			}
			if first, last := table.Row(i).EndsOfCommon(table.Row(i + 1)); [2]int{first, last} != want {
				t.Errorf("%d columns: got %d and %d, want %v", columns, first, last, want)
			}
		}
	}
}

func TestCountColumns(t *testing.T) {
	eachCase(t, func(t *testing.T, random *rand.Rand, columns int) {
		const rows = MaxTally + 100
		table, every := randomTable(random, rows, min(columns, LaneColumns), 0.3), New(rows+1)
		every.Fill(rows + 1)
		counts, numbers := make([]int32, min(columns, LaneColumns)), every.AppendTo(nil)
		new(Tally).CountColumns(counts, table.Lane(0), numbers)
		for j, got := range counts {
			if want := hits(table, numbers[:rows], j); int(got) != want {
				t.Fatalf("column %d: got %d, want %d", j, got, want)
			}
		}
	})
}

func TestTally(t *testing.T) {
	eachCase(t, func(t *testing.T, random *rand.Rand, columns int) {
		for _, count := range []int{0, 30, 2*MaxTally + 100} {
			table, lists := randomTable(random, 10, columns, 0.6), randomLists(random, count, 10, 2)
			var tally Tally
			all := New(columns)
			all.Fill(columns)
			tally.CountMisses(table, lists, all)
			for _, limit := range []int{0, 14, MaxTally} {
				left := New(columns)
				left.Fill(columns)
				if removed := tally.RemoveAbove(left, limit); removed != (left.Len() < columns) {
					t.Fatalf("RemoveAbove reported %v", removed)
				}
				for j := 0; j < columns; j += 7 {
					misses := 0
					for i := range count {
						misses += max(1-hits(table, lists.At(i), j), 0)
					}
					if left.Has(j) != (misses <= limit) {
						t.Fatalf("column %d has %d misses, and the limit is %d", j, misses, limit)
					}
				}
			}
		}
	})
}

func TestCountCommon(t *testing.T) {
	eachCase(t, func(t *testing.T, random *rand.Rand, columns int) {
		table, counts := randomTable(random, 4, columns, 0.5), make([]int32, 4)
		table.CountCommon(counts, []int32{0, 2, 3}, table.Row(3))
		for i, got := range counts {
			want := len(slices.Collect(table.Row(i).Common(table.Row(3))))
			if i != 1 && int(got) != want || i == 1 && got != 0 {
				t.Errorf("row %d: got %d of %d", i, got, want)
			}
		}
	})
}

func TestSymmetrise(t *testing.T) {
	for _, n := range widths {
		before, after := randomTable(rand.New(rand.NewPCG(1, 2)), n, n, 0.7), randomTable(rand.New(rand.NewPCG(1, 2)), n, n, 0.7)
		after.Symmetrise(n)
		for cell := range n * n {
			if i, j := cell/n, cell%n; after.Row(i).Has(j) != (before.Row(i).Has(j) && before.Row(j).Has(i)) {
				t.Fatalf("%d rows: row %d, column %d", n, i, j)
			}
		}
	}
}

func BenchmarkKernels(b *testing.B) {
	const n = 500
	random := rand.New(rand.NewPCG(1, 2))
	src, dst, counts, all := randomTable(random, n, n, 0.5), randomTable(random, n, n, 0), make([]int32, n), New(n)
	all.Fill(n)
	rows, neighbours, classes := all.AppendTo(nil), randomLists(random, n, n, 20), randomLists(random, n/2, n, 4)
	var tally Tally
	for _, job := range []struct {
		name string
		run  func()
	}{
		{"Spread", func() { Spread(dst.Lane(0), src.Lane(0), neighbours, rows) }},
		{"SpreadQuorum", func() { SpreadQuorum(dst.Lane(0), src.Lane(0), neighbours, rows, 3) }},
		{"CountMisses", func() { tally.CountMisses(src, classes, all) }},
		{"CountCommon", func() { src.CountCommon(counts, rows, all) }},
	} {
		for kernel := range eachKernel {
			b.Run(job.name+"/"+kernel, func(b *testing.B) {
				for b.Loop() {
					job.run()
				}
			})
		}
	}
}
