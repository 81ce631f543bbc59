// Package progress shows one changing line on a terminal.
package progress

import (
	"fmt"
	"io"
	"os"
	"sync"

	"golang.org/x/term"
)

// A Line is a status line. Anywhere but on a terminal it prints nothing. It is
// safe for concurrent use.
type Line struct {
	mutex    sync.Mutex
	terminal *os.File
	width    int // of the text on show
}

// NewLine returns a status line on w.
func NewLine(w io.Writer) *Line {
	if file, ok := w.(*os.File); ok && term.IsTerminal(int(file.Fd())) && os.Getenv("TERM") != "dumb" {
		return &Line{terminal: file}
	}
	return &Line{}
}

// Show replaces the text. It uses no escape codes, which not every console knows.
func (l *Line) Show(format string, args ...any) {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	text := []rune(fmt.Sprintf(format, args...))
	if l.terminal == nil || len(text)+l.width == 0 {
		return
	}
	// A line that wrapped could not be overwritten.
	if columns, _, err := term.GetSize(int(l.terminal.Fd())); err == nil && columns > 0 {
		text = text[:min(len(text), columns-1)]
	}
	fmt.Fprintf(l.terminal, "\r%-*s\r", l.width, string(text))
	l.width = len(text)
}

// Clear removes the text, so that other output can follow.
func (l *Line) Clear() { l.Show("") }
