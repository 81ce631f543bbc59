package lpsolve

import (
	"errors"
	"math"
	"slices"
	"unsafe"

	"github.com/kclub-go/kclub/model"
)

// Constants of the C API.
const (
	atMost, atLeast, equal = 1, 2, 3
	infinity               = 1e30
	logNormal              = 4
	branchCeiling          = 0
	messageNewPoint        = 128 | 512 // the first integer point, and each better one
)

var errRefused = errors.New("the solver refused the model or ran out of memory")

// A problem is one lprec of lp_solve.
type problem struct {
	c  *backend
	lp uintptr
	// A row of the model is up to two here: those from first[r]+1 to first[r+1].
	first []int32
	gap   bool // the user allows one

	columns []int32 // scratch
	values  []float64
}

// newProblem loads the instance's relaxation, with the rows added so far.
func (in *instance) newProblem(scaling int32) (*problem, error) {
	c, m := in.c, in.model
	n := int32(m.NumVariables())
	p := &problem{c: c, lp: c.makeLP(0, n), first: []int32{0}}
	if p.lp == 0 {
		return nil, errRefused
	}
	c.setOutputFile(p.lp, "") // nothing to the terminal
	c.setVerbose(p.lp, 0)
	if in.log != nil {
		c.setVerbose(p.lp, logNormal)
		c.putLog(p.lp, c.onLog, in.handle)
	}
	c.putAbort(p.lp, c.onAbort, in.handle)
	c.setScaling(p.lp, scaling)
	c.setNegRange(p.lp, -infinity/10) // split no variable that has a bound
	c.setGap(p.lp, false, 1e-11)
	p.gap = c.setOptions(p.lp)

	// Row mode is far faster, but works only before the first solve.
	c.setRowMode(p.lp, true)
	objective := objectiveRow(m, 0, 0)
	p.fill(objective.Row(0))
	ok := c.resize(p.lp, int32(m.Rows.Len()+in.added.Len()), n) &&
		(len(p.columns) == 0 || c.setObjective(p.lp, int32(len(p.columns)), p.values, p.columns)) &&
		p.addRows(m.Rows) && p.addRows(in.added)
	c.setRowMode(p.lp, false)
	if m.Maximise {
		c.setMaximise(p.lp)
	}
	for v := range n {
		lower, upper := m.Lower[v], m.Upper[v]
		if m.Integer[v] {
			lower, upper = math.Ceil(lower-model.Tolerance), math.Floor(upper+model.Tolerance)
		}
		ok = ok && c.setBounds(p.lp, v+1, max(lower, -infinity), min(upper, infinity))
	}
	if !ok {
		p.free()
		return nil, errRefused
	}
	return p, nil
}

// objectiveRow returns the row that keeps the objective in a range.
func objectiveRow(m *model.Model, lower, upper float64) model.Rows {
	var index []int32
	var value []float64
	for v, cost := range m.Objective {
		if cost != 0 {
			index, value = append(index, int32(v)), append(value, cost)
		}
	}
	var rows model.Rows
	rows.Add(lower, upper, index, value)
	return rows
}

// fill copies a row into the scratch space, which lp_solve may reorder.
func (p *problem) fill(index []int32, value []float64) {
	p.columns, p.values = p.columns[:0], append(p.values[:0], value...)
	for _, v := range index {
		p.columns = append(p.columns, v+1)
	}
}

func (p *problem) addRows(rows model.Rows) bool {
	add := func(r int, kind int32, rhs float64) bool {
		if math.IsInf(rhs, 0) {
			return true
		}
		p.fill(rows.Row(r))
		p.first[len(p.first)-1]++
		return p.c.addConstraint(p.lp, int32(len(p.columns)), p.values, p.columns, kind, rhs)
	}
	for r, lower := range rows.Lower {
		upper := rows.Upper[r]
		p.first = append(p.first, p.first[len(p.first)-1])
		if lower == upper && !add(r, equal, lower) || lower != upper && (!add(r, atLeast, lower) || !add(r, atMost, upper)) {
			return false
		}
	}
	return true
}

func (p *problem) addColumn(column model.Column) bool {
	rows, values := []int32{0}, []float64{column.Objective}
	for e, r := range column.Index {
		for row := p.first[r] + 1; row <= p.first[r+1]; row++ {
			rows, values = append(rows, row), append(values, column.Value[e])
		}
	}
	return p.c.addColumn(p.lp, int32(len(rows)), values, rows) &&
		p.c.setBounds(p.lp, p.c.columns(p.lp), max(column.Lower, -infinity), min(column.Upper, infinity))
}

// duals returns those of the model's rows, or nil.
func (p *problem) duals() []float64 {
	var start *float64
	if !p.c.duals(p.lp, &start, 0, 0) {
		return nil
	}
	duals := make([]float64, len(p.first)-1)
	split := unsafe.Slice(start, p.first[len(duals)])
	for r := range duals {
		for _, dual := range split[p.first[r]:p.first[r+1]] {
			duals[r] += dual
		}
	}
	return duals
}

// requireIntegers turns the relaxation into the integer model.
func (p *problem) requireIntegers(m *model.Model, handle uintptr) {
	c := p.c
	_, chosen := c.options[floorFirst]
	for v, integer := range m.Integer {
		if integer {
			c.setInteger(p.lp, int32(v+1), true)
		} else if m.Objective[v] != 0 {
			// lp_solve works out a least step by which the objective can improve, and
			// with a continuous term it may get too large a one and miss the optimum.
			// Asking for more than one solution turns that off.
			c.setSolutionLimit(p.lp, 2)
		}
		// Rounding up finds points sooner, but must not go on for ever.
		if integer && !chosen && !math.IsInf(m.Upper[v], 1) {
			c.setBranch(p.lp, int32(v+1), branchCeiling)
		}
	}
	c.setDepthLimit(p.lp, 0) // none: a limit would drop nodes
	c.putMessage(p.lp, c.onPoint, handle, messageNewPoint)
}

// point returns the first n values of the best point, or nil.
func (p *problem) point(n int) []float64 {
	// During a solve there are extra columns, for free variables.
	values := make([]float64, p.c.columns(p.lp))
	if !p.c.getVariables(p.lp, values) {
		return nil
	}
	return slices.Clip(values[:n])
}

func (p *problem) free() { p.c.deleteLP(p.lp) }
