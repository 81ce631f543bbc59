package main

import (
	"bytes"
	"context"
	"errors"
	"testing"

	"github.com/spf13/cobra"

	"github.com/kclub-go/kclub/graph"
)

func TestGenerateStopsWhileDrawing(t *testing.T) {
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	cmd := &cobra.Command{}
	cmd.SetContext(ctx)
	err := (&generateFlags{output: "-"}).run(cmd, func(*cobra.Command) (*graph.Graph, string, error) {
		interrupt()
		<-t.Context().Done()
		return nil, "", nil
	})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want an interrupt", err)
	}
}

// An interruptingBuffer ends a context at the first write.
type interruptingBuffer struct {
	bytes.Buffer
	interrupt func()
}

func (b *interruptingBuffer) Write(data []byte) (int, error) {
	b.interrupt()
	return b.Buffer.Write(data)
}

func TestGenerateStopsWhileWriting(t *testing.T) {
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	output := &interruptingBuffer{interrupt: interrupt}
	cmd := newRootCommand()
	cmd.SetOut(output)
	cmd.SetArgs([]string{"generate", "uniform", "-n", "50000", "--edges", "200000"})
	if err := cmd.ExecuteContext(ctx); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v after %d bytes, want an interrupt", err, output.Len())
	}
}
