package model

import (
	"context"
	"io"
	"math"
	"strconv"
	"strings"
)

const (
	bufferSize = 1 << 16
	lineWidth  = 78 // GLPK warns of longer lines in fixed MPS
)

// A writer formats into a buffer. After an error it drops what it is given.
type writer struct {
	*Model
	ctx       context.Context
	out       io.Writer
	buffer    []byte
	lineStart int // in buffer
	err       error
}

func (w *writer) text(s string) *writer {
	w.buffer = append(w.buffer, s...)
	return w
}

func (w *writer) integer(value int) *writer {
	w.buffer = strconv.AppendInt(w.buffer, int64(value), 10)
	return w
}

// number writes the shortest text that reads back as value.
func (w *writer) number(value float64) *writer {
	if math.Abs(value) < 1e9 && value == float64(int(value)) {
		return w.integer(int(value))
	}
	w.buffer = strconv.AppendFloat(w.buffer, value, 'g', -1, 64)
	return w
}

func (w *writer) rowName(r int) *writer { return w.text("r").integer(r + 1) }

func (w *writer) column() int { return len(w.buffer) - w.lineStart }

func (w *writer) endLine() {
	w.buffer = append(w.buffer, '\n')
	if len(w.buffer) >= bufferSize {
		w.flush()
	}
	w.lineStart = len(w.buffer)
}

func (w *writer) line(s string) { w.text(s).endLine() }

func (w *writer) flush() {
	if w.err == nil {
		w.err = w.ctx.Err()
	}
	if w.err == nil {
		_, w.err = w.out.Write(w.buffer)
	}
	w.buffer = w.buffer[:0]
}

// comments writes each text behind the marker, so that none can end its comment.
func (w *writer) comments(marker string, texts []string) {
	for _, text := range texts {
		text = escape(text)
		for w.text(marker + " "); w.column()+len(text) > lineWidth; w.text(marker + "     ") {
			room := lineWidth - w.column()
			if space := strings.LastIndexByte(text[:room], ' '); space > 0 {
				room = space + 1
			}
			w.line(strings.TrimSuffix(text[:room], " "))
			text = text[room:]
		}
		w.line(text)
	}
}

func escape(text string) string {
	var escaped strings.Builder
	for _, r := range text {
		if ' ' <= r && r <= '~' {
			escaped.WriteRune(r)
		} else {
			escaped.WriteString(strings.Trim(strconv.QuoteRuneToASCII(r), "'"))
		}
	}
	return escaped.String()
}

// binding reports whether row r rules out any point.
func (w *writer) binding(r int) bool {
	lower, upper := w.Rows.Lower[r], w.Rows.Upper[r]
	if w.Rows.Start[r] == w.Rows.Start[r+1] {
		return lower > 0 || upper < 0
	}
	return finite(lower) || finite(upper)
}

// bindingRows yields the rows to write, until an error.
func (w *writer) bindingRows(yield func(r int) bool) {
	for r := range w.Rows.Len() {
		if w.err != nil || w.binding(r) && !yield(r) {
			return
		}
	}
}

// variables yields every variable, until an error.
func (w *writer) variables(yield func(v int) bool) {
	for v := range w.NumVariables() {
		if w.err != nil || !yield(v) {
			return
		}
	}
}

// columnSizes counts the rows that each variable is written in.
func (w *writer) columnSizes() []int32 {
	sizes := make([]int32, w.NumVariables())
	for r := range w.bindingRows {
		index, _ := w.Rows.Row(r)
		for _, v := range index {
			sizes[v]++
		}
	}
	return sizes
}

// bounds returns those of a variable. GLPK refuses an integer variable whose
// bounds are not integers.
func (w *writer) bounds(v int) (lower, upper float64) {
	if w.Integer[v] {
		return math.Ceil(w.Lower[v] - Tolerance), math.Floor(w.Upper[v] + Tolerance)
	}
	return w.Lower[v], w.Upper[v]
}
