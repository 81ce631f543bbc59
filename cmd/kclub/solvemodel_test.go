package main

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/kclub-go/kclub/backends"
	"github.com/kclub-go/kclub/backends/backendtest"
)

// TestSolveModel runs testdata/solvemodel/*.txtar with each solver as $BACKEND.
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
				for _, name := range []string{"KCLUB_HIGHS_LIB", "KCLUB_LPSOLVE_LIB", "CONDA_PREFIX"} {
					env.Setenv(name, os.Getenv(name))
				}
				return nil
			},
			Cmds: map[string]func(*testscript.TestScript, bool, []string){"status": expectStatus},
		})
	})
}
