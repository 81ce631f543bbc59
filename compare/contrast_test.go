package compare

import (
	"fmt"
	"math"
	"math/big"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/kclub-go/kclub/backends"
	"github.com/kclub-go/kclub/backends/backendtest"
	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/compare/internal/exact"
	"github.com/kclub-go/kclub/internal/testenv"
	"github.com/kclub-go/kclub/model"
	"github.com/kclub-go/kclub/model/formulation"
)

func fraction(t *testing.T, text string) *big.Rat {
	t.Helper()
	value, ok := new(big.Rat).SetString(text)
	if !ok {
		t.Fatalf("%q is no fraction", text)
	}
	return value
}

// glpsol returns the optimum of an LP in exact arithmetic, or NaN if it is infeasible.
func glpsol(t *testing.T, m *model.Model) float64 {
	t.Helper()
	testenv.RequireProgram(t, "glpsol")
	var file strings.Builder
	path := filepath.Join(t.TempDir(), "model.lp")
	if err := m.Relaxed().Write(t.Context(), &file, model.WriteOptions{Format: model.CPLEX}); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(file.String()), 0o600); err != nil {
		t.Fatal(err)
	}
	output, err := exec.Command("glpsol", "--exact", "--lp", path, "-w", path+".out").CombinedOutput()
	solution, _ := os.ReadFile(path + ".out")
	if strings.Contains(string(output), "NO FEASIBLE SOLUTION") {
		return math.NaN()
	}
	found := regexp.MustCompile(`(?m)^s bas \d+ \d+ f f (\S+)`).FindSubmatch(solution)
	if err != nil || found == nil {
		t.Fatalf("glpsol: %v\n%s", err, output)
	}
	optimum, _ := strconv.ParseFloat(string(found[1]), 64)
	return optimum
}

// referee has glpsol check each claim of a witness.
func referee(t *testing.T, w Witness, p club.Problem) {
	t.Helper()
	refereeSide(t, w, p, w.Admits, true)
	refereeSide(t, w, p, w.Cuts, false)
}

// refereeSide checks that a formulation admits the point, or else that the
// inequality is tight for it and cuts the point off.
func refereeSide(t *testing.T, w Witness, p club.Problem, name string, admits bool) {
	t.Helper()
	g, err := w.Graph()
	if err != nil {
		t.Fatal(err)
	}
	m, err := lookup(t, name).Build(t.Context(), g, p, formulation.Options{AllRows: true})
	if err != nil {
		t.Fatal(err)
	}
	value := new(big.Rat)
	for v, coefficient := range w.Coefficients {
		m.Objective[v] = float64(coefficient)
		value.Add(value, new(big.Rat).Mul(big.NewRat(int64(coefficient), 1), fraction(t, w.Point[v])))
	}
	if limit := fraction(t, w.Limit); !admits && (!(math.Abs(glpsol(t, m)-exact.Float(limit)) < 1e-12) || value.Cmp(limit) <= 0 || value.RatString() != w.Value) {
		t.Errorf("%+v: the inequality is wrong for %s", w, name)
	}
	for v, text := range w.Point {
		x := fraction(t, text)
		numerator := float64(x.Num().Int64())
		m.Rows.Add(numerator, numerator, []int32{int32(v)}, []float64{float64(x.Denom().Int64())})
	}
	if got := !math.IsNaN(glpsol(t, m)); got != admits {
		t.Errorf("%+v: glpsol says that %s admits it: %t", w, name, got)
	}
}

func contrast(t *testing.T, backend backends.Backend, a, b string, p club.Problem, graphs int) Difference {
	t.Helper()
	d, err := Contrast(t.Context(), lookup(t, a), lookup(t, b), p, TrialOptions{Graphs: graphs, Solver: backend})
	if err != nil || d.Unproved > 0 {
		t.Fatalf("%+v: %v", d, err)
	}
	return d
}

func TestEachRelationHasItsWitnessesAndNoOthers(t *testing.T) {
	checkWitnesses(t, club.Problem{K: 3})
	checkWitnesses(t, club.Problem{K: 4})
}

func checkWitnesses(t *testing.T, p club.Problem) {
	for _, r := range theorems(p.K) {
		want := map[Claim][]string{Dominates: {r.Right}, Unordered: {r.Left, r.Right}}[r.Claim]
		graphs := map[Claim]int{Equivalent: 40, Dominates: 1000, Unordered: 1000}[r.Claim]
		d := contrast(t, backendtest.Require(t, "highs"), r.Left, r.Right, p, graphs)
		var got []string
		for _, w := range d.Witnesses {
			got = append(got, w.Admits)
			if referee(t, w, p); w.Vertices > 8 {
				t.Errorf("%v: %d vertices", r, w.Vertices)
			}
		}
		var text strings.Builder
		if err := d.Write(&text); err != nil || fmt.Sprint(got) != fmt.Sprint(want) || d.Settled != (r.Claim == Dominates) ||
			strings.Contains(text.String(), "equivalent") || got == nil && !strings.Contains(text.String(), "40 graphs") {
			t.Errorf("%v: %v\n%s", r, err, &text)
		}
	}
}

func TestContrastOfCutsAndRobustModelsOnEachBackend(t *testing.T) {
	backendtest.Each(t, func(t *testing.T, backend backends.Backend) {
		for _, c := range []struct {
			weak, strong string
			problem      club.Problem
		}{
			{"chain", "chain+far-sets", club.Problem{K: 2}},
			{"chain+far-sets", "chain+independent-sets", club.Problem{K: 2}},
			{"cut-like", "cut-like+far-sets", club.Problem{K: 3, R: 2}},
		} {
			d := contrast(t, backend, c.strong, c.weak, c.problem, 1000)
			if len(d.Witnesses) != 1 || d.Witnesses[0].Admits != c.weak {
				t.Fatalf("%+v", d)
			}
			referee(t, d.Witnesses[0], c.problem)
		}
	})
}

// A solver that overstates one side's optimum must not produce a witness.
func TestNoWitnessRestsOnTheSolver(t *testing.T) {
	loose := lookup(t, "F_N").Extend("loose", func(b *builder) { b.Binary("marker") })
	d, err := Contrast(t.Context(), loose, lookup(t, "F_N"), club.Problem{K: 3}, TrialOptions{Graphs: 10, Solver: sloppy{backendtest.Require(t, "highs")}})
	if err != nil || len(d.Witnesses) > 0 || d.Unproved == 0 {
		t.Errorf("got %+v, %v", d, err)
	}
}

// sloppy loosens each row of a model that has a marker, within the tolerance of the checks.
type sloppy struct{ backends.Backend }

func (s sloppy) Load(m *model.Model, settings backends.Settings) (backends.Instance, error) {
	loosened := *m
	if m.Name(m.NumVariables()-1) == "marker" {
		loosened.Rows.Upper = nil
		for _, upper := range m.Rows.Upper {
			loosened.Rows.Upper = append(loosened.Rows.Upper, upper+8e-6)
		}
	}
	return s.Backend.Load(&loosened, settings)
}

// The manual's table must hold, and settle every pair of its two diagrams.
func TestTheManualsWitnesses(t *testing.T) {
	page, err := os.ReadFile("../docs/formulations.md")
	if err != nil {
		t.Fatal(err)
	}
	shown := map[string]bool{}
	names := func(cell string) []string { return strings.Split(strings.ReplaceAll(cell, "`", ""), ", ") }
	for _, row := range regexp.MustCompile(`(?m)^\| .* \| (\d) \| ([-\d ]+) \| (.*) \| (x.*) ≤ 1 \| (.*) \| (.*) \|$`).FindAllStringSubmatch(string(page), -1) {
		p, w := club.Problem{K: int(row[1][0] - '0')}, printedWitness(t, row[2], row[3], row[4])
		for _, cuts := range names(row[6]) {
			refereeSide(t, w, p, cuts, false)
		}
		for _, admits := range names(row[5]) {
			refereeSide(t, w, p, admits, true)
			for _, cuts := range names(row[6]) {
				shown[fmt.Sprint(p.K, admits, " ", cuts)] = true
			}
		}
	}
	for k, diagram := range map[int][]string{
		3: {"enhanced-chain", "enhanced-recursive", "recursive", "chain", "neighbourhood", "weighted-cut-set"},
		4: {"cut-like", "enhanced-recursive", "recursive", "chain"},
	} {
		for _, a := range diagram {
			for _, b := range diagram {
				if witness := shown[fmt.Sprint(k, a, " ", b)]; witness == knownAsStrong(club.Problem{K: k}, a, b) {
					t.Errorf("k = %d: for %s <= %s, both a theorem and a witness against it: %t", k, a, b, witness)
				}
			}
		}
	}
}

func printedWitness(t *testing.T, edges, point, sum string) Witness {
	w := Witness{Point: strings.Split(point, ", "), Limit: "1"}
	w.Vertices, w.Coefficients = len(w.Point), make([]int, len(w.Point))
	for edge := range strings.FieldsSeq(edges) {
		w.Edges = append(w.Edges, [2]int{int(edge[0] - '0'), int(edge[2] - '0')})
	}
	value := new(big.Rat)
	for _, term := range regexp.MustCompile(`(−?) ?x(\d)`).FindAllStringSubmatch(sum, -1) {
		v, sign := term[2][0]-'1', map[string]int64{"": 1, "−": -1}[term[1]]
		w.Coefficients[v] = int(sign)
		value.Add(value, new(big.Rat).Mul(big.NewRat(sign, 1), fraction(t, w.Point[v])))
	}
	w.Value = value.RatString()
	return w
}
