package main

import (
	"encoding/json"
	"math"
	"os/exec"
	"strconv"
	"strings"
	"testing"

	"github.com/kclub-go/kclub/backends"
	"github.com/kclub-go/kclub/backends/backendtest"
	"github.com/kclub-go/kclub/internal/testenv"
)

func checkOptimum(t *testing.T, command *exec.Cmd, want float64) {
	t.Helper()
	var got struct {
		Status    string
		Objective float64
	}
	output, err := command.Output()
	if err == nil {
		err = json.Unmarshal(output, &got)
	}
	if err != nil || got.Status != "optimal" || math.Abs(got.Objective-want) > 1e-9*math.Abs(want) {
		t.Errorf("%v: got %+v, %v; want %g", command.Args, got, err, want)
	}
}

// Most rows are tight at the optimum, a = -7.45, b = 0.61, m = 2, n = 4. HiGHS 1.10
// calls the model infeasible, even with the option presolve off.
const tightModel = `Minimize
 +141.1 a -94.82 b -7882 m +98.04 n
Subject To
 -804.3 b +92.08 m <= -306.463
 -59.23 m +26.4 n <= -12.86
 +7187 a -464.1 b <= -53334.251
 +919.1 a -81.58 b <= -6897.0588
 -70.51 a +8427 b <= 5665.7695
 -5134 a +3315 b -778.3 m <= 38797.85
 -344.7 a -804.9 n <= -651.585
Bounds
 -50 <= a <= 50
 -50 <= b <= 50
 -50 <= m <= 50
 -50 <= n <= 50
Generals
 m n
End
`

func TestOldHiGHSSolvesWhatItsPresolveLoses(t *testing.T) {
	t.Setenv("KCLUB_HIGHS_LIB", testenv.OldHiGHS(t))
	command := exec.Command("kclub", "solve-model", "-", "--backend", "highs", "--json")
	command.Stdin = strings.NewReader(tightModel)
	checkOptimum(t, command, -16480.8752)
}

func TestKnownFaultyModels(t *testing.T) {
	rows, err := testenv.ReadTable(testenv.Data(t, "faults/models.tsv"))
	if err != nil || len(rows) == 0 {
		t.Fatalf("%d rows, %v", len(rows), err)
	}
	solveAll := func(t *testing.T, backend string) {
		for _, row := range rows {
			want, err := strconv.ParseFloat(row["objective"], 64)
			if err != nil {
				t.Fatal(err)
			}
			path := testenv.Data(t, "faults/models/"+row["file"])
			checkOptimum(t, exec.Command("kclub", "solve-model", path, "--backend", backend, "--json"), want)
		}
	}
	t.Run("current", func(t *testing.T) {
		backendtest.Each(t, func(t *testing.T, backend backends.Backend) { solveAll(t, backend.Name()) })
	})
	t.Run("HiGHS 1.10", func(t *testing.T) {
		t.Setenv("KCLUB_HIGHS_LIB", testenv.OldHiGHS(t))
		solveAll(t, "highs")
	})
}
