//go:build unix

package formulation_test

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/internal/club/clubtest"
	"github.com/kclub-go/kclub/model"
	"github.com/kclub-go/kclub/model/formulation"
)

func script(text string, arguments ...string) formulation.Formulation {
	return formulation.Command("mine", "sh", append([]string{"-c", text, "sh"}, arguments...)...)
}

func TestACommandIsToldTheProblem(t *testing.T) {
	path := filepath.Join(t.TempDir(), "request")
	_, err := script(`cat >"$1"; echo 'max: x1+x2+x3;'`, path).Build(t.Context(), clubtest.Digits("12 23"), club.Problem{K: 500, R: 2, Paths: club.Walks}, formulation.Options{})
	got, errRead := os.ReadFile(path)
	if want := `{"version":1,"k":500,"R":2,"paths":"walks","vertices":3,"edges":[[1,2],[2,3]]}` + "\n"; string(got) != want || err != nil {
		t.Errorf("got %s, %v, %v", got, err, errRead)
	}
}

func TestACommandsVerticesComeFirstAndAreTheObjective(t *testing.T) {
	const file = "Minimize\n obj: 7 flow.a + 3 x3\nSubject To\n flow.a + x3 - x2 + 2 y1 >= 1\n x1 + x4 = 1\nBounds\n flow.a free\n x2 <= 0\n x1 <= 9\nEnd"
	m := buildOwn(t, script(`echo "$1"`, file), "12 23")
	if got, want := rowsOf(m, m.Rows), []string{"1 <= +1 z_1 +1 x3 -1 x2 +2 y1 <= +Inf", "1 <= +1 x1 +1 z_6 <= 1"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
	if got, want := fmt.Sprint(m.Maximise, m.Objective, m.Lower, m.Upper, m.Integer),
		"true [1 1 1 0 0 0] [0 0 0 -Inf 0 0] [1 0 1 +Inf +Inf +Inf] [true true true false false false]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	if err := m.Write(t.Context(), &strings.Builder{}, model.WriteOptions{Format: model.CPLEX}); err != nil {
		t.Error(err)
	}
}

func TestABadCommandIsAFaultWithItsStderr(t *testing.T) {
	for text, want := range map[string]string{
		"exit 3":                  "exit status 3",
		"true":                    "empty",
		"echo hello":              "the command's output",
		"echo 'max: x0+x1;'":      "no variable x2",
		"exec yes":                "printed more than 1 MiB",
		"sleep 30 & wait":         "no model within the time limit",
		"sleep 30 & echo 'max:;'": "left a process",
		"echo 'max: ; a: x1+x2+y1+y2 <= 1; b: x1+x2 <= 1;'": "more than 5 non-zeros",
	} {
		limit := time.Minute
		if strings.Contains(want, "time limit") {
			limit = time.Second
		}
		ctx, cancel := context.WithTimeout(t.Context(), limit)
		_, err := script(`printf 'oh\033 no\n' >&2; `+text).Build(ctx, clubtest.Digits("12"), club.Problem{K: 2}, formulation.Options{MaxNonzeros: 5})
		if got := fmt.Sprint(err); !errors.Is(err, formulation.ErrFaulty) || !strings.Contains(got, want) || !strings.HasSuffix(got, "stderr:\n    oh no") {
			t.Errorf("%s: got %v, want %s", text, err, want)
		}
		cancel()
	}
}
