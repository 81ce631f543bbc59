package usertext

import (
	"slices"
	"testing"
)

func TestCellKeepsTextFromRunning(t *testing.T) {
	for text, guarded := range map[string]bool{
		"=1+1": true, "\n=A1": true, "+44": true, "-2+3": true, "@SUM(A1)": true, "\tx": true, "-": true,
		"-12": false, "a=b": false, "": false,
	} {
		if got := Cell(text); (got == "'"+text) != guarded {
			t.Errorf("%q became %q", text, got)
		}
	}
}

func TestNearestPutsTheLikeliestFirst(t *testing.T) {
	got := Nearest("Marius", slices.Values([]string{"Marius Pontmercy", "Cosette", "Darius", "marius"}))
	if want := []string{"marius", "Darius", "Marius Pontmercy"}; !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}
