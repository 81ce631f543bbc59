package formulation

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"sync"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/model/formulation/internal/program"
	"github.com/kclub-go/kclub/model/modelfile"
)

// A command's output is cut off at these sizes.
const (
	bytesPerNonzero = 200
	maxModelBytes   = 512 << 20
)

// Command returns a formulation whose models a program writes, for any k and R.
// It runs without a shell, once for each model, and reads from its standard input
//
//	{"version":1,"k":3,"R":1,"paths":"disjoint","vertices":34,"edges":[[1,2],..]}
//
// It prints an MPS or LP file in which x1, x2, .. are the vertices. These become
// binary, and their sum replaces the file's objective.
func Command(name, program string, arguments ...string) Formulation {
	words := append([]string{program}, arguments...)
	f := New(name, func(b *Builder) { addModelOf(b, words) }).Robust()
	f.command = words
	return f
}

// CommandLine returns the program and the arguments of the [Command] behind f, or nil.
func (f Formulation) CommandLine() []string { return slices.Clone(f.command) }

type request struct {
	Version  int        `json:"version"`
	K        int        `json:"k"`
	R        int        `json:"R"`
	Paths    club.Paths `json:"paths"`
	Vertices int32      `json:"vertices"`
	Edges    [][2]int   `json:"edges"`
}

func addModelOf(b *Builder, command []string) {
	asked := request{1, b.problem.K, b.problem.Robustness(), b.problem.Paths, b.n, [][2]int{}}
	for u, v := range b.g.Edges() {
		asked.Edges = append(asked.Edges, [2]int{u + 1, v + 1})
	}
	input, err := json.Marshal(asked)
	if err != nil {
		b.err = err
		return
	}
	limit := min(1<<20+bytesPerNonzero*int64(b.options.MaxNonzeros), maxModelBytes)
	output, stderr, err := program.Run(b.ctx, command, append(input, '\n'), limit)
	if err == nil {
		err = addPrinted(b, output, limit)
	}
	switch {
	case err == nil:
	case errors.Is(err, context.Canceled):
		b.err = err
	case errors.Is(err, context.DeadlineExceeded):
		b.fail("the command gave no model within the time limit%s", stderr)
	case errors.Is(err, program.ErrTooMuch):
		b.fail("%w: the command printed more than %d MiB%s", ErrTooLarge, limit>>20, stderr)
	default:
		b.fail("%w%s", err, stderr)
	}
}

// addPrinted adds the variables and rows of a model file.
func addPrinted(b *Builder, text []byte, limit int64) error {
	file, err := readPrinted(b.ctx, text, limit)
	if err != nil {
		return fmt.Errorf("the command's output: %w", err)
	}
	m := file.Model
	if max(m.Rows.Nonzeros(), m.Rows.Len(), m.NumVariables()-int(b.n)) > b.options.MaxNonzeros {
		return fmt.Errorf("%w, with more than %d non-zeros", ErrTooLarge, b.options.MaxNonzeros)
	}
	variables := slices.Repeat([]int32{-1}, m.NumVariables())
	for v := range b.n {
		column, found := file.Variable(b.model.Names[v])
		if !found {
			return fmt.Errorf("the command's model has no variable %s: it must name each of x1 to x%d, if only in its objective", b.model.Names[v], b.n)
		}
		variables[column] = v
		b.model.Lower[v], b.model.Upper[v] = max(m.Lower[column], 0), min(m.Upper[column], 1)
	}
	for column, v := range variables {
		if v >= 0 {
			continue
		}
		name := fmt.Sprint("z_", column+1)
		if portableName().MatchString(m.Name(column)) {
			name = m.Name(column)
		}
		for _, taken := b.Named(name); taken; _, taken = b.Named(name) {
			name += "_"
		}
		if m.Lower[column] > m.Upper[column] {
			return fmt.Errorf("in the command's model, the bounds of %q cross", m.Name(column))
		}
		variables[column] = b.variable(m.Lower[column], m.Upper[column], m.Integer[column], name, nil)
	}
	for r := 0; r < m.Rows.Len() && !b.Stopped(); r++ {
		row := b.Plus()
		index, value := m.Rows.Row(r)
		for e, column := range index {
			row.Times(value[e], variables[column])
		}
		row.end(m.Rows.Lower[r], m.Rows.Upper[r])
	}
	return nil
}

// portableName matches names that no model format takes for a keyword or a number.
var portableName = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^([t-wyz]\w{0,50}|[A-DF-Za-df-z]\w{0,25}_\w{0,25})$`)
})

// readPrinted leaves the reader behind when ctx ends.
func readPrinted(ctx context.Context, text []byte, limit int64) (*modelfile.File, error) {
	var file *modelfile.File
	done := make(chan error, 1)
	go func() {
		var err error
		file, err = modelfile.Read(bytes.NewReader(text), modelfile.Options{MaxBytes: limit})
		done <- err
	}()
	select {
	case err := <-done:
		return file, err
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}
