// Package highs is the backend for HiGHS 1.10 or later, which it loads at run time.
package highs

import (
	"errors"
	"fmt"
	"sync"
	"unsafe"

	"github.com/kclub-go/kclub/backends"
	"github.com/kclub-go/kclub/backends/internal/dynlib"
)

// library holds the part of the C API that we call. Each int32 is a HighsInt.
type library struct {
	path     string
	version  dynlib.Version
	callback uintptr

	sizeofInt         func(h uintptr) int32
	create            func() uintptr
	destroy           func(h uintptr)
	resetScheduler    func(blocking int32)
	setBoolOption     func(h uintptr, name string, value int32) int32
	setIntOption      func(h uintptr, name string, value int32) int32
	setDoubleOption   func(h uintptr, name string, value float64) int32
	setOption         func(h uintptr, name, value string) int32
	optionType        func(h uintptr, name string, kind *int32) int32
	doubleOption      func(h uintptr, name string, value *float64) int32
	numOptions        func(h uintptr) int32
	optionName        func(h uintptr, index int32, name **byte) int32
	doubleInfo        func(h uintptr, name string, value *float64) int32
	addCols           func(h uintptr, count int32, cost, lower, upper []float64, nonzeros int32, start, index []int32, value []float64) int32
	addRows           func(h uintptr, count int32, lower, upper []float64, nonzeros int32, start, index []int32, value []float64) int32
	changeIntegrality func(h uintptr, from, to int32, integrality []int32) int32
	changeSense       func(h uintptr, sense int32) int32
	setSolution       func(h uintptr, colValue, rowValue, colDual, rowDual []float64) int32
	getSolution       func(h uintptr, colValue, colDual, rowValue, rowDual []float64) int32
	setCallback       func(h, callback, data uintptr) int32
	startCallback     func(h uintptr, kind int32) int32
	callbackItem      func(out uintptr, name string) unsafe.Pointer
	zeroClocks        func(h uintptr) int32
	clearSolver       func(h uintptr) int32
	run               func(h uintptr) int32
	modelStatus       func(h uintptr) int32
	intInfo           func(h uintptr, name string, value *int32) int32
	int64Info         func(h uintptr, name string, value *int64) int32
}

var load = sync.OnceValues(func() (*library, error) {
	c := &library{}
	return c, dynlib.Load(dynlib.HiGHS, askVersion, c.bind)
})

// Open returns the backend, or an error that says where the library was looked
// for and how to install it. KCLUB_HIGHS_LIB overrides the search.
func Open() (backends.Backend, error) {
	c, err := load()
	if err != nil {
		return nil, err
	}
	return &backend{library: c}, nil
}

func (c *library) Name() string    { return "highs" }
func (c *library) Version() string { return c.version.String() }

// Path returns the file that was loaded.
func (c *library) Path() string { return c.path }

func askVersion(lib dynlib.Library) (dynlib.Version, error) {
	return lib.VersionFrom("Highs_versionMajor", "Highs_versionMinor", "Highs_versionPatch")
}

func (c *library) bind(lib dynlib.Library, version dynlib.Version) error {
	if version.Before(1, 10) {
		return fmt.Errorf("it is version %s, and 1.10 or later is needed", version)
	}
	err := lib.Bind(dynlib.Functions{
		"Highs_getSizeofHighsInt":            &c.sizeofInt,
		"Highs_create":                       &c.create,
		"Highs_destroy":                      &c.destroy,
		"Highs_resetGlobalScheduler":         &c.resetScheduler,
		"Highs_setBoolOptionValue":           &c.setBoolOption,
		"Highs_setIntOptionValue":            &c.setIntOption,
		"Highs_setDoubleOptionValue":         &c.setDoubleOption,
		"Highs_setStringOptionValue":         &c.setOption,
		"Highs_getOptionType":                &c.optionType,
		"Highs_getDoubleOptionValue":         &c.doubleOption,
		"Highs_getNumOptions":                &c.numOptions,
		"Highs_getOptionName":                &c.optionName,
		"Highs_getDoubleInfoValue":           &c.doubleInfo,
		"Highs_addCols":                      &c.addCols,
		"Highs_addRows":                      &c.addRows,
		"Highs_changeColsIntegralityByRange": &c.changeIntegrality,
		"Highs_changeObjectiveSense":         &c.changeSense,
		"Highs_setSolution":                  &c.setSolution,
		"Highs_getSolution":                  &c.getSolution,
		"Highs_setCallback":                  &c.setCallback,
		"Highs_startCallback":                &c.startCallback,
		"Highs_getCallbackDataOutItem":       &c.callbackItem,
		"Highs_zeroAllClocks":                &c.zeroClocks,
		"Highs_clearSolver":                  &c.clearSolver,
		"Highs_run":                          &c.run,
		"Highs_getModelStatus":               &c.modelStatus,
		"Highs_getIntInfoValue":              &c.intInfo,
		"Highs_getInt64InfoValue":            &c.int64Info,
	})
	if err != nil {
		return err
	}
	if c.sizeofInt(0) != 4 {
		return errors.New("it was built with 64-bit indices (HIGHSINT64), and the usual 32-bit build is needed")
	}
	c.path, c.version, c.callback = lib.Path, version, dynlib.Callback(onCallback)
	return nil
}
