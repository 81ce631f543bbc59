package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/kclub-go/kclub/backends/backendtest"
	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/compare"
	"github.com/kclub-go/kclub/compare/study"
	"github.com/kclub-go/kclub/internal/club/clubtest"
	"github.com/kclub-go/kclub/internal/testenv"
	"github.com/kclub-go/kclub/model/formulation"
)

func script(t *testing.T, name, file string) formulation.Formulation {
	t.Helper()
	backendtest.Require(t, "highs")
	return formulation.Command(name, testenv.Python(t, "json"), filepath.Join("..", file))
}

func checkReport(t *testing.T, folder string) {
	t.Helper()
	page, err := os.ReadFile(filepath.Join(folder, "report", "report.html"))
	if err != nil || !strings.Contains(string(page), "path-like&#43;far-sets") && !strings.Contains(string(page), "path-like+far-sets") {
		t.Errorf("the report lacks the model: %v", err)
	}
}

// Outside the module, no internal package can help the example.
func TestAModuleOutsideGetsAReport(t *testing.T) {
	if testing.Short() {
		t.Skip("it builds a program")
	}
	backendtest.Require(t, "highs")
	folder := t.TempDir()
	for _, file := range []string{"main.go", "pathlike.go", "../path_like.toml", "../../go.sum"} {
		text, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(filepath.Join(folder, filepath.Base(file)), text, 0o600); err != nil {
			t.Fatal(err)
		}
	}
	run := func(args ...string) string {
		command := exec.CommandContext(t.Context(), "go", args...)
		command.Dir = folder
		output, err := command.CombinedOutput()
		if err != nil {
			t.Fatalf("%s: %v\n%s", command, err, output)
		}
		return string(output)
	}
	run("mod", "init", "mine")
	run("mod", "edit", "-require", "github.com/kclub-go/kclub@v0.0.0", "-replace", "github.com/kclub-go/kclub="+testenv.Root(t))
	output := run("run", "-mod=mod", ".", "path_like.toml", "results")
	for _, want := range []string{"no fault on 300 graphs", "chain admits a point that path-like cuts off", "No point was found that path-like admits"} {
		if !strings.Contains(output, want) {
			t.Errorf("%q is not in\n%s", want, output)
		}
	}
	checkReport(t, filepath.Join(folder, "results"))
}

func TestThePythonScriptGetsAReport(t *testing.T) {
	folder := t.TempDir()
	err := study.Run(t.Context(), "../path_like.toml", folder, study.Options{Models: []formulation.Formulation{script(t, "path-like", "path_like.py")}})
	if err != nil {
		t.Fatal(err)
	}
	report, err := study.Merge(folder)
	if err != nil {
		t.Fatal(err)
	}
	if _, err := report.Save(filepath.Join(folder, "report")); err != nil || report.Err() != nil {
		t.Fatal(err, report.Err())
	}
	checkReport(t, folder)
}

func TestGoAndPythonStateTheSameModel(t *testing.T) {
	for k := 2; k <= 4; k++ {
		c, err := compare.Run(t.Context(), clubtest.Random(16, 3, uint64(k)), club.Problem{K: k}, compare.Options{
			Formulations: []string{}, Models: []formulation.Formulation{pathLike, script(t, "python", "path_like.py")}, Exact: true, Integer: true,
		})
		if err != nil {
			t.Fatal(err)
		}
		if a, b := c.Formulations[0], c.Formulations[1]; *a.Size != *b.Size || a.Exact == "" || a.Exact != b.Exact || b.Integer.Size != *c.Optimum {
			t.Errorf("k = %d: %+v with the bound %s in Go, %+v with %s in Python", k, *a.Size, a.Exact, *b.Size, b.Exact)
		}
	}
}

func TestTheAuditCatchesFERAsPrinted(t *testing.T) {
	v, err := compare.Audit(t.Context(), script(t, "printed", "printed_f_er.py"), club.Problem{K: 3}, compare.TrialOptions{})
	if got := fmt.Sprint(v.Fault, " ", v.Edges, v.Members); err != nil || got != "cuts-off-club [[1 2] [1 3]] [1 2 3]" {
		t.Errorf("got %s, %v", got, err)
	}
}
