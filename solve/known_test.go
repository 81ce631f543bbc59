package solve_test

import (
	"encoding/csv"
	"os"
	"strconv"
	"strings"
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
	file, err := os.Open(testenv.Data(t, "optima.tsv"))
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	reader := csv.NewReader(file)
	reader.Comma = '\t'
	rows, err := reader.ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	proved := map[string]int{}
	for _, row := range rows[1:] {
		published, err := strconv.ParseFloat(row[6], 64)
		if set := row[0]; set != "standard" && set != "long" && (set != "robust" || err != nil || published > 1) {
			continue
		}
		g, _, err := format.ReadFile(testenv.Data(t, row[1]), format.Options{})
		if err != nil {
			t.Fatal(err)
		}
		var p club.Problem
		p.K, _ = strconv.Atoi(row[2])
		p.R, _ = strconv.Atoi(row[3])
		r, err := solve.Solve(t.Context(), g, p, solve.Options{})
		if err != nil || r.Status != solve.Optimal || strconv.Itoa(len(r.Members)) != row[4] {
			t.Errorf("%s: %s %d, %v", strings.Join(row[:5], " "), r.Status, len(r.Members), err)
		}
		proved[row[0]]++
	}
	if len(proved) != 3 {
		t.Errorf("cases by set: %v", proved)
	}
}
