package main

import (
	"path/filepath"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/kclub-go/kclub/backends"
	"github.com/kclub-go/kclub/backends/backendtest"
	"github.com/kclub-go/kclub/internal/testenv"
)

// TestSolveModel runs testdata/solvemodel/*.txtar with each solver as $BACKEND, and
// its name as a condition.
func TestSolveModel(t *testing.T) {
	karate, err := filepath.Abs("../../testdata/karate.graph")
	if err != nil {
		t.Fatal(err)
	}
	backendtest.Each(t, func(t *testing.T, backend backends.Backend) {
		testscript.Run(t, testscript.Params{
			Dir: "testdata/solvemodel",
			Setup: func(env *testscript.Env) error {
				env.Setenv("BACKEND", backend.Name())
				env.Setenv("KARATE", karate)
				env.Vars = append(env.Vars, testenv.Variables()...)
				return nil
			},
			Condition: func(name string) (bool, error) { return name == backend.Name(), nil },
			Cmds:      map[string]func(*testscript.TestScript, bool, []string){"status": expectStatus},
		})
	})
}
