package model_test

import (
	"context"
	"fmt"
	"math"
	"os"
	"strings"
	"testing"

	"github.com/kclub-go/kclub/model"
)

func ExampleModel_Write() {
	m := &model.Model{Maximise: true}
	x := m.AddVariable(3, 0, 4, true)
	y := m.AddVariable(2, 0, math.Inf(1), false)
	m.Rows.Add(math.Inf(-1), 9, []int32{x, y}, []float64{2, 1.5})

	if err := m.Write(context.Background(), os.Stdout, model.WriteOptions{Format: model.CPLEX}); err != nil {
		fmt.Println(err)
	}
	// Output:
	// Maximize
	//  obj: + 3 x1 + 2 x2
	// Subject To
	//  r1: + 2 x1 + 1.5 x2 <= 9
	// Bounds
	//  0 <= x1 <= 4
	//  x2 >= 0
	// Generals
	//  x1
	// End
}

func TestCheckNamesWhatAPointMisses(t *testing.T) {
	m := &model.Model{}
	m.Rows.Add(1, 3, []int32{m.AddVariable(0, 0, 2, true), m.AddVariable(0, 0, 2, false)}, []float64{1, 1})
	for want, point := range map[string][]float64{
		"<nil>":                      {1 + 1e-7, 0.5},
		"1 values for 2":             {1},
		"x2 = 3 is not between":      {0, 3},
		"x2 = NaN":                   {1, math.NaN()},
		"x1 = 0.5 is not an integer": {0.5, 1},
		"row 1 is 4":                 {2, 2},
		"row 1 is 0":                 {0, 0},
	} {
		if got := fmt.Sprint(m.Check(point)); !strings.Contains(got, want) {
			t.Errorf("%v: got %s, want %s", point, got, want)
		}
	}
	if err := m.Relaxed().Check([]float64{0.5, 1}); err != nil || !m.Integer[0] {
		t.Errorf("relaxing gave %v, and left the original with %v", err, m.Integer)
	}
}
