// Benchtool is the program behind scripts/bench, bench-cover, bench-export, bench-read
// and fetch-graphs. Its arguments are the repository's folder, a job, and the job's own.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"

	"github.com/spf13/pflag"
)

var jobs = map[string]func(*workshop, []string) error{
	"search": benchSearch, "cover": benchCover, "export": benchExport, "read": benchRead,
	"fetch": fetch, "floor": floor, "shuffle": shuffle, "weigh": weigh,
}

var errUsage = errors.New("see --help")

func main() {
	if len(os.Args) < 3 || jobs[os.Args[2]] == nil {
		fmt.Fprintln(os.Stderr, "benchtool: run it through scripts/bench, bench-cover, bench-export, bench-read or fetch-graphs")
		os.Exit(2)
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	w := &workshop{ctx: ctx, root: os.Args[1], out: os.Stdout}
	err := errors.Join(jobs[os.Args[2]](w, os.Args[3:]), w.clear())
	stop()
	if err == nil || errors.Is(err, pflag.ErrHelp) {
		return
	}
	fmt.Fprintln(os.Stderr, err)
	if errors.Is(err, errUsage) {
		os.Exit(2)
	}
	os.Exit(1)
}

// newFlags returns the flags of a job, which --help lists under its usage.
func newFlags(usage string) *pflag.FlagSet {
	flags := pflag.NewFlagSet("", pflag.ContinueOnError)
	flags.SortFlags = false
	flags.Usage = func() { fmt.Printf("Usage: %s\n\n%s", usage, flags.FlagUsages()) }
	return flags
}

// parse reads the flags, and returns from least to most other arguments.
func parse(flags *pflag.FlagSet, args []string, least, most int) ([]string, error) {
	if err := flags.Parse(args); err != nil {
		return nil, fmt.Errorf("%w; %w", err, errUsage)
	}
	if flags.NArg() < least || flags.NArg() > most {
		return nil, fmt.Errorf("too few or too many arguments; %w", errUsage)
	}
	return flags.Args(), nil
}
