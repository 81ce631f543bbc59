package cover

import (
	"bytes"
	"errors"
	"os"
	"reflect"
	"strings"
	"testing"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/graph/format"
	"github.com/kclub-go/kclub/internal/club/clubtest"
	"github.com/kclub-go/kclub/solve"
)

func TestVersion1OpensWhole(t *testing.T) {
	text, err := os.ReadFile("../testdata/cover-v1.json")
	if err != nil {
		t.Fatal(err)
	}
	s, err := ReadSolution(bytes.NewReader(text))
	if err != nil {
		t.Fatal(err)
	}
	var again bytes.Buffer
	if err := s.Write(&again); err != nil || !bytes.Equal(again.Bytes(), text) {
		t.Errorf("written again, it is %s: %v", &again, err)
	}
	g, _, err := format.ReadFile("../testdata/karate.graph", format.Options{})
	if err != nil {
		t.Fatal(err)
	}
	p, clubs, err := s.Resolve(g)
	if err != nil || !reflect.DeepEqual(p, club.Problem{K: 2, R: 2, Paths: club.Hereditary, Exclude: []int{11}}) {
		t.Fatalf("%+v: %v", p, err)
	}
	if err := Verify(t.Context(), g, p, clubs, s.Partition); err != nil {
		t.Error(err)
	}
}

func TestFaultyFilesAreRefused(t *testing.T) {
	for text, want := range map[string]string{
		`{"version":2,"clubs":7}`:                                    "format version 2",
		`{"clubs":[[1]]}`:                                            "not a cover file",
		`{"clubs":[["a"]]} {}`:                                       "goes on after it",
		`{"count":2,"clubs":[["a"]]}`:                                `"count" is 2`,
		`{"lower_bound":2,"clubs":[["a"]]}`:                          "does not fit",
		`{"status":"optimal","lower_bound":1,"clubs":[["a"],["b"]]}`: "does not fit",
		`{"clubs":[["a"],[]]}`:                                       "club 2 has no members",
		`{"members":["a"]}`:                                          ErrNotCover.Error(),
	} {
		if _, err := ReadSolution(strings.NewReader(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: %v", text, err)
		}
	}
}

func TestVerifyNamesTheFault(t *testing.T) {
	path, p := clubtest.Digits("12 23 34 45"), club.Problem{K: 2, Exclude: []int{4}}
	for want, clubs := range map[string][][]int{
		`"4" is in no club`:                        {{0, 1, 2}},
		`"3" is in the clubs 1 and 2`:              {{0, 1, 2}, {2, 3}},
		`club 2: "4" is listed twice`:              {{0, 1, 2}, {3, 3}},
		`club 2: "5" must be excluded`:             {{0, 1, 2}, {3, 4}},
		`club 2: the graph has no vertex 5`:        {{0, 1, 2}, {3, 5}},
		`club 1: "1" and "4" are 3 steps apart`:    {{0, 1, 2, 3}},
		`club 2: a club needs at least one member`: {{0, 1, 2}, {}, {3}},
	} {
		if err := Verify(t.Context(), path, p, clubs, true); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v: %v", clubs, err)
		}
	}
	if err := Verify(t.Context(), path, p, [][]int{{0, 1, 2}, {2, 3}}, false); err != nil {
		t.Error(err)
	}
	pair, ok := errors.AsType[*club.PairError](Verify(t.Context(), path, p, [][]int{{0, 1, 2}, {1, 3}}, false))
	if !ok || pair.U != 1 || pair.V != 3 {
		t.Errorf("the pair is %+v", pair)
	}
	if err := Verify(t.Context(), path, club.Problem{K: 2, Include: []int{0}}, nil, false); !errors.Is(err, solve.ErrInvalid) {
		t.Error(err)
	}
}
