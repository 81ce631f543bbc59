package model_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/kclub-go/kclub/model"
	"github.com/kclub-go/kclub/model/internal/readertest"
)

var inf = math.Inf(1)

// everyShape has each kind of bound and row, and each moves the optimum.
func everyShape() (m *model.Model, optimum float64) {
	m = &model.Model{Maximise: true}
	held := func(objective, lower, upper float64, integer bool, rowLower, rowUpper, value float64) {
		v := m.AddVariable(objective, lower, upper, integer)
		m.Rows.Add(rowLower, rowUpper, []int32{v}, []float64{2})
		optimum += objective * value
	}
	held(1, 0, inf, true, -inf, 15, 7)        // an integer that is not binary
	held(-1, -inf, inf, false, -5, inf, -2.5) // free
	held(-1, -inf, inf, true, -5, inf, -2)
	held(-1, -inf, 4, false, -9, inf, -4.5)
	held(1, -inf, -3, false, -inf, 20, -3)
	held(-1, -6, -2, true, -inf, 20, -6)
	held(-1, 1.5, inf, false, -inf, 20, 1.5)
	held(1, 0.5, 2.5, true, -inf, 20, 2)
	held(1, 0, 0, true, -inf, 20, 0) // fixed binaries
	held(-1, 1, 1, true, -inf, 20, 1)
	held(0.25, 0, 10, false, 3, 8, 4) // ranges
	held(-1, 0, 10, false, 3, 8, 1.5)
	held(1, 0, 10, false, 7, 7, 3.5)
	held(1, 0, 9, false, -inf, inf, 9)
	m.AddVariable(0, 0, 1, true) // used nowhere
	m.Rows.Add(-1, 1, nil, nil)
	return m, optimum
}

func withoutRows() (*model.Model, float64) {
	m := &model.Model{}
	m.AddVariable(2, 3, inf, true)
	return m, 6
}

// wide needs folded lines, and short names in MPS.
func wide() (*model.Model, float64) {
	m := &model.Model{Maximise: true}
	var index []int32
	var value []float64
	for v := range 200 {
		index, value = append(index, m.AddVariable(1, 0, 1, true)), append(value, 2)
		m.Names = append(m.Names, fmt.Sprint("same_first_eight_", v))
	}
	m.Rows.Add(-inf, 300, index, value)
	return m, 150
}

func save(t *testing.T, m *model.Model, options model.WriteOptions) (path, text string) {
	t.Helper()
	var buffer bytes.Buffer
	if err := m.Write(t.Context(), &buffer, options); err != nil {
		t.Fatal(err)
	}
	path = filepath.Join(t.TempDir(), "model."+string(options.Format))
	if err := os.WriteFile(path, buffer.Bytes(), 0o600); err != nil {
		t.Fatal(err)
	}
	return path, buffer.String()
}

func TestRealSolversAgreeOnTheMeaning(t *testing.T) {
	for name, build := range map[string]func() (*model.Model, float64){"shapes": everyShape, "no rows": withoutRows, "wide": wide} {
		for _, format := range model.Formats() {
			t.Run(name+"/"+string(format), func(t *testing.T) {
				m, want := build()
				options := model.WriteOptions{Format: format}
				path, text := save(t, m, options)
				if strings.Contains(text, "* "+model.NegatedNotice+"\n") {
					want = -want
				}
				for line := range strings.Lines(text) {
					if len(line) >= 255 {
						t.Errorf("a line has %d characters", len(line))
					}
				}
				for reader, got := range readertest.Optima(t, path, format) {
					if math.Abs(got-want) > 1e-6 {
						t.Errorf("%s: %g, want %g", reader, got, want)
					}
				}
			})
		}
	}
}

func TestObjSenseKeepsTheSign(t *testing.T) {
	m, want := wide()
	path, _ := save(t, m, model.WriteOptions{Format: model.MPS, ObjSense: true})
	if highs, lpSolve := readertest.HiGHS(t, path), readertest.LPSolve(t, "-fmps", path); highs != want || lpSolve != want {
		t.Errorf("HiGHS finds %g and lp_solve %g, want %g", highs, lpSolve, want)
	}
}

func TestAnImpossibleEmptyRowIsKept(t *testing.T) {
	m, _ := withoutRows()
	m.Rows.Add(1, inf, nil, nil)
	for format, want := range map[model.Format]string{model.MPS: " G  r1\n", model.CPLEX: "r1: + 0 x1 >= 1\n", model.LPSolve: "r1: + 0 x1 >= 1;"} {
		if _, text := save(t, m, model.WriteOptions{Format: format}); !strings.Contains(text, want) {
			t.Errorf("no %q in:\n%s", want, text)
		}
	}
}

func TestCommentsStayComments(t *testing.T) {
	m, _ := withoutRows()
	comment := "a\nb\rc\u2028 é\x1b " + strings.Repeat("word ", 40) + strings.Repeat("z", 300)
	for format, marker := range map[model.Format]string{model.MPS: "* ", model.CPLEX: `\ `, model.LPSolve: "// "} {
		_, plain := save(t, m, model.WriteOptions{Format: format})
		_, text := save(t, m, model.WriteOptions{Format: format, Comments: []string{comment}})
		header := strings.TrimSuffix(text, plain)
		if !strings.Contains(header, `a\nb\rc\u2028 \u00e9\x1b word`) || strings.Count(header, "z") != 300 {
			t.Errorf("the comment is not all there:\n%s", header)
		}
		for line := range strings.Lines(header) {
			if !strings.HasPrefix(line, marker) || len(line) > 80 {
				t.Errorf("%q is no short comment", line)
			}
		}
	}
}

type noCuts struct{ model.Separator }

func TestWriteRefusesBeforeItWrites(t *testing.T) {
	for want, spoil := range map[string]func(*model.Model){
		"lazy rows":         func(m *model.Model) { m.Lazy = noCuts{} },
		"without variables": func(m *model.Model) { *m = model.Model{} },
		`"a b"`:             func(m *model.Model) { m.Names = []string{"a b"} },
		`"End"`:             func(m *model.Model) { m.Names = []string{"End"} },
		`"e12"`:             func(m *model.Model) { m.Names = []string{"e12"} },
		"differ in length":  func(m *model.Model) { m.Upper = nil },
		"objective NaN":     func(m *model.Model) { m.Objective[0] = math.NaN() },
		"do not fit":        func(m *model.Model) { m.Rows.Index = []int32{0} },
		"out of range":      func(m *model.Model) { m.Rows.Add(0, 1, []int32{0}, []float64{inf}) },
		"has 1 variables":   func(m *model.Model) { m.Rows.Add(0, 1, []int32{1}, []float64{1}) },
		"twice":             func(m *model.Model) { m.Rows.Add(0, 1, []int32{0, 0}, []float64{1, 1}) },
		"above its upper":   func(m *model.Model) { m.Rows.Add(2, 1, []int32{0}, []float64{1}) },
	} {
		m, _ := withoutRows()
		spoil(m)
		var text bytes.Buffer
		if err := m.Write(t.Context(), &text, model.WriteOptions{Format: model.MPS}); err == nil || !strings.Contains(err.Error(), want) || text.Len() > 0 {
			t.Errorf("wrote %d bytes with the error %v, want %s", text.Len(), err, want)
		}
	}
}

func TestWriteReportsFailureAndCancellation(t *testing.T) {
	m, _ := wide()
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	reader, broken := io.Pipe()
	reader.Close()
	for _, format := range model.Formats() {
		if err := m.Write(t.Context(), broken, model.WriteOptions{Format: format}); !errors.Is(err, io.ErrClosedPipe) {
			t.Errorf("%s, to a closed pipe: %v", format, err)
		}
		if err := m.Write(cancelled, io.Discard, model.WriteOptions{Format: format}); !errors.Is(err, context.Canceled) {
			t.Errorf("%s, cancelled: %v", format, err)
		}
	}
}
