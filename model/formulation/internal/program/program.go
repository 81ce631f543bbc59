// Package program runs a user's program, within limits on its time and its output.
package program

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os/exec"
	"strings"
	"time"
	"unicode"
)

// ErrTooMuch is the error for a program that prints more than its limit.
var ErrTooMuch = errors.New("too much output")

const (
	// The end of stderr is kept, since that is where a traceback names the cause.
	stderrBytes = 2000
	// patience is how long a child's children may keep its output open.
	patience = 500 * time.Millisecond
)

// Run gives a program its input and returns its output. The note quotes its
// stderr, to be appended to a message, and is empty if it wrote nothing there. When
// ctx ends, the program and its children are killed.
func Run(ctx context.Context, words []string, input []byte, limit int64) (output []byte, note string, err error) {
	running, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	stdout, stderr := &head{limit: limit, full: func() { stop(ErrTooMuch) }}, &tail{}
	cmd := exec.CommandContext(running, words[0], words[1:]...)
	cmd.Stdin, cmd.Stdout, cmd.Stderr, cmd.WaitDelay = bytes.NewReader(input), stdout, stderr, patience
	killWithChildren(cmd)
	switch err = cmd.Run(); {
	case ctx.Err() != nil:
		err = ctx.Err()
	case running.Err() != nil:
		err = ErrTooMuch
	case errors.Is(err, exec.ErrWaitDelay):
		err = errors.Join(errors.New("the command ended, but left a process that may still print"), cmd.Cancel())
	case err != nil:
		err = fmt.Errorf("the command failed: %w", err)
	}
	return stdout.text, stderr.note(), err
}

type head struct {
	text  []byte
	limit int64
	full  func()
}

func (h *head) Write(text []byte) (int, error) {
	if int64(len(h.text)+len(text)) > h.limit {
		h.full()
		return 0, ErrTooMuch
	}
	h.text = append(h.text, text...)
	return len(text), nil
}

type tail struct {
	text []byte
	cut  bool
}

func (t *tail) Write(text []byte) (int, error) {
	if t.text = append(t.text, text...); len(t.text) > stderrBytes {
		t.text, t.cut = t.text[len(t.text)-stderrBytes:], true
	}
	return len(text), nil
}

func (t *tail) note() string {
	text := strings.Map(func(r rune) rune {
		if unicode.IsGraphic(r) || r == '\n' || r == '\t' {
			return r
		}
		return -1 // a terminal would obey it
	}, strings.TrimSpace(string(t.text)))
	if text == "" {
		return ""
	}
	if t.cut {
		text = ".. " + text
	}
	return "; its stderr:\n    " + strings.ReplaceAll(text, "\n", "\n    ")
}
