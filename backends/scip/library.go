// Package scip is the backend for SCIP 10 or later, which it loads at run time.
// It takes lazy rows inside its search tree.
package scip

import (
	"fmt"
	"sync"

	"github.com/kclub-go/kclub/backends"
	"github.com/kclub-go/kclub/backends/internal/dynlib"
)

// A code is a SCIP_RETCODE, and a flag is a SCIP_Bool.
type (
	code int32
	flag = uint32
)

const (
	okay     code = 1
	no, yes  flag = 0, 1
	infinity      = 1e20
	minimise      = 1
	maximise      = -1
)

// library holds the part of the C API that we call.
type library struct {
	path    string
	version dynlib.Version
	solverAPI
	optionAPI
	lpAPI
	callbacks
}

// In the API, s is a SCIP, and all other uintptr are pointers to its objects.
type solverAPI struct {
	create          func(s *uintptr) code
	free            func(s *uintptr) code
	includeDefaults func(s uintptr) code
	memory          func(s uintptr) int64

	createMessenger  func(messenger *uintptr, buffered flag, file uintptr, quiet flag, warning, dialog, info, free, data uintptr) code
	releaseMessenger func(messenger *uintptr) code
	setMessenger     func(s, messenger uintptr) code
	includeWatcher   func(s uintptr, watcher *uintptr, name, about string, exec, data uintptr) code
	catchEvent       func(s uintptr, events uint64, watcher, data, position uintptr) code
	eventType        func(event uintptr) uint64
	includeHandler   func(s uintptr, handler *uintptr, name, about string, enforcing, checking, eager int32, needsConstraints flag, enforceLP, enforcePseudo, check, lock, data uintptr) code
	setSeparation    func(s, handler, separateLP, separateSolution uintptr, frequency, priority int32, delay flag) code

	createProblem func(s uintptr, name string) code
	freeProblem   func(s uintptr) code
	setSense      func(s uintptr, sense int32) code
	setLimit      func(s uintptr, objective float64) code

	createVariable  func(s uintptr, variable *uintptr, name string, lower, upper, cost float64, kind int32) code
	addVariable     func(s, variable uintptr) code
	releaseVariable func(s uintptr, variable *uintptr) code
	addLocks        func(s, variable uintptr, kind, down, up int32) code

	createLinear      func(s uintptr, constraint *uintptr, name string, count int32, variables []uintptr, values []float64, lower, upper float64) code
	setInitial        func(s, constraint uintptr, initial flag) code
	setRemovable      func(s, constraint uintptr, removable flag) code
	addConstraint     func(s, constraint uintptr) code
	releaseConstraint func(s uintptr, constraint *uintptr) code

	createRow  func(s uintptr, row *uintptr, handler uintptr, name string, lower, upper float64, local, modifiable, removable flag) code
	fillRow    func(s, row uintptr, count int32, variables []uintptr, values []float64) code
	addRow     func(s, row uintptr, force flag, infeasible *flag) code
	releaseRow func(s uintptr, row *uintptr) code

	createSolution func(s uintptr, solution *uintptr, heuristic uintptr) code
	setValues      func(s, solution uintptr, count int32, variables []uintptr, values []float64) code
	addSolution    func(s uintptr, solution *uintptr, stored *flag) code
	values         func(s, solution uintptr, count int32, variables []uintptr, values []float64) code
	bestSolution   func(s uintptr) uintptr

	transform   func(s uintptr) code
	solve       func(s uintptr) code
	interrupt   func(s uintptr) code
	interruptLP func(s uintptr, interrupt flag) code
	stage       func(s uintptr) int32
	status      func(s uintptr) int32
	dualBound   func(s uintptr) float64
	nodes       func(s uintptr) int64
}

func (a *solverAPI) functions() dynlib.Functions {
	return dynlib.Functions{
		"SCIPcreate": &a.create, "SCIPfree": &a.free, "SCIPincludeDefaultPlugins": &a.includeDefaults, "SCIPgetMemTotal": &a.memory,
		"SCIPmessagehdlrCreate": &a.createMessenger, "SCIPmessagehdlrRelease": &a.releaseMessenger, "SCIPsetMessagehdlr": &a.setMessenger,
		"SCIPincludeEventhdlrBasic": &a.includeWatcher, "SCIPcatchEvent": &a.catchEvent, "SCIPeventGetType": &a.eventType,
		"SCIPincludeConshdlrBasic": &a.includeHandler, "SCIPsetConshdlrSepa": &a.setSeparation,
		"SCIPcreateProbBasic": &a.createProblem, "SCIPfreeProb": &a.freeProblem, "SCIPsetObjsense": &a.setSense, "SCIPsetObjlimit": &a.setLimit,
		"SCIPcreateVarBasic": &a.createVariable, "SCIPaddVar": &a.addVariable, "SCIPreleaseVar": &a.releaseVariable, "SCIPaddVarLocksType": &a.addLocks,
		"SCIPcreateConsBasicLinear": &a.createLinear, "SCIPsetConsInitial": &a.setInitial, "SCIPsetConsRemovable": &a.setRemovable,
		"SCIPaddCons": &a.addConstraint, "SCIPreleaseCons": &a.releaseConstraint,
		"SCIPcreateEmptyRowConshdlr": &a.createRow, "SCIPaddVarsToRow": &a.fillRow, "SCIPaddRow": &a.addRow,
		"SCIPreleaseRow":    &a.releaseRow,
		"SCIPcreateOrigSol": &a.createSolution, "SCIPsetSolVals": &a.setValues, "SCIPaddSolFree": &a.addSolution,
		"SCIPgetSolVals": &a.values, "SCIPgetBestSol": &a.bestSolution,
		"SCIPtransformProb": &a.transform, "SCIPsolve": &a.solve, "SCIPinterruptSolve": &a.interrupt, "SCIPinterruptLP": &a.interruptLP,
		"SCIPgetStage": &a.stage, "SCIPgetStatus": &a.status, "SCIPgetDualbound": &a.dualBound, "SCIPgetNTotalNodes": &a.nodes,
	}
}

var load = sync.OnceValues(func() (*backend, error) {
	c := &library{}
	return &backend{library: c}, dynlib.Load(dynlib.SCIP, askVersion, c.bind)
})

// Open returns the backend, or an error that says where the library was looked
// for and how to install it. KCLUB_SCIP_LIB overrides the search.
func Open() (backends.Backend, error) {
	b, err := load()
	if err != nil {
		return nil, err
	}
	return b, nil
}

func (c *library) Name() string    { return "scip" }
func (c *library) Version() string { return c.version.String() }

// Path returns the file that was loaded.
func (c *library) Path() string { return c.path }

func askVersion(lib dynlib.Library) (dynlib.Version, error) {
	return lib.VersionFrom("SCIPmajorVersion", "SCIPminorVersion", "SCIPtechVersion")
}

func (c *library) bind(lib dynlib.Library, version dynlib.Version) error {
	if version.Before(10) { // which numbered the statuses and events anew
		return fmt.Errorf("it is version %s, and 10 or later is needed", version)
	}
	for _, functions := range []dynlib.Functions{c.solverAPI.functions(), c.optionAPI.functions(), c.lpAPI.functions()} {
		if err := lib.Bind(functions); err != nil {
			return err
		}
	}
	c.path, c.version, c.callbacks = lib.Path, version, newCallbacks()
	return nil
}

// A failure keeps the first error of a series of calls.
type failure struct{ err error }

// ok notes the code of a call, and reports whether all has gone well so far.
func (f *failure) ok(c code) bool {
	if c != okay && f.err == nil {
		f.err = fmt.Errorf("the solver failed, with the code %d", c)
	}
	return f.err == nil
}
