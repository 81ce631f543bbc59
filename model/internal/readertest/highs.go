//go:build linux || darwin

package readertest

import (
	"fmt"
	"math"
	"runtime"
	"testing"

	"github.com/ebitengine/purego"

	"github.com/kclub-go/kclub/backends/backendtest"
)

func highs(t testing.TB, path string) Reading {
	t.Helper()
	library := backendtest.Require(t, "highs").(interface{ Path() string }).Path()
	var (
		create    func() uintptr
		destroy   func(h uintptr)
		reset     func(blocking int32)
		setBool   func(h uintptr, name string, value int32) int32
		setDouble func(h uintptr, name string, value float64) int32
		read      func(h uintptr, path string) int32
		run       func(h uintptr) int32
		status    func(h uintptr) int32
		objective func(h uintptr) float64
	)
	handle, err := purego.Dlopen(library, purego.RTLD_NOW)
	if err != nil {
		t.Fatal(err)
	}
	for name, function := range map[string]any{
		"Highs_create": &create, "Highs_destroy": &destroy, "Highs_resetGlobalScheduler": &reset,
		"Highs_setBoolOptionValue": &setBool, "Highs_setDoubleOptionValue": &setDouble, "Highs_readModel": &read,
		"Highs_run": &run, "Highs_getModelStatus": &status, "Highs_getObjectiveValue": &objective,
	} {
		purego.RegisterLibFunc(function, handle, name)
	}
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	h := create()
	defer reset(1)
	defer destroy(h)
	setBool(h, "output_flag", 0)
	setDouble(h, "mip_rel_gap", 0)
	const failed, optimal, infeasible = -1, 7, 8
	code := read(h, path)
	r := Reading{Optimum: math.NaN(), Refused: code == failed, Output: fmt.Sprint("read with code ", code)}
	if code != 0 {
		r.Output += ", a warning or an error"
	}
	if r.Refused {
		return r
	}
	switch run(h); status(h) {
	case optimal:
		r.Optimum = objective(h)
	case infeasible:
	default:
		r.Refused = true
	}
	return r
}
