package table

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"github.com/kclub-go/kclub/internal/testenv"
)

func TestAnyTableFitsThePage(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var letters []rune
	for r := ' '; r < 0x190; r++ {
		letters = append(letters, r)
	}
	letters = append(letters, []rune("γЖ網😀")...)
	// The widths are estimates, so each letter fills a whole row once.
	alphabet := Table{Name: "alphabet", Title: "Letters", Columns: []string{"a", "b", "c", "d"}}
	for _, r := range letters {
		alphabet.Notes = append(alphabet.Notes, strings.Repeat(string(r), 120))
	}
	tables := []Table{alphabet}
	text := func(longest int) string {
		word := make([]rune, random.IntN(longest+1))
		for i := range word {
			word[i] = letters[random.IntN(95+random.IntN(2)*random.IntN(len(letters)-95))]
		}
		return string(word)
	}
	for i := range 12 {
		table := Table{Name: fmt.Sprint("random-", i), Title: "Random", Keys: random.IntN(5), Symbols: map[string]string{"chain": "F_S-gamma"}}
		longest := []int{3, 8, 50}[i%3]
		for range 1 + random.IntN(14) {
			table.Columns = append(table.Columns, text(20))
		}
		for range 1 + random.IntN(60) {
			var row []Cell
			for range table.Columns {
				row = append(row, []Cell{Text(text(longest)), Fixed(1e4*random.Float64(), 3), Terms("chain+far-sets <= chain")}[random.IntN(2+i%2)])
			}
			table.Add(row...)
		}
		tables = append(tables, table)
	}
	for _, size := range []string{"10pt", "11pt"} {
		testenv.CompileLaTeX(t, size, LaTeX(tables...))
	}
}

func TestAWideTableKeepsEveryCellBesideItsKey(t *testing.T) {
	table := Table{Columns: []string{"graph"}, Keys: 1}
	row := []Cell{Text("karate")}
	for i := range 9 {
		table.Columns, row = append(table.Columns, fmt.Sprint("m", i), "paper"), append(row, Int(10000+i), Int(20000+i))
	}
	table.Add(row...)
	text := table.LaTeX()
	for i := range 9 {
		if !regexp.MustCompile(fmt.Sprintf(`\nkarate .*& 1000%d & 2000%[1]d `, i)).MatchString(text) || strings.Count(text, "karate") < 2 {
			t.Fatalf("pair %d is lost or parted in\n%s", i, text)
		}
	}
}
