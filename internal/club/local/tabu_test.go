package local

import (
	"testing"

	"github.com/kclub-go/kclub/internal/club/bitset"
	"github.com/kclub-go/kclub/internal/club/clubtest"
)

func farWeight(t *Tabu, members bitset.Set) (sum int32) {
	for u := range members.All() {
		for w := range members.All() {
			joined := t.adjacent.Row(u).Has(w)
			for c := range members.Common(t.adjacent.Row(u)) {
				joined = joined || t.adjacent.Row(w).Has(c)
			}
			if u < w && !joined {
				sum += t.pair(int32(u), int32(w)).weight()
			}
		}
	}
	return sum
}

func TestTabuKnowsWhatEachMoveGains(t *testing.T) {
	const n = 30
	tabu := NewTabu(clubtest.Random(n, 6, 1), 1)
	for range 12 {
		tabu.Run(20, 25)
		for v := range n {
			moved := append(bitset.Set(nil), tabu.members...)
			if moved.Add(v); tabu.members.Has(v) {
				moved.Remove(v)
			}
			if want := farWeight(tabu, tabu.members) - farWeight(tabu, moved); tabu.gain[v] != want {
				t.Fatalf("step %d: moving %d gains %d, not %d", tabu.step, v, want, tabu.gain[v])
			}
		}
	}
}
