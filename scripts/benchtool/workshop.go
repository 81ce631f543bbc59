package main

import (
	"context"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"
)

// python is the system's, since that is where its packages put networkx and PuLP.
const python = "/usr/bin/python3"

// A workshop builds kclub, and measures programs as whole processes.
type workshop struct {
	ctx     context.Context
	root    string // of the repository
	out     io.Writer
	scratch string
	kclub   string
}

// build makes the scratch folder, and kclub in it.
func (w *workshop) build() (err error) {
	if w.scratch, err = os.MkdirTemp("", "kclub-bench"); err != nil {
		return err
	}
	w.kclub = w.file("kclub")
	_, err = w.run("go", "-C", w.root, "build", "-o", w.kclub, "./cmd/kclub")
	return err
}

// prepare builds kclub for some cases, if there are any and their files exist.
func (w *workshop) prepare(cases int, files []string) error {
	if cases == 0 {
		return fmt.Errorf("no case of that set matches; %w", errUsage)
	}
	for _, file := range files {
		if _, err := os.Stat(file); err != nil {
			return fmt.Errorf("%w\nscripts/fetch-graphs downloads the graphs that are public; %w", err, errUsage)
		}
	}
	return w.build()
}

// keep writes an answer into a folder, which it makes if need be.
func keep(folder, name string, answer []byte) error {
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return err
	}
	return os.WriteFile(filepath.Join(folder, name), answer, 0o666)
}

func (w *workshop) clear() error { return os.RemoveAll(w.scratch) }

func (w *workshop) file(name string) string { return filepath.Join(w.scratch, name) }

func (w *workshop) printf(format string, args ...any) { fmt.Fprintf(w.out, format, args...) }

// A cost is what a process took.
type cost struct{ seconds, cpuSeconds, megabytes float64 }

type process struct {
	cost
	output []byte
}

// run waits for a program. If that fails, the error holds what it said.
func (w *workshop) run(program string, args ...any) (process, error) {
	words := make([]string, len(args))
	for i, arg := range args {
		words[i] = fmt.Sprint(arg)
	}
	var complaint strings.Builder
	command := exec.CommandContext(w.ctx, program, words...)
	command.Env, command.Stderr = append(os.Environ(), "CGO_ENABLED=0"), &complaint
	start := time.Now()
	output, err := command.Output()
	seconds := time.Since(start).Seconds()
	if err != nil {
		return process{}, fmt.Errorf("%s: %w\n%.2000s%s", command, err, output, complaint.String())
	}
	state := command.ProcessState
	return process{cost{seconds, (state.UserTime() + state.SystemTime()).Seconds(), peakBytes(state) / 1e6}, output}, nil
}

// runJob runs another job of this program in a process of its own.
func (w *workshop) runJob(job, graph string, number int) (process, error) {
	self, err := os.Executable()
	if err != nil {
		return process{}, err
	}
	return w.run(self, w.root, job, graph, number)
}
