package formulation_test

import (
	"context"
	"math/rand/v2"
	"testing"

	"pgregory.net/rapid"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/internal/club/clubtest"
	"github.com/kclub-go/kclub/internal/testenv"
	"github.com/kclub-go/kclub/model"
	"github.com/kclub-go/kclub/model/formulation"
)

func cutsOff(rows model.Rows, point []float64) (count int) {
	for r := range rows.Len() {
		if rows.Activity(r, point) > rows.Upper[r]+1e-9 {
			count++
		}
	}
	return count
}

func TestStrengthenedRowsKeepExactlyTheClubs(t *testing.T) {
	f, _ := formulation.Lookup("cut-like")
	lifted := 0
	testenv.Check(t, 150, func(t *rapid.T) {
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		const n = 8
		g := clubtest.Random(n, 3+3*random.Float64(), random.Uint64())
		p := club.Problem{K: 2 + random.IntN(3), R: 1 + random.IntN(3), Paths: []club.Paths{club.Disjoint, club.Hereditary}[random.IntN(2)]}
		m, err := f.Build(context.Background(), g, p, formulation.Options{Strengthen: true, Threads: 1})
		if err != nil {
			t.Fatal(err)
		}
		separate := func(point []float64) model.Rows {
			rows, err := m.Lazy.Separate(context.Background(), point)
			if err != nil || cutsOff(rows, point) != rows.Len() {
				t.Fatalf("%+v: at %v got rows that it meets, or %v", p, point, err)
			}
			return rows
		}
		var found model.Rows
		point := make([]float64, n)
		for range 10 {
			for v := range point {
				point[v] = float64(random.IntN(6)) / 5
			}
			found.Append(separate(point))
		}
		for r, needed := range found.Upper {
			if index, _ := found.Row(r); needed < float64(p.R) && !g.HasEdge(int(index[0]), int(index[1])) {
				lifted++
			}
		}
		for set := range clubtest.Set(1 << n) {
			clear(point)
			for _, v := range set.Vertices() {
				point[v] = 1
			}
			isClub := set == 0 || clubtest.IsClub(g, p, set)
			if rows := separate(point); isClub != (rows.Len()+cutsOff(m.Rows, point) == 0) || isClub && cutsOff(found, point) > 0 {
				t.Fatalf("%+v: the rows are wrong about %v", p, set.Vertices())
			}
		}
	})
	if lifted == 0 {
		t.Error("no row was stronger than the stated ones")
	}
}
