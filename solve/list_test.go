package solve_test

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os/exec"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/graph/format"
	"github.com/kclub-go/kclub/internal/club/clubtest"
	"github.com/kclub-go/kclub/internal/testenv"
	"github.com/kclub-go/kclub/solve"
)

func TestListsMatchNetworkx(t *testing.T) {
	python := testenv.Python(t, "networkx")
	check := func(t *testing.T, g *graph.Graph, k int) {
		var edges [][2]int
		for u, v := range g.Edges() {
			edges = append(edges, [2]int{u, v})
		}
		problem, _ := json.Marshal(map[string]any{"k": k, "vertices": g.NumVertices(), "edges": edges})
		referee := exec.CommandContext(t.Context(), python, "testdata/groups.py")
		referee.Stdin = bytes.NewReader(problem)
		output, err := referee.Output()
		var want map[solve.Kind][][]int
		if err := errors.Join(err, json.Unmarshal(output, &want)); err != nil {
			t.Fatal(err)
		}
		got := map[solve.Kind][][]int{}
		for _, kind := range []solve.Kind{solve.Club, solve.Clique, solve.Clan} {
			for members, err := range solve.List(t.Context(), g, club.Problem{K: k}, solve.ListOptions{Kind: kind}) {
				if got[kind] = append(got[kind], members); err != nil {
					t.Fatal(err)
				}
			}
		}
		if diff := cmp.Diff(want, got); diff != "" {
			t.Errorf("k = %d: %s", k, diff)
		}
	}
	check(t, clubtest.Random(30, 3, 1), 3)
	for _, name := range []string{"karate", "dolphins", "lesmis", "polbooks"} {
		t.Run(name, func(t *testing.T) {
			g, _, err := format.ReadFile(testenv.Data(t, "dimacs10/"+name+".graph"), format.Options{})
			if err != nil {
				t.Fatal(err)
			}
			check(t, g, 2)
		})
	}
}

func TestCliquesAndClansEqualBruteForce(t *testing.T) {
	testenv.Check(t, 500, func(t *rapid.T) {
		g := clubtest.Graph(t, 11)
		p := clubtest.Problem(t, g, 5, 1)
		p.Exclude = nil
		var edges []graph.Edge
		for u := range g.NumVertices() {
			for v, distance := range g.Distances(u) {
				if distance > 0 && distance <= p.K {
					edges = append(edges, graph.Edge{U: int32(u), V: int32(v)})
				}
			}
		}
		power, _ := graph.New(g.NumVertices(), edges)
		options := solve.ListOptions{
			Kind:    rapid.SampledFrom([]solve.Kind{solve.Clique, solve.Clan}).Draw(t, "kind"),
			MinSize: rapid.IntRange(0, 4).Draw(t, "least"), Largest: rapid.Bool().Draw(t, "largest"),
		}
		var got, want [][]int
		for _, members := range clubtest.Maximal(power, club.Problem{K: 1, Include: p.Include}) {
			if len(members) >= options.MinSize && (options.Kind == solve.Clique || clubtest.IsClub(g, p, clubtest.SetOf(members))) &&
				(!options.Largest || want == nil || len(members) == len(want[0])) {
				want = append(want, members)
			}
		}
		for members, err := range solve.List(context.Background(), g, p, options) {
			if got = append(got, members); err != nil {
				t.Fatal(err)
			}
		}
		if fmt.Sprint(got) != fmt.Sprint(want) {
			t.Fatalf("%+v: got %v, want %v", options, got, want)
		}
	})
}

func TestAListSaysWhatCutItShort(t *testing.T) {
	g := clubtest.Random(60, 6, 1)
	for want, options := range map[solve.Stop]solve.ListOptions{
		solve.CountLimit: {Limit: 2}, solve.TimeLimit: {TimeLimit: time.Nanosecond}, solve.MemoryLimit: {MaxMemory: 100, Kind: solve.Clique},
	} {
		var last error
		for _, last = range solve.List(t.Context(), g, club.Problem{K: 2}, options) {
			continue
		}
		if incomplete, ok := errors.AsType[*solve.IncompleteError](last); !ok || incomplete.StoppedBy != want {
			t.Errorf("%+v: got %v", options, last)
		}
	}
}

// A ring of five is a 2-club, although no one vertex can join three of its neighbours in a row.
func ExampleList() {
	g := clubtest.Digits("12 23 34 45 51 56")
	for members, err := range solve.List(context.Background(), g, club.Problem{K: 2}, solve.ListOptions{MinSize: 3}) {
		if err != nil {
			fmt.Println(err) // a limit has cut the list short
			break
		}
		fmt.Println(g.Labels(members))
	}
	// Output:
	// [1 2 3 4 5]
	// [1 4 5 6]
}
