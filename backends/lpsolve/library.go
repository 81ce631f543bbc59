// Package lpsolve is the backend for lp_solve 5.5, which it loads at run time.
package lpsolve

import (
	"sync"

	"github.com/kclub-go/kclub/backends"
	"github.com/kclub-go/kclub/backends/internal/dynlib"
)

// library holds the part of the C API that we call. Rows and columns count from 1.
type library struct {
	path, version           string
	onAbort, onLog, onPoint uintptr

	makeLP           func(rows, columns int32) uintptr
	deleteLP         func(lp uintptr)
	resize           func(lp uintptr, rows, columns int32) bool
	setVerbose       func(lp uintptr, level int32)
	setOutputFile    func(lp uintptr, name string) bool
	putLog           func(lp, callback, handle uintptr)
	putAbort         func(lp, callback, handle uintptr)
	putMessage       func(lp, callback, handle uintptr, mask int32)
	setRowMode       func(lp uintptr, on bool) bool
	setObjective     func(lp uintptr, count int32, values []float64, columns []int32) bool
	setMaximise      func(lp uintptr)
	addConstraint    func(lp uintptr, count int32, values []float64, columns []int32, kind int32, rhs float64) bool
	setBounds        func(lp uintptr, column int32, lower, upper float64) bool
	setInteger       func(lp uintptr, column int32, integer bool) bool
	setGap           func(lp uintptr, absolute bool, gap float64)
	setDepthLimit    func(lp uintptr, depth int32)
	setBranch        func(lp uintptr, column, mode int32) bool
	setScaling       func(lp uintptr, mode int32)
	setSolutionLimit func(lp uintptr, limit int32)
	setNegRange      func(lp uintptr, limit float64)
	setFloorFirst    func(lp uintptr, mode int32)
	setPivoting      func(lp uintptr, rule int32)
	pivoting         func(lp uintptr) int32
	setBranchRule    func(lp uintptr, rule int32)
	branchRule       func(lp uintptr) int32
	addColumn        func(lp uintptr, count int32, values []float64, rows []int32) bool
	duals            func(lp uintptr, duals **float64, from, till uintptr) bool
	solve            func(lp uintptr) int32
	statusText       func(lp uintptr, code int32) string
	columns          func(lp uintptr) int32
	getVariables     func(lp uintptr, values []float64) bool
	objectiveValue   func(lp uintptr) float64
	totalNodes       func(lp uintptr) int64
}

var load = sync.OnceValues(func() (*library, error) {
	c := &library{}
	return c, dynlib.Load(dynlib.LPSolve, askVersion, c.bind)
})

// Open returns the backend, or an error that says where the library was looked
// for and how to install it. KCLUB_LPSOLVE_LIB overrides the search.
func Open() (backends.Backend, error) {
	c, err := load()
	if err != nil {
		return nil, err
	}
	return &backend{library: c}, nil
}

func (c *library) Name() string    { return "lpsolve" }
func (c *library) Version() string { return c.version }

// Path returns the file that was loaded.
func (c *library) Path() string { return c.path }

func askVersion(lib dynlib.Library) (dynlib.Version, error) {
	var ask func(major, minor, release, build *int32)
	if err := lib.Bind(dynlib.Functions{"lp_solve_version": &ask}); err != nil {
		return nil, err
	}
	v := make(dynlib.Version, 4)
	ask(&v[0], &v[1], &v[2], &v[3])
	return v, nil
}

func (c *library) bind(lib dynlib.Library, version dynlib.Version) error {
	err := lib.Bind(dynlib.Functions{
		"make_lp":                 &c.makeLP,
		"delete_lp":               &c.deleteLP,
		"resize_lp":               &c.resize,
		"set_verbose":             &c.setVerbose,
		"set_outputfile":          &c.setOutputFile,
		"put_logfunc":             &c.putLog,
		"put_abortfunc":           &c.putAbort,
		"put_msgfunc":             &c.putMessage,
		"set_add_rowmode":         &c.setRowMode,
		"set_obj_fnex":            &c.setObjective,
		"set_maxim":               &c.setMaximise,
		"add_constraintex":        &c.addConstraint,
		"set_bounds":              &c.setBounds,
		"set_int":                 &c.setInteger,
		"set_mip_gap":             &c.setGap,
		"set_bb_depthlimit":       &c.setDepthLimit,
		"set_var_branch":          &c.setBranch,
		"set_scaling":             &c.setScaling,
		"set_solutionlimit":       &c.setSolutionLimit,
		"set_negrange":            &c.setNegRange,
		"set_bb_floorfirst":       &c.setFloorFirst,
		"set_pivoting":            &c.setPivoting,
		"get_pivoting":            &c.pivoting,
		"set_bb_rule":             &c.setBranchRule,
		"get_bb_rule":             &c.branchRule,
		"add_columnex":            &c.addColumn,
		"get_ptr_sensitivity_rhs": &c.duals,
		"solve":                   &c.solve,
		"get_statustext":          &c.statusText,
		"get_Ncolumns":            &c.columns,
		"get_variables":           &c.getVariables,
		"get_objective":           &c.objectiveValue,
		"get_total_nodes":         &c.totalNodes,
	})
	if err != nil {
		return err
	}
	c.path, c.version = lib.Path, version.String()
	c.onAbort, c.onLog, c.onPoint = dynlib.Callback(onAbort), dynlib.Callback(onLog), dynlib.Callback(onPoint)
	return nil
}
