package format

import (
	"fmt"
	"strings"
	"testing"

	"github.com/kclub-go/kclub/graph"
)

func TestReadWeights(t *testing.T) {
	g, _ := graph.New(3, nil)
	for text, want := range map[string]string{
		"3 0.5\n1 0\n2 7\n":                         "[0 7 0.5]",
		"id,share\n1,0.7%\n2,50%\n3,0\n":            "[0.007 0.5 0]",
		"1,\"25,000\"\n2,0.5\n3,\"1,234.5\"\n":      "[25000 0.5 1234.5]",
		"id;w\n1;25.000\n2;0,5\n3;1,250\n":          "[25000 0.5 1.25]",
		"id\tw\n1\t25.000\n2\t1.000.000\n3\t1\n":    "[25000 1e+06 1]",
		"1,25.125\n2,1\n3,2\n":                      "[25.125 1 2]",
		"id;w\n1;1,250\n2;1\n3;2\n":                 "[1.25 1 2] warning",
		"weight,who\n1,2\n2,3\n3,1\n":               "[3 1 2]",
		"row,id,weight\n1,3,30\n2,1,10\n3,2,20\n":   "[10 20 30]",
		",who,weight\n0,3,30\n1,1,10\n2,2,20\n":     "[10 20 30]",
		"who weight\n1 3 30\n2 1 10\n3 2 20\n":      "[10 20 30]",
		"rank,who,weight\n1,3,30\n2,1,10\n3,2,20\n": "[30 10 20] warning",
		// The weights name more vertices than these labels do.
		"1,1\n1,2\n3,3\n":     `line 2: "1" has a weight already, on line 1`,
		"1,1\n2,2\n4,3\n":     `line 3: no vertex is labelled "4"`,
		"1,5\n2,5\n":          `1 vertex has no weight, such as "3"`,
		"1,5\n2,nan\n3,5\n":   `line 2: expected a weight of 0 or more for "2", found "nan"`,
		"1,5\n2,5\n3,1e999\n": `line 3: expected a weight`,
	} {
		weights, remarks, err := ReadWeights(strings.NewReader(text), g, Options{})
		got := fmt.Sprint(weights)
		for _, remark := range remarks {
			if remark.Warning {
				got += " warning"
			}
		}
		if err == nil && got != want || err != nil && !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %s and %v, want %s", text, got, err, want)
		}
	}
}
