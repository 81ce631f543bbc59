package format

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// A decoyTable is a known graph written among columns that are no part of it.
type decoyTable struct {
	random  *rand.Rand
	ties    [][2]int
	name    func(v int) string
	columns [][]string
}

func (d *decoyTable) pick(choices ...string) string { return choices[d.random.IntN(len(choices))] }

func (d *decoyTable) word() string {
	var word string
	for range 2 + d.random.IntN(2) {
		word += d.pick(strings.Split("bdfgklmprsvz", "")...) + d.pick("a", "e", "i", "o", "u")
	}
	return word
}

func (d *decoyTable) add(cell func(row int) any) {
	column := make([]string, len(d.ties))
	for row := range column {
		column[row] = fmt.Sprint(cell(row))
	}
	d.columns = append(d.columns, column)
}

// drawTies draws a uniform graph or one with hubs, sorted or not, and at times a log
// that repeats its ties.
func (d *decoyTable) drawTies() (vertices int) {
	r := d.random
	n := 8 + r.IntN([]int{8, 40, 200}[r.IntN(3)])
	edges, hubs, seen := min(n+n/4+r.IntN(3*n), n*(n-1)/3), r.IntN(2) == 0, map[[2]int]bool{}
	for len(d.ties) < edges {
		u, v := r.IntN(n), r.IntN(n)
		if hubs {
			u = r.IntN(1 + r.IntN(n))
		}
		if key := [2]int{min(u, v), max(u, v)}; u != v && !seen[key] {
			seen[key], d.ties = true, append(d.ties, [2]int{u, v})
		}
	}
	switch r.IntN(4) {
	case 0:
		for i, tie := range d.ties {
			d.ties[i] = [2]int{min(tie[0], tie[1]), max(tie[0], tie[1])}
		}
		slices.SortFunc(d.ties, func(a, b [2]int) int { return slices.Compare(a[:], b[:]) })
	case 1:
		for range edges {
			d.ties = append(d.ties, d.ties[r.IntN(edges)])
		}
	}
	return n
}

func (d *decoyTable) drawNames(n int) {
	names, kind, first := make([]string, n), d.random.IntN(6), d.random.IntN(2)
	for v := range names {
		for names[v] == "" || slices.Contains(names[:v], names[v]) {
			word := d.word()
			names[v] = []string{
				strconv.Itoa(first + v), strconv.Itoa(first + v), strconv.Itoa(1000 + d.random.IntN(9000)), "n" + strconv.Itoa(v),
				strings.ToUpper(word[:1]) + word[1:], strings.ToUpper(word[:3]) + strconv.Itoa(d.random.IntN(20)),
			}[kind]
		}
	}
	d.name = func(v int) string { return names[v] }
}

func (d *decoyTable) addDecoy(kind int) {
	r := d.random
	clock, few := r.IntN(2)*r.IntN(1000), 2+r.IntN(4)
	first := r.IntN(2)
	switch kind {
	case 0:
		d.add(func(int) any { clock += 20 * r.IntN(3); return clock })
	case 1:
		d.add(func(int) any { return 1_500_000_000 + r.IntN(1e7) })
	case 2:
		d.add(func(int) any { return fmt.Sprintf("2021-%02d-%02d", 1+r.IntN(12), 1+r.IntN(28)) })
	case 3:
		d.add(func(int) any { return 1990 + r.IntN(30) })
	case 4:
		d.add(func(int) any { return first + r.IntN(few) })
	case 5:
		d.add(func(row int) any { return 1 + row*few/len(d.ties) })
	case 6:
		d.add(func(row int) any { return clock + first + row })
	case 7:
		d.add(func(row int) any { return "e" + strconv.Itoa(row) })
	case 8:
		d.add(func(int) any { return fmt.Sprintf("%.2f", 0.01+r.Float64()) })
	case 9:
		d.add(func(int) any { return first + r.IntN(10*few*few) })
	case 10:
		d.add(func(int) any { return []string{"call", "mail", "visit", "text", "chat"}[r.IntN(few)] })
	case 11:
		for side := range 2 {
			d.add(func(row int) any { return []string{"NUR", "PAT", "MED", "ADM", "EXT"}[d.ties[row][side]%few] })
		}
	}
}

// drawDecoyTable returns the text of a table, and its graph as spell writes it.
func drawDecoyTable(seed uint64) (text, want string) {
	d := &decoyTable{random: rand.New(rand.NewPCG(seed, 1))}
	d.drawNames(d.drawTies())
	for side := range 2 {
		d.add(func(row int) any { return d.name(d.ties[row][side]) })
	}
	for _, kind := range d.random.Perm(12)[:1+d.random.IntN(4)] {
		d.addDecoy(kind)
	}
	d.random.Shuffle(len(d.columns), func(i, j int) { d.columns[i], d.columns[j] = d.columns[j], d.columns[i] })
	if d.random.IntN(4) > 0 {
		for i, column := range d.columns {
			d.columns[i] = slices.Insert(column, 0, d.word()+"x")
		}
	}
	var lines, edges []string
	separator := d.pick(",", "\t", " ", ";")
	for row := range d.columns[0] {
		var cells []string
		for _, column := range d.columns {
			cells = append(cells, column[row])
		}
		lines = append(lines, strings.Join(cells, separator))
	}
	for _, tie := range d.ties {
		u, v := d.name(tie[0]), d.name(tie[1])
		edges = append(edges, min(u, v)+"-"+max(u, v))
	}
	slices.Sort(edges)
	return strings.Join(lines, "\n") + "\n", strings.Join(slices.Compact(edges), "|")
}

// TestDecoyColumns hides graphs in tables with shuffled columns and unknown headings.
// None may be misread in silence, and nearly all must be read rightly and quietly.
func TestDecoyColumns(t *testing.T) {
	tables := 600
	if testing.Short() {
		tables = 100
	}
	var right, quiet, advised, refused int
	for seed := range uint64(tables) {
		text, want := drawDecoyTable(seed)
		g, report, err := Read(strings.NewReader(text), Options{})
		switch {
		case err != nil:
			refused++
		case spell(g) == want:
			if right++; !warned(report) {
				quiet++
			}
		case !warned(report):
			t.Errorf("seed %d is misread in silence: %v\n%.300s", seed, report, text)
		case adviceLeadsTo(t, text, report, want):
			advised++
		}
	}
	t.Logf("of %d tables, %d are right (%d without a warning), %d are right after the advice, and %d are refused", tables, right, quiet, advised, refused)
	if 10*quiet < 9*tables || 100*(right+advised) < 99*tables {
		t.Error("too few are right")
	}
}

func adviceLeadsTo(t *testing.T, text string, report Report, want string) bool {
	for _, remark := range report.Remarks {
		for _, advice := range remark.Advice {
			if remark.Warning && advice.Value != "" {
				if g, _, err := Read(strings.NewReader(text), follow(t, Options{}, advice)); err == nil && spell(g) == want {
					return true
				}
			}
		}
	}
	return false
}
