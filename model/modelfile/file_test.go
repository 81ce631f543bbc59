package modelfile_test

import (
	"errors"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/kclub-go/kclub/internal/invalid"
	"github.com/kclub-go/kclub/model/modelfile"
)

func TestSwitchesAreNoVariablesOfTheFile(t *testing.T) {
	f, err := modelfile.Read(strings.NewReader("max: x + x_on + 1;\nc: x + x_on <= 9;\n2 <= x <= 5;\nsec x;\n"), modelfile.Options{})
	if err != nil {
		t.Fatal(err)
	}
	if want := []string{"x", "x_on", "x_onn"}; !slices.Equal(f.Model.Names, want) {
		t.Errorf("got the names %q, want %q", f.Model.Names, want)
	}
	point := []float64{3, 1e-13, 1}
	if got := maps.Collect(f.Nonzeros(point)); !maps.Equal(got, map[string]float64{"x": 3}) {
		t.Errorf("got %v, want only x", got)
	}
	if _, found := f.Variable("x_onn"); found {
		t.Error("the switch is found by its name")
	}
}

func TestTheLimitOnSizeHoldsAfterDecompression(t *testing.T) {
	text := "max: x;\nc: x <= 1;" + strings.Repeat("\n", 1000)
	for limit, want := range map[int64]string{1018: "", 1017: "larger than the limit of 1017 bytes"} {
		_, err := modelfile.Read(strings.NewReader(gzipped(text)), modelfile.Options{MaxBytes: limit})
		if want == "" && err != nil || want != "" && (!errors.Is(err, invalid.Err) || !strings.Contains(err.Error(), want)) {
			t.Errorf("with %d bytes: got %v, want %q", limit, err, want)
		}
	}
}
