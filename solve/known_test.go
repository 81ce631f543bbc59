package solve_test

import (
	"fmt"
	"strconv"
	"testing"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/graph/format"
	"github.com/kclub-go/kclub/internal/testenv"
	"github.com/kclub-go/kclub/solve"
)

// Robust cases that the papers took long over are left to scripts/bench.
func TestSearchProvesPublishedOptima(t *testing.T) {
	if testing.Short() {
		t.Skip("the public graphs take too long for -short")
	}
	for _, row := range testenv.Published(t, "clubs.tsv") {
		seconds, err := strconv.ParseFloat(row["seconds"], 64)
		if set := row["set"]; set != "standard" && set != "long" && set != "distinct" && (set != "robust" && set != "hereditary" || err != nil || seconds > 1) {
			continue
		}
		p := club.Problem{K: row.Int("k", 0), R: row.Int("R", 0)}
		if err := p.Paths.UnmarshalText([]byte(row["paths"])); err != nil {
			t.Fatal(err)
		}
		t.Run(fmt.Sprintf("%s/k=%d/R=%d/%v", row["graph"], p.K, p.R, p.Paths), func(t *testing.T) {
			g, _, err := format.ReadFile(testenv.Data(t, row["file"]), format.Options{})
			if err != nil {
				t.Fatal(err)
			}
			r, err := solve.Solve(t.Context(), g, p, solve.Options{})
			if err != nil || r.Status != solve.Optimal || len(r.Members) != row.Int("lower", 0) {
				t.Errorf("%s %d, want %s: %v", r.Status, len(r.Members), row["lower"], err)
			}
		})
	}
}

// Beyond k = 3, the powers of the larger graphs take seconds each.
func TestListsStartWithThePublishedKCliques(t *testing.T) {
	if testing.Short() {
		t.Skip("the public graphs take too long for -short")
	}
	for _, row := range testenv.Published(t, "k-cliques.tsv") {
		k := row.Int("k", 0)
		if k > 3 {
			continue
		}
		t.Run(fmt.Sprintf("%s/k=%d", row["graph"], k), func(t *testing.T) {
			g, _, err := format.ReadFile(testenv.Data(t, row["file"]), format.Options{})
			if err != nil {
				t.Fatal(err)
			}
			var first []int
			for first, err = range solve.List(t.Context(), g, club.Problem{K: k}, solve.ListOptions{Kind: solve.Clique, Largest: true, Limit: 1}) {
				break
			}
			if len(first) != row.Int("lower", 0) {
				t.Errorf("size %d, want %s: %v", len(first), row["lower"], err)
			}
		})
	}
}
