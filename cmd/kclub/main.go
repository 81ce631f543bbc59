// Kclub finds maximum k-clubs, and builds, exports and compares the MILP
// formulations of that problem. Run "kclub help" for its commands.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"runtime"
	"runtime/debug"
	"syscall"
	"time"

	"github.com/spf13/cobra"

	"github.com/kclub-go/kclub/solve"
)

const (
	exitFailure     = 1
	exitUsage       = 2
	exitInterrupted = 130
)

var (
	// errInterrupted ends a command that has printed its best answer so far.
	errInterrupted = errors.New("interrupted")
	// errAnsweredNo ends a command that has printed a negative answer.
	errAnsweredNo = errors.New("the answer is no")
)

func main() {
	delayFirstCollection()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	// A later Ctrl-C ends the program at once. Some tools, such as timeout, send
	// one signal twice.
	context.AfterFunc(ctx, func() { time.AfterFunc(time.Second, stop) })
	os.Exit(run(ctx))
}

// delayFirstCollection lets the heap reach 16 MB, not 4, so that most short runs need none.
func delayFirstCollection() {
	if os.Getenv("GOGC") == "" {
		runtime.AddCleanup(new([32]byte), func(usual int) { debug.SetGCPercent(usual) }, debug.SetGCPercent(400))
	}
}

func run(ctx context.Context) int {
	root := newRootCommand()
	started := false
	root.PersistentPreRunE = func(cmd *cobra.Command, _ []string) error {
		err := checkFlags(cmd)
		started = err == nil
		return err
	}
	cmd, err := root.ExecuteContextC(ctx)
	switch {
	case err == nil:
		return 0
	case errors.Is(err, errAnsweredNo):
		return exitFailure
	case errors.Is(err, errInterrupted) || errors.Is(err, context.Canceled):
		notice(root, "interrupted")
		return exitInterrupted
	}
	notice(root, "%v", err)
	if !started {
		fmt.Fprintf(root.ErrOrStderr(), "Run '%s --help' for usage.\n", cmd.CommandPath())
	}
	if !started || errors.Is(err, solve.ErrInvalid) {
		return exitUsage
	}
	return exitFailure
}
