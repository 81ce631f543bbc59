package model

import (
	"slices"
	"strconv"
)

// The fields of fixed MPS begin in these columns, counted from 0. Free MPS only
// needs a space between them, so that one file serves both kinds of reader.
const (
	secondName = 14
	firstValue = 24
	thirdName  = 39
	nameWidth  = 8
)

func (w *writer) mps(options WriteOptions) {
	w.comments("*", options.Comments)
	sign := 1.0
	if options.Negates(w.Model) {
		w.comments("*", []string{NegatedNotice})
		sign = -1
	}
	if slices.ContainsFunc(w.Names, func(name string) bool { return len(name) > nameWidth }) {
		w.comments("*", []string{"A name of more than eight characters is replaced by c<column number>."})
	}
	w.text("NAME").tab(secondName).line("kclub")
	if w.Maximise && options.ObjSense {
		w.line("OBJSENSE")
		w.line("    MAX")
	}
	w.mpsRows()
	w.mpsColumns(sign)
	w.mpsSides()
	w.mpsBounds()
	w.line("ENDATA")
}

// tab moves to a column, by at least one space.
func (w *writer) tab(column int) *writer {
	const spaces = "                    "
	return w.text(spaces[:max(column-w.column(), 1)])
}

func (w *writer) mpsName(v int) string {
	if name := w.Name(v); len(name) <= nameWidth {
		return name
	}
	return "c" + strconv.Itoa(v+1)
}

func (w *writer) mpsRows() {
	w.line("ROWS")
	w.line(" N  obj")
	for r := range w.bindingRows {
		switch {
		case w.Rows.Lower[r] == w.Rows.Upper[r]:
			w.text(" E  ")
		case finite(w.Rows.Upper[r]):
			w.text(" L  ")
		default:
			w.text(" G  ")
		}
		w.rowName(r).endLine()
	}
}

func (w *writer) mpsColumns(sign float64) {
	w.line("COLUMNS")
	columns := newTransposer(w)
	integer := false
	for v := range w.variables {
		if w.Integer[v] != integer {
			integer = !integer
			w.mpsMarker(integer)
		}
		name := w.mpsName(v)
		rows, values := columns.column(v)
		if w.Objective[v] != 0 || len(rows) == 0 { // only this section declares a variable
			w.text("    ").text(name).tab(secondName).text("obj").tab(firstValue).number(sign * w.Objective[v]).endLine()
		}
		for e, r := range rows {
			w.text("    ").text(name).tab(secondName).rowName(int(r)).tab(firstValue).number(values[e]).endLine()
		}
	}
	if integer {
		w.mpsMarker(false)
	}
}

func (w *writer) mpsMarker(integer bool) {
	w.text("    MARKER").tab(secondName).text("'MARKER'").tab(thirdName)
	if integer {
		w.line("'INTORG'")
	} else {
		w.line("'INTEND'")
	}
}

func (w *writer) mpsSides() {
	w.line("RHS")
	var ranged []int
	for r := range w.bindingRows {
		lower, side := w.Rows.Lower[r], w.Rows.Upper[r]
		if !finite(side) {
			side = lower
		} else if finite(lower) && lower != side {
			ranged = append(ranged, r)
		}
		if side != 0 {
			w.text("    rhs").tab(secondName).rowName(r).tab(firstValue).number(side).endLine()
		}
	}
	if len(ranged) > 0 {
		w.line("RANGES")
	}
	for _, r := range ranged {
		w.text("    range").tab(secondName).rowName(r).tab(firstValue).number(w.Rows.Upper[r] - w.Rows.Lower[r]).endLine()
	}
}

// mpsBounds leaves no upper bound unsaid, because readers differ on whether an
// integer variable without one is binary.
func (w *writer) mpsBounds() {
	w.line("BOUNDS")
	for v := range w.variables {
		bound := func(kind string) *writer { return w.text(kind).text(" bound").tab(secondName).text(w.mpsName(v)) }
		lower, upper := w.bounds(v)
		switch {
		case lower == upper:
			bound(" FX").tab(firstValue).number(lower).endLine()
			continue
		case !finite(lower) && !finite(upper):
			bound(" FR").endLine()
			continue
		case finite(lower):
			bound(" LO").tab(firstValue).number(lower).endLine()
		default:
			bound(" MI").endLine()
		}
		if finite(upper) {
			bound(" UP").tab(firstValue).number(upper).endLine()
		} else {
			bound(" PL").endLine()
		}
	}
}
