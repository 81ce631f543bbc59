package model

import "math"

// This file writes both kinds of LP file, which share their expressions.

func (w *writer) cplex(comments []string) {
	w.comments(`\`, comments)
	w.line(w.sense("Maximize", "Minimize"))
	w.text(" obj:").objective().endLine()
	w.line("Subject To")
	if !w.lpRows("") {
		w.placeholderRow()
	}
	w.line("Bounds")
	for v := range w.variables {
		switch lower, upper := w.bounds(v); {
		case lower == upper:
			w.text(" ").text(w.Name(v)).text(" = ").number(lower).endLine()
		case !finite(lower) && !finite(upper):
			w.text(" ").text(w.Name(v)).line(" free")
		case !finite(upper):
			w.text(" ").text(w.Name(v)).text(" >= ").number(lower).endLine()
		case !finite(lower):
			w.text(" -inf <= ").text(w.Name(v)).text(" <= ").number(upper).endLine()
		default:
			w.text(" ").between(v, lower, upper).endLine()
		}
	}
	// Not Binaries: some readers let that section undo a bound.
	w.integers("Generals\n", "", "")
	w.line("End")
}

func (w *writer) lpSolve(comments []string) {
	const infinity = 1e30
	w.comments("//", comments)
	w.text(w.sense("max:", "min:")).objective().line(";")
	w.endLine()
	w.lpRows(";") // their names keep rows of one variable from being read as bounds
	w.endLine()
	for v := range w.variables {
		lower, upper := w.bounds(v)
		w.between(v, max(lower, -infinity), min(upper, infinity)).line(";")
	}
	// Not bin, which would undo the bounds.
	w.integers("\nint", ",", ";")
}

func (w *writer) sense(maximise, minimise string) string {
	if w.Maximise {
		return maximise
	}
	return minimise
}

// objective also names the variables that are in no row, since a bound alone
// does not declare one to every reader. It is never empty.
func (w *writer) objective() *writer {
	sizes := w.columnSizes()
	for v := range w.variables {
		if w.Objective[v] != 0 || sizes[v] == 0 || v == 0 {
			w.term(w.Objective[v], v)
		}
	}
	return w
}

// lpRows reports whether it wrote any row. One with two sides becomes two rows,
// since CPLEX LP has no ranges that all readers know.
func (w *writer) lpRows(terminator string) (written bool) {
	for r := range w.bindingRows {
		written = true
		switch lower, upper := w.Rows.Lower[r], w.Rows.Upper[r]; {
		case lower == upper:
			w.lpRow(r, ":", " = ", upper).line(terminator)
		case !finite(lower):
			w.lpRow(r, ":", " <= ", upper).line(terminator)
		case !finite(upper):
			w.lpRow(r, ":", " >= ", lower).line(terminator)
		default:
			w.lpRow(r, "_lower:", " >= ", lower).line(terminator)
			w.lpRow(r, "_upper:", " <= ", upper).line(terminator)
		}
	}
	return written
}

func (w *writer) lpRow(r int, suffix, relation string, side float64) *writer {
	w.text(" ").rowName(r).text(suffix)
	index, value := w.Rows.Row(r)
	for e, v := range index {
		w.term(value[e], int(v))
	}
	if len(index) == 0 {
		w.term(0, 0)
	}
	return w.text(relation).number(side)
}

// placeholderRow repeats a bound, because GLPK refuses a file without rows.
func (w *writer) placeholderRow() {
	if _, upper := w.bounds(0); finite(upper) {
		w.text(" r0:").term(1, 0).text(" <= ").number(upper).endLine()
	} else {
		w.text(" r0:").term(0, 0).line(" >= 0")
	}
}

func (w *writer) term(coefficient float64, v int) *writer {
	w.fold()
	if coefficient < 0 {
		w.text(" - ")
	} else {
		w.text(" + ")
	}
	if size := math.Abs(coefficient); size != 1 {
		w.number(size).text(" ")
	}
	return w.text(w.Name(v))
}

// fold keeps lines well under the 255 characters that some readers allow.
func (w *writer) fold() {
	if w.column() > lineWidth {
		w.endLine()
		w.text("   ")
	}
}

func (w *writer) between(v int, lower, upper float64) *writer {
	return w.number(lower).text(" <= ").text(w.Name(v)).text(" <= ").number(upper)
}

// integers lists the integer variables, if there are any.
func (w *writer) integers(heading, separator, terminator string) {
	lead, listed := heading, false
	for v := range w.variables {
		if w.Integer[v] {
			w.text(lead).fold()
			w.text(" ").text(w.Name(v))
			lead, listed = separator, true
		}
	}
	if listed {
		w.line(terminator)
	}
}
