// Package cover finds the fewest clubs that hold every vertex of a graph, with or
// without overlap, and proves it. docs/cover.md explains how.
//
// A subset of a club need not be a club, so the smallest partition may be larger
// than the smallest cover.
package cover

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"
	"time"

	"github.com/kclub-go/kclub/backends/builtin"
	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/internal/invalid"
	"github.com/kclub-go/kclub/internal/linger"
	"github.com/kclub-go/kclub/solve"
)

const (
	progressInterval = 100 * time.Millisecond
	// grace is how long the last clubs may take to verify after a stop. If that is
	// too short, the answer is an earlier family.
	grace = 500 * time.Millisecond
)

var errNoSolver = errors.New("no solver was found")

// Solve finds the fewest clubs of p that hold every vertex of g but the excluded
// ones. The problem must include no vertex and have no weights.
//
// A time limit or a cancelled context is no error: the result then holds the best
// family so far and a lower bound. Neither is it one that no solver is installed,
// unless the options name a backend or an exact method.
func Solve(ctx context.Context, g *graph.Graph, p club.Problem, options Options) (Result, error) {
	start := time.Now()
	if err := validate(g, p); err != nil {
		return Result{}, invalid.Mark(err)
	}
	options, err := options.withDefaults()
	if err != nil {
		return Result{}, err
	}
	if options.TimeLimit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, options.TimeLimit)
		defer cancel()
	}
	lenient, release := linger.Past(ctx, grace)
	defer release()

	j := &job{options: options, problem: club.Problem{K: p.K, R: p.R, Paths: p.Paths}, lenient: lenient}
	j.divide(g, p)
	err = j.watch(start, func() error { return j.run(ctx) })
	r := j.result()
	if fault := checkFamily(g, p, r.Clubs, options.Partition); fault != nil {
		return Result{}, fmt.Errorf("internal error: %w", fault)
	}
	r.Elapsed = time.Since(start)
	return r.concluded(ctx, err)
}

// concluded derives the status from the family and the bound alone.
func (r Result) concluded(ctx context.Context, err error) (Result, error) {
	r.Status = solve.Feasible
	switch {
	case r.LowerBound > len(r.Clubs):
		return Result{}, fmt.Errorf("internal error: %d clubs are fewer than the lower bound of %d", len(r.Clubs), r.LowerBound)
	case errors.Is(err, errNoSolver):
		r.StoppedBy, r.Reason, r.Method = NoSolver, err.Error(), Quick
	case errors.Is(err, club.ErrMemory):
		r.StoppedBy, r.Reason = solve.MemoryLimit, err.Error()
	case err != nil && !ended(err):
		return Result{}, err
	case errors.Is(ctx.Err(), context.DeadlineExceeded):
		r.StoppedBy = solve.TimeLimit
	case ctx.Err() != nil:
		r.StoppedBy = solve.Interrupt
	}
	if r.LowerBound == len(r.Clubs) {
		r.Status, r.StoppedBy, r.Reason = solve.Optimal, "", ""
	}
	return r, nil
}

// ended reports whether err says no more than that some context has ended.
func ended(err error) bool {
	return errors.Is(err, context.Canceled) || errors.Is(err, context.DeadlineExceeded)
}

// A job is one solve.
type job struct {
	options Options
	problem club.Problem    // on any component
	lenient context.Context // ends a moment after the solve's

	alone      []int        // the vertices that are in no club with another
	components []*component // the smallest first

	mutex   sync.Mutex // guards the backend's name, and the answer and bound of each component
	backend string
}

func (j *job) divide(g *graph.Graph, p club.Problem) {
	sociable := club.Reduce(j.lenient, g, p, 1)
	placed := make([]bool, g.NumVertices())
	for _, v := range slices.Concat(sociable, p.Exclude) {
		placed[v] = true
	}
	for v := range placed {
		if !placed[v] {
			j.alone = append(j.alone, v)
		}
	}
	for _, vertices := range g.Induced(sociable).Components() {
		for i, v := range vertices {
			vertices[i] = sociable[v]
		}
		j.components = append(j.components, &component{job: j, whole: g, origin: vertices, lower: 1})
	}
	slices.SortStableFunc(j.components, func(a, b *component) int { return len(a.origin) - len(b.origin) })
}

// run takes all components through one stage before the next, so that a hard one
// does not keep the others from a good answer.
func (j *job) run(ctx context.Context) error {
	// A first family takes linear time, and is worth having even after a stop.
	if err := j.each(j.lenient, func(c *component, _ context.Context) error { return c.begin(ctx) }); err != nil {
		return err
	}
	if err := j.each(ctx, (*component).survey); err != nil || j.unsettled() == 0 {
		return err
	}
	var stop error
	if j.options.Method != Quick {
		if stop = j.prove(ctx); !errors.Is(stop, errNoSolver) && !errors.Is(stop, club.ErrMemory) {
			return stop
		}
	}
	return cmp.Or(j.each(ctx, (*component).persist), stop)
}

// prove runs an exact method. Columns gives the components ever longer turns.
func (j *job) prove(ctx context.Context) (err error) {
	if j.options.Solver == nil {
		if j.options.Solver, err = builtin.Find(""); err != nil {
			return fmt.Errorf("%w: %w", errNoSolver, err)
		}
	}
	j.mutex.Lock()
	j.backend = j.options.Solver.Name()
	j.mutex.Unlock()
	if j.options.Method == Assignment {
		return j.each(ctx, func(c *component, ctx context.Context) error { return c.assign(ctx, c.mostNonzeros()) })
	}
	for turn := firstTurn; err == nil && j.unsettled() > 0; turn *= 2 {
		alone := j.unsettled() == 1
		err = j.each(ctx, func(c *component, ctx context.Context) error { return c.takeTurn(ctx, turn, alone) })
	}
	return err
}

// each runs a stage on the components that are not settled.
func (j *job) each(ctx context.Context, stage func(*component, context.Context) error) error {
	for _, c := range j.components {
		if ctx.Err() != nil {
			break
		}
		if !c.settled() {
			if err := stage(c, ctx); err != nil {
				return err
			}
		}
		if c.settled() {
			c.workspace = nil
		}
	}
	return ctx.Err()
}

func (j *job) unsettled() (count int) {
	for _, c := range j.components {
		if !c.settled() {
			count++
		}
	}
	return count
}

// watch reports progress while the work runs. Work that has not ended a moment
// after a stop is left to end in the background.
func (j *job) watch(start time.Time, work func() error) error {
	done := make(chan error, 1)
	go func() { done <- work() }()
	ticker := time.NewTicker(progressInterval)
	defer ticker.Stop()
	for {
		select {
		case err := <-done:
			return err
		case <-j.lenient.Done():
			return nil
		case <-ticker.C:
			if j.options.Progress != nil {
				j.options.Progress(j.progress(start))
			}
		}
	}
}

func (j *job) progress(start time.Time) Progress {
	j.mutex.Lock()
	defer j.mutex.Unlock()
	now := Progress{Count: len(j.alone), LowerBound: len(j.alone), Elapsed: time.Since(start)}
	for _, c := range j.components {
		now.Count, now.LowerBound = now.Count+c.count(), now.LowerBound+c.lower
	}
	return now
}

func (j *job) result() Result {
	j.mutex.Lock()
	defer j.mutex.Unlock()
	r := Result{LowerBound: len(j.alone), Partition: j.options.Partition, Method: j.options.Method, Backend: j.backend}
	alone := slices.Clip(j.alone)
	for _, c := range j.components {
		if r.LowerBound += c.lower; c.answer == nil {
			alone = append(alone, c.origin...)
		}
		for _, found := range c.answer {
			members := make([]int, len(found.members))
			for i, v := range found.members {
				members[i] = c.origin[v]
			}
			r.Clubs = append(r.Clubs, members)
		}
	}
	for _, v := range alone {
		r.Clubs = append(r.Clubs, []int{v})
	}
	slices.SortFunc(r.Clubs, func(a, b []int) int { return cmp.Or(len(b)-len(a), slices.Compare(a, b)) })
	return r
}
