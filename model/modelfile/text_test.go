package modelfile_test

import (
	"encoding/hex"
	"maps"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/kclub-go/kclub/model/modelfile"
)

func TestPackedAndColouredFiles(t *testing.T) {
	packed, err := hex.DecodeString("425a683931415926535986f7a95900000719804000009e2802004020003100301a0c8689a40f1197aeb65cf8bb9229c2848437bd4ac8")
	if err != nil {
		t.Fatal(err)
	}
	for text, want := range map[string]float64{string(packed): 7, "\x1b[1;32m\\ a comment\x1b[0m\n" + lp("x", "y", ""): 9.5} {
		if got, notes, err := ourReading(t, text); got != want || notes != nil || err != nil {
			t.Errorf("%q: got %g, %q, %v", text, got, notes, err)
		}
	}
	for text, want := range map[string]string{
		string(packed[:30]):         "cut off",
		"\xfd7zXZ\x00;":             "packed with xz",
		"PK\x03\x04":                "packed with zip",
		"m\x00a\x00x\x00:\x00;\x00": "UTF-16 without",
		"\np mip max 2 2 4":         `it starts with "p mip`,
	} {
		if _, _, err := ourReading(t, text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
}

func TestNamesInACodePageStayApart(t *testing.T) {
	f, err := modelfile.Read(strings.NewReader(lp("B\xe4r", "B\xf6r", "")), modelfile.Options{})
	if err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(map[string]float64{"Bär": 1, "Bör": 2}, maps.Collect(f.Nonzeros([]float64{1, 2}))); diff != "" {
		t.Error(diff)
	}
	if v, _ := f.Variable("Bör"); v != 1 || len(f.Notes) != 1 {
		t.Errorf("variable %d, notes %q", v, f.Notes)
	}
}
