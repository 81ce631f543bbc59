//go:build linux || darwin

package readertest

import (
	"runtime"
	"testing"

	"github.com/ebitengine/purego"

	"github.com/kclub-go/kclub/backends/backendtest"
)

// HiGHS returns the optimum of an .mps or .lp file, as HiGHS's own reader
// understands it. The test fails if the reader warns or there is no optimum.
func HiGHS(t testing.TB, path string) float64 {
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
	if code := read(h, path); code != 0 {
		t.Fatalf("HiGHS read %s with code %d", path, code)
	}
	const optimal = 7
	if run(h); status(h) != optimal {
		t.Fatalf("HiGHS solved %s with model status %d", path, status(h))
	}
	return objective(h)
}
