// Package study runs a comparison on many graphs, and reports on the results.
//
// A study is described by a TOML spec, or is a preset that reproduces a paper.
// Its results are kept in a folder, from which it resumes after any kind of stop.
// docs/studies.md describes both formats.
//
// The errors for a bad spec, a bad folder or bad options match solve.ErrInvalid.
package study

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"runtime"
	"strings"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/kclub-go/kclub/compare"
	"github.com/kclub-go/kclub/compare/study/internal/folder"
	"github.com/kclub-go/kclub/compare/study/internal/preset"
	"github.com/kclub-go/kclub/compare/study/internal/spec"
	"github.com/kclub-go/kclub/internal/invalid"
	"github.com/kclub-go/kclub/internal/journal"
	"github.com/kclub-go/kclub/internal/usertext"
	"github.com/kclub-go/kclub/model/formulation"
)

// ErrChanged matches the refusal of a spec under which results in the folder no
// longer hold, since a graph, a limit, the solver or a model has changed.
var ErrChanged = folder.ErrChanged

// ErrUnknownFormulation matches the refusal of a spec that names a formulation
// which is neither built in nor among [Options].Models.
var ErrUnknownFormulation = spec.ErrUnknownFormulation

// Options says how to run a study. The zero value runs all of it on all cores.
type Options struct {
	// Quick runs a preset on fewer and smaller graphs.
	Quick bool
	// Shard, from 1 to Shards, runs every Shards-th case. Shards may share a
	// folder or have their own.
	Shard, Shards int
	// Threads is how many cases run at once.
	Threads int

	// Models are your own formulations. The spec runs those that it names, and "all"
	// includes them. A change to Go code is told by the rows that it builds on one
	// small graph; after any other, as in a separator, change the Version too.
	Models []formulation.Formulation
	// Rerun accepts a spec in spite of [ErrChanged], and runs again what no longer holds.
	Rerun bool

	// Notice, if set, is told how each graph file was read, and what is left out.
	Notice func(string)
	// Progress, if set, is called at the start and after each case, never twice
	// at once. Done includes the cases of earlier runs.
	Progress func(done, total int)
}

// Presets lists the built-in studies.
func Presets() []string { return preset.Names() }

// PresetSpec returns the spec of a preset, as a start for one's own.
func PresetSpec(name string) (text string, found bool) {
	p, found := preset.Find(name)
	return p.Spec(), found
}

// Run runs what the directory does not hold yet of a spec file or a preset, which
// may have grown since the last run. If ctx ends, the cases under way are dropped, to be run next time.
func Run(ctx context.Context, specOrPreset, directory string, options Options) (err error) {
	part, err := journal.NewShard(options.Shard, options.Shards)
	if err != nil {
		return invalid.Mark(err)
	}
	if options.Notice == nil {
		options.Notice = func(string) {}
	}
	if options.Threads < 0 {
		return invalid.Errorf("the number of threads must not be negative")
	}
	s, err := load(ctx, specOrPreset, options)
	if err != nil {
		return invalid.Mark(err)
	}
	for _, f := range options.Models {
		if !s.Uses(f.Name) {
			options.Notice(fmt.Sprintf("the model %s is left out: no case of the spec has it among its formulations", usertext.Display(f.Name)))
		}
	}
	shard, err := folder.Open(ctx, directory, s, part, options.Rerun)
	if err != nil {
		return invalid.Mark(err)
	}
	defer func() { err = cmp.Or(err, shard.Close()) }()
	if shard.Dropped > 0 {
		options.Notice(fmt.Sprintf("the spec no longer lists %s with results, which stay in the folder but leave the report", usertext.Count(shard.Dropped, "case")))
	}
	return runShard(ctx, shard, options)
}

func load(ctx context.Context, name string, options Options) (*spec.Spec, error) {
	reading := spec.Options{Models: options.Models, Notice: options.Notice}
	if p, found := preset.Find(name); found {
		return p.Parse(ctx, options.Quick, reading)
	}
	text, err := os.ReadFile(name)
	switch presets := strings.Join(Presets(), ", "); {
	case errors.Is(err, fs.ErrNotExist):
		return nil, fmt.Errorf("%q is neither a spec file nor one of the presets %s", name, presets)
	case err != nil:
		return nil, err
	case options.Quick:
		return nil, fmt.Errorf("only the presets have a quick form: %s", presets)
	}
	s, err := spec.Parse(ctx, name, string(text), reading)
	if err != nil {
		return nil, err
	}
	if _, found := preset.Find(s.Paper); !found && s.Paper != "" {
		return nil, fmt.Errorf("%s: unknown paper %q: choose from %s", name, s.Paper, strings.Join(Presets(), ", "))
	}
	return s, nil
}

func runShard(ctx context.Context, shard *folder.Shard, options Options) error {
	if options.Progress == nil {
		options.Progress = func(int, int) {}
	}
	var mutex sync.Mutex
	done := shard.Total - len(shard.Pending)
	options.Progress(done, shard.Total)

	workers, running := errgroup.WithContext(ctx)
	workers.SetLimit(cmp.Or(options.Threads, runtime.GOMAXPROCS(0)))
	for _, c := range shard.Pending {
		if running.Err() != nil {
			break
		}
		workers.Go(func() error {
			record, err := runCase(running, c)
			if err := cmp.Or(running.Err(), err); err != nil {
				return fmt.Errorf("%q: %w", c.Case, err)
			}
			mutex.Lock()
			defer mutex.Unlock()
			if err := shard.Append(c, record); err != nil {
				return err
			}
			done++
			options.Progress(done, shard.Total)
			return nil
		})
	}
	return cmp.Or(workers.Wait(), ctx.Err())
}

// runCase fails only for what another try could mend, such as a faulty model. A family that has no graph
// for this seed, or a violated theorem, is a result.
func runCase(ctx context.Context, c folder.Task) (folder.Record, error) {
	g, err := c.Graph()
	if err != nil && c.File == "" {
		return folder.Record{Failure: err.Error()}, nil
	} else if err != nil {
		return folder.Record{}, invalid.Mark(err)
	}
	options := c.Options()
	options.Known = c.Known
	comparison, err := compare.Run(ctx, g, c.Problem(), options)
	if errors.Is(err, compare.ErrViolated) && !errors.Is(err, formulation.ErrFaulty) {
		err = nil
	}
	return folder.Record{Comparison: comparison}, cmp.Or(invalid.Mark(c.CheckModels()), err)
}
